// How the Pythons that the shell started have ended. A pipe or a `;` hides that from the command's status.

import type { Event } from "./events.ts";

export interface BadEnding {
  /** Null where Python crashed or was killed. */
  readonly status: number | null;
  /** The command may want it so, and then it is no failure. */
  readonly mayBeMeant: boolean;
}

/** A Python that no other watched one started, with all that ran below it. */
interface Program {
  status: number | null;
  isRunner: boolean;
  hasRunProject: boolean;
  readonly tests: Set<string>;
}

/** As in `! python3 x.py` and `python3 x.py; test $? = 2`. */
const EXPECTS_FAILURE = /(^|[\s;&|(])(!\s|(test|\[)\s+"?\$\?)/;
/** As in `python3 server.py & curl …` and `timeout 5 python3 server.py`. */
const STOPS_A_PROGRAM = /(?<![&>|])&(?![&>])|\b(kill|timeout)\s/;

function programsIn(events: readonly Event[]): Program[] {
  const outermost = new Map<string, Program>();
  const byProcess = new Map<string, Program | undefined>();
  const programs: Program[] = [];
  for (const it of events) {
    if (!("process" in it)) continue;
    if (it.event === "begin" && !it.parent) {
      const begun: Program = { status: null, isRunner: false, hasRunProject: false, tests: new Set() };
      programs.push(begun);
      outermost.set(it.process, begun);
    }
    const own = outermost.get(it.process);
    const program = own ?? byProcess.get(it.parent ?? "");
    byProcess.set(it.process, program);
    if (!program) continue;
    // After an `exec` the same process begins again.
    if (own && it.event === "begin") own.status = null;
    if (own && it.event === "end") own.status = it.status;
    program.hasRunProject ||= it.event === "ran";
    program.isRunner ||= it.event === "runner" || (it.event === "test" && it.hasRunner);
    if (it.event === "test") for (const name of it.names) program.tests.add(name);
  }
  return programs.filter(({ isRunner, hasRunProject }) => isRunner || hasRunProject);
}

/**
 * Each test runner decides, unless a later one tries its tests again, and so does the last program. A script before a
 * runner only prepares it, and one before another script may be checked for refusing bad input.
 */
export function badEndingIn(events: readonly Event[], command: string): BadEnding | undefined {
  const all = programsIn(events);
  const isServer = ({ isRunner, status }: Program): boolean =>
    !isRunner && status === null && (STOPS_A_PROGRAM.test(command) || all.some((it) => it.isRunner));
  const programs = all.filter((it) => !isServer(it));
  const endings = programs.flatMap(({ status, isRunner, tests }, index) => {
    const later = programs.slice(index + 1);
    const takesOver = (it: Program): boolean =>
      it.isRunner && (!isRunner || [...tests].some((name) => it.tests.has(name)));
    if (status === 0 || later.some(takesOver)) return [];
    return { status, mayBeMeant: EXPECTS_FAILURE.test(command) || (!isRunner && later.length > 0) };
  });
  return endings.find(({ mayBeMeant }) => !mayBeMeant) ?? endings[0];
}
