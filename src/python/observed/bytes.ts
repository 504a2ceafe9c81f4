// Where a run has shown bytes, or a need for them, a group of strings begins.

import { calledWord } from "../analysis/members.ts";
import { entry } from "../collections.ts";
import { contentOfFile } from "../flow/containers.ts";
import { flowsOf } from "../flow/flow.ts";
import { flowAt, sameReadsOf } from "../flow/queries.ts";
import { isOfType, type Value } from "../flow/type.ts";
import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { soleBinding } from "../names/lookup.ts";
import { consumerOf } from "../strings/consumers.ts";
import type { Group } from "../strings/group.ts";
import { marksOfSearch } from "../strings/groups.ts";
import { filesAt, stringsAt } from "../strings/makers.ts";
import type { Mark, MarkKind } from "../strings/marks.ts";
import { Requirements } from "../strings/requirements.ts";
import type { Expression } from "../syntax/expression.ts";
import { descendants, textOf } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Failure, Step } from "./causes.ts";
import { type Clues, cluesOf } from "./clues.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { sourcesOf } from "./sources.ts";

/** A test stops at its first wrong assertion. Those that ask about the same expression would each take another run. */
function alikeInAssertions(node: Expression): Expression[] {
  const { owner } = node.statement;
  const isAsserted = ({ statement, parent }: Expression): boolean =>
    statement.kind === "assert" || (parent?.kind === "call" && calledWord(parent).startsWith("assert"));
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

/** Bytes from a call that is not known go into a buffer, which the project reads only as text. */
function decoding({ bytes: [node, other] }: Clues, requirements: Requirements): Repair[] {
  if (node?.kind !== "call" || other) return [];
  const consumer = consumerOf({ node, path: [] });
  const files = consumer?.kind === "written" ? filesAt(consumer.file) : [];
  const contents = files.flatMap((it) => contentOfFile(flowAt(node), it).values);
  const isShown = (value: Value): boolean =>
    requirements.consumptionsOf(value).some(({ consumer: it }) => it.kind === "formatted" || it.kind === "shown");
  const isText = contents.some((it) => requirements.textNeededOf.from(it) || isShown(it));
  const isBytes = contents.some((it) =>
    requirements.consumptionsOf(it).some(({ consumer: use }) => BYTES_USES.includes(use.kind)),
  );
  return isText && !isBytes ? [repairAt("decode", node.statement.module, node)] : [];
}

const stepsTo = (step: Step): Step[] => [step, ...(step.caller ? stepsTo(step.caller) : [])];

const BYTES_USES = ["binary", "encoded", "decoded", "ord", "mapped ord"];

/** The conversions of a failure's group. Where it meets text, the evidence decides only for the functions that were running. */
function decidedBy(failure: Failure, marks: readonly Mark[]): Repair[] {
  const { module } = failure.statement;
  const statementOf = ({ path, span }: Mark): Statement | undefined =>
    module.project.moduleAt(path)?.statementAround(span.start);
  const isAtFailure = ({ path, span }: Mark): boolean =>
    path === module.path && contains(failure.node ?? failure.statement, span);
  if (marks.some((it) => LEAVE_TEXT.includes(it.kind) && isAtFailure(it))) return [];
  // What the program shows would have to be decoded again.
  if (marks.some(({ kind }) => kind === "shown")) return [];
  // Half a statement would fail where the whole one may still work.
  const open = new Set(marks.filter(({ kind }) => [...LEAVE_TEXT, "unknown"].includes(kind)).map(statementOf));
  const wasRunning = (it: Statement | undefined): boolean =>
    stepsTo(failure).some(({ statement }) => statement.module === it?.module && statement.owner === it.owner);
  return marks
    .filter((it) => CONVERTED.includes(it.kind) && !open.has(statementOf(it)))
    .filter((it) => open.size === 0 || wasRunning(statementOf(it)))
    .map(({ kind, path, span, group }) => ({ kind, path, span, group }));
}

/** For each failure, the edits that make bytes of its group. It changes what the flow answers, so it needs one of its own. */
export function bytesRepairs(failures: readonly Failure[]): Repair[][] {
  const all = failures.map((failure) => ({ failure, clues: whereReadable(() => [cluesOf(failure)])[0] }));
  const observed = all.flatMap(({ failure, clues }) => clues?.bytes.flatMap((it) => sameValueAs(it, failure)) ?? []);
  const [first] = failures;
  if (!first) return [];
  flowsOf(first.statement.module).observe(new Map(observed.map((it) => [it, "bytes"])));
  const requirements = new Requirements();
  const decodings = all.map(({ clues }) => (clues ? decoding(clues, requirements) : []));
  const begun = new Map<Failure, Group>();
  const marks = marksOfSearch(requirements, (groups) => {
    for (const [index, { failure, clues }] of all.entries()) {
      if (!clues || decodings[index]?.length) continue;
      groups.collect(placeAt(failure.node ?? failure.statement, "failed in the tests"), (group) => {
        begun.set(failure, group);
        group.noteBinaryData();
        const nodes = clues.bytes.flatMap((it) => [it, ...alikeInAssertions(it)]);
        const values = nodes.flatMap((node) => stringsAt({ node, path: [] }));
        for (const value of values.filter((it) => isOfType(it, "bytes") || requirements.bytesIn.from(it)))
          groups.addString(value, group);
        for (const node of clues.text) groups.demand({ node, path: [] }, group, { kind: "joined" });
      });
    }
  });
  const byGroup = new Map<string, Mark[]>();
  for (const mark of marks) entry(byGroup, mark.group, () => []).push(mark);
  return failures.map((failure, index) => [
    ...(decodings[index] ?? []),
    ...decidedBy(failure, byGroup.get(begun.get(failure)?.id ?? "") ?? []),
  ]);
}
