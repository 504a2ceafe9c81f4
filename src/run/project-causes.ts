import { ALSO_HERE } from "../engine/groups.ts";
import { groupedBy } from "../python/collections.ts";
import type { FileResult, TrackedFinding } from "./results.ts";

/** Keeps the first of the findings that have one cause in a project. The others become its related places. */
export function oncePerProject(results: readonly FileResult[]): FileResult[] {
  const all = results.flatMap(({ root, file, findings }) =>
    findings.filter((it) => it.projectCause).map((finding) => ({ root, file, finding })),
  );
  const byCause = groupedBy(
    all,
    ({ root, finding: { projectCause, level, applied, declined } }) =>
      `${root} ${level} ${applied} ${declined} ${projectCause}`,
  );
  const replacements = new Map<TrackedFinding, TrackedFinding[]>();
  for (const members of byCause.values()) {
    const [first, ...others] = members;
    if (!first || others.length === 0) continue;
    const { related, offsets, choices } = first.finding;
    const places = others.map(({ finding: { path, line, cell, fileLine } }) => ({
      path,
      line,
      cell,
      fileLine,
      message: ALSO_HERE,
    }));
    const starts = others.map(({ file, finding }) => ({ file, offset: finding.offsets.span.start }));
    replacements.set(first.finding, [
      {
        ...first.finding,
        members,
        choices: choices.filter(({ name }) =>
          others.every(({ finding }) => finding.choices.some((it) => it.name === name)),
        ),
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

/** Gives each file its own findings back. */
export function inOwnFiles(results: readonly FileResult[]): FileResult[] {
  const members = groupedBy(
    results.flatMap(({ findings }) => findings.flatMap((it) => it.members ?? [])),
    ({ file }) => file,
  );
  return results.map((result) => {
    const own = members.get(result.file)?.map(({ finding }) => finding);
    const findings = [...result.findings.filter((it) => !it.members), ...(own ?? [])];
    return own ? { ...result, findings: findings.sort((a, b) => a.offsets.span.start - b.offsets.span.start) } : result;
  });
}
