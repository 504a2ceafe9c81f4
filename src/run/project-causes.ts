import { entry } from "../python/collections.ts";
import type { FileResult, TrackedFinding } from "./results.ts";

/** Keeps the first of the findings that have one cause in a project. The others become its related places. */
export function oncePerProject(results: readonly FileResult[]): FileResult[] {
  const byCause = new Map<string, { file: string; finding: TrackedFinding }[]>();
  for (const { root, file, findings } of results)
    for (const finding of findings)
      if (finding.projectCause) entry(byCause, `${root} ${finding.projectCause}`, () => []).push({ file, finding });
  const replacements = new Map<TrackedFinding, TrackedFinding[]>();
  for (const [first, ...others] of byCause.values()) {
    if (!first) continue;
    const { related, offsets } = first.finding;
    const places = others.map(({ finding: { path, line, cell, fileLine } }) => ({
      path,
      line,
      cell,
      fileLine,
      message: "has it too",
    }));
    const starts = others.map(({ file, finding }) => ({ file, offset: finding.offsets.span.start }));
    replacements.set(first.finding, [
      {
        ...first.finding,
        related: [...related, ...places],
        offsets: { ...offsets, related: [...offsets.related, ...starts] },
      },
    ]);
    for (const { finding } of others) replacements.set(finding, []);
  }
  return results.map((result) =>
    result.findings.some((it) => replacements.has(it))
      ? { ...result, findings: result.findings.flatMap((it) => replacements.get(it) ?? it) }
      : result,
  );
}
