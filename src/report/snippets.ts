import { contentOf } from "../files/disk.ts";
import { decode } from "../files/encoding.ts";
import { entry } from "../python/collections.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import type { RelatedPlace, ReportedFinding } from "../run/results.ts";
import { wrapped } from "./reference.ts";
import { LEVEL_COLOURS, type Paint, printable } from "./terminal.ts";
import { choicesNamed, headOf, messageOf, placeName } from "./text.ts";

/** The lines of the files that a report quotes. One that cannot be read has none. */
export class QuotedFiles {
  private readonly lines = new Map<string, string[]>();

  lineOf(file: string, { line, fileLine }: Pick<RelatedPlace, "line" | "fileLine">): string | undefined {
    const lines = entry(this.lines, file, () => whereReadable(() => decode(contentOf(file)).text.split(/\r\n|\r|\n/)));
    if (fileLine === undefined) return lines[line - 1];
    // A notebook has each line of code as a string of JSON.
    const literal = /^\s*("(?:[^"\\]|\\.)*"),?\s*$/.exec(lines[fileLine - 1] ?? "")?.[1];
    return literal && (JSON.parse(literal) as string).trimEnd();
  }
}

const shown = (text: string): string => printable(text).replaceAll("\t", "    ");

/** A line with carets below some of its columns, cut to what is around those. */
function marked(text: string, from: number, to: number, room: number): [line: string, carets: string] {
  const characters = [...text];
  const [before, own] = [shown(characters.slice(0, from).join("")), shown(characters.slice(from, to).join(""))];
  const cut = before.length + Math.min(own.length, 20) > room ? before.length - (room >> 2) : 0;
  const line = (cut > 0 ? "…" : "") + shown(text).slice(cut);
  const indent = before.length - cut + (cut > 0 ? 1 : 0);
  return [
    line.length > room ? `${line.slice(0, room - 1)}…` : line,
    " ".repeat(indent) + "^".repeat(Math.max(1, Math.min(own.length, room - indent))),
  ];
}

/** A finding for a person: its message wrapped at words, its code, and the related lines. */
export function findingSnippet(finding: ReportedFinding, files: QuotedFiles, width: number, paint: Paint): string {
  const { line, column, endLine, endColumn, level } = finding;
  const digits = Math.max(...[finding, ...finding.related].map((it) => String(it.line).length));
  const gutter = (label: number | string): string => paint("dim", `${String(label).padStart(digits + 2)} | `);
  const room = Math.max(20, width - digits - 5);
  const rows = [
    headOf(finding, finding.rule, paint),
    ...wrapped(messageOf(finding) + choicesNamed(finding), width - 2).map((it) => `  ${it}`),
  ];
  const text = files.lineOf(finding.path, finding);
  if (text) {
    const [code, carets] = marked(text, column - 1, endLine === line ? endColumn - 1 : text.length, room);
    rows.push(gutter(line) + code, gutter("") + paint(LEVEL_COLOURS[level], carets));
  }
  for (const place of finding.related) {
    const code = files.lineOf(place.path, place);
    rows.push(`  ${paint("cyan", `${placeName(place)} ${printable(place.message)}.`)}`);
    if (code) rows.push(gutter(place.line) + marked(code, 0, 0, room)[0]);
  }
  return `${rows.join("\n")}\n\n`;
}
