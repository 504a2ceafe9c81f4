import type { ReportedFinding } from "../run/results.ts";

const kinds = new WeakMap<ReportedFinding, string>();

/** What differs between two messages of one kind: quoted code, the names of classes and members, and counts. */
const PARTICULARS = /\(\d+ places.*|`[^`]*`|\b(?!Python|Check|The\b|This\b|On\b)\w*[A-Z_\d][\w.]*|\b\w+\.\w[\w.]*/g;

/** The same for findings that ask the same question about different code. */
export function kindOf(finding: ReportedFinding): string {
  const { transform, level, message } = finding;
  if (!kinds.has(finding))
    kinds.set(finding, `${transform} ${level} ${message.replace(PARTICULARS, "").replace(/[\s,]+/g, " ")}`);
  return kinds.get(finding) as string;
}
