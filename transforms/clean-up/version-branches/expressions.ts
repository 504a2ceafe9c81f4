// Tests of the version within an expression.

import type { Binary, Call, Edit, Expression, Span, Statement, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { removeWithComments, replace } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUsedElsewhere } from "../../../src/python/names/exports.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { dottedName, isStarred } from "../../../src/python/syntax/expression-queries.ts";
import { releaseNamesIn, removeDead } from "../../shared/dead-code.ts";
import { versionAround } from "../shared/settled-tries.ts";
import { shimOfBinding } from "../shared/shims.ts";
import { isJunction, isNegation, outcomeOf } from "./outcomes.ts";

const MESSAGE = "This test of the version always goes the same way on Python 3.";

/** By what their test must give for the test case to be skipped. */
const SKIPS: Record<string, boolean> = {
  "unittest.skipIf": true,
  "unittest.skipUnless": false,
  "pytest.mark.skipif": true,
};

const isEmpty = (node: Expression): boolean =>
  node.kind === "string"
    ? node.content === ""
    : ["list", "tuple", "dict"].includes(node.kind) && node.children.length === 0;

/** Whether a test of the version leaves an empty display or string of an expression. */
function vanishes(node: Expression): boolean {
  const outcome = node.kind === "conditional" ? outcomeOf(node.test, true) : undefined;
  return node.kind === "conditional" && outcome !== undefined && isEmpty(node.branches[outcome ? 0 : 1] as Expression);
}

const isSum = (node: Expression | undefined): node is Binary => node?.kind === "binary" && node.operator === "+";

const termsOf = (node: Expression): Expression[] => (isSum(node) ? node.children.flatMap(termsOf) : [node]);

/** A sum of lists is a new list, which must not become a second name for its one term. */
function withoutTerm(term: Expression, sum: Binary, empty: Expression): Edit {
  const other = sum.left === term ? sum.right : sum.left;
  if (sum.left === term && vanishes(other)) return undefined;
  let whole = sum;
  while (isSum(whole.parent)) whole = whole.parent;
  const rest = termsOf(whole).filter((it) => it !== term && !vanishes(it));
  const { parent } = whole;
  const isOnlyRead =
    usageOf(whole) !== "kept" ||
    (parent?.kind === "keyword" && meaning((parent.parent as Call).callee) === "setuptools.setup");
  const isShared = rest.length === 1 && rest[0] === other && other.kind !== "list" && other.kind !== "comprehension";
  // The edit of a test in the other term takes in its parentheses.
  const kept = other.kind === "conditional" ? other.outer : other;
  if (empty.kind !== "list" || !isShared || isOnlyRead) return replace(sum, kept);
  // Another kind of sequence would give its own kind.
  return typeOf(other).isLikely("list") && replace(sum, code`${builtin("list")}(${kept})`);
}

/** Takes out what adds nothing: `+ []`, `+= []`, `.extend([])`, `*()` and `**{}`. */
function withoutEmpty(node: Expression, empty: Expression): Edit {
  const { parent, statement } = node;
  if (isSum(parent)) return withoutTerm(node, parent, empty);
  const call = parent && isStarred(parent) ? parent.parent : undefined;
  if (parent && call?.kind === "call") {
    const before = call.args[call.args.indexOf(parent) - 1];
    return (
      (before || call.args.length === 1) &&
      replace({ start: before?.outer.end ?? parent.start, end: before ? parent.end : call.end - 1 }, "")
    );
  }
  const { syntax, targets } = statement;
  const isAdded = !parent && syntax.kind === "update" && syntax.operator === "+" && targets.every(dottedName);
  const filled =
    parent?.kind === "call" &&
    !parent.parent &&
    statement.kind === "expression" &&
    parent.args.length === 1 &&
    parent.callee.kind === "attribute" &&
    ["extend", "update"].includes(parent.callee.name)
      ? parent.callee.object
      : undefined;
  return (
    (isAdded || (filled && dottedName(filled) && typeOf(filled).isLikely("list", "dict", "set"))) &&
    removeWithComments(statement)
  );
}

/** The parentheses were there for the test. */
function spanFor(node: Expression, kept: Expression): Span {
  const isOperand = ["name", "attribute", "call", "subscript", "list", "dict", "set", "string"].includes(kept.kind);
  const { module } = node.statement;
  const isOneLine = !module.textOf(node.outer).includes("\n");
  const touchesWord = /\w/.test(module.text.charAt(node.outer.start - 1) + module.text.charAt(node.outer.end));
  return isOperand && isOneLine && !touchesWord && node.statement.kind !== "print" ? node.outer : node;
}

function keeping(node: Expression, kept: Expression, test: Expression, isTested: boolean): Verdict {
  const edit = (isEmpty(kept) && withoutEmpty(node, kept)) || replace(spanFor(node, kept), kept);
  return [
    { at: test, message: MESSAGE, edit: [edit, releaseNamesIn(node.statement.module, node)], needs: [] },
    partsOfExpression(kept, isTested),
  ];
}

function partsOfJunction(node: Binary, isTested: boolean): Verdict {
  const { left, right } = node;
  const neutral = node.operator === "and";
  if (outcomeOf(left, isTested) === neutral) return keeping(node, right, left, isTested);
  const outcome = outcomeOf(right, isTested);
  if (outcome === undefined) return node.children.map((it) => partsOfExpression(it, isTested));
  if (outcome === neutral && isTested) return keeping(node, left, right, isTested);
  const message = `This is always ${outcome ? "true" : "false"} on Python 3, but what stands before it still counts. Simplify it by hand.`;
  return [partsOfExpression(left, isTested), { at: right, message }];
}

function partsOfExpression(node: Expression, isTested: boolean): Verdict {
  const outcome = outcomeOf(node, isTested);
  if (outcome !== undefined)
    return {
      at: node,
      message: MESSAGE,
      edit: [replace(node, outcome ? "True" : "False"), releaseNamesIn(node.statement.module, node)],
      needs: [],
    };
  if (isJunction(node)) return partsOfJunction(node, isTested);
  const chosen = node.kind === "conditional" ? outcomeOf(node.test, true) : undefined;
  if (node.kind === "conditional" && chosen !== undefined)
    return keeping(node, node.branches[chosen ? 0 : 1] as Expression, node.test, isTested);
  const isTest = (it: Expression): boolean => isNegation(node) || (node.kind === "conditional" && it === node.test);
  // The left side of a chain of comparisons is no test of its own.
  const parts = node.kind === "binary" && node.isChained ? [...node.left.children, node.right] : node.children;
  return parts.map((it) => partsOfExpression(it, isTest(it)));
}

function skippedTest(decorator: Statement): Report | undefined {
  const skipsWhen = SKIPS[meaning(decorator.callee) ?? ""];
  const test = skipsWhen === undefined ? undefined : (decorator.value as Call).args[0];
  const outcome = test && outcomeOf(test, true);
  if (!test || outcome === undefined) return undefined;
  if (outcome !== skipsWhen)
    return { at: test, message: "Python 3 never skips this test.", edit: removeDead(decorator), needs: [] };
  let definition = decorator;
  while (definition.kind === "decorator") definition = definition.next as Statement;
  const { module, name } = definition;
  if (module.tokens.occurrences(name).length > 1 || (!definition.owner && isUsedElsewhere(module, name)))
    return { at: test, message: "Python 3 always skips this test, and other code names it." };
  const span = { start: decorator.start, end: definition.end };
  return {
    at: test,
    message: "Python 3 always skips this test.",
    edit: [removeWithComments(definition), releaseNamesIn(module, span)],
    needs: ["Check that it is not meant to be ported."],
  };
}

/** compat-layers removes it with its last use. */
const definesFlag = ({ owner, targets, module }: Statement): boolean =>
  !owner &&
  targets.some(
    (it) =>
      it.kind === "name" &&
      module
        .scope()
        .bindings(it.id)
        .some((binding) => shimOfBinding(binding)?.kind === "flag"),
  );

export function settledParts(statement: Statement): Verdict {
  const { kind, value, expressions } = statement;
  const isBranch = kind === "if" || kind === "elif";
  const outcome = value && (isBranch || kind === "assert") ? outcomeOf(value, true) : undefined;
  if ((isBranch && outcome !== undefined) || definesFlag(statement) || versionAround(statement) === 2) return undefined;
  if (outcome !== undefined)
    return outcome
      ? { at: statement, message: MESSAGE, edit: removeDead(statement), needs: [] }
      : { at: statement, message: "This always fails on Python 3." };
  const skip = kind === "decorator" && skippedTest(statement);
  return skip
    ? amend(skip, { rule: "skip" })
    : expressions.map((it) =>
        partsOfExpression(it, it === value && (isBranch || kind === "while" || kind === "assert")),
      );
}
