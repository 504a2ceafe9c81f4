// What a run of the tests showed, as plain data, and its places in the code.

import { lineEnd, lineStarts, type Span } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import type { Project } from "../names/project.ts";
import type { Expression } from "../syntax/expression.ts";
import { calledWord, descendants, isStarred } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";

/** A value, as the probe describes it. */
export interface Sighting {
  /** The name of its class. */
  readonly type: string;
  /** The beginning of it, as Python writes it. */
  readonly text: string;
  /** Whether it is or holds `str`, `bytes` or both. */
  readonly strings: readonly string[];
  /** The file of its class. */
  readonly home?: string;
}

/** Python's own: the first and the last line, and the offsets in their UTF-8. */
export type Region = readonly [firstLine: number, lastLine: number, start: number, end: number];

export interface Frame {
  readonly file: string;
  readonly line: number;
  readonly region?: Region;
  readonly function: string;
  /** Its index in the whole stack, of which only the project's frames are kept. */
  readonly step: number;
  readonly values: readonly (Sighting & { readonly region: Region })[];
}

/** One exception or BytesWarning. */
export interface Trace {
  readonly error: string;
  readonly message: string;
  /** The outermost first. */
  readonly frames: readonly Frame[];
  /** The function outside the project that the last frame called. */
  readonly callee?: { readonly name: string; readonly values: readonly Sighting[] };
  /** The exception that was being handled. */
  readonly context?: Trace;
}

/** All that failed or warned at one place in one way. */
export interface Cause {
  readonly example: Trace;
  /** None for a BytesWarning that no failure followed. */
  readonly failures: number;
  /** The program logged or printed the error, and went on. `failures` says how often. */
  readonly isLogged: boolean;
  /** Where the failing tests stood. */
  readonly tests: readonly Frame[];
}

/** A parameter that was given text or a float in some call. `unknown`: its function had more calls than were watched. */
export interface SeenArgument {
  readonly file: string;
  readonly line: number;
  readonly function: string;
  readonly parameter: string;
  readonly type: "str" | "float" | "unknown";
}

export const keyOfArgument = (it: Omit<SeenArgument, "line">): string =>
  `${it.type} ${it.parameter} ${it.function} ${it.file}`;

export interface Observations {
  /** The largest first. One without frames failed outside the project's code. */
  readonly causes: readonly Cause[];
  readonly given: readonly SeenArgument[];
  /** Why the probe saw no calls, or not all: another tracer took its place, or no file of the project ran under it. */
  readonly unwatched?: "displaced" | "elsewhere" | undefined;
}

/** A frame in the code. */
export interface Step {
  readonly frame: Frame;
  readonly statement: Statement;
  /** Missing where Python gives only a line, or a whole statement. */
  readonly node: Expression | undefined;
  readonly seen: Map<Expression, Sighting>;
  readonly caller: Step | undefined;
}

/** The innermost frame of a cause. */
export interface Failure extends Step, Pick<Trace, "error" | "message"> {
  /** The keys of the arguments that the run saw. */
  readonly given: ReadonlySet<string>;
  /** The keys of those that its repairs count on never being seen. */
  readonly assumed: Set<string>;
  /** The functions of those arguments that the probe stopped watching. */
  readonly unwatched: Set<string>;
}

const startsOfLines = ({ text }: Module): number[] => lineStarts(text);

function offsetOf(module: Module, line: number, bytes: number): number {
  const start = module.once(startsOfLines)[line - 1] ?? module.text.length;
  const text = module.text.slice(start, lineEnd(module.text, start));
  return start + Buffer.from(text).subarray(0, bytes).toString().length;
}

const spanIn = (module: Module, [firstLine, lastLine, start, end]: Region): Span => ({
  start: offsetOf(module, firstLine, start),
  end: offsetOf(module, lastLine, end),
});

/** For a call of a method, Python's region begins on the line of its name. */
function expressionIn(statement: Statement, span: Span): Expression | undefined {
  const nodes = statement.expressions
    .flatMap(descendants)
    .filter((it) => it.end === span.end && it.start <= span.start);
  return nodes.sort((a, b) => b.start - a.start)[0];
}

export function statementOn(module: Module, line: number): Statement {
  const start = module.once(startsOfLines)[line - 1] ?? 0;
  return module.statementAround(start + Math.max(0, module.text.slice(start).search(/\S/)));
}

function stepOf(project: Project, frame: Frame, caller: Step | undefined): Step | undefined {
  const module = project.moduleAt(frame.file);
  if (!module || module.body.length === 0) return undefined;
  const span = frame.region && spanIn(module, frame.region);
  const statement = span ? module.statementAround(span.start) : statementOn(module, frame.line);
  const [node] = whereReadable(() => [span && expressionIn(statement, span)]);
  const seen = frame.values.flatMap((value) =>
    whereReadable(() => [module.expressionSpanning(spanIn(module, value.region))]).flatMap((it) =>
      it?.statement === statement ? [[it, value] as const] : [],
    ),
  );
  return { frame, statement, node, seen: new Map(seen), caller };
}

export function failureOf(project: Project, { example }: Cause, given: ReadonlySet<string>): Failure | undefined {
  const { frames, error, message, callee } = example;
  const step = frames.reduce<Step | undefined>((caller, frame) => stepOf(project, frame, caller), undefined);
  const call = step?.node?.kind === "call" ? step.node : undefined;
  // What has no name in the frame has one in the function that it was passed to.
  if (call && calledWord(call) === callee?.name && !call.args.some(isStarred))
    for (const [index, value] of callee.values.entries()) {
      const argument = call.args[index];
      if (argument && argument.kind !== "keyword" && !step?.seen.has(argument)) step?.seen.set(argument, value);
    }
  return step && { ...step, error, message, given, assumed: new Set(), unwatched: new Set() };
}
