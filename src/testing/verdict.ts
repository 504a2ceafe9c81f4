// Which of the errors in a run are failures, and which tests passed. The exit status is only one witness.

import { entry } from "../python/collections.ts";
import type { Frame, Trace } from "../python/observed/causes.ts";
import { type ErrorEvent, type Event, isOfPorts, isSuite } from "./events.ts";

/** How often each test passed. The cases of a table can share a name. */
export type Passing = ReadonlyMap<string, number>;

export interface Verdict {
  readonly failures: readonly Trace[];
  /** The program showed these with their tracebacks, and went on. */
  readonly logged: readonly Trace[];
  readonly passing: Passing;
}

/** A script that runs to its end is a test too. */
export const WHOLE_COMMAND = "the command";

/** One run of one test. */
interface Attempt {
  readonly name: string;
  outcome: "passed" | "failed" | "skipped";
  isRepeated: boolean;
}

interface Sighted extends ErrorEvent {
  /** The test that was running, in this process or in one above it. */
  readonly attempt: Attempt | undefined;
  /** The test started the runner or the process that had this error, and may expect it. */
  readonly isInner: boolean;
}

const isTelling = (trace: Trace): boolean => isOfPorts(trace) || trace.error === "AssertionError";

function inTests(events: readonly Event[]): { errors: Sighted[]; attempts: Attempt[] } {
  const attempts: Attempt[] = [];
  const errors: Sighted[] = [];
  const byName = new Map<string, Attempt>();
  const byIdentity = new Map<string, Attempt>();
  const hasTests = isSuite(events);
  const byProcess = new Map<string, Attempt | undefined>();
  const parents = new Map<string, string>();
  const above = (process: string, seen = new Set<string>()): Attempt | undefined => {
    const parent = seen.has(process) ? undefined : parents.get(process);
    return parent === undefined ? undefined : (byProcess.get(parent) ?? above(parent, seen.add(process)));
  };
  for (const it of events) {
    if (!("process" in it)) continue;
    if (it.parent) parents.set(it.process, it.parent);
    const outer = above(it.process);
    if (it.event === "test") {
      for (const name of outer ? [] : it.names) {
        const attempt: Attempt = { name, outcome: "passed", isRepeated: false };
        for (const key of it.identities.map((identity) => `${name} ${identity}`)) {
          const before = byIdentity.get(key);
          if (before) before.isRepeated = true;
          byIdentity.set(key, attempt);
        }
        attempts.push(attempt);
        byName.set(name, attempt);
        if (hasTests) byProcess.set(it.process, attempt);
      }
      continue;
    }
    const named = outer || !("test" in it) ? undefined : byName.get(it.test ?? "");
    if (it.event === "skip") {
      if (named?.outcome === "passed") named.outcome = "skipped";
    } else if ("frames" in it) {
      // Another thread has no test on its stack.
      const isAside = it.isInBackground || it.event === "logged" || it.event === "worker";
      const attempt = outer ?? named ?? (isAside ? byProcess.get(it.process) : undefined);
      errors.push({ ...it, attempt, isInner: outer !== undefined || it.isNested === true });
    }
  }
  return { errors, attempts };
}

/** A runner of the project's own catches what its tests raise, so the errors that came furthest stand in. */
function outermost(caught: readonly Sighted[]): Sighted[] {
  const top = caught.reduce((least, { depth = 0 }) => Math.min(least, depth), Number.POSITIVE_INFINITY);
  return caught.filter(({ depth }) => depth === top);
}

const ofKind = (errors: readonly Sighted[], kind: ErrorEvent["event"]): Sighted[] =>
  errors.filter(({ event }) => event === kind);

/** With the status 0 only a clear failure counts, and only if no further attempt at its test followed. */
function despiteStatus(errors: readonly Sighted[], isMeant: (trace: Trace) => boolean): Sighted[] {
  const last = errors.filter(({ isInner, attempt }) => !isInner && !attempt?.isRepeated);
  const fromTests = last.filter((it) => it.hasLeftTest && isTelling(it));
  const failures = [
    ...last.filter(({ isVerdict }) => isVerdict),
    ...ofKind(fromTests, "failure"),
    ...outermost(ofKind(fromTests, "caught")),
  ];
  // A shell script may check that a program refuses bad input.
  const crashes = ofKind(last, "uncaught").filter((it) => !it.isInBackground && !it.parent && !isMeant(it));
  return failures.length > 0 ? failures : crashes;
}

/** The command has failed, so the best account of that counts. */
function behindStatus(errors: readonly Sighted[]): Sighted[] {
  const own = errors.filter(({ isInner }) => !isInner);
  const accounts = [
    ofKind(own, "failure"),
    ofKind(errors, "uncaught").filter(({ isInner, isInBackground }) => !isInner && !isInBackground),
    ofKind(errors, "failure"),
    ofKind(errors, "uncaught"),
    outermost(ofKind(errors, "caught")),
  ];
  return accounts.find((it) => it.length > 0) ?? [];
}

const identityOf = ({ error, message }: Trace): string => `${error} ${message}`;

export function verdictOn(
  events: readonly Event[],
  isStatusGood: boolean,
  isRaise: (frame: Frame) => boolean,
): Verdict {
  const { errors, attempts } = inTests(events);
  const isMeant = ({ frames }: Trace): boolean => frames.length === 0 || isRaise(frames.at(-1) as Frame);
  const direct = isStatusGood ? despiteStatus(errors, isMeant) : behindStatus(errors);
  for (const { attempt } of direct) if (attempt) attempt.outcome = "failed";
  const counted = new Set(direct);
  const identities = new Set(direct.map(identityOf));
  const others = errors.filter((it) => !counted.has(it));
  const hasFailed = ({ attempt }: Sighted): boolean => (attempt ? attempt.outcome === "failed" : direct.length > 0);

  // A pool raises its worker's error again in the caller, without the frames.
  const inWorkers = new Map(ofKind(errors, "worker").map((it) => [identityOf(it), it]));
  const withWorker = (trace: Trace): Trace => {
    const inner = inWorkers.get(identityOf(trace));
    const isBeyond = inner && inner.frames.at(-1)?.function !== trace.frames.at(-1)?.function;
    return isBeyond ? { ...inner, frames: [...trace.frames, ...inner.frames] } : trace;
  };
  // What went wrong beneath a test that failed is likely to be the reason.
  const explains = (it: Sighted): boolean =>
    it.event === "failure"
      ? it.isInner && it.isVerdict === true
      : ["uncaught", "worker"].includes(it.event) && isOfPorts(it) && !identities.has(identityOf(it));
  const beneath = new Set(others.filter((it) => explains(it) && hasFailed(it)));
  // A test that passes may provoke an error, to see how it is handled.
  const isProvoked = (it: Sighted): boolean =>
    it.attempt !== undefined && !hasFailed(it) && (!isOfPorts(it) || isMeant(it));
  const isShown = (it: Sighted): boolean =>
    it.event === "logged" || (it.event === "uncaught" && (it.isInBackground === true || !it.attempt));
  const logged = others.filter((it) => isShown(it) && !beneath.has(it) && !isProvoked(it));

  const passing = new Map(isStatusGood && direct.length === 0 ? [[WHOLE_COMMAND, 1]] : []);
  for (const { name, outcome } of attempts)
    passing.set(name, entry(passing, name, () => 0) + Number(outcome === "passed"));
  return { failures: [...direct.map(withWorker), ...beneath], logged: logged.map(withWorker), passing };
}

const total = (passing: Passing): number => [...passing.values()].reduce((sum, it) => sum + it, 0);

/**
 * The tests that passed before, and pass less often now. Names can differ from run to run, so a test that did not run
 * counts only where fewer pass in all, and the command fails.
 */
export function lostBetween(before: Passing, after: Passing): string[] {
  const countsMissing = total(after) < total(before) && !after.has(WHOLE_COMMAND);
  const isLost = ([name, count]: readonly [string, number]): boolean =>
    (after.get(name) ?? (countsMissing || name === WHOLE_COMMAND ? 0 : count)) < count;
  const lost = [...before].filter(isLost).map(([name]) => name);
  return lost.length > 1 ? lost.filter((it) => it !== WHOLE_COMMAND) : lost;
}
