// A run never ends with a test failing that passed before its repairs.

import { relativePath } from "../files/disk.ts";
import { BUDGET } from "../python/limits.ts";
import type { FileResult } from "../run/results.ts";
import { type Change, writeChanges } from "../state/journal.ts";
import { whileLocked } from "../state/lock.ts";
import { openRecord, saveRecord, takeBack } from "../state/record.ts";
import { asHistory } from "../versions/port.ts";
import type { TestRun } from "./test-run.ts";
import { lostBetween, WHOLE_COMMAND } from "./verdict.ts";

/** To be called before the results are written. Taking back is one more write of the same run, which `--undo` can follow. */
export function prepareTakeBack(results: readonly FileResult[], time: string): () => void {
  const edited = results.filter(({ change }) => change?.before);
  const projects = [...new Set(edited.map(({ root }) => root))].map((root) => {
    const record = openRecord(root);
    const own = edited.filter((it) => it.root === root);
    return {
      root,
      own,
      entries: new Map(own.map(({ file }) => [file, asHistory(record.get(relativePath(root, file)))])),
    };
  });
  const reversed = ({ file, change }: FileResult): Change | [] =>
    change?.before ? { file, before: change.after, after: change.before } : [];
  return () => {
    for (const { root, own, entries } of projects) {
      const [failure] = writeChanges(root, own.flatMap(reversed), undefined, time);
      if (failure) throw new Error(`${failure[0]}: a repair could not be taken back, as ${failure[1]}`);
      whileLocked(root, () => {
        const record = openRecord(root);
        for (const [file, history] of entries) takeBack(record, relativePath(root, file), history);
        saveRecord(record);
      });
    }
  };
}

export interface Harm {
  readonly lost: readonly string[];
  /** The index of the last run in which the lost tests passed. */
  readonly lastPassing: number;
  /** The index of the last run that had lost nothing. */
  readonly lastWhole: number;
}

/** Each of `runs` came before a round that wrote. `last` is missing where the tests no longer came to an end. */
export function harmIn(runs: readonly TestRun[], last: TestRun | undefined): Harm | undefined {
  const lostSince = (index: number, run: TestRun): string[] =>
    lostBetween((runs[index] as TestRun).passing, run.passing);
  if (runs.length === 0) return undefined;
  const lastWhole = runs.reduce((whole, run, index) => (lostSince(whole, run).length === 0 ? index : whole), 0);
  const lost = last ? lostSince(lastWhole, last) : [WHOLE_COMMAND];
  const lastPassing = runs.findLastIndex((run) => !lostSince(lastWhole, run).some((it) => lost.includes(it)));
  return lost.length > 0 ? { lost, lastPassing, lastWhole } : undefined;
}

/** Bisects repairs that do harm together. `passesWith` gives no answer where it must stop. What was not tried is left out. */
export async function harmlessAmong<Item>(
  all: readonly Item[],
  passesWith: (tried: readonly Item[]) => Promise<boolean | undefined>,
): Promise<Item[]> {
  const harmless: Item[] = [];
  let trials: number = BUDGET.testTrials;
  const search = async (part: readonly Item[], isKnownToHarm: boolean): Promise<boolean> => {
    if (trials === 0) return false;
    if (!isKnownToHarm) {
      const passes = await passesWith([...harmless, ...part]);
      trials = passes === undefined ? 0 : trials - 1;
      if (passes) harmless.push(...part);
      if (passes) return true;
    }
    const half = Math.ceil(part.length / 2);
    if (part.length > 1) await search(part.slice(half), await search(part.slice(0, half), false));
    return false;
  };
  await search(all, true);
  return harmless;
}
