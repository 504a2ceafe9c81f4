import {
  addMembers,
  builtin,
  classesDefining,
  code,
  defineTransform,
  derivesFrom,
  enclosingClass,
  type Finding,
  inheritedSupplier,
  isBuiltin,
  isTarget,
  lifted,
  type Module,
  manual,
  methodOfSelf,
  parameterName,
  review,
  type SourceClass,
  type Span,
  safeUnless,
  supplier,
  unknownAncestor,
  whereReadable,
} from "classport";
import { isUsedByName } from "./shared/callers.ts";
import { inWords, isGuarded, placeOf, renameMember, soleResult, statementOf } from "./shared/members.ts";
import { disagree, foreignCallers } from "./shared/renamed.ts";

function coerce(cls: SourceClass): Finding | undefined {
  // Operators asked only classic classes.
  if (cls.style === "new") return undefined;
  const message = `Python 2 called ${cls.name}.__coerce__ before arithmetic and comparisons, and Python 3 does not.`;
  return manual(
    placeOf(cls, "__coerce__"),
    `${message} Convert the operand in __add__, __radd__, __eq__ and the others that it needs.`,
  );
}

/** Beside an `__index__`, only a method that does not write the usual digits is missed. */
function ownNotation(cls: SourceClass, names: readonly string[]): Finding | undefined {
  const own = names.find((name) => {
    const method = cls.method(`__${name}__`);
    const text = method?.body.map((statement) => method.module.textOf(statement)).join() ?? name;
    return ![name, ...(name === "hex" ? ["0x", "#x"] : ["%o", "#o"])].some((sign) => text.includes(sign));
  });
  if (!own) return undefined;
  const message = `Python 3 ignores ${cls.name}.__${own}__, and formats what __index__ returns.`;
  return manual(
    placeOf(cls, `__${own}__`),
    `${message} Call the method by its name where the text must stay the same.`,
  );
}

function hexAndOct(cls: SourceClass): Finding | undefined {
  const names = ["hex", "oct"].filter((name) => cls.defines(`__${name}__`));
  if (cls.defines("__index__")) return cls.defines("__index__", 2) ? ownNotation(cls, names) : undefined;
  const methods = names.map((name) => cls.method(`__${name}__`));
  const numbers = names.map((name, index) => {
    const result = soleResult(methods[index]);
    return result?.kind === "call" && isBuiltin(result.callee, name) ? result.args[0] : undefined;
  });
  const [first, number] = [methods[0], numbers[0]];
  const at = placeOf(cls, `__${names[0]}__`);
  const message = `Python 3 ignores ${cls.name}.${inWords(names.map((name) => `__${name}__`))}, and formats what __index__ returns.`;
  const agree =
    number && numbers.every((other) => other && other.statement.module.textOf(other) === cls.module.textOf(number));
  if (!first || !agree || first.module !== cls.module || derivesFrom(cls, "builtins.int")) {
    return manual(at, `${message} Define __index__, or call the method by its name where the text must stay the same.`);
  }
  const index = code`def __index__(${parameterName(first, 0) ?? "self"}):\n\treturn ${lifted(number)}`;
  return review(
    at,
    `${message} With that it can also be used as an index, and oct() writes 0o.`,
    addMembers(cls, index, first),
  );
}

const asInt = (token: string): string => token.replace(/^long$/, "int").replace(/^(\d+)L$/i, "$1");

function long(cls: SourceClass): Finding | undefined {
  const at = placeOf(cls, "__long__");
  const message = `Python 3 ignores ${cls.name}.__long__, as \`long(x)\` becomes \`int(x)\`.`;
  if (cls.defines("__int__"))
    return disagree(cls, "__long__", "__int__", asInt)
      ? manual(at, `${message} Its __int__ differs; make them agree.`)
      : undefined;
  const base = inheritedSupplier(cls, "__int__", 2) ?? supplier(cls, "__trunc__", 2);
  const doubt = base && `\`int(x)\` used to reach another method of ${base.name}.`;
  return safeUnless(
    doubt,
    at,
    message,
    renameMember(cls, "__long__", "__int__", isUsedByName(cls, "__long__", "__int__")),
  );
}

function initArguments(cls: SourceClass): Finding | undefined {
  if (cls.style === "new" || ["__reduce__", "__reduce_ex__"].some((name) => cls.defines(name))) return undefined;
  if (inheritedSupplier(cls, "__getinitargs__", 2)?.kind === "source") return undefined;
  const state = supplier(cls, "__getstate__", 2) ? "self.__getstate__()" : "self.__dict__";
  return review(
    placeOf(cls, "__getinitargs__"),
    `Python 3 ignores ${cls.name}.__getinitargs__, so copying and unpickling skip __init__. Check subclasses that add __getstate__.`,
    addMembers(
      cls,
      code`def __reduce__(self):\n\treturn self.__class__, ${builtin("tuple")}(self.__getinitargs__()), ${state}`,
      statementOf(cls, "__getinitargs__"),
    ),
  );
}

function* listedAttributes(module: Module): Iterable<Finding> {
  const listed = new Map<SourceClass, { at: Span; names: Set<string> }>();
  for (const name of ["__members__", "__methods__"]) {
    const inBody = classesDefining(module, name).map((cls) => ({ cls, at: placeOf(cls, name) }));
    const onSelf = module.attributes(name).filter((node) => isTarget(node) && methodOfSelf(node.object));
    for (const { cls, at } of [
      ...inBody,
      ...onSelf.map((node) => ({ cls: enclosingClass(node.statement) as SourceClass, at: node.nameSpan })),
    ]) {
      listed.set(cls, { at: listed.get(cls)?.at ?? at, names: new Set([...(listed.get(cls)?.names ?? []), name]) });
    }
  }
  for (const [cls, { at, names }] of listed) {
    if (cls.defines("__dir__") || supplier(cls, "__dir__", 2) || derivesFrom(cls, "builtins.type")) continue;
    const items = [...names].map((name) => `*self.${name}`).join(", ");
    const message = `On Python 3, dir() of ${cls.name} objects no longer lists their ${inWords([...names])}. Check that they are always set.`;
    yield review(at, message, addMembers(cls, `def __dir__(self):\n\treturn {*super().__dir__(), ${items}}`));
  }
}

function projectRounds({ project }: Module): boolean {
  return project.fact("calls round", () => {
    for (const module of project.mentioning("round"))
      if (whereReadable(() => module.names("round")).some((name) => isBuiltin(name, "round"))) return true;
    return false;
  });
}

function rounding(cls: SourceClass): Finding | undefined {
  const isServed = supplier(cls, "__round__", 3) || inheritedSupplier(cls, "__float__", 2)?.kind === "source";
  if (isServed || unknownAncestor(cls) || !projectRounds(cls.module)) return undefined;
  return review(
    placeOf(cls, "__float__"),
    `round() used ${cls.name}.__float__ on Python 2, and needs __round__ on Python 3. Decline this if such objects are never rounded.`,
    addMembers(
      cls,
      code`def __round__(self, digits=0):\n\treturn ${builtin("round")}(${builtin("float")}(self), digits)`,
      statementOf(cls, "__float__"),
    ),
  );
}

const RULES: [string[], (cls: SourceClass) => Finding | undefined][] = [
  [["__coerce__"], coerce],
  [["__hex__", "__oct__"], hexAndOct],
  [["__long__"], long],
  [["__getinitargs__"], initArguments],
  [["__float__"], rounding],
];

export default defineTransform({
  name: "removed-methods",
  summary: "`__coerce__`, `__hex__`, `__long__` and other hooks that are gone",
  explanation:
    "Python 3 calls none of these:\n\n" +
    "- `__coerce__` of a classic class is reported, since each operator must now convert for itself.\n" +
    "- `__hex__` and `__oct__` get an `__index__` where they only format a number, and are reported otherwise.\n" +
    "- `__long__` becomes `__int__`.\n" +
    "- `__getinitargs__` of a classic class gets a `__reduce__` that calls it.\n" +
    "- `__members__` and `__methods__` get a `__dir__` that lists them.\n" +
    "- `round()` no longer falls back on `__float__`, so in a project that calls it the class gets a `__round__`.",
  example: {
    before: "class Mode:\n    def __hex__(self):\n        return hex(self.bits)\n",
    after:
      "class Mode:\n    def __hex__(self):\n        return hex(self.bits)\n\n    def __index__(self):\n        return self.bits\n",
  },
  words: [...RULES.flatMap(([names]) => names), "__members__", "__methods__"],
  *find(module) {
    if (module.origin === 3) return;
    for (const [names, rule] of RULES) {
      for (const cls of classesDefining(module, ...names)) {
        const finding = names.some((name) => cls.defines(name) && isGuarded(cls, name)) ? undefined : rule(cls);
        if (finding) yield finding;
      }
    }
    yield* foreignCallers(module, "__long__", "__int__");
    yield* listedAttributes(module);
  },
});
