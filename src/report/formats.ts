import paths from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import type { Level, Transform } from "../engine/transform.ts";
import { gravestFirst, type Report, type ReportedError, type ReportedFinding } from "../run/results.ts";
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

/** SARIF reads braces as placeholders, and `[text](target)` as a link. */
const escapedForSarif = (text: string): string => text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");

const sarifText = (text: string): object => ({ text: escapedForSarif(text) });

/** A place in a notebook is a line of its JSON. */
const regionOf = ({ line, column, endLine, endColumn, fileLine }: ReportedFinding): object =>
  fileLine ? { startLine: fileLine } : { startLine: line, startColumn: column, endLine, endColumn };

const withCell = ({ cell, line, message }: Pick<ReportedError, "cell" | "line" | "message">): string =>
  cell ? `Cell ${cell}, line ${line}: ${message}` : message;

/** GitHub shows no more of a result. */
const MOST_RELATED = 100;

/** GitHub shows a related place only where the message links to it. */
function messageAndRelated(finding: ReportedFinding, fromRepository: (path: string) => string): object {
  const places = finding.related.slice(0, MOST_RELATED).map((place, index) => ({
    id: index + 1,
    path: fromRepository(place.path),
    line: place.fileLine ?? place.line,
    text: withCell(place),
  }));
  const more = finding.related.length - places.length;
  const lines = [
    escapedForSarif(withCell(finding)),
    ...places.map(
      ({ id, path, line, text }) =>
        `[${escapedForSarif(`${printable(path)}:${line}`)}](${id}): ${escapedForSarif(text)}`,
    ),
    ...(more > 0 ? [`And ${number(more)} more.`] : []),
  ];
  return {
    message: { text: lines.join("\n") },
    relatedLocations: places.map(({ id, path, line, text }) => ({
      id,
      ...location(path, { startLine: line }),
      message: sarifText(text),
    })),
  };
}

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
  const rules = transforms.map(({ name, summary, explanation }) => ({
    id: name,
    shortDescription: sarifText(summary ?? name),
    fullDescription: sarifText(explanation?.split("\n\n")[0]?.slice(0, 1000) ?? summary ?? name),
    help: sarifText(explanation ?? summary ?? name),
  }));
  const results = findings
    .toSorted(gravestFirst)
    .slice(0, MOST_RESULTS)
    .map((finding) => ({
      ruleId: finding.transform,
      level: SARIF_LEVELS[finding.level],
      locations: [location(fromRepository(finding.path), regionOf(finding))],
      ...messageAndRelated(finding, fromRepository),
      // GitHub's upload action adds its own `primaryLocationLineHash`, and warns about any other.
      partialFingerprints: { "classport/v1": finding.id },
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

type Properties = { file: string; line: number | null; col?: number; title: string };

/** GitHub shows ten annotations of a kind, and its log has only the messages. So a message begins with its place. */
function command(kind: string, properties: Properties, message: string): string {
  const place = [properties.file, properties.line ?? [], properties.col ?? []].flat().join(":");
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${kind} ${pairs.join(",")}::${escaped(`${place}: ${message}`, /[%\r\n]/g)}\n`;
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
