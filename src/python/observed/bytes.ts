// Where a run has shown bytes, or a need for them, a group of strings begins.

import { flowsOf } from "../flow/flow.ts";
import { sameReadsOf, typeOf } from "../flow/queries.ts";
import { isOfType, type Value } from "../flow/type.ts";
import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { methodEntries } from "../library/methods.ts";
import { soleBinding } from "../names/lookup.ts";
import { Evidence } from "../strings/evidence.ts";
import { Groups } from "../strings/groups.ts";
import { isNativeLiteral, looksBinary, stringsAt } from "../strings/makers.ts";
import type { Mark, MarkKind } from "../strings/marks.ts";
import { asText, isSource, Outcome } from "../strings/sources.ts";
import type { Expression } from "../syntax/expression.ts";
import { calledWord, descendants, textOf } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Failure, Step } from "./causes.ts";
import { type Clues, cluesOf } from "./clues.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { firstSourceOf, sourcesOf } from "./sources.ts";

const isAsserted = ({ statement, parent }: Expression): boolean =>
  statement.kind === "assert" || (parent?.kind === "call" && calledWord(parent).startsWith("assert"));

/** A test stops at its first wrong assertion. Those that ask about the same expression would each take another run. */
function alikeInAssertions(node: Expression): Expression[] {
  const { owner } = node.statement;

  // A further argument may ask for text.
  const subjectOf = (it: Expression): string =>
    it.kind === "call"
      ? [it.callee, ...it.args.filter(({ kind }) => kind === "keyword")].map(textOf).join() + it.args.length
      : textOf(it);
  if (!owner || !isAsserted(node)) return [];
  const all = owner.ownStatements.flatMap(({ expressions }) => expressions.flatMap(descendants));
  return all.filter((it) => isAsserted(it) && it.start > node.start && subjectOf(it) === subjectOf(node));
}

/** A variable held the same wherever the same assignment reaches. */
function sameValueAs(node: Expression, step: Step): Expression[] {
  const chain = sourcesOf(node, step).map((it) => it.node);
  const reads = chain.flatMap((it) =>
    it.kind === "name" && soleBinding(it) ? sameReadsOf(it).filter(soleBinding) : [],
  );
  return [...chain, ...reads, ...alikeInAssertions(node)].filter(({ kind }) =>
    ["name", "attribute", "call", "subscript"].includes(kind),
  );
}

const CONVERTED: readonly MarkKind[] = [
  ...(["literal", "argument", "chr", "number", "binary mode", "buffer", "empty", "empty bytes"] as const),
  ...(["ord", "mapped ord", "either ord", "slice", "byte loop"] as const),
];

/** The text that is left at the failing place could only be encoded there. */
const LEAVE_TEXT: readonly MarkKind[] = ["encode", "encode if text", "meeting"];

const stepsTo = (step: Step): Step[] => [step, ...(step.caller ? stepsTo(step.caller) : [])];

/** The calls out of sight that gave a value, or the string that it was cut from. */
function unknownCallsBehind(node: Expression, seen = new Set<Expression>()): (Expression | undefined)[] {
  const whole = (value: Value): Value => (value.takenFrom ? whole(value.takenFrom) : value);
  const unknown = seen.has(node) ? [] : typeOf(node).values.filter(({ kind }) => kind === "unknown");
  seen.add(node);
  return unknown.map(whole).flatMap(({ at, call }) => {
    if ("module" in at || at.kind !== "call") return [undefined];
    const isOfString = methodEntries(calledWord(at)).some(({ owner }) => owner === "str");
    if (isOfString && at.callee.kind === "attribute") return unknownCallsBehind(at.callee.object, seen);
    return [call ? undefined : at];
  });
}

/** The call that made some bytes, as the code shows it before the run's evidence is put in. */
function callBehind(node: Expression, failure: Failure): Expression | undefined {
  const [call, ...others] = new Set(unknownCallsBehind(firstSourceOf(node, failure)));
  return others.length === 0 ? call : undefined;
}

/** Where text work follows and nothing needs bytes, they are decoded at their source. */
function decoding({ bytes, text }: Clues, calls: readonly Expression[], evidence: Evidence): Repair[] {
  const seen = [...calls, ...bytes].flatMap((node) => stringsAt({ node, path: [] }));
  const { binaryIn, binaryUseOf, bytesUseOf, textUseOf, textWorkOn } = evidence;
  if (
    seen.some((it) => binaryIn.from(it) && !it.isObserved) ||
    seen.some((it) => binaryUseOf.from(it) ?? bytesUseOf.from(it))
  )
    return [];
  // The failure itself shows text work where the flow does not reach it.
  const isWord = (node: Expression): boolean =>
    isNativeLiteral(node) && !isAsserted(node) && !stringsAt({ node, path: [] }).some(looksBinary);
  const isWorkedOn = (value: Value): boolean => {
    const work = textWorkOn.from(value);
    const node = work?.module.expressionSpanning(work.at);
    return textUseOf.from(value) !== undefined || (node !== undefined && !isAsserted(node));
  };
  if (!seen.some(isWorkedOn) && !(calls.length > 0 && text.some(isWord))) return [];
  const conversions = [
    ...calls.map((node) => ({ kind: "keep text", node }) as const),
    ...seen.filter(isSource).flatMap((it) => asText(it, evidence)),
  ];
  const [first] = conversions;
  return conversions.map(({ kind, node }) => ({
    ...repairAt("decode", node.statement.module, node),
    group: repairAt("decode", (first?.node ?? node).statement.module, first?.node ?? node).group,
    conversion: kind,
  }));
}

/** The conversions of a failure's group. Where it meets text, the evidence decides only for the functions that were running. */
function decidedBy(failure: Failure, marks: readonly Mark[]): Repair[] {
  const isAtFailure = ({ node }: Mark): boolean =>
    node.statement.module === failure.statement.module && contains(failure.node ?? failure.statement, node);
  // What the program shows would have to be decoded again.
  if (marks.some((it) => it.kind === "shown" || (LEAVE_TEXT.includes(it.kind) && isAtFailure(it)))) return [];
  // Half a statement would fail where the whole one may still work.
  const open = new Set(marks.filter(({ kind }) => LEAVE_TEXT.includes(kind)).map(({ node }) => node.statement));
  const wasRunning = (it: Statement): boolean =>
    stepsTo(failure).some(({ statement }) => statement.module === it.module && statement.owner === it.owner);
  return marks
    .filter(
      ({ kind, node: { statement } }) =>
        CONVERTED.includes(kind) && !open.has(statement) && (open.size === 0 || wasRunning(statement)),
    )
    .map(({ kind, node, group }) => ({ ...repairAt(kind, node.statement.module, node), group }));
}

/** For each failure, the edits that give its strings one type. It changes what the flow answers, so it needs one of its own. */
export function bytesRepairs(failures: readonly Failure[]): Repair[][] {
  const all = failures.map((failure) => {
    const [clues] = whereReadable(() => [cluesOf(failure)]);
    return { failure, clues, calls: clues?.bytes.flatMap((it) => callBehind(it, failure) ?? []) ?? [] };
  });
  const observed = all.flatMap(({ failure, clues, calls }) => [
    ...calls,
    ...(clues?.bytes.flatMap((it) => sameValueAs(it, failure)) ?? []),
  ]);
  const [first] = failures;
  if (!first) return [];
  flowsOf(first.statement.module).observe(new Map(observed.map((it) => [it, "bytes"])));
  const evidence = new Evidence();
  const outcome = new Outcome(evidence, () => false);
  const groups = new Groups(outcome, true);
  return all.map(({ failure, clues, calls }) => {
    const decodings = clues ? decoding(clues, calls, evidence) : [];
    if (!clues || decodings.length > 0) return decodings;
    const marks = groups.collect(placeAt(failure.node ?? failure.statement, "failed in the tests"), () => {
      const values = clues.bytes
        .flatMap((it) => [it, ...alikeInAssertions(it)])
        .flatMap((node) => stringsAt({ node, path: [] }));
      for (const value of values.filter((it) => isOfType(it, "bytes") || outcome.bytesIn.from(it)))
        groups.addString(value);
      for (const node of clues.text) groups.demand({ node, path: [] }, { kind: "joined" });
    });
    return decidedBy(failure, marks);
  });
}
