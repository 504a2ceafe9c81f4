import type { Edit, Expression, Verdict } from "classport";
import { builtin, code, imported } from "../../src/engine/code.ts";
import { dropImportIfUnused, removeItem, replace } from "../../src/engine/edits.ts";
import { amend, type Report } from "../../src/engine/reports.ts";
import { isKeptAsSet, isTypeList, isUsedAsSet } from "../../src/python/analysis/type-lists.ts";
import { asTypeTest } from "../../src/python/flow/narrowing.ts";
import { TYPE_ASSERTIONS } from "../../src/python/library/traits.ts";
import { isBuiltin, meaning, usesOf } from "../../src/python/names/values.ts";
import { bytesPassing, testWithType } from "../../src/python/strings/type-tests.ts";
import { type Condition, conditionsAround } from "../../src/python/syntax/conditions.ts";
import { calledWord, callOf, siblingsOf, textOf } from "../../src/python/syntax/expression-queries.ts";
import { stringTypeTest } from "./string-types.ts";

/** The edit that drops a type which would be listed twice, where only the presence of each item counts. */
export function withoutDuplicate(node: Expression, twin: Expression): Edit {
  const group = node.parent as Expression;
  if (group.kind === "tuple" && isTypeList(group) && group.children.length === 2) return replace(group.outer, twin);
  return (group.kind === "dict" || isUsedAsSet(group) || isKeptAsSet(group)) && removeItem(node);
}

/** The names of types that are one type on Python 3. The first of a list is the one that stays in a display. */
const MERGED: Record<string, readonly string[]> = {
  str: ["builtins.str", "builtins.basestring", "builtins.unicode", "types.StringType", "types.UnicodeType"],
  int: ["builtins.int", "builtins.long", "types.IntType", "types.LongType"],
};

const LONG_NAMES = ["builtins.long", "types.LongType"];

/** Whether `long` stands for a type that the code tests for, or lists apart from `int`. */
function isToldFromInt(node: Expression): boolean {
  if (!LONG_NAMES.includes(meaning(node) ?? "") || callOf(node)) return false;
  const isTested = testWithType(node) !== undefined || ["binary", "subscript"].includes(node.parent?.kind ?? "");
  const { module, owner } = node.statement;
  const integers = ["builtins.int", "types.IntType"].flatMap((it) => usesOf(module, it));
  return (
    isTested ||
    integers.some(
      (it) =>
        it.statement.owner === owner &&
        !callOf(it) &&
        !siblingsOf(it).some((one) => LONG_NAMES.includes(meaning(one) ?? "")),
    )
  );
}

/** Whether a test for `long` is reached only by what has passed a test for `int`, so that `int` would always pass it. */
function followsTestForInt(node: Expression): boolean {
  const own = LONG_NAMES.includes(meaning(node) ?? "") ? testWithType(node) : undefined;
  const provesInt = ({ test, outcome }: Condition): boolean => {
    if (test.kind === "unary" && test.operator === "not") return provesInt({ test: test.operand, outcome: !outcome });
    const other = asTypeTest(test);
    const isOfSubject =
      !!other && !!own && outcome !== other.isNegated && textOf(other.subject) === textOf(own.subject);
    return isOfSubject && other.types.some((it) => isBuiltin(it, "int"));
  };
  return own?.types.length === 1 && conditionsAround(own.test).some(provesInt);
}

/** The edit that keeps `isinstance(x, int) or isinstance(x, long)` from asking the same twice. */
function repeatedTest(node: Expression, rank: (type: Expression) => number): Edit {
  const own = testWithType(node);
  const either = own?.test.parent;
  if (!own || either?.kind !== "binary" || either.operator !== (own.isNegated ? "and" : "or")) return undefined;
  const other = either.left === own.test ? either.right : either.left;
  const kept = asTypeTest(other);
  const isSameTest =
    kept?.isExact === own.isExact && kept.isNegated === own.isNegated && textOf(kept.subject) === textOf(own.subject);
  const isCovered = isSameTest && own.types.length === 1 && kept.types.some((it) => rank(it) === 0);
  return isCovered && replace(either, other);
}

/** Renames a type, or drops it where the same display lists what it becomes. */
export function mergedType(node: Expression, name: "str" | "int", message: string, ruleOfTests?: string): Verdict {
  const rank = (it: Expression): number => MERGED[name]?.indexOf(meaning(it) ?? "") ?? -1;
  if (name === "int" && followsTestForInt(node))
    return {
      at: node,
      message: `${message} This tells a \`long\` from the \`int\` that was just tested for; test the size, or delete the test.`,
    };
  const repeated = !(name === "str" && bytesPassing(node)) && repeatedTest(node, rank);

  if (repeated) return { at: node, message, edit: [repeated, dropImportIfUnused(node)], needs: [] };
  const test = name === "str" ? stringTypeTest(node, message) : undefined;
  if (test) return ruleOfTests ? amend(test, { rule: ruleOfTests }) : test;
  const twin = siblingsOf(node)
    .filter((it) => rank(it) >= 0 && rank(it) < rank(node))
    .sort((a, b) => rank(a) - rank(b))[0];
  const removal = twin && withoutDuplicate(node, twin);
  const reason = !twin && isToldFromInt(node) && "Small integers now pass for that type too.";
  if (!removal)
    return { at: node, message, edit: [replace(node, builtin(name)), dropImportIfUnused(node)], needs: [reason] };
  const entries = node.parent?.kind === "dict" ? node.parent.entries : [];
  const [own, other] = [node, twin]
    .map((key) => entries.find((it) => it.key === key)?.value)
    .map((it) => it && textOf(it));
  if (own === other) return { at: node, message, edit: [removal, dropImportIfUnused(node)], needs: [] };
  // What was meant for a native string with its own entry is now meant for bytes.
  const edit =
    name === "str" && rank(twin) === 0 ? [replace(twin, builtin("bytes")), replace(node, builtin(name))] : removal;
  return {
    at: node,
    message,
    edit: [edit, dropImportIfUnused(node)],
    needs: ["This dictionary has different entries for the two; check the one that stays."],
  };
}

/** Python 3's files have several classes, so `io.IOBase` serves only where subclasses count. */
export function fileType(node: Expression, message: string): Report {
  const base = imported("io", "IOBase");
  const test = testWithType(node);
  const group = node.parent?.kind === "tuple" ? node.parent : node;
  const isAsserted =
    group.parent?.kind === "call" && group.parent.args[1] === group && TYPE_ASSERTIONS.has(calledWord(group.parent));
  const needs = ["Check that buffers and other objects of `io` may pass for files."];
  if (isTypeList(group) || isAsserted) return { at: node, message, edit: replace(node, base), needs };
  if (test?.types.length !== 1)
    return {
      at: node,
      message: `${message} No one class stands for its files; test with isinstance() and io.IOBase.`,
      choices: {
        type: { summary: "the type: io.IOBase", edit: replace(node, base) },
        open: { summary: "the function: open", edit: replace(node, builtin("open")) },
      },
    };
  const edit = replace(
    test.test,
    code`${test.isNegated ? "not " : ""}${builtin("isinstance")}(${test.subject}, ${base})`,
  );
  return { at: node, message, edit, needs };
}
