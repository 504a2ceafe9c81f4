import {
  addKeyword,
  assignedValue,
  type Binding,
  builtin,
  callsIn,
  classesDefining,
  code,
  defineTransform,
  derivesFrom,
  descendants,
  dottedName,
  dropImportIfUnused,
  type Edit,
  type Expression,
  enclosingClass,
  type Finding,
  guardedFor,
  importedFrom,
  insertBefore,
  isBuiltin,
  isName,
  isSubclass,
  isTarget,
  isUsedElsewhere,
  lifted,
  lookup,
  lookupAt,
  type Module,
  manual,
  meaning,
  metaclassOf,
  moved,
  namesIn,
  type PythonClass,
  parameterName,
  remove,
  removeBase,
  replace,
  review,
  runsAt,
  type SourceClass,
  type Statement,
  safe,
  safeUnless,
  supplier,
  textOf,
  unknownAncestor,
  usesOf,
} from "classport";
import { isUsedByName } from "./shared/callers.ts";
import { isMangled, readsInBody, spanOf, unusedName } from "./shared/members.ts";
import { readsBases } from "./shared/metaclasses.ts";

const HOOK = "__metaclass__";

const isDefault = (value: Expression | undefined): boolean =>
  ["builtins.type", "types.ClassType", "types.TypeType"].includes(meaning(value) ?? "");

/** Whether the attribute itself is needed, by the project or by a metaclass that looks for it in the namespace. */
function isRead(cls: SourceClass): boolean {
  const metaclass = cls.ownMetaclass;
  const looksForIt = metaclass?.kind === "source" && metaclass.module.strings(HOOK, metaclass.statement).length > 0;
  return looksForIt || readsInBody(cls, HOOK).length > 0 || isUsedByName(cls, HOOK);
}

function usesClassScope(nodes: readonly Expression[], cls: SourceClass): boolean {
  return nodes.flatMap(descendants).some((node) => {
    if (node.kind !== "name") return node.kind === "attribute" && isMangled(node.name);
    return isMangled(node.id) || lookup(node).some(({ statement }) => statement.owner === cls.statement);
  });
}

/** Under any other base, `metaclass=type` is a conflict, and not the default. */
function isMadeByType(base: PythonClass): boolean {
  const metaclass = metaclassOf(base);
  return metaclass ? derivesFrom(metaclass, "builtins.type") : !unknownAncestor(base);
}

function wakesPrepare({ ownMetaclass }: SourceClass): string | undefined {
  const found = ownMetaclass && supplier(ownMetaclass, "__prepare__", 3);
  return found?.kind === "source"
    ? `Check that ${found.name}.__prepare__, which Python 2 never called, should run.`
    : undefined;
}

function overtakesCalls(statement: Statement): string | undefined {
  const first = statement.parent?.body[0] ?? statement;
  const overtakes = callsIn(statement).length > 0 && runsAt(first, statement).some((it) => callsIn(it).length > 0);
  return overtakes ? "Check that its value can be worked out before the calls above it in the body." : undefined;
}

/** Python 3 wants a metaclass that is a class to be related to each base's, before it calls it. Python 2 just called it. */
function conflictsWithBases(cls: SourceClass, metaclass: SourceClass): boolean {
  if (unknownAncestor(metaclass)) return false;
  const isType = derivesFrom(metaclass, "builtins.type");
  if (isType && supplier(metaclass, "__new__", 2)?.kind !== "source") return false;
  return cls.bases(3).some((base) => {
    const other = metaclassOf(base);
    if (!other) return !isType && !unknownAncestor(base);
    return other.kind === "source" && !isSubclass(metaclass, other) && !isSubclass(other, metaclass);
  });
}

function inHeader(cls: SourceClass, value: Expression): Edit {
  const metaclass = cls.ownMetaclass;
  if (metaclass?.kind !== "source" || !conflictsWithBases(cls, metaclass)) return addKeyword(cls, "metaclass", value);
  const [only, other] = cls.listedBases;
  if (only && !other && isBuiltin(only, "object") && !readsBases(metaclass))
    return [removeBase(only), addKeyword(cls, "metaclass", value)];
  const args = unusedName(value.statement, "args");
  return addKeyword(cls, "metaclass", code`lambda *${args}: ${value}(*${args})`);
}

function hoisted(cls: SourceClass, binding: Binding, message: string): Finding {
  const { statement } = binding;
  const name = unusedName(cls.module, `_${cls.name.replace(/^_+/, "")}Meta`);
  return review(
    spanOf(binding),
    `${message} The edit moves it above the class as ${name}; check that nothing relies on its old name.`,
    [replace(statement.nameSpan, name), remove(statement), insertBefore(cls.statement, moved(statement))],
    addKeyword(cls, "metaclass", name),
  );
}

function inBody(cls: SourceClass, binding: Binding): Finding | undefined {
  const { statement } = binding;
  const value = assignedValue(binding);
  const at = spanOf(binding);
  const message = `Python 3 ignores ${cls.name}.${HOOK}, and wants the metaclass in the header.`;
  const isPlain = cls.scope.bindings(HOOK).length === 1 && statement.parent === cls.statement;
  if (isPlain && statement.isDefinition) {
    const header = [statement, ...statement.decorators].flatMap(({ expressions }) => expressions);
    if (!usesClassScope(header, cls) && !isRead(cls)) return hoisted(cls, binding, message);
  }
  if (!isPlain || !value || value.kind === "tuple" || usesClassScope([value], cls)) {
    return manual(at, `${message} Define it above the class, and write \`class ${cls.name}(..., metaclass=...)\`.`);
  }
  const stays = isRead(cls) || statement.targets.length > 1;
  if (isDefault(value))
    return stays
      ? undefined
      : safe(at, `\`type\` is the default metaclass of ${cls.name}.`, remove(statement), dropImportIfUnused(value));
  if (stays && !dottedName(value))
    return manual(at, `${message} The attribute is read, so give the value a name and use it in both places.`);
  return safeUnless(
    wakesPrepare(cls) ?? overtakesCalls(statement),
    at,
    stays ? `${message} The attribute stays, as it is read.` : message,
    inHeader(cls, value),
    !stays && remove(statement),
  );
}

/** Where the class runs on Python 3 already, or has a metaclass in its header, the attribute does nothing. */
function leftover(cls: SourceClass, binding: Binding): Finding | undefined {
  const { statement } = binding;
  const value = assignedValue(binding);
  if (!value || statement.targets.length > 1 || guardedFor(statement) || isRead(cls)) return undefined;
  const edits = [remove(statement), dropImportIfUnused(value)];
  const message = `Python 3 ignores ${cls.name}.${HOOK}.`;
  if (dottedName(value) && (isDefault(value) || cls.ownMetaclass)) return safe(spanOf(binding), message, edits);
  const waking = `If ${textOf(value)} should apply, which changes behaviour, write it as \`metaclass=\` in the header instead.`;
  return review(spanOf(binding), `${message} ${waking}`, edits);
}

function meansTheSameIn(value: Expression, place: Statement): boolean {
  return (
    dottedName(value) !== undefined &&
    namesIn(value).every((name) => {
      const [here, there] = [lookup(name), lookupAt(name.id, place)];
      return here.length === there.length && here.every((binding) => there.includes(binding));
    })
  );
}

function* atModuleLevel(module: Module): Iterable<Finding> {
  const bindings = module.scope().bindings(HOOK);
  if (bindings.length === 0) return;
  const exported = module.specialStrings(HOOK).find(({ statement }) => statement.mentions("__all__"));
  if (exported && module.origin === 2)
    yield manual(
      exported,
      `Python 3 ignores the ${HOOK} that \`import *\` takes from here. Name it in the classes of those modules.`,
    );
  const isRead =
    exported !== undefined ||
    module.names(HOOK).some((name) => !isTarget(name) || name.statement.kind === "del") ||
    isUsedElsewhere(module, HOOK);
  for (const binding of bindings) {
    if (binding.kind === "del" || guardedFor(binding.statement)) continue;
    const value = assignedValue(binding);
    const classes = module.classes.filter((cls) => cls.moduleMetaclass.includes(binding));
    const at = spanOf(binding);
    const message = `Python 3 ignores a module's ${HOOK}.`;
    const canGo = value && dottedName(value) && !isRead && binding.statement.targets.length === 1;
    if (isDefault(value) || classes.length === 0) {
      const isDormant = module.origin === 3 && !isDefault(value);
      if (canGo)
        yield (isDormant ? review : safe)(
          at,
          `${message} It applies to no class there.`,
          remove(binding.statement),
          dropImportIfUnused(value),
        );
    } else if (classes.some((cls) => cls.moduleMetaclass.length > 1) || binding.statement.parent) {
      yield manual(
        at,
        `${message} Add \`metaclass=\` to the classes that it applied to, among ${classes.map(({ name }) => name).join(", ")}.`,
      );
    } else {
      const copies = canGo && classes.every(({ statement }) => meansTheSameIn(value, statement));
      const edits = classes.map((cls) => addKeyword(cls, "metaclass", copies ? value : HOOK));
      yield safeUnless(
        classes[0] && wakesPrepare(classes[0]),
        at,
        `${message} Each class that it applied to names it instead.`,
        edits,
        copies && remove(binding.statement),
      );
    }
  }
}

/** Whether a string is compared with a variable, in a metaclass. */
function isPassedOver(node: Expression, cls: SourceClass): boolean {
  const test = node.parent?.kind === "binary" ? node.parent : node.parent?.parent;
  return test?.kind === "binary" && test.left.kind === "name" && derivesFrom(cls, "builtins.type");
}

/** Whether a key is taken out of the class body that a method gets, and then goes through. */
function isTakenOut({ parent, statement: { owner, kind } }: Expression): boolean {
  const body = owner && ["__new__", "__init__"].includes(owner.name) ? parameterName(owner, 3) : undefined;
  const callee = parent?.kind === "call" ? parent.callee : undefined;
  const isPopped = callee?.kind === "attribute" && callee.name === "pop" && isName(callee.object, body);
  const isDeleted = kind === "del" && parent?.kind === "subscript" && isName(parent.object, body);
  if (!owner || !body || !(isPopped || isDeleted)) return false;
  return owner.ownStatements.some(
    (it) => it.kind === "for" && it.value && namesIn(it.value).some(({ id }) => id === body),
  );
}

/** A metaclass that leaves out `__module__` by name will meet names that it does not expect. */
function* namespaceFilters(module: Module): Iterable<Finding> {
  for (const node of module.specialStrings("__qualname__").length > 0 ? [] : module.specialStrings("__module__")) {
    const cls = enclosingClass(node.statement);
    if (!cls || !(isPassedOver(node, cls) || isTakenOut(node))) continue;
    yield manual(
      node,
      `On Python 3 the namespace that ${cls.name} gets also holds __qualname__, and __classcell__ if a method uses \`super\`. Treat them like __module__.`,
    );
  }
}

const ABSTRACT_FORMS = ["property", "classmethod", "staticmethod"];

function* abstractDecorators(module: Module): Iterable<Finding> {
  for (const form of ABSTRACT_FORMS) {
    for (const node of usesOf(module, `abc.abstract${form}`)) {
      if (node.statement.kind !== "decorator" || node.parent) continue;
      const abstract =
        node.kind === "attribute" ? code`${lifted(node.object)}.abstractmethod` : importedFrom("abc", "abstractmethod");
      const message = `abc.abstract${form} is deprecated; ${form} and abstractmethod together do the same.`;
      yield safe(node, message, replace(node.outer, code`${builtin(form)}\n@${abstract}`), dropImportIfUnused(node));
    }
  }
}

export default defineTransform({
  name: "metaclass",
  summary: "`__metaclass__` becomes `metaclass=` in the header",
  explanation:
    "Python 3 ignores `__metaclass__` without a word. An assignment in the body moves to the header, and a nested class or " +
    "function of that name moves above the class. One at module level goes to each class that it applied to: those with " +
    "no bases that were defined after it. A metaclass that is unrelated to those of the bases is called through a lambda, as " +
    "Python 3 would refuse it.\n\n" +
    "In code that runs on Python 3 already the attribute is dormant, so it is only ever removed.\n\n" +
    "`metaclass=type` goes, and `abc.abstractproperty` and its kin become two decorators.",
  example: {
    before: "class Plugin(Base):\n    __metaclass__ = Registry\n    name = None\n",
    after: "class Plugin(Base, metaclass=Registry):\n    name = None\n",
  },
  words: [HOOK, "metaclass", "__module__", ...ABSTRACT_FORMS.map((form) => `abstract${form}`)],
  *find(module) {
    for (const cls of classesDefining(module, HOOK)) {
      const binding = cls.member(HOOK) as Binding;
      const finding = (module.origin === 3 || cls.keyword("metaclass") ? leftover : inBody)(cls, binding);
      if (finding) yield finding;
    }
    yield* atModuleLevel(module);
    for (const statement of module.statementsWith("metaclass")) {
      const value = statement.kind === "class" ? module.classOf(statement).keyword("metaclass") : undefined;
      if (value?.parent && isBuiltin(value, "type") && module.classOf(statement).bases(3).every(isMadeByType))
        yield safe(value.parent, "`type` is the default metaclass.", removeBase(value.parent));
    }
    yield* abstractDecorators(module);
    if (module.origin === 2) yield* namespaceFilters(module);
  },
});
