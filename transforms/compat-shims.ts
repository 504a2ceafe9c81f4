import {
  addBase,
  addKeyword,
  builtin,
  type Call,
  callOf,
  classOf,
  defineTransform,
  dropImportIfUnused,
  type Expression,
  type Finding,
  firstAncestor,
  isBuiltin,
  isFeatureProbe,
  isStarred,
  isUsedElsewhere,
  type Module,
  meaning,
  metaclassOf,
  remove,
  removeBase,
  removeImport,
  type SourceClass,
  type Statement,
  safe,
  safeUnless,
  supplier,
  textOf,
  usesOf,
  WITH_METACLASS,
} from "classport";
import { isUsedByName } from "./shared/callers.ts";
import { effectOf } from "./shared/decorators.ts";
import { legacyAliases } from "./shared/legacy-aliases.ts";
import { readsBases } from "./shared/metaclasses.ts";
import { SUCCESSORS } from "./shared/renamed.ts";

/** Decorators that do nothing on Python 3, each with the method that it added on Python 2. */
const IDLE_DECORATORS = new Map([
  ["six.python_2_unicode_compatible", "__unicode__"],
  ["future.utils.python_2_unicode_compatible", "__unicode__"],
  ["django.utils.encoding.python_2_unicode_compatible", "__unicode__"],
  ["future.utils.implements_iterator", "next"],
]);

function decoratedClass(decorator: Statement): SourceClass | undefined {
  let at: Statement | undefined = decorator;
  while (at?.kind === "decorator") at = at.next;
  return at?.kind === "class" && at !== decorator ? at.module.classOf(at) : undefined;
}

const lostMethod = (cls: SourceClass, name: string): string | false =>
  cls.module.origin === 2 &&
  isUsedByName(cls, name) &&
  `On Python 2 it added ${name}, which the project may still call.`;

function withMetaclass(call: Call, cls: SourceClass): Finding | undefined {
  const [metaclass, ...bases] = call.args;
  // Beside other bases the helper's temporary class behaves in ways of its own.
  if (
    !metaclass ||
    cls.statement.arguments.length > 1 ||
    isStarred(metaclass) ||
    call.args.some(({ kind }) => kind === "keyword")
  )
    return undefined;
  const last = bases.at(-1);
  const found = classOf(metaclass, 3);
  const isImplied = ["builtins.object", "six.Iterator"].includes(meaning(last) ?? "") && !readsBases(found);
  const doubt =
    isImplied && found.kind === "unknown" && `Check that ${found.name} does not look for \`object\` among the bases.`;
  return safeUnless(
    doubt,
    call,
    `${cls.name} can name its metaclass in the header.`,
    [removeBase(call), (isImplied ? bases.slice(0, -1) : bases).map((base) => addBase(cls, base.outer))],
    !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
    [dropImportIfUnused(call.callee), last && isImplied && dropImportIfUnused(last)],
  );
}

function addMetaclass(call: Call, cls: SourceClass): Finding | undefined {
  const [metaclass] = call.args;
  const inner = cls.statement.decorators.filter(({ index }) => index > call.statement.index);
  const isCrowded = cls.keyword("metaclass") || cls.listedBases.some(({ kind }) => kind === "call");
  if (!metaclass || metaclass.kind === "keyword" || isCrowded || inner.some(({ value }) => effectOf(value) !== "keeps"))
    return undefined;
  const found = classOf(metaclass, 3);
  const watcher = firstAncestor(
    cls,
    3,
    (it) => it.kind === "source" && (it.ownMetaclass?.kind === "source" || it.defines("__init_subclass__")),
    "watches",
  );
  const doubt =
    (watcher && `The decorator made the class twice, and ${watcher.name} saw both.`) ||
    (supplier(found, "__prepare__", 3)?.kind === "source" && `${found.name}.__prepare__ will now run.`) ||
    (inner.some(({ value }) => !IDLE_DECORATORS.has(meaning(value) ?? "")) &&
      "The metaclass will now run before the decorators below it.");
  const finding = safeUnless(
    doubt,
    call,
    `${cls.name} can name its metaclass in the header.`,
    [remove(call.statement), dropImportIfUnused(call.callee)],
    cls.listedBases.length === 0 && readsBases(found) && addBase(cls, builtin("object")),
    !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
  );
  return { ...finding, provides: call.statement };
}

function iteratorBase(base: Expression, cls: SourceClass): Finding | undefined {
  const metaclass = metaclassOf(cls);
  if (base !== cls.listedBases.at(-1) || (metaclass && readsBases(metaclass))) return undefined;
  return safeUnless(
    lostMethod(cls, "next"),
    base,
    `${textOf(base)} is \`object\` on Python 3.`,
    removeBase(base),
    dropImportIfUnused(base),
  );
}

function* shims(module: Module): Iterable<Finding | undefined> {
  const headed = (node: Expression | undefined): SourceClass | undefined =>
    node && !node.parent && node.statement.kind === "class" ? module.classOf(node.statement) : undefined;
  for (const call of WITH_METACLASS.flatMap((name) => usesOf(module, name)).map(callOf)) {
    const cls = headed(call);
    if (call && cls) yield withMetaclass(call, cls);
  }
  for (const call of usesOf(module, "six.add_metaclass").map(callOf)) {
    const cls = call && !call.parent ? decoratedClass(call.statement) : undefined;
    if (call && cls) yield addMetaclass(call, cls);
  }
  for (const base of usesOf(module, "six.Iterator")) {
    const cls = headed(base);
    if (cls) yield iteratorBase(base, cls);
  }
  for (const [name, added] of IDLE_DECORATORS) {
    for (const node of usesOf(module, name)) {
      const cls = node.parent ? undefined : decoratedClass(node.statement);
      const message = `${textOf(node)} does nothing on Python 3.`;
      if (cls)
        yield safeUnless(lostMethod(cls, added), node, message, remove(node.statement), dropImportIfUnused(node));
    }
  }
  for (const item of module.statementsWith("builtins").flatMap(({ imports }) => imports)) {
    if (item.name !== "object" || item.alias || !["builtins", "future.builtins"].includes(item.module)) continue;
    if (isFeatureProbe(item.statement) || module.scope(item.statement.owner).bindings("object").length > 1) continue;
    if (!isUsedElsewhere(module, "object"))
      yield safe(item, "On Python 3 this is the builtin `object` itself.", removeImport(item));
  }
}

export default defineTransform({
  name: "compat-shims",
  summary: "removes the class shims of six, future and Django",
  explanation:
    "`with_metaclass` and `add_metaclass` become `metaclass=`. `python_2_unicode_compatible`, `implements_iterator`, " +
    "`six.Iterator` and `from builtins import object` do nothing on Python 3, and go. An import that this leaves unused goes " +
    "too, unless another module takes the name from this one. A project's own copy of six counts as six.\n\n" +
    "In code that runs on Python 3 already, aliases such as `__nonzero__ = __bool__` go where the project never uses the old name.",
  example: {
    from: 3,
    before:
      "import six\n\n\nclass Flag(six.with_metaclass(Meta, Base)):\n    def __bool__(self):\n        return self.on\n    __nonzero__ = __bool__\n",
    after: "class Flag(Base, metaclass=Meta):\n    def __bool__(self):\n        return self.on\n",
  },
  words: [
    "with_metaclass",
    "add_metaclass",
    "Iterator",
    "python_2_unicode_compatible",
    "implements_iterator",
    "builtins",
    ...SUCCESSORS.keys(),
  ],
  *find(module) {
    for (const finding of shims(module)) if (finding) yield finding;
    if (module.origin === 3) yield* legacyAliases(module);
  },
});
