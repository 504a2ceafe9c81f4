// Where a run has shown bytes, or a need for them, a group of strings begins.

import { contentOfFile, fileBehind } from "../flow/containers.ts";
import { flowsOf } from "../flow/flow.ts";
import { flowAt, otherReadsOf } from "../flow/questions.ts";
import { isOfType, type Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { contains } from "../lexer/lines.ts";
import { entry } from "../lexer/maps.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { soleBinding } from "../names/lookup.ts";
import { isBuiltin } from "../names/values.ts";
import { calledWord } from "../questions/members.ts";
import { consumerOf } from "../strings/consumers.ts";
import type { Group } from "../strings/group.ts";
import { marksOfSearch } from "../strings/groups.ts";
import { filesAt, kindOfString, stringsAt } from "../strings/makers.ts";
import type { Mark, MarkKind } from "../strings/marks.ts";
import { isNativeLiteral } from "../strings/origins.ts";
import { Requirements } from "../strings/requirements.ts";
import type { Expression } from "../syntax/expression.ts";
import { descendants, innerScopes, textOf } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Failure, Sighting, Step } from "./causes.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { firstSourceOf, operandsOf, sourcesOf } from "./sources.ts";

/** What one failure shows. */
interface Clues {
  /** These held bytes. */
  readonly bytes: readonly Expression[];
  /** These held text where bytes were wanted. */
  readonly text: readonly Use[];
}

const MIXES_STRINGS = /(\bbyte.*\bstr(ing)?\b|\bstr(ing)?\b.*\bbyte|must be encoded|must be a bytes)/i;
const REFUSES_BYTES = /(not|got) ['"]?bytes|bytes found|string pattern on a bytes/;
const ORD_OF_NUMBER = /^ord\(\) expected string of length 1, but int found/;

const isOnly = (type: string, sighting: Sighting | undefined): boolean => sighting?.strings.join() === type;

/** The string that `ord` was given an item of. */
function stringBehindOrd(failure: Failure): Expression[] {
  const calls = failure.node ? descendants(failure.node).filter((it) => it.kind === "call") : [];
  const mapped = calls.find(({ callee, args }) => isBuiltin(callee, "map") && isBuiltin(args[0], "ord"))?.args[1];
  const item = calls.find(({ callee }) => isBuiltin(callee, "ord"))?.args[0];
  if (mapped || !item) return mapped ? [mapped] : [];
  const source = firstSourceOf(item, failure);
  if (source.kind === "subscript") return [source.object];
  const clauses = innerScopes(source).flatMap((it) => (it.kind === "comprehension" ? it.clauses : []));
  const loop = soleBinding(source)?.statement.syntax;
  const { iterable } =
    [...clauses, ...(loop?.kind === "for" ? [loop] : [])].find((it) => textOf(it.target) === textOf(source)) ?? {};
  return iterable ? [iterable] : [];
}

function typeOfOperand(node: Expression, { seen }: Failure): "bytes" | "text" | "other" | "unknown" {
  const sighting = seen.get(node);
  if (sighting) return isOnly("bytes", sighting) ? "bytes" : isOnly("str", sighting) ? "text" : "other";
  const strings = stringsAt({ node, path: [] });
  const kinds = new Set(
    strings.map((it) =>
      kindOfString(it) === "unknown" || fileBehind(it) ? "unknown" : isOfType(it, "bytes") ? "bytes" : "text",
    ),
  );
  return kinds.size > 1 ? "unknown" : ([...kinds][0] ?? "other");
}

const isPaired = (node: Expression): boolean =>
  ["joined", "compared"].includes(consumerOf({ node, path: [] })?.kind ?? "");

/** The native literals in a display, at any depth. */
const literalsIn = (node: Expression): Expression[] =>
  ["list", "tuple", "set", "dict"].includes(node.kind)
    ? node.children.flatMap(literalsIn)
    : isNativeLiteral(node)
      ? [node]
      : [];

function cluesOf(failure: Failure): Clues | undefined {
  const { error, message, seen } = failure;
  if (ORD_OF_NUMBER.test(message)) return { bytes: stringBehindOrd(failure), text: [] };
  if (/between bytes and int|'int' object has no attribute/.test(message))
    return { bytes: [...seen].flatMap(([node, { type }]) => (type === "bytes" ? node : [])), text: [] };
  // Bytes that are shown may be wanted as text, or the text around them as bytes.
  if (
    !["TypeError", "BytesWarning", "error"].includes(error) ||
    !MIXES_STRINGS.test(message) ||
    message.startsWith("str()")
  )
    return undefined;
  const operands = operandsOf(failure);
  const [bytes, text, unknown] = ["bytes", "text", "unknown"].map((type) =>
    operands.filter((it) => typeOfOperand(it, failure) === type),
  ) as [Expression[], Expression[], Expression[]];
  const paired = text.filter(isPaired);
  const candidates = paired.length > 0 ? unknown.filter(isPaired) : REFUSES_BYTES.test(message) ? unknown : [];
  const deduced = bytes.length === 0 && candidates.length === 1 ? candidates : [];
  const given = [...text, ...unknown].filter((it) => it.parent?.kind !== "attribute");
  const takesBytes = (node: Expression): boolean =>
    ["binary", "encoded"].includes(consumerOf({ node, path: [] })?.kind ?? "");
  const refused =
    REFUSES_BYTES.test(message) || deduced.length > 0 ? [] : given.length === 1 ? given : given.filter(takesBytes);
  const wanted = (paired.length > 0 ? paired : refused).flatMap((it) => {
    const source = firstSourceOf(it, failure);
    return seen.get(it)?.type === "str" || source.children.length === 0 || literalsIn(source).length === 0
      ? [it, source]
      : literalsIn(source);
  });
  const isString = (it: Expression): boolean => (seen.get(it)?.type ?? "bytes") === "bytes";
  return {
    bytes: [...bytes, ...deduced].filter(isString),
    text: [...new Set(wanted)].map((node) => ({ node, path: [] })),
  };
}

/** A test stops at its first wrong assertion. Those that ask about the same expression would each take another run. */
function alikeInAssertions(node: Expression): Expression[] {
  const { owner } = node.statement;
  const isAsserted = ({ statement, parent }: Expression): boolean =>
    statement.kind === "assert" || (parent?.kind === "call" && calledWord(parent).startsWith("assert"));
  const subjectOf = (it: Expression): string => textOf(it.kind === "call" ? it.callee : it);
  if (!owner || !isAsserted(node)) return [];
  const all = owner.ownStatements.flatMap(({ expressions }) => expressions.flatMap(descendants));
  return all.filter((it) => isAsserted(it) && it.start > node.start && subjectOf(it) === subjectOf(node));
}

/** A variable held the same wherever the same assignment reaches. */
function sameValueAs(node: Expression, step: Step): Expression[] {
  const chain = sourcesOf(node, step).map((it) => it.node);
  const reads = chain.flatMap((it) =>
    it.kind === "name" && soleBinding(it) ? otherReadsOf(it).filter(soleBinding) : [],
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
        for (const use of clues.text) groups.demand(use, group, { kind: "joined" });
      });
    }
  });
  const { project } = first.statement.module;
  const statementOfMark = ({ path, span }: Mark): Statement | undefined =>
    project.moduleAt(path)?.statementAround(span.start);
  const byGroup = new Map<string, Mark[]>();
  for (const mark of marks) entry(byGroup, mark.group, () => []).push(mark);
  return failures.map((failure, index) => {
    const own = byGroup.get(begun.get(failure)?.id ?? "") ?? [];
    const { module } = failure.statement;
    const isAtFailure = ({ path, span }: Mark): boolean =>
      path === module.path && contains(failure.node ?? failure.statement, span);
    if (own.some((it) => LEAVE_TEXT.includes(it.kind) && isAtFailure(it))) return [];
    // Half a statement would fail where the whole one may still work.
    const open = new Set(own.filter(({ kind }) => [...LEAVE_TEXT, "unknown"].includes(kind)).map(statementOfMark));
    // Where the group meets text, the evidence decides only for the functions that were running.
    const isDecided = (mark: Mark): boolean =>
      open.size === 0 ||
      stepsTo(failure).some(
        ({ statement }) => statement.owner === statementOfMark(mark)?.owner && statement.module.path === mark.path,
      );
    const conversions = own.filter(
      (it) => CONVERTED.includes(it.kind) && !open.has(statementOfMark(it)) && isDecided(it),
    );
    return [
      ...(decodings[index] ?? []),
      ...conversions.map(({ kind, path, span, group }) => ({ kind, path, span, group })),
    ];
  });
}
