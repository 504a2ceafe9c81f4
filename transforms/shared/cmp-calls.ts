import type { Call, Edit, Expression, Helper, Module } from "classport";
import { builtin, code, helper, quoted } from "../../src/engine/code.ts";
import { replace } from "../../src/engine/edits.ts";
import type { Report } from "../../src/engine/reports.ts";
import { unorderableAmong } from "../../src/python/analysis/ordering.ts";
import { classAround } from "../../src/python/classes/classes.ts";
import { methodOfSelf, parameterName } from "../../src/python/classes/methods.ts";
import { definingClass } from "../../src/python/classes/mro.ts";
import { noneBehind } from "../../src/python/flow/queries.ts";
import { definingClassVia, receiverOf } from "../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../src/python/names/guards.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import {
  callOf,
  dottedName,
  isName,
  isTarget,
  plainArguments,
  textOf,
} from "../../src/python/syntax/expression-queries.ts";
import { COMPARISONS, EQUALITIES } from "./comparisons.ts";
import { inPlaceOfBuiltin } from "./member-edits.ts";

const LENIENT_CMP: Helper = {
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

const CMP: Helper = {
  name: "_cmp",
  larger: LENIENT_CMP,
  source: (name) => `def ${name}(a, b):\n\treturn 0 if a == b else -1 if a < b else 1`,
};

/** `==` hands a `__cmp__` objects of any type, unless it has tested for one. */
function isAnyOperand(node: Expression): boolean {
  const { owner, parent } = node.statement;
  if (owner?.name !== "__cmp__" || !isName(node, parameterName(owner, 1))) return false;
  return !(
    parent?.kind.endsWith("if") &&
    parent.value?.kind === "call" &&
    isBuiltin(parent.value.callee, "isinstance")
  );
}

/** What the code shows that a use of `cmp` can get, and Python 3 cannot order. */
export function unorderableIn(node: Expression): string | undefined {
  const args = callOf(node)?.args ?? [];
  if (args.some(isAnyOperand)) return "objects of any type";
  const isType = (it: Expression): boolean =>
    it.kind === "call" ? isBuiltin(it.callee, "type") : it.kind === "attribute" && it.name === "__class__";
  if (args.some(isType)) return "classes";
  return unorderableAmong(args) ?? (args.some(noneBehind) ? "None" : undefined);
}

/** What to say of the order of some uses of `cmp`. */
export function cornerOf(nodes: readonly Expression[]): string {
  const odd = nodes.map(unorderableIn).find(Boolean);
  return odd
    ? `It can get ${odd}, so the helper keeps Python 2's order of unlike types.`
    : "Python 3 raises TypeError where it would order None or unlike types.";
}

export const builtinCmps = (module: Module): Expression[] =>
  module.names("cmp").filter((node) => !isTarget(node) && isBuiltin(node, "cmp") && !handlesBothVersions(node));

/** In a rich comparison, `cmp(self, other)` went to `__cmp__`, and the operators would call the method again. */
function asksOwnCmp({ args: [first, second], statement: { owner } }: Call): boolean {
  const cls = owner && methodOfSelf(first) === owner ? classAround(owner) : undefined;
  const isRich = COMPARISONS.some(({ name }) => name === owner?.name);
  return !!cls && !!second && isRich && definingClass(cls, "__cmp__", 2)?.kind === "source";
}

/** `cmp(a, b) < 0` is `a < b`. Any other use calls a helper. */
export function withoutCmp(node: Expression): Edit {
  const call = callOf(node);
  const [left, right] = (call && plainArguments(call)) ?? [];
  if (call && left && right && asksOwnCmp(call)) return replace(call, code`${left}.__cmp__(${right})`);
  const test = call?.parent;
  const isLenient = unorderableIn(node) !== undefined;
  const isSignTest =
    test?.kind === "binary" &&
    test.left === call &&
    textOf(test.right) === "0" &&
    !(test.parent?.kind === "binary" && test.parent.isChained);
  if (left && right && isSignTest && (isLenient ? EQUALITIES : COMPARISONS).some(({ sign }) => sign === test.operator))
    return replace(test, code`${left} ${test.operator} ${right}`);
  // For a module's only use, the idiom is shorter than a helper. It cannot take equal values that have no order, as `==` hands out.
  const isAlone = node.statement.module.once(builtinCmps).length === 1 && node.statement.owner?.name !== "__cmp__";
  if (call && left && right && isAlone && !isLenient && [left, right].every((it) => dottedName(it)))
    return replace(call, code`(${left} > ${right}) - (${left} < ${right})`);
  return replace(node, inPlaceOfBuiltin(node, helper(isLenient ? LENIENT_CMP : CMP)));
}

export function* libraryCalls(module: Module): Iterable<Report> {
  for (const node of module.attributes("__cmp__")) {
    const receiver = receiverOf(node.object);
    const found = receiver && definingClassVia(receiver, "__cmp__", 2);
    if (!receiver || found?.kind !== "library" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const given = call && plainArguments(call);
    const self = receiver.kind === "super" ? node.statement.owner?.parameters[0]?.name : undefined;
    const [left, right] = self ? [self, given?.[0]] : (given ?? []);
    const message = `Python 3's ${found.name} has no __cmp__.`;
    if (!call || !left || !right || !["int", "long"].includes(found.name))
      yield { at: node.nameSpan, message: `${message} Use its rich comparisons.` };
    else
      yield {
        at: node.nameSpan,
        message,
        edit: replace(call, code`${helper(CMP)}(${builtin("int")}(${left}), ${builtin("int")}(${right}))`),
        needs: ["Check that both are integers."],
      };
  }
}
