// Reads what python/probe wrote, and finds the causes in it.

import { entry } from "../python/collections.ts";
import type { Frame, Observations, SeenArgument, Trace } from "../python/observed/causes.ts";

type Event =
  | { readonly event: "start"; readonly version: readonly [number, number] }
  /** An `uncaught` error ended a script or a thread. */
  | (Trace & { readonly event: "failure" | "uncaught" | "warning" })
  | (SeenArgument & { readonly event: "argument" })
  /** It came to a frame of the project that is `depth` calls from the top. */
  | (Trace & { readonly event: "caught"; readonly depth: number });

/** A process that is killed can leave half a line. */
export function eventsIn(text: string): Event[] {
  return text.split("\n").flatMap((line) => {
    try {
      return JSON.parse(line) as Event;
    } catch {
      return [];
    }
  });
}

/** The errors that a port typically leaves, and that a handler may have turned into another. */
const OF_PORTS = /^(Type|Attribute|Name|Import|ModuleNotFound|Syntax|Unicode\w*)Error$/;

/** These read the same wherever their cause is met. */
const SAME_EVERYWHERE =
  /^(No module named|cannot import name|module '.*' has no attribute|'(?!NoneType|str'|bytes'|int').*' object has no attribute)/;

const placeOf = (frame: Frame | undefined): string => `${frame?.file} ${frame?.region ?? frame?.line}`;

/** `isRaise` tells an error that a handler raised on purpose from one that it ran into. */
function rootOf(trace: Trace, isRaise: (frame: Frame) => boolean): Trace {
  const { context, frames, error } = trace;
  const last = frames.at(-1);
  const isPassedOn = error === "AssertionError" || (last !== undefined && isRaise(last));
  const root = context && isPassedOn ? rootOf(context, isRaise) : undefined;
  return root && OF_PORTS.test(root.error) && root.frames.length > 0 ? root : trace;
}

/**
 * A test may expect a script or a thread to fail. Beside a runner's verdict, those count only for an error that ports
 * leave. A runner of the project's own catches what its tests raise, so the errors that came furthest stand in.
 */
function failuresAmong(events: readonly Event[], hasPassed: boolean): Trace[] {
  const ofKind = (kind: string): Trace[] => events.filter((it) => it.event === kind) as Trace[];
  const failures = hasPassed ? [] : ofKind("failure");
  const uncaught = ofKind("uncaught").filter(({ frames }) => frames.length > 0);
  if (hasPassed) return uncaught.filter((it) => OF_PORTS.test(it.error) && it.isInThread);
  if (failures.length > 0) return [...failures, ...uncaught.filter((it) => OF_PORTS.test(it.error))];
  const caught = events.filter((it) => it.event === "caught");
  const top = caught.reduce((least, { depth }) => Math.min(least, depth), Number.POSITIVE_INFINITY);
  return uncaught.length > 0 ? uncaught : caught.filter(({ depth }) => depth === top);
}

/** The test is the outermost function that is named as one, or else the outermost frame. */
const testIn = ({ frames }: Trace): Frame => frames.find((it) => /^test/i.test(it.function)) ?? (frames[0] as Frame);

const hasValues = ({ frames, callee }: Trace): boolean =>
  callee !== undefined || frames.some(({ values }) => values.length > 0);

export function observationsIn(
  events: readonly Event[],
  hasPassed: boolean,
  isRaise: (frame: Frame) => boolean,
): Observations {
  const byKey = new Map<string, { example: Trace; failures: number; tests: Map<string, Frame> }>();
  const begin = (example: Trace) => () => ({ example, failures: 0, tests: new Map<string, Frame>() });
  const warnings = events.filter((it) => it.event === "warning") as Trace[];
  const warned = new Map(warnings.map((it) => [placeOf(it.frames.at(-1)), it]));
  const failed = new Set<string>();
  for (const trace of failuresAmong(events, hasPassed)) {
    const root = rootOf(trace, isRaise);
    const place = placeOf(root.frames.at(-1));
    const key = SAME_EVERYWHERE.test(root.message) ? root.message : place;
    // The warning says why the assertion failed.
    const warning = root.error === "AssertionError" ? warned.get(place) : undefined;
    // One helper makes the assertions of many tests.
    const detail = root.error === "AssertionError" && !warning && root.frames.length > 1 ? root.message : "";
    const cause = entry(byKey, `${root.error} ${key} ${detail}`, begin(warning ?? root));
    if (!hasValues(cause.example) && hasValues(root) && !warning) cause.example = root;
    cause.failures++;
    if (trace.frames.length > 0) cause.tests.set(placeOf(testIn(trace)), testIn(trace));
    if (warning) failed.add(place);
  }
  for (const [place, warning] of warned)
    if (!failed.has(place)) entry(byKey, `BytesWarning ${place}`, begin(warning)).tests.set("", testIn(warning));
  const causes = [...byKey.values()].map(({ tests, ...cause }) => ({ ...cause, tests: [...tests.values()] }));
  return {
    causes: causes.sort((a, b) => b.failures - a.failures),
    given: events.filter((it) => it.event === "argument"),
  };
}
