// An edit to a file that the tests write would be lost in their next run, and be made again in each round.

import type { FileResult } from "../run/results.ts";
import { isSame } from "../state/journal.ts";

const ADVICE = "The tests write this file, so port what generates it.";

/** Leaves the findings open in the files that have appeared, or been overwritten, since the `earlier` rounds. */
export function withoutGenerated(results: readonly FileResult[], earlier: readonly FileResult[]): FileResult[] {
  const byFile = new Map(earlier.map((it) => [it.file, it]));
  return results.map((result) => {
    const before = byFile.get(result.file);
    const isOverwritten = before?.change && !isSame(before.change.after, result.change?.before);
    if (!result.change || (before && !before.isGenerated && !isOverwritten))
      return before ? result : { ...result, isGenerated: true };
    const findings = result.findings.map((it) => ({ ...it, applied: false, message: `${it.message} ${ADVICE}` }));
    return {
      ...result,
      findings,
      change: undefined,
      positions: undefined,
      sharedHelpers: undefined,
      isGenerated: true,
    };
  });
}
