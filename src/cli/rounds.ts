import { counted } from "../report/terminal.ts";
import { repairInRounds } from "./repair-rounds.ts";
import { hasChanges, type Job, joined, NO_MEMORY, type Round, runRound, watch } from "./round.ts";
import { stderr } from "./streams.ts";

function sayInterrupted(decisions: number, hasWritten: boolean): void {
  const kept = decisions > 0 ? ` The next review restores ${counted(decisions, "decision")}.` : "";
  stderr.write(`Interrupted; nothing ${hasWritten ? "more " : ""}was written.${kept}\n`);
}

/** All rounds as one. */
export async function inRounds(job: Job): Promise<{ round: Round | undefined; isInterrupted?: boolean }> {
  const { mode, tests, args } = job;
  if (tests && mode === "write" && !args.options.apply) return { round: await repairInRounds(job, tests) };
  let all: Round | undefined;
  let isStale = false;
  while (!all || (tests && all.wantsTests)) {
    const run = await watch(job);
    if (tests?.error) return { round: all };
    const round = await runRound(job, { ...NO_MEMORY, ...(all && { assumed: all.assumed }), run });
    if (typeof round === "number") {
      sayInterrupted(round, hasChanges(all?.results ?? []));
      return { round: all, isInterrupted: true };
    }
    all = joined(all, round);
    isStale = (mode === "write" || mode === "review") && hasChanges(round.results);
  }
  if (isStale && !tests?.isApplication) await watch(job);
  return { round: all };
}
