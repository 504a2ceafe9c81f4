import paths from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import type { Level, Transform } from "../engine/transform.ts";
import type { Report } from "../run/results.ts";
import { printable, toJson } from "./terminal.ts";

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

export function sarifReport({ findings, errors }: Report, transforms: readonly Transform[]): string {
  const rules = transforms.map(({ name, summary, explanation }) => ({
    id: name,
    shortDescription: sarifText(summary ?? name),
    fullDescription: sarifText(explanation ?? summary ?? name),
  }));
  const results = findings
    .filter(({ applied }) => !applied)
    .map(({ path, line, column, endLine, endColumn, transform, level, message, id }) => ({
      ruleId: transform,
      level: SARIF_LEVELS[level],
      message: sarifText(message),
      locations: [location(path, { startLine: line, startColumn: column, endLine, endColumn })],
      partialFingerprints: { "classport/v1": id },
      properties: { classportLevel: level },
    }));
  const toolExecutionNotifications = errors.map(({ path, line, message }) => ({
    level: "error",
    message: sarifText(message),
    locations: [location(path, line === null ? undefined : { startLine: line })],
  }));
  return toJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "classport", version, rules } },
        columnKind: "unicodeCodePoints",
        invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications }],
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

export const githubReport = ({ findings, errors }: Report): string =>
  [
    ...findings
      .filter(({ applied }) => !applied)
      .map(({ path, line, column, level, transform, message }) =>
        command(
          GITHUB_LEVELS[level],
          { file: path, line, col: column, title: `classport ${transform} (${level})` },
          message,
        ),
      ),
    ...errors.map(({ path, line, message }) => command("error", { file: path, line, title: "classport" }, message)),
  ].join("");
