// What the code around a call has to show for some rows of the table to apply.

import type { Call, Edit, Expression, Span, Statement } from "classport";
import { builtin, code, imported, quoted } from "../../../src/engine/code.ts";
import { insertAfter, insertBefore, replace } from "../../../src/engine/edits.ts";
import { keywordOf } from "../../../src/python/analysis/ordering.ts";
import { destinationsOf, functionsCalledBy, typeOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import type { Circumstance } from "../../../src/python/library/behaviour.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { kindOfFile } from "../../../src/python/strings/makers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import {
  argumentFor,
  calledWord,
  dottedName,
  methodCallOn,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { type Place, placeAt } from "../../../src/python/syntax/place.ts";
import { withKeywords } from "../../shared/keywords.ts";

export interface Evidence {
  readonly place: Place;
  /** It takes the place of the row's remedy. */
  readonly edit?: Edit;
}

const isCalledOn = (node: Expression, ...methods: string[]): boolean =>
  methods.includes(methodCallOn(node)?.callee.name ?? "");

/** The expressions that hold one of the pipes of a process. */
const usesOfPipes = (process: Call, ...names: string[]): Expression[] =>
  destinationsOf(process).nodes.flatMap(({ parent }) =>
    parent?.kind === "attribute" && names.includes(parent.name) ? destinationsOf(parent).nodes : [],
  );

function isWrite(pipe: Expression): boolean {
  const { syntax } = pipe.statement;
  const isPrintedTo = pipe.parent?.kind === "keyword" && pipe.parent.name === "file";
  return (
    isCalledOn(pipe, "write", "writelines") || isPrintedTo || (syntax.kind === "print" && syntax.destination === pipe)
  );
}

const isInOneFunction = ({ statement: one }: Expression, { statement: other }: Expression): boolean =>
  one.module === other.module && one.owner === other.owner;

const isReadOf = (pipe: Expression): boolean => pipe.parent !== undefined || pipe.statement.kind === "for";

/** A write that stays in the buffer while the program waits for the child, or for good. */
function unflushedWrite(process: Call): Evidence | undefined {
  const input = usesOfPipes(process, "stdin");
  const { nodes } = destinationsOf(process);
  const flushes = [
    ...input.filter((it) => isCalledOn(it, "flush", "close") || it.statement.kind === "with"),
    ...nodes.filter((it) => isCalledOn(it, "communicate")),
  ];
  const waits = [
    ...usesOfPipes(process, "stdout", "stderr").filter(isReadOf),
    ...nodes.filter((it) => isCalledOn(it, "wait", "poll")),
  ];
  const writes = input.filter(isWrite);
  const staysBuffered = (write: Expression): boolean => {
    const [next] = [...flushes, ...waits]
      .filter((it) => isInOneFunction(it, write) && it.start > write.start)
      .sort((a, b) => a.start - b.start);
    if (next) return waits.includes(next);
    const isAwaitedUnflushed = waits.some((wait) => !flushes.some((it) => isInOneFunction(it, wait)));
    return flushes.length === 0 || (isAwaitedUnflushed && !flushes.some((it) => isCalledOn(it, "flush")));
  };
  const stuck = writes.filter(staysBuffered);
  const last = stuck.filter(({ statement }) => !stuck.some((it) => it.statement === statement.next));
  const canFlush = (it: Expression): boolean =>
    it.statement.module === process.statement.module &&
    ["expression", "print"].includes(it.statement.kind) &&
    dottedName(it) !== undefined;
  return (
    stuck[0] && {
      place: placeAt(stuck[0], "writes to it without a flush"),
      edit: last.every(canFlush)
        ? last.map((it) => insertAfter(it.statement, `${textOf(it)}.flush()`))
        : withKeywords(process, { bufsize: "0" }),
    }
  );
}

/** `select` cannot see what a read has left in the buffer. */
function polledPipe(process: Call): Evidence | undefined {
  const output = usesOfPipes(process, "stdout", "stderr");
  const isSelected = (pipe: Expression): boolean => {
    const list = (isCalledOn(pipe, "fileno") ? methodCallOn(pipe) : pipe)?.parent;
    const uses = list?.kind === "list" || list?.kind === "tuple" ? destinationsOf(list).nodes : [];
    return uses.some(({ parent }) => parent?.kind === "call" && meaning(parent.callee) === "select.select");
  };
  const selected = output.find(isSelected);
  const readsPart = (it: Expression): boolean =>
    isCalledOn(it, "readline") || (isCalledOn(it, "read") && methodCallOn(it)?.args.length === 1);
  return selected && output.some(readsPart) ? { place: placeAt(selected, "waits for it") } : undefined;
}

const DESCRIPTOR_MAKERS = ["os.pipe", "os.open", "os.dup", "os.openpty", "pty.openpty"];

/** The calls that put their arguments into a command line or an environment. */
const FORMATTERS = ["str", "repr", "format", "join", "dict", "list", "tuple", "map", "split"];

const FILLERS = ["append", "extend", "insert", "update"];

function isDescriptor(node: Expression): boolean {
  if (node.kind === "call" && node.callee.kind === "attribute" && node.callee.name === "fileno")
    return !meaning(node.callee.object)?.startsWith("sys.");
  const makes = ({ callee }: Statement): boolean => DESCRIPTOR_MAKERS.includes(meaning(callee) ?? "");
  if (node.kind === "name") return lookup(node).some(({ statement: it }) => it.kind === "assign" && makes(it));
  return node.kind === "call" && DESCRIPTOR_MAKERS.includes(meaning(node.callee) ?? "");
}

/** What a function puts into a list or dictionary through this expression. */
function addedThrough(container: Expression): readonly Expression[] {
  const { parent, statement } = container;
  if (isCalledOn(container, ...FILLERS)) return methodCallOn(container)?.args ?? [];
  const target = parent?.kind === "subscript" ? parent : container;
  return statement.targets.includes(target) && statement.value && statement.kind !== "for" ? [statement.value] : [];
}

function partsOfCommand(node: Expression): readonly Expression[] {
  const { module, owner } = node.statement;
  if (node.kind === "name")
    return module.names(node.id, owner).flatMap((it) => (it.statement.owner === owner ? addedThrough(it) : []));
  if (node.kind === "call") return FORMATTERS.includes(calledWord(node)) ? node.args : [];
  return node.kind === "attribute" || node.kind === "subscript" ? [] : node.children;
}

const STREAMS = ["stdin", "stdout", "stderr", "preexec_fn"];

/** The number of a descriptor in the command line or the environment of a new program. */
function passedDescriptor(call: Call): Evidence | undefined {
  const { statement } = call;
  const { module, owner } = statement;
  const closing = keywordOf(call, "close_fds");
  const isSeenTo = module.mentionsAny(["set_inheritable", "F_SETFD"]) || keywordOf(call, "pass_fds");
  if (isSeenTo || isBuiltin(argumentFor(call, 7, "close_fds"), "True")) return undefined;
  const environment = module.attributes("environ", owner).filter((it) => it.statement.owner === owner);
  const parts = new Set([
    ...call.args.filter((it) => it.kind !== "keyword" || !STREAMS.includes(it.name)),
    ...environment.filter(({ start }) => start < call.start).flatMap(addedThrough),
  ]);
  const found = new Map<string, Expression>();
  for (const part of parts)
    if (isDescriptor(part)) found.set(textOf(part), part);
    else for (const it of partsOfCommand(part)) parts.add(it);
  const [first] = found.values();
  if (!first) return undefined;
  // A call that makes a descriptor must not be written twice.
  const isRepeatable = (it: Expression): boolean =>
    it.kind === "call" ? calledWord(it) === "fileno" && !!dottedName(it.callee) : true;
  const numbers = [...found.keys()];
  const edit =
    meaning(call.callee)?.startsWith("subprocess.") && !closing
      ? withKeywords(call, { pass_fds: `[${numbers.join(", ")}]` })
      : numbers.map((it) => insertBefore(statement, code`${imported("os", "set_inheritable")}(${it}, True)`));
  return { place: placeAt(first, "passes its number"), edit: [...found.values()].every(isRepeatable) && edit };
}

const LINE_READERS = ["csv.reader", "csv.DictReader"];

/** The `for` statements that take lines from a file through this expression. */
function loopsOver(file: Expression): Statement[] {
  const { parent, statement } = file;
  if (parent?.kind === "call" && LINE_READERS.includes(meaning(parent.callee) ?? ""))
    return destinationsOf(parent).nodes.flatMap(loopsOver);
  const isLazy =
    !parent || (parent.kind === "call" && ["enumerate", "iter"].some((it) => isBuiltin(parent.callee, it)));
  return statement.kind === "for" && isLazy && usageOf(file) === "looped" ? [statement] : [];
}

const canBreak = ({ body }: Statement): boolean =>
  body.some((it) => it.kind === "break" || (!it.isDefinition && !["for", "while"].includes(it.kind) && canBreak(it)));

const isSoughtBetween = ({ start }: Span, call: Call, uses: readonly Expression[]): boolean =>
  uses.some((it) => isCalledOn(it, "seek") && isInOneFunction(it, call) && it.start > start && it.start < call.start);

/** Whether a call runs in a loop, or after a `break` from it with no `seek` between. */
function interrupts(call: Call, loop: Statement, uses: readonly Expression[]): boolean {
  const { module, owner } = call.statement;
  if (module === loop.module && owner === loop.owner) {
    return !isSoughtBetween(loop, call, uses) && (contains(loop, call) || (call.start > loop.end && canBreak(loop)));
  }
  return !!owner && loop.ownStatements.flatMap(callsIn).flatMap(functionsCalledBy).includes(owner);
}

/** The call of `next` that takes a line through this expression. */
function stepOver(file: Expression): Call | undefined {
  const { parent } = file;
  if (isCalledOn(file, "next")) return methodCallOn(file);
  return parent?.kind === "call" && parent.args.length === 1 && isBuiltin(parent.callee, "next") ? parent : undefined;
}

function loopOverFile(call: Call): Evidence | undefined {
  if (call.callee.kind !== "attribute") return undefined;
  const opened = typeOf(call.callee.object).values.flatMap((it) =>
    ["text", "native"].includes(kindOfFile(it)) && !("module" in it.at) && !markOn(it.at, "binary mode") ? it.at : [],
  );
  const uses = opened.flatMap((it) => destinationsOf(it).nodes);
  for (const use of uses) {
    const loop = loopsOver(use).find((it) => interrupts(call, it, uses));
    const step = stepOver(use);
    if (step && isInOneFunction(step, call) && step.start < call.start && !isSoughtBetween(step, call, uses))
      return { place: placeAt(step, "takes a line"), edit: replace(step, code`${use}.readline()`) };
    const byReadline = code`${builtin("iter")}(${use}.readline, ${quoted("")})`;
    if (loop)
      return {
        place: placeAt(loop, "takes its lines"),
        edit: use.statement.module === call.statement.module && replace(use, byReadline),
      };
  }
  return undefined;
}

export const EVIDENCE_OF: Readonly<Record<Circumstance, (call: Call) => Evidence | undefined>> = {
  "unflushed write": unflushedWrite,
  "polled pipe": polledPipe,
  "passed descriptor": passedDescriptor,
  "loop over the file": loopOverFile,
};
