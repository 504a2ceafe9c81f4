import {
  addMembers,
  builtin,
  type Code,
  callOf,
  classAround,
  classesDefining,
  classesWithSeveralBases,
  code,
  defineTransform,
  type Edit,
  type Expression,
  type Finding,
  firstAncestor,
  firstInOrder,
  type Helper,
  handlesBothVersions,
  helper,
  inheritedSupplier,
  isBuiltin,
  isTarget,
  lines,
  type Module,
  manual,
  meaning,
  type PythonClass,
  plainArguments,
  quoted,
  receiverOf,
  replace,
  review,
  type SourceClass,
  supplier,
  supplierThrough,
  unknownAncestor,
} from "classport";
import { attachedHooks, NAME_TEMPLATES } from "./shared/attached.ts";
import { isUsedByName } from "./shared/callers.ts";
import { hashToKeep } from "./shared/hashes.ts";
import { inWords, isGuarded, placeOf, routeTo, statementOf } from "./shared/members.ts";

const CMP: Helper = {
  name: "_cmp",
  source: (name) => code`def ${name}(a, b):
\t"""Compare as Python 2's cmp() did, which also ordered None and unlike types."""
\ttry:
\t\treturn 0 if a == b else -1 if a < b else 1
\texcept TypeError:
\t\tif ${builtin("type")}(a) is ${builtin("type")}(b) in (${builtin("list")}, ${builtin("tuple")}):
\t\t\treturn ${builtin("next")}(${builtin("filter")}(None, ${builtin("map")}(${name}, a, b)))
\t\tranks = [(x is not None, not ${builtin("hasattr")}(x, ${quoted("real")}), ${builtin("type")}(x).__name__, ${builtin("id")}(x)) for x in (a, b)]
\t\treturn ${name}(*ranks)`,
};

interface Comparison {
  readonly name: string;
  readonly sign: string;
  readonly reflection: string;
}

const COMPARISONS: readonly Comparison[] = [
  { name: "__eq__", sign: "==", reflection: "__eq__" },
  { name: "__ne__", sign: "!=", reflection: "__ne__" },
  { name: "__lt__", sign: "<", reflection: "__gt__" },
  { name: "__le__", sign: "<=", reflection: "__ge__" },
  { name: "__gt__", sign: ">", reflection: "__lt__" },
  { name: "__ge__", sign: ">=", reflection: "__le__" },
];

/** The class whose rich method Python 2 preferred to any `__cmp__`. */
function richSupplier(cls: PythonClass, name: string): PythonClass | undefined {
  const isOrdering = name !== "__eq__" && name !== "__ne__";
  // These have the rich methods, and leave the answer to a __cmp__.
  const passes = (it: PythonClass): boolean =>
    it.kind === "library" && (it.name === "type" || (isOrdering && it.name === "dict"));
  const answers = (it: PythonClass): boolean =>
    (it.defines(name, 2) && !passes(it)) ||
    (isOrdering &&
      it.kind === "source" &&
      it.statement.decorators.some(({ value }) => meaning(value) === "functools.total_ordering"));
  return firstInOrder(cls, 2, answers, `rich ${name}`);
}

const hasCmp = (cls: PythonClass): boolean => cls.kind === "source" && cls.defines("__cmp__", 2);

/** Whether `__cmp__` can pass, itself or through the one that it overrides. */
function mayDecline(cls: PythonClass | undefined): boolean {
  if (cls?.kind !== "source") return false;
  const method = cls.method("__cmp__");
  if (!method || method.mentions("NotImplemented")) return true;
  return method.module.attributes("__cmp__", method).length > 0;
}

function methodFor(cls: SourceClass, { name, sign, reflection }: Comparison): Code {
  const own = cls.statement.owner ? "__class__" : cls.name;
  return lines(
    `def ${name}(self, other):`,
    // Python 2 asked the other operand's reflected method before it turned to __cmp__.
    reflection !== name &&
      richSupplier(cls, reflection) &&
      code`\tif ${builtin("isinstance")}(other, ${own}):\n\t\treturn other.${reflection}(self)`,
    mayDecline(cls)
      ? `\tresult = self.__cmp__(other)\n\treturn result if result is NotImplemented else result ${sign} 0`
      : `\treturn self.__cmp__(other) ${sign} 0`,
  );
}

const builtinCmps = (module: Module): Expression[] =>
  module.names("cmp").filter((node) => !isTarget(node) && isBuiltin(node, "cmp") && !handlesBothVersions(node));

const useHelper = (node: Expression): Edit => replace(node, helper(CMP));

function missingComparisons(cls: SourceClass): Comparison[] {
  const base = firstAncestor(cls, 3, hasCmp);
  // The methods that a base gets call self.__cmp__, and so serve its subclasses.
  const isServed = ({ name }: Comparison): boolean =>
    base !== undefined &&
    cls.bases(3).length === 1 &&
    !richSupplier(base, name) &&
    (mayDecline(base) || !cls.method("__cmp__")?.mentions("NotImplemented"));
  return COMPARISONS.filter((it) => !cls.defines(it.name) && !richSupplier(cls, it.name) && !isServed(it));
}

function findingFor(cls: SourceClass, calls: readonly Expression[]): Finding | undefined {
  const missing = missingComparisons(cls);
  const at = placeOf(cls, "__cmp__");
  if (missing.length === 0)
    return (
      calls[0] && review(calls[0], "Python 3 has no `cmp()`. The helper orders values as it did.", calls.map(useHelper))
    );
  const hash =
    !cls.defines("__eq__") && missing.some(({ name }) => name === "__eq__") ? hashToKeep(cls, true) : undefined;
  const unknown = unknownAncestor(cls);
  const doubts = [
    unknown && `Check that ${unknown.name} has no comparisons of its own, which came first.`,
    hash && !hash.member && `It ${hash.was}, so set __hash__ too.`,
    mayDecline(cls)
      ? "Where it returns NotImplemented, ordering now raises TypeError."
      : "Check what it does when given another type.",
  ];
  const below = statementOf(cls, "__cmp__").parent === cls.statement ? statementOf(cls, "__cmp__") : undefined;
  return review(
    at,
    `Python 3 ignores ${cls.name}.__cmp__, so ${inWords(missing.map(({ sign }) => `\`${sign}\``))} must call it. ${doubts.filter(Boolean).join(" ")}`,
    [...missing.map((it) => methodFor(cls, it)), hash?.member].map(
      (member) => member !== undefined && addMembers(cls, member, below),
    ),
    calls.map(useHelper),
  );
}

/** Where a rich method passed, Python 2 went on to `__cmp__`. */
function* lostFallbacks(cls: SourceClass): Iterable<Finding> {
  const passing = COMPARISONS.map(({ name }) => name).filter((name) => {
    const method = cls.defines(name, 2) ? cls.method(name) : undefined;
    return method?.mentions("NotImplemented") && !method.mentions("__cmp__");
  });
  // A __cmp__ that can pass as well mostly does so for the same values.
  if (!passing[0] || mayDecline(cls)) return;
  yield manual(
    placeOf(cls, passing[0]),
    `Where ${inWords(passing)} gave NotImplemented, Python 2 went on to ${cls.name}.__cmp__, and Python 3 will not. Call it there if its answer counts.`,
  );
}

/** The methods that one base gets would hide the rich methods of a later one. */
function hiddenByMixin(cls: SourceClass): Finding | undefined {
  const mixin = firstAncestor(cls, 3, hasCmp);
  const hidden = COMPARISONS.flatMap(({ name }) => {
    const rich =
      mixin && !cls.defines(name) && !richSupplier(mixin, name) ? inheritedSupplier(cls, name, 2) : undefined;
    const isLater =
      rich && firstAncestor(cls, 3, (it) => it === mixin || (it.name === rich.name && it.kind === rich.kind)) === mixin;
    const route = rich && rich === richSupplier(cls, name) && isLater ? routeTo(cls, name, rich) : undefined;
    return route ? [{ name, line: code`${name} = ${route}.${name}` }] : [];
  });
  if (!mixin || hidden.length === 0) return undefined;
  const hash = hidden[0]?.name === "__eq__" ? hashToKeep(cls, true) : undefined;
  const message = `${cls.name} took ${inWords(hidden.map(({ name }) => name))} from a later base, before ${mixin.name}.__cmp__. The edit keeps it so.`;
  return review(
    cls.statement.nameSpan,
    message,
    addMembers(cls, lines(...hidden.map(({ line }) => line), hash?.member)),
  );
}

function* libraryCalls(module: Module): Iterable<Finding> {
  for (const node of module.attributes("__cmp__")) {
    const receiver = receiverOf(node.object);
    const found = receiver && supplierThrough(receiver, "__cmp__", 2);
    if (!receiver || found?.kind !== "library" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const given = call && plainArguments(call);
    const self = receiver.kind === "super" ? node.statement.owner?.parameters[0]?.name : undefined;
    const [left, right] = self ? [self, given?.[0]] : (given ?? []);
    const message = `Python 3's ${found.name} has no __cmp__.`;
    if (!call || !left || !right || !["int", "long"].includes(found.name))
      yield manual(node.nameSpan, `${message} Use its rich comparisons.`);
    else
      yield review(
        node.nameSpan,
        message,
        replace(call, code`${helper(CMP)}(${builtin("int")}(${left}), ${builtin("int")}(${right}))`),
      );
  }
}

export default defineTransform({
  name: "cmp-method",
  summary: "`__cmp__` gets the rich comparisons that call it",
  explanation:
    "Python 3 ignores `__cmp__`: `==` falls back to identity, and `<` raises. The method stays, for subclasses and callers, " +
    "and the class gets each rich comparison that Python 2 took from it. Rich methods that it had already, or inherited, " +
    "still come first, and its hash is kept.\n\n" +
    "`cmp()` becomes a private helper that also orders `None` and unlike types, as Python 2 did.",
  example: {
    before: "class Version(Base):\n    def __cmp__(self, other):\n        return self.number - other.number\n",
    after: `class Version(Base):\n    def __cmp__(self, other):\n        return self.number - other.number\n${COMPARISONS.map(({ name, sign }) => `\n    def ${name}(self, other):\n        return self.__cmp__(other) ${sign} 0\n`).join("")}\n    __hash__ = Base.__hash__\n`,
  },
  *find(module) {
    const classes = classesDefining(module, "__cmp__").filter((cls) => !isGuarded(cls, "__cmp__"));
    if (module.origin === 3) {
      for (const cls of classes) {
        if (COMPARISONS.some(({ name }) => supplier(cls, name, 3)?.kind === "source") || isUsedByName(cls, "__cmp__"))
          continue;
        yield manual(
          placeOf(cls, "__cmp__"),
          `Python 3 never calls ${cls.name}.__cmp__. Write rich comparisons if it should count, or delete it.`,
        );
      }
      return;
    }
    const calls = new Map<SourceClass | undefined, Expression[]>(classes.map((cls) => [cls, []]));
    const others: Expression[] = [];
    for (const node of builtinCmps(module)) {
      const { owner } = node.statement;
      (calls.get(owner?.name === "__cmp__" ? classAround(owner) : undefined) ?? others).push(node);
    }
    const findings = [
      ...classes.map((cls) => findingFor(cls, calls.get(cls) ?? [])),
      ...classesWithSeveralBases(module)
        .filter((cls) => !hasCmp(cls))
        .map(hiddenByMixin),
    ];
    yield* findings.filter((finding) => finding !== undefined);
    for (const cls of classes) yield* lostFallbacks(cls);
    if (others[0])
      yield review(
        others[0],
        "Python 3 has no `cmp()`. The helper orders values as it did, for each use in this file.",
        others.map(useHelper),
      );
    if (!module.mentionsAny(["__cmp__", ...NAME_TEMPLATES])) return;
    yield* libraryCalls(module);
    yield* attachedHooks(module, "__cmp__", "__lt__");
  },
});
