// What python/probe writes.

import type { SeenArgument, Trace } from "../python/observed/causes.ts";

interface Origin {
  readonly process: string;
  /** The nearest watched process above it. */
  readonly parent?: string;
}

export interface ErrorEvent extends Trace, Origin {
  /**
   * A `failure` came to a test runner, or left the project for good. An `uncaught` error ended a script, a thread or a
   * process. A `caught` one came to the project's code near the top of the stack, and a `worker`'s to its pool.
   */
  readonly event: "failure" | "uncaught" | "caught" | "worker" | "logged" | "warning";
  /** The outermost test on the stack. */
  readonly test?: string;
  /** That test has started a runner of its own, in which the error came. */
  readonly isNested?: boolean;
  /** unittest, doctest or pytest counts it as a failure. */
  readonly isVerdict?: boolean;
  /** It came out of a test function, to a runner that is not known. */
  readonly hasLeftTest?: boolean;
  /** It ended a thread, a process of multiprocessing, a `__del__` or an exit handler. */
  readonly isInBackground?: boolean;
  /** For a `caught` one: how many calls from the top. */
  readonly depth?: number;
}

/** These tests begin. */
export interface TestEvent extends Origin {
  readonly event: "test";
  readonly names: readonly string[];
  /** A second attempt at a test shares one of these with the first. */
  readonly identities: readonly string[];
  /** unittest, doctest or pytest runs them. Else it is a function that is only named as a test. */
  readonly hasRunner: boolean;
}

export type Event =
  | ErrorEvent
  | { readonly event: "start"; readonly version: readonly [number, number] }
  /** The probe watches; code of the project has run; unittest or pytest has started; another tracer has taken over. */
  | (Origin & { readonly event: "begin" | "ran" | "runner" | "displaced" })
  | (Origin & { readonly event: "end"; readonly status: number })
  | TestEvent
  /** The test is skipped, or fails as it is meant to. */
  | (Origin & { readonly event: "skip"; readonly test?: string })
  | (SeenArgument & { readonly event: "argument" });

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

/** An application can have one function that is named as a test, such as `test_connection`. */
export function isSuite(events: readonly Event[]): boolean {
  const tests = events.filter((it) => it.event === "test");
  return tests.some(({ hasRunner }) => hasRunner) || new Set(tests.flatMap(({ names }) => names)).size > 1;
}

/** Before Python 3.12 unittest ends with 0 where it finds no test. */
export const isEmptySuite = (events: readonly Event[]): boolean =>
  events.some(({ event }) => event === "runner") && !events.some(({ event }) => event === "test");

/** The errors that a port typically leaves. */
export const isOfPorts = ({ error }: Trace): boolean =>
  /^(Type|Attribute|Name|Import|ModuleNotFound|Syntax|Unicode\w*)Error$/.test(error);
