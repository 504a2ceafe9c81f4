import {
  classesDefining,
  defineTransform,
  descendants,
  type Expression,
  type Finding,
  handlesBothVersions,
  inheritedSupplier,
  isBuiltin,
  manual,
  receiverOf,
  replace,
  review,
  type SourceClass,
  type Span,
  type Statement,
  safeUnless,
  textOf,
  usesOf,
} from "classport";
import { attachedHooks, NAME_TEMPLATES } from "./shared/attached.ts";
import { isUsedByName } from "./shared/callers.ts";
import { inWords, isGuarded, placeOf, renameMember } from "./shared/members.ts";
import { disagree, dormant, foreignCallers, SUCCESSORS } from "./shared/renamed.ts";

const OLD_NAMES = ["__div__", "__rdiv__", "__idiv__"];
const successorOf = (old: string): string => SUCCESSORS.get(old) as string;

function isFloat(node: Expression): boolean {
  if (node.kind === "number") return /^[^xX]*[.eEjJ]/.test(textOf(node));
  if (node.kind === "call") return isBuiltin(node.callee, "float") || isBuiltin(node.callee, "complex");
  return (node.kind === "binary" || node.kind === "unary") && node.children.some(isFloat);
}

const isOwnObject = (node: Expression): boolean => receiverOf(node)?.cls.kind === "source";

/** The divisions in a method that rounded down when they met two integers. */
function classicDivisions(method: Statement | undefined): Span[] {
  if (!method || method.module.hasFuture("division")) return [];
  return method.ownStatements.flatMap((statement): Span[] => {
    if (!method.module.textOf(statement.header).includes("/")) return [];
    const [target, value] = [statement.targets[0], statement.value];
    const updates =
      statement.kind === "update" &&
      target &&
      value &&
      /^\s*\/=/.test(method.module.text.slice(target.outer.end, value.start));
    const divisions = statement.expressions
      .flatMap(descendants)
      .filter(
        (node) => node.kind === "binary" && node.operator === "/" && !isFloat(node) && !node.children.some(isOwnObject),
      );
    return updates && !isFloat(value) ? [statement, ...divisions] : divisions;
  });
}

function* findingsFor(cls: SourceClass): Iterable<Finding> {
  const names = OLD_NAMES.filter((old) => cls.defines(old) && !isGuarded(cls, old));
  for (const old of names.filter((it) => disagree(cls, it, successorOf(it)))) {
    const advice = `Where \`/\` should still do what ${old} does, move that to __floordiv__ and write \`//\`.`;
    yield manual(
      placeOf(cls, old),
      `\`/\` called ${cls.name}.${old}, and will call its different ${successorOf(old)}. ${advice}`,
    );
  }
  const renamed = names.filter((old) => !cls.defines(successorOf(old)));
  if (!renamed[0]) return;
  const overridden = renamed.map((old) => inheritedSupplier(cls, successorOf(old), 2)).find(Boolean);
  const doubt =
    overridden && `Under \`from __future__ import division\`, \`/\` used to reach ${overridden.name}'s method instead.`;
  yield safeUnless(
    doubt,
    placeOf(cls, renamed[0]),
    `Python 3 ignores ${cls.name}.${inWords(renamed)}; \`/\` calls ${inWords(renamed.map(successorOf))}.`,
    renamed.map((old) => renameMember(cls, old, successorOf(old), isUsedByName(cls, old, successorOf(old)))),
  );
}

function* integerDivisions(cls: SourceClass): Iterable<Finding> {
  // Whoever wrote both names has thought about true division.
  const oldMethod = (old: string): Statement | undefined =>
    cls.defines(successorOf(old), 2) ? undefined : (cls.method(old) ?? cls.method(successorOf(old)));
  for (const method of new Set(OLD_NAMES.map(oldMethod))) {
    const [first] = method?.module === cls.module ? classicDivisions(method) : [];
    const message = `In ${cls.name}'s division, this \`/\` rounded integers down, and will give a float.`;
    if (first) yield manual(first, `${message} Write \`//\` if the operands are integers.`);
  }
}

export default defineTransform({
  name: "div-methods",
  summary: "`__div__` and its kin become `__truediv__` and its kin",
  explanation:
    "On Python 3 `/` calls `__truediv__`, `__rtruediv__` and `__itruediv__`. A class's division methods are renamed together, " +
    "and an old name stays as an alias where the project may call it.\n\n" +
    "A `/` inside such a method is reported, because only you know whether it divides integers. So is a class whose " +
    "`__div__` and `__truediv__` differ.",
  example: {
    before: "class Path:\n    def __div__(self, part):\n        return self.join(part)\n",
    after: "class Path:\n    def __truediv__(self, part):\n        return self.join(part)\n",
  },
  words: [...OLD_NAMES, ...OLD_NAMES.map(successorOf), "div", "idiv", ...NAME_TEMPLATES],
  *find(module) {
    if (module.origin === 3) {
      for (const old of OLD_NAMES)
        for (const cls of classesDefining(module, old)) yield* dormant(cls, old, successorOf(old));
      return;
    }
    for (const cls of classesDefining(module, ...OLD_NAMES, ...OLD_NAMES.map(successorOf))) {
      yield* findingsFor(cls);
      yield* integerDivisions(cls);
    }
    for (const old of OLD_NAMES) {
      yield* foreignCallers(module, old, successorOf(old));
      yield* attachedHooks(module, old, successorOf(old), true);
    }
    for (const [old, name] of [
      ["div", "truediv"],
      ["idiv", "itruediv"],
    ] as const) {
      for (const node of usesOf(module, `operator.${old}`).filter((it) => !handlesBothVersions(it))) {
        const message = `Python 3 has no operator.${old}. Check that this divides no integers, which need the floor form.`;
        if (node.kind === "attribute") yield review(node, message, replace(node.nameSpan, name));
      }
    }
  },
});
