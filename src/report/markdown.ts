// A summary to paste into a pull request. Names of files and pieces of code stay text in it.

import { entry } from "../python/collections.ts";
import { gravestFirst, type Report, type ReportedFinding } from "../run/results.ts";
import type { TestOutcome } from "../testing/test-run.ts";
import { countsBy } from "./statistics.ts";
import { counted, number, printable } from "./terminal.ts";
import { haveClearlyPassed } from "./tests.ts";
import { placeName } from "./text.ts";

export interface Summary extends Report {
  readonly applied: readonly ReportedFinding[];
  readonly waiting: number;
  readonly tests?: TestOutcome | undefined;
}

/** GitHub takes 65,536 characters, and each of the three lists stays within this many. */
const LONGEST_LIST = 18_000;

const MOST_PLACES = 12;

function asCode(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + space + printable(text) + space + fence;
}

/** An invisible character after `@` and `#` keeps GitHub from taking them for a mention or an issue. */
const asText = (text: string): string =>
  printable(text)
    .replace(/[\\`*_[\]<>&|~$]|:(?=\/\/|\w+:)/g, "\\$&")
    .replace(/[@#](?=\w)/g, "$&&#8203;");

/** What a message has in backticks is code. */
const asSentence = (message: string): string =>
  message
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? asCode(part) : asText(part)))
    .join("");

function withinLimit(items: readonly string[]): string {
  let length = 0;
  const shown = items.filter((item) => {
    length += item.length;
    return length <= LONGEST_LIST;
  });
  const rest = items.length - shown.length;
  return [...shown, ...(rest > 0 ? [`- and ${number(rest)} more; \`--format json\` has them all`] : [])].join("\n");
}

type PathShower = (path: string) => string;

/** One item for the findings that say the same, with their places. */
function listOf(findings: readonly ReportedFinding[], shown: PathShower, showsLevel: boolean): string {
  const groups = new Map<string, ReportedFinding[]>();
  for (const finding of findings.toSorted(gravestFirst)) {
    const { level, rule, message, failures } = finding;
    const label = [showsLevel && `**${level}**`, asCode(rule), failures && `(${counted(failures, "failure")})`];
    entry(groups, `${label.filter(Boolean).join(" ")}: ${asSentence(message)}`, () => []).push(finding);
  }
  return withinLimit(
    [...groups].map(([heading, own]) => {
      const places = [...new Set(own.map((it) => asCode(placeName({ ...it, path: shown(it.path) }))))];
      const more = places.length > MOST_PLACES ? ` and ${number(places.length - MOST_PLACES)} more` : "";
      return `- ${heading}\n  - ${places.slice(0, MOST_PLACES).join(", ")}${more}`;
    }),
  );
}

function appliedTable(applied: readonly ReportedFinding[]): string {
  const rows = countsBy(applied, ({ transform }) => transform).map(
    ({ name, safe, review, manual }) => `| ${asCode(name)} | ${number(safe)} | ${number(review + manual)} |`,
  );
  return ["| transform | safe | review |", "| --- | ---: | ---: |", ...rows].join("\n");
}

function testResult(outcome: TestOutcome): string {
  const { command, status, runs, failures, failuresBefore, logged, unwatched } = outcome;
  const result = [
    failures > 0 && `has ${counted(failures, "failure")}`,
    logged > 0 && `logs ${counted(logged, "error")}`,
    unwatched && `ended with status ${status}, and could not be watched`,
    haveClearlyPassed(outcome) ? "passes" : `ended with status ${status}`,
  ].find(Boolean);
  const before = runs > 1 && failuresBefore > 0 ? ` At first it had ${counted(failuresBefore, "failure")}.` : "";
  return `${asCode(command)} ${result}.${before}`;
}

export function markdownReport({ applied, findings, errors, waiting, tests }: Summary, shown: PathShower): string {
  const unsure = applied.filter(({ level }) => level !== "safe");
  const files = new Set(applied.map(({ path }) => path)).size;
  const opening = [
    applied.length > 0
      ? `Applied ${counted(applied.length, "finding")} in ${counted(files, "file")}.`
      : "Nothing was applied.",
    findings.length > 0 ? `${counted(findings.length, "finding")} left.` : "Reading the code finds nothing more.",
    waiting > 0 && `${number(waiting)} more for the cutover; until then the code runs on Python 2.7.`,
    !tests && "The tests were not run.",
  ];
  const failures = errors.map(
    (it) => `- ${asCode(placeName({ ...it, path: shown(it.path) }))}: ${asSentence(it.message)}`,
  );
  const sections = [
    "# Port to Python 3, with classport",
    opening.filter(Boolean).join(" "),
    tests && `## Tests\n\n${testResult(tests)}`,
    applied.length > 0 && `## Applied\n\n${appliedTable(applied)}`,
    unsure.length > 0 && `## Edits that deserve a second reader\n\n${listOf(unsure, shown, false)}`,
    findings.length > 0 && `## Left\n\n${listOf(findings, shown, true)}`,
    errors.length > 0 && `## Errors\n\n${withinLimit(failures)}`,
  ];
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
