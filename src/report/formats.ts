import paths from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import type { Level, Transform } from "../engine/transform.ts";
import { entry } from "../python/collections.ts";
import { gravestFirst, type Report, type ReportedError, type ReportedFinding } from "../run/results.ts";
import { hashOf } from "../state/journal.ts";
import { QuotedFiles } from "./snippets.ts";
import { number, printable, toJson } from "./terminal.ts";

export const jsonReport = (report: Report, further: object): string => toJson({ version: 1, ...report, ...further });

const SARIF_LEVELS: Record<Level, string> = { safe: "note", review: "warning", manual: "error" };

const uriOf = (path: string): string =>
  paths.isAbsolute(path)
    ? pathToFileURL(path).href
    : path
        .split(paths.sep)
        .map((part) => encodeURIComponent(part))
        .join("/");

const location = (path: string, region: object | undefined): object => ({
  physicalLocation: { artifactLocation: { uri: uriOf(path) }, region },
});

/** SARIF reads braces as placeholders and square brackets as links. */
const sarifText = (text: string): object => ({
  text: text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]").replace(/[{}]/g, "$&$&"),
});

/** GitHub follows an alert by its line's text, and tells equal lines apart by their order. */
function lineHasher(): (finding: ReportedFinding) => string {
  const files = new QuotedFiles();
  const lines = new Map<string, number[]>();
  return (finding) => {
    const hash = hashOf(Buffer.from((files.lineOf(finding.path, finding) ?? "").replace(/\s/g, ""))).slice(0, 16);
    const alike = entry(lines, `${hash} ${finding.path}`, () => []);
    const line = finding.fileLine ?? finding.line;
    return `${hash}:${alike.indexOf(line) + 1 || alike.push(line)}`;
  };
}

/** A place in a notebook is a line of its JSON. */
const regionOf = ({ line, column, endLine, endColumn, fileLine }: ReportedFinding): object =>
  fileLine ? { startLine: fileLine } : { startLine: line, startColumn: column, endLine, endColumn };

const withCell = ({ cell, line, message }: Pick<ReportedError, "cell" | "line" | "message">): string =>
  cell ? `Cell ${cell}, line ${line}: ${message}` : message;

/** GitHub shows no more of a run. */
const MOST_RESULTS = 5000;

export const beyondSarif = ({ findings }: Report): string | false =>
  findings.length > MOST_RESULTS &&
  `The report has the gravest ${number(MOST_RESULTS)} of ${number(findings.length)} findings, as GitHub shows no more.`;

/** `fromRepository` gives a path as it is seen from the root of its repository. */
export function sarifReport(
  { findings, errors }: Report,
  transforms: readonly Transform[],
  fromRepository: (path: string) => string,
): string {
  const lineHash = lineHasher();
  const rules = transforms.map(({ name, summary, explanation }) => ({
    id: name,
    shortDescription: sarifText(summary ?? name),
    fullDescription: sarifText(explanation?.split("\n\n")[0]?.slice(0, 1000) ?? summary ?? name),
    help: sarifText(explanation ?? summary ?? name),
  }));
  const hashes = new Map(findings.map((it) => [it, lineHash(it)]));
  const results = findings
    .toSorted(gravestFirst)
    .slice(0, MOST_RESULTS)
    .map((finding) => ({
      ruleId: finding.transform,
      level: SARIF_LEVELS[finding.level],
      message: sarifText(withCell(finding)),
      locations: [location(fromRepository(finding.path), regionOf(finding))],
      relatedLocations: finding.related.map((place, id) => ({
        id,
        ...location(fromRepository(place.path), { startLine: place.fileLine ?? place.line }),
        message: sarifText(withCell(place)),
      })),
      partialFingerprints: { "classport/v1": finding.id, primaryLocationLineHash: hashes.get(finding) },
      properties: { classportLevel: finding.level, classportRule: finding.rule },
    }));
  const notes = [beyondSarif({ findings, errors }) || []]
    .flat()
    .map((it) => ({ level: "warning", message: sarifText(it) }));
  const failures = errors.map(({ path, line, cell, message }) => ({
    level: "error",
    message: sarifText(withCell({ cell, line, message })),
    locations: [location(fromRepository(path), line === null || cell ? undefined : { startLine: line })],
  }));
  return toJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "classport", version, rules } },
        columnKind: "unicodeCodePoints",
        invocations: [
          { executionSuccessful: errors.length === 0, toolExecutionNotifications: [...failures, ...notes] },
        ],
        results,
      },
    ],
  });
}

const GITHUB_LEVELS: Record<Level, string> = { safe: "notice", review: "warning", manual: "error" };

const escaped = (text: string, special: RegExp): string =>
  printable(text.replace(special, (char) => encodeURIComponent(char)));

function command(kind: string, properties: Record<string, string | number | null>, message: string): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${kind} ${pairs.join(",")}::${escaped(message, /[%\r\n]/g)}\n`;
}

export const githubReport = ({ findings, errors }: Report, fromRepository: (path: string) => string): string =>
  [
    ...findings
      .filter(({ applied }) => !applied)
      .map(({ path, line, column, fileLine, cell, level, transform, message }) =>
        command(
          GITHUB_LEVELS[level],
          {
            file: fromRepository(path),
            line: fileLine ?? line,
            col: column,
            title: `classport ${transform} (${level})`,
          },
          withCell({ cell, line, message }),
        ),
      ),
    ...errors.map(({ path, line, cell, message }) =>
      command(
        "error",
        { file: fromRepository(path), line: cell ? null : line, title: "classport" },
        withCell({ cell, line, message }),
      ),
    ),
  ].join("");
