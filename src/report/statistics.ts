import { LEVELS, type Level } from "../engine/transform.ts";
import { entry } from "../python/collections.ts";
import type { ReportedFinding } from "../run/results.ts";
import { number, printable } from "./terminal.ts";

const MOST_FILES = 10;

export type Counts = { readonly name: string } & Record<Level, number>;

export interface Statistics {
  readonly transforms: readonly Counts[];
  /** Those with the most to decide, which is what is not safe. */
  readonly files: readonly Counts[];
  readonly total: Counts;
}

export function countsBy(findings: readonly ReportedFinding[], nameOf: (finding: ReportedFinding) => string): Counts[] {
  const counts = new Map<string, Counts>();
  for (const finding of findings)
    entry(counts, nameOf(finding), () => ({ name: nameOf(finding), safe: 0, review: 0, manual: 0 }))[finding.level]++;
  const toDecide = ({ review, manual }: Counts): number => review + manual;
  return [...counts.values()].sort(
    (a, b) => toDecide(b) - toDecide(a) || b.safe - a.safe || (a.name < b.name ? -1 : 1),
  );
}

export const statisticsOf = (findings: readonly ReportedFinding[]): Statistics => ({
  transforms: countsBy(findings, ({ transform }) => transform),
  files: countsBy(findings, ({ path }) => path)
    .filter(({ review, manual }) => review + manual > 0)
    .slice(0, MOST_FILES),
  total: countsBy(findings, () => "total")[0] ?? { name: "total", safe: 0, review: 0, manual: 0 },
});

function table(title: string, rows: readonly Counts[]): string {
  const line = (cells: readonly string[], name: string): string =>
    `${cells.map((it) => it.padStart(7)).join(" ")}  ${printable(name)}\n`;
  return (
    line(LEVELS, title) +
    rows
      .map((row) =>
        line(
          LEVELS.map((level) => number(row[level])),
          row.name,
        ),
      )
      .join("")
  );
}

export const statisticsText = ({ transforms, files, total }: Statistics): string =>
  table("transform", [...transforms, total]) +
  (files.length > 0 ? `\n${table("files with the most to decide", files)}` : "");
