// The rounds of `--write --test`: repairs until no new one appears, and takes back those that lose a test.

import { BUDGET } from "../python/limits.ts";
import { printable } from "../report/terminal.ts";
import type { Memory } from "../testing/evidence.ts";
import { harmIn, harmlessAmong } from "../testing/take-back.ts";
import type { TestRun } from "../testing/test-run.ts";
import { lostBetween } from "../testing/verdict.ts";
import { hasChanges, type Job, joined, NO_MEMORY, type Round, runRound, watch } from "./round.ts";
import { stderr } from "./streams.ts";
import type { Tests } from "./tests.ts";

/** A round that wrote, with the run and the rounds before it. */
interface Step {
  readonly run: TestRun;
  readonly earlier: Round;
  readonly round: Round;
}

/** Tries parts of a step's repairs, on the files as they were before it. Returns those with which the tests still pass. */
function harmlessIn(
  job: Job,
  step: Step,
  lost: readonly string[],
  takenBack: Memory["takenBack"],
): Promise<Round["repairs"]> {
  const { run, earlier, round } = step;
  return harmlessAmong(round.repairs, async (tried) => {
    const others = round.repairs.filter((it) => !tried.includes(it)).flat();
    const withheld = new Map([...takenBack, ...others.map((key) => [key, lost[0] as string] as const)]);
    const trial = (await runRound(job, { run, earlier, assumed: earlier.assumed, takenBack: withheld })) as Round;
    const result = await watch(job, ` with ${tried.length} of ${round.repairs.length} repairs`);
    trial.takeBack?.();
    if (!result || result.wasInterrupted) return undefined;
    return !lostBetween(run.passing, result.passing).some((it) => lost.includes(it));
  });
}

/**
 * Ports by reading first, as code that Python 3 cannot read shows nothing in a run. A right repair can lose tests until
 * the next one is made, so the losses are looked at only when the rounds have come to an end.
 */
export async function repairInRounds(job: Job, tests: Tests): Promise<Round> {
  let all = (await runRound(job, NO_MEMORY)) as Round;
  const steps: Step[] = [];
  const takenBack = new Map<string, string>();
  let searches = 0;
  let mayWrite = true;
  let run = await watch(job);
  while (run) {
    const mode = mayWrite && steps.length < BUDGET.testRounds - 1 ? "write" : "check";
    const earlier = all;
    const round = (await runRound({ ...job, mode }, { run, earlier, assumed: earlier.assumed, takenBack })) as Round;
    all = joined(earlier, round);
    if (run.wasInterrupted || !mayWrite) break;
    if (hasChanges(round.results)) {
      steps.push({ run, earlier, round });
      run = await watch(job);
      if (run || tests.error?.isInterrupt) continue;
    }
    const harm = harmIn(
      steps.map((it) => it.run),
      run,
    );
    if (!harm) break;
    mayWrite = run !== undefined && searches++ < BUDGET.testSearches;
    const undone = steps.splice(mayWrite ? harm.lastPassing : harm.lastWhole);
    for (const it of undone.toReversed()) it.round.takeBack?.();
    const step = undone[0] as Step;
    stderr.write(`After the repairs ${printable(harm.lost[0] as string)} no longer passed, so they are taken back.\n`);
    const harmless = mayWrite ? await harmlessIn(job, step, harm.lost, takenBack) : [];
    for (const key of step.round.repairs.filter((it) => !harmless.includes(it)).flat())
      takenBack.set(key, harm.lost[0] as string);
    mayWrite &&= !tests.error && !tests.current?.wasInterrupted;
    all = step.earlier;
    run = tests.current = step.run;
  }
  if (hasChanges(all.results) && !tests.error && !tests.isApplication) await tests.confirm();
  return all;
}
