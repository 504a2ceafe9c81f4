// What is to be done in one module: for the project's groups of binary data, and for its own sources and sinks.

import { groupedBy } from "../collections.ts";
import { fileBehind } from "../flow/containers.ts";
import { letsThrough, typeOf } from "../flow/queries.ts";
import type { Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import type { Module } from "../module.ts";
import { callsIn } from "../names/footprint.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression, MethodCall } from "../syntax/expression.ts";
import { calledWord, callOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { binaryGroupsOf, keyOfValue, storedMarksIn } from "./binary-groups.ts";
import { consumerOf, decodedBy } from "./consumers.ts";
import { contentOf, evidenceOf } from "./evidence.ts";
import { Groups, isKnownNotText } from "./groups.ts";
import { filesMadeBy, libraryUsesIn, stringsMadeBy, takenBy } from "./library-uses.ts";
import { argumentOfStr, filesAt, isBinaryLiteral, kindOfFile, kindOfString, stringsAt } from "./makers.ts";
import { isConflict, type Mark, type MarkKind, prevailing } from "./marks.ts";
import { asText, isSource, Outcome, onlyMakesNative, whyBinary } from "./sources.ts";

/** A source that the code does not decide. */
export interface UndecidedSource {
  readonly node: Expression;
  /** Where it is needed as text or as bytes, or goes out of sight. */
  readonly places: readonly Place[];
  readonly hasConflict: boolean;
  /** Where the search lost sight of it, so that no choice covers what follows. */
  readonly lostAt: Place | undefined;
  /** The marks of each choice, in any file. */
  readonly text: readonly Mark[];
  readonly bytes: readonly Mark[];
}

export function outcomeFor(module: Module): Outcome {
  return module.project.remember("outcome of strings", () => {
    const { members } = binaryGroupsOf(module);
    return new Outcome(evidenceOf(module), (value) => keyOfValue(value) in members);
  });
}

const isEdit = ({ kind }: Mark): boolean => kind !== "bytes" && kind !== "tested";

/** The source itself, and the places that need its bytes back. */
function marksAsText(value: Value, { evidence }: Outcome): Mark[] {
  const own = isSource(value) ? asText(value, evidence) : [];
  const isText = own.length > 0 || (fileBehind(value) && !isSource(value));
  const wholes = isText ? evidence.withWholes(value) : new Set<Value>();
  const sinks = [...wholes]
    .flatMap((it) => evidence.usagesOf(it).consumptions)
    .flatMap(({ node, path, consumer }): Pick<Mark, "kind" | "node">[] => {
      const isWritten =
        consumer.kind === "written" && filesAt(consumer.file).some((it) => kindOfFile(it).endsWith("binary"));
      if (path.length > 0 || !(isWritten || ["binary", "encoded", "decoded"].includes(consumer.kind))) return [];
      const isSole = stringsAt({ node, path }).every((it) => wholes.has(it));
      if (consumer.kind === "decoded") return [{ kind: isSole ? "no decoding" : "decode if bytes", node }];
      return [{ kind: isSole ? "encode" : "encode if text", node }];
    });
  return [...own, ...sinks].map((it) => ({ ...it, group: "", places: [] }));
}

class Decisions {
  readonly marks: Mark[];
  readonly questions: UndecidedSource[] = [];
  readonly outcome: Outcome;
  private readonly converted = new Set<Value>();

  constructor(private readonly module: Module) {
    const { evidence, isConverted } = outcomeFor(module);
    this.outcome = new Outcome(evidence, (it) => isConverted(it) || this.converted.has(it));
    this.marks = storedMarksIn(module);
  }

  /** A group that lies in this module and meets no text is converted. Any other is a question at its source. */
  private settle(
    value: Value,
    begin: (groups: Groups) => void,
    isDoubtful: (groups: Groups, edits: readonly Mark[]) => boolean,
  ): void {
    const { module, outcome } = this;
    const node = value.at as Expression;
    const groups = new Groups(outcome, kindOfString(value) === "binary");
    const marks = prevailing(
      groups.collect(placeAt(node, fileBehind(value) ? "makes a file that gives bytes" : "makes bytes"), () =>
        begin(groups),
      ),
    );
    const edits = marks.filter(isEdit);
    // Literals are not made bytes only to be decoded again.
    const convertsLiterals = marks.some(({ kind }) => kind === "literal") && !outcome.evidence.binaryIn.from(value);
    const conflicts = marks.filter((it) => isConflict(it) || (convertsLiterals && it.kind === "shown"));
    const spills = edits.some((it) => it.node.statement.module !== module && !SEEN_BY_OWN_MODULE.includes(it.kind));
    const isSettled = conflicts.length === 0 && !spills && !isDoubtful(groups, edits);
    if (isSettled) for (const it of groups.members) this.converted.add(it);
    if (isSettled || node.statement.module !== module)
      return void this.marks.push(
        ...marks.filter((it) => it.node.statement.module === module && (isSettled || isConflict(it))),
      );
    const { textUseOf, textWorkOn, bytesUseOf, binaryUseOf } = outcome.evidence;
    const textUse = conflicts[0]
      ? placeAt(conflicts[0].node, "needs it as text, or gets text too")
      : (textUseOf.from(value) ?? textWorkOn.from(value));
    const places = [textUse, binaryUseOf.from(value) ?? bytesUseOf.from(value) ?? groups.lostAt].filter(
      (it) => it !== undefined,
    );
    this.questions.push({
      node,
      places,
      hasConflict: conflicts.length > 0,
      lostAt: groups.lostAt,
      text: marksAsText(value, outcome),
      bytes: edits.filter((it) => !isConflict(it)),
    });
  }

  source(value: Value): void {
    const { outcome } = this;
    const { evidence } = outcome;
    const file = fileBehind(value);
    const textUse = outcome.whyText(value);
    if (textUse) {
      const own = asText(value, evidence).filter(({ node }) => node.statement.module === this.module);
      return void this.marks.push(...own.map((it) => ({ ...it, group: keyOfValue(value), places: [textUse] })));
    }
    if (outcome.isConverted(value)) return;
    const isProcess = file ? kindOfFile(file) === "pipes" : value.call?.entry.owner === "subprocess";
    this.settle(
      value,
      (groups) => (file && isProcess ? groups.addFile(file) : groups.addString(value)),
      ({ lostAt }, edits) => {
        if (!isSource(value) || evidence.binaryUseOf.from(value) || evidence.bytesUseOf.from(value)) return false;
        if (isProcess)
          return edits.length > 0 || lostAt !== undefined || evidence.usagesOf(value).consumptions.length > 0;
        return onlyMakesNative(value) || (lostAt !== undefined && evidence.textWorkOn.from(value) !== undefined);
      },
    );
  }

  /** A file that would give text on Python 3. Numbers can be taken from text too, so those alone do not decide. */
  nativeFile(file: Value): void {
    const { evidence, isConverted } = this.outcome;
    const reason = isConverted(file) ? undefined : whyBinary(file, evidence);
    const content = contentOf(file);
    const isOnlyNumbers = (): boolean =>
      !evidence.usesOfFile(file).binaryUser &&
      reason === evidence.binaryUseOf.from(content) &&
      !evidence.bytesUseOf.from(content);
    if (reason) this.settle(content, (groups) => groups.addFile(file), isOnlyNumbers);
  }

  /** Text is encoded where bytes are needed. Literals that are no text become bytes, if they are all in this module. */
  sink(node: Expression, cause: Place, begin: (groups: Groups) => void): void {
    const groups = new Groups(this.outcome);
    const marks = groups.collect(cause, () => begin(groups));
    const isHere = ({ node }: Mark): boolean => node.statement.module === this.module;
    const isAsked = [...groups.members].some((it) => isSource(it));
    if (isAsked) return;
    const isSettled = marks.every((it) => !isEdit(it) || (isHere(it) && (!isConflict(it) || it.node === node)));
    if (isSettled) for (const it of groups.members) this.converted.add(it);
    this.marks.push(
      ...(isSettled
        ? marks.filter(isHere)
        : [{ kind: "encode if text", node, group: "", places: [], isBytewise: true } as const]),
    );
  }

  /** A native string that is decoded is text already. */
  decoding(node: Expression): void {
    const values = stringsAt({ node, path: [] });
    const binary = values.filter(isBinaryLiteral);
    if (binary.length > 0)
      return this.sink(node, placeAt(node, "decodes it"), (groups) =>
        groups.demand({ node, path: [] }, { kind: "binary" }),
      );
    const isBytes = (it: Value): boolean => this.outcome.bytesIn.from(it) !== undefined;
    const text = values.filter((it) => !isBytes(it) && !this.outcome.evidence.isOpen(it));
    if (
      !letsThrough(node, "unicode") ||
      values.length === 0 ||
      values.every(isBytes) ||
      (text.length === 0 && isKnownNotText(node))
    )
      return;
    const mayPassBytes = (it: Value): boolean => {
      const argument = argumentOfStr(it);
      const given = argument ? stringsAt({ node: argument, path: [] }) : [];
      return it.at === node && given.some((one) => isBytes(one) || this.outcome.evidence.isOpen(one));
    };
    const isAllText = text.length === values.length && !typeOf(node).mayBe("buffer") && !values.some(mayPassBytes);
    const places = text.slice(0, 1).map((it) => placeAt(it.at, "makes text"));
    this.marks.push({ kind: isAllText ? "no decoding" : "decode if bytes", node, group: "", places });
  }
}

/** The sink in the other module finds these itself. */
const SEEN_BY_OWN_MODULE: readonly MarkKind[] = ["argument", "encode", "encode if text"];

/** What is read from and written to files, whichever module opened them. */
function fileCallsIn(module: Module, names: readonly string[]): MethodCall[] {
  return names
    .flatMap((name) => module.attributes(name))
    .flatMap((it) => (callOf(it) as MethodCall | undefined) ?? [])
    .filter((it) => runsOnlyOn(it) !== 2);
}

function decide(module: Module): Decisions {
  const decisions = new Decisions(module);
  const outcome = outcomeFor(module);
  const uses = libraryUsesIn(module, "bytes");
  const files = uses.flatMap(filesMadeBy);
  const isBinaryFile = (it: Value): boolean => kindOfFile(it).endsWith("binary") && !outcome.whyText(contentOf(it));
  const readElsewhere = fileCallsIn(module, ["read", "readline"])
    .flatMap(({ callee }) => filesAt(callee.object))
    .filter((it) => kindOfFile(it) === "binary" && outcome.whyText(contentOf(it)));
  const sources = [
    ...uses.flatMap(stringsMadeBy).filter((it) => ["binary", "encoded"].includes(kindOfString(it) ?? "")),
    ...[...files, ...readElsewhere].map(contentOf).filter(isSource),
  ];
  for (const value of new Set(sources)) decisions.source(value);
  for (const file of files) decisions.nativeFile(file);
  for (const { node, need, cause } of uses.flatMap(takenBy).filter(({ role }) => role === "encoded"))
    decisions.sink(node, cause, (groups) => groups.demand({ node, path: [] }, { ...need, kind: "encoded" }));
  const writes = [...fileCallsIn(module, ["write", "writelines"]), ...uses.filter((it) => it.kind === "call")];
  for (const call of writes)
    for (const [node] of call.args.slice(0, 1).map((it) => [it] as const)) {
      const use: Use = { node, path: calledWord(call) === "writelines" ? ["item"] : [] };
      const consumer = consumerOf(use);
      if (
        consumer?.kind === "written" &&
        filesAt(consumer.file).some((it) => isBinaryFile(it) && !outcome.isConverted(it))
      )
        decisions.sink(node, placeAt(node, "writes it to a binary file"), (groups) => {
          // The same line may also write to a file that takes text, unless that becomes binary too.
          for (const file of filesAt(consumer.file).filter((it) => kindOfFile(it) === "native")) groups.addFile(file);
          groups.write(use, consumer.file);
        });
    }
  const conversions = ["unicode", "str"]
    .flatMap((name) => module.statementsCalling(name))
    .filter((it) => it.compactText.includes(","))
    .flatMap(callsIn);
  for (const call of new Set([...uses, ...conversions])) {
    const node = call.kind === "call" && !runsOnlyOn(call) ? decodedBy(call) : undefined;
    if (node) decisions.decoding(node);
  }
  return decisions;
}

function decisionsFor(module: Module): {
  marks: Mark[];
  byNode: Map<Expression, Mark[]>;
  questions: UndecidedSource[];
} {
  return module.project.remember(`strings of ${module.path}`, () => {
    const decisions = module.origin === 2 ? decide(module) : undefined;
    const questions = decisions?.questions ?? [];
    const sorted = prevailing(decisions ? new Groups(decisions.outcome).revised(decisions.marks) : []).sort(
      (a, b) => a.node.start - b.node.start,
    );
    return { marks: sorted, byNode: groupedBy(sorted, ({ node }) => node), questions };
  });
}

/** In source order. */
export const marksIn = (module: Module): readonly Mark[] => decisionsFor(module).marks;

export const questionsIn = (module: Module): readonly UndecidedSource[] => decisionsFor(module).questions;

export const markOn = (node: Expression, ...kinds: MarkKind[]): Mark | undefined =>
  decisionsFor(node.statement.module)
    .byNode.get(node)
    ?.find(({ kind }) => kinds.includes(kind));

/** The marks, in any file, that make bytes of some buffers and of what is in them. */
export function marksAsBytes(buffers: readonly Expression[]): Mark[] {
  const [first] = buffers;
  if (!first) return [];
  const groups = new Groups(outcomeFor(first.statement.module), true);
  const marks = groups.collect(placeAt(first, "makes the buffer"), () => {
    for (const file of buffers.flatMap(filesMadeBy)) {
      groups.addFile(file);
      for (const write of evidenceOf(first.statement.module).usesOfFile(file).writes)
        groups.demand(write, { kind: "binary" });
    }
  });
  return prevailing(marks).filter((it) => isEdit(it) && !isConflict(it));
}
