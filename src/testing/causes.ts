// Groups the errors of a run by their causes.

import { entry } from "../python/collections.ts";
import type { Frame, Observations, Trace } from "../python/observed/causes.ts";
import { type Event, isOfPorts } from "./events.ts";
import type { Verdict } from "./verdict.ts";

/** These read the same wherever their cause is met. */
const SAME_EVERYWHERE =
  /^(No module named|cannot import name|module '.*' has no attribute|'(?!NoneType|str'|bytes'|int').*' object has no attribute)/;

const placeOf = (frame: Frame | undefined): string => `${frame?.file} ${frame?.region ?? frame?.line}`;

/** `isRaise` tells an error that a handler raised on purpose from one that it ran into. */
function rootOf(trace: Trace, isRaise: (frame: Frame) => boolean): Trace {
  const { context, frames, error } = trace;
  const last = frames.at(-1);
  const root = context && (!last || error === "AssertionError" || isRaise(last)) && rootOf(context, isRaise);
  // A runner wraps the error of a module that does not import in one of its own.
  return root && (!last || isOfPorts(root)) && root.frames.length > 0 ? root : trace;
}

/** The test is the outermost function that is named as one, or else the outermost frame. */
const testIn = ({ frames }: Trace): Frame => frames.find((it) => /^test/i.test(it.function)) ?? (frames[0] as Frame);

const hasValues = ({ frames, callee }: Trace): boolean =>
  callee !== undefined || frames.some(({ values }) => values.length > 0);

interface Tally {
  example: Trace;
  failures: number;
  readonly isLogged: boolean;
  readonly tests: Map<string, Frame>;
}

export function observationsIn(
  events: readonly Event[],
  { failures, logged }: Verdict,
  isRaise: (frame: Frame) => boolean,
): Observations {
  const byKey = new Map<string, Tally>();
  const begin = (example: Trace, isLogged: boolean) => (): Tally => ({
    example,
    failures: 0,
    isLogged,
    tests: new Map(),
  });
  const warnings = events.filter((it) => it.event === "warning") as Trace[];
  const warned = new Map(warnings.map((it) => [placeOf(it.frames.at(-1)), it]));
  const failed = new Set<string>();
  const keysByPlace = new Map<string, string>();
  const count = (trace: Trace, isLogged: boolean): void => {
    const root = rootOf(trace, isRaise);
    const place = placeOf(root.frames.at(-1));
    // One place is one cause, however its messages differ.
    const key = entry(keysByPlace, `${root.error} ${place}`, () =>
      SAME_EVERYWHERE.test(root.message) ? root.message : place,
    );
    // The warning says why the assertion failed.
    const warning = root.error === "AssertionError" ? warned.get(place) : undefined;
    const cause = entry(byKey, `${root.error} ${key}`, begin(warning ?? root, isLogged));
    // A runner prints the failures that have been counted.
    if (cause.isLogged !== isLogged) return;
    if (!hasValues(cause.example) && hasValues(root) && !warning) cause.example = root;
    cause.failures++;
    if (trace.frames.length > 0) cause.tests.set(placeOf(testIn(trace)), testIn(trace));
    if (warning) failed.add(place);
  };
  for (const trace of failures) count(trace, false);
  for (const trace of logged) count(trace, true);
  for (const [place, warning] of warned)
    if (!failed.has(place)) entry(byKey, `BytesWarning ${place}`, begin(warning, false)).tests.set("", testIn(warning));
  const causes = [...byKey.values()].map(({ tests, ...cause }) => ({ ...cause, tests: [...tests.values()] }));
  const has = (kind: Event["event"]): boolean => events.some(({ event }) => event === kind);
  return {
    causes: causes.sort((a, b) => b.failures - a.failures),
    given: events.filter((it) => it.event === "argument"),
    unwatched: has("displaced")
      ? "displaced"
      : has("ran") || causes.some((it) => it.example.frames.length > 0)
        ? undefined
        : "elsewhere",
  };
}
