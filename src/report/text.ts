import { COPIES_WORTH_SHARING } from "../engine/needs.ts";
import { LEVELS } from "../engine/transform.ts";
import { groupedBy } from "../python/collections.ts";
import type { FileResult, ReportedError, ReportedFinding } from "../run/results.ts";
import { counted, LEVEL_COLOURS, number, type Paint, printable } from "./terminal.ts";

/** `a.py:3`, or `a.ipynb:cell 2:3`. */
export const placeName = ({ path, cell, line }: Pick<ReportedError, "path" | "cell" | "line">): string =>
  [printable(path), cell && `cell ${cell}`, line].filter(Boolean).join(":");

export const headOf = (finding: ReportedFinding, source: string, paint: Paint): string =>
  `${paint("bold", `${placeName(finding)}:${finding.column}:`)} ${paint(LEVEL_COLOURS[finding.level], finding.level)} ${paint("dim", `[${source}]`)}`;

export const messageOf = ({ message, declined }: ReportedFinding): string =>
  `${printable(message)}${declined ? " (declined earlier)" : ""}`;

/** Nothing, where the only choices are the finding's own edit and `keep`. */
export function choicesNamed({ choices, level }: ReportedFinding): string {
  const isPlain = choices.length <= (level === "manual" ? 1 : 2);
  return isPlain ? "" : ` Choices: ${choices.map(({ name }) => name).join(", ")}.`;
}

/** One line, whatever it has to say, for the programs that read it. */
export function findingLine(finding: ReportedFinding, paint: Paint): string {
  const places = finding.related.map((it) => ` ${placeName(it)} ${printable(it.message)}.`).join("");
  return `${headOf(finding, finding.transform, paint)} ${messageOf(finding)}${choicesNamed(finding)}${places}\n`;
}

export const errorLine = (error: ReportedError, paint: Paint): string =>
  `${placeName(error)}: ${paint("red", "error:")} ${printable(error.message)}\n`;

function byLevel(findings: readonly ReportedFinding[]): string {
  const counts = LEVELS.map((level) => ({ level, count: findings.filter((it) => it.level === level).length }));
  return counts.flatMap(({ level, count }) => (count > 0 ? `${number(count)} ${level}` : [])).join(", ");
}

function nextSteps(left: readonly ReportedFinding[]): string[] {
  const has = (level: string): boolean => left.some((it) => it.level === level && !it.declined);
  return [
    has("safe") && "--write applies the safe findings.",
    has("review") && "Run classport in a terminal to review the others, or add --unsafe to --write.",
    has("manual") && "Settle the manual findings in the review, or with --write --apply PATH:LINE=CHOICE.",
    left.some(({ declined }) => declined) && "--include-declined offers the declined findings again.",
  ].filter((step) => step !== false);
}

function adviceOnHelpers(results: readonly FileResult[]): string | false {
  const copies = results.flatMap(({ copiedHelpers = [] }) => copiedHelpers);
  const groups = groupedBy(copies, ({ name, home }) => `${name} ${home}`);
  const [most = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  const { name, home = "" } = most[0] ?? {};
  return (
    most.length >= COPIES_WORTH_SHARING &&
    `The edits copy the helper ${name} into ${counted(most.length, "file")}; --helpers ${printable(home)} keeps it in one.`
  );
}

interface Circumstances {
  readonly undoCommand: string | undefined;
  readonly ranAll: boolean;
  readonly ranTests: boolean;
  readonly listsKept: boolean;
  readonly isSurvey: boolean;
  /** The tests could not be watched, so "No findings." would claim too much. */
  readonly isInconclusive: boolean;
  readonly checksLoading: boolean;
  readonly hasEnvironment: boolean;
}

function onPackages(results: readonly FileResult[], { checksLoading, hasEnvironment }: Circumstances): string | false {
  if (!hasEnvironment)
    return (
      checksLoading &&
      results.length > 0 &&
      "Other packages were not checked; --python .venv/bin/python checks their imports."
    );
  if (!checksLoading) return "--python checks imports only with --all, and not with --keep-2.";
  const missing = new Set(
    results.flatMap(({ findings }) => findings).flatMap((it) => (!it.applied && it.backport) || []),
  );
  return missing.size > 0 && `Install the missing backports:\n  pip install ${[...missing].sort().join(" ")}`;
}

export const keepsPython2 = (results: readonly FileResult[]): boolean =>
  results.some(({ waiting }) => waiting !== undefined);

export const ENDS_PYTHON_2 = "These edits end support for Python 2; those of --keep-2 do not.";

export const endsPython2 = (results: readonly FileResult[]): boolean =>
  results.some(({ losesPython2 }) => losesPython2) && !results.some(({ change }) => change);

export const waitingIn = (results: readonly FileResult[]): number =>
  results.reduce((sum, { waiting = 0 }) => sum + waiting, 0);

function whatWaits(results: readonly FileResult[]): string | false {
  const count = waitingIn(results);
  return (
    count > 0 &&
    `${counted(count, "more finding")} ${count === 1 ? "waits" : "wait"} for the cutover: a run without --keep-2.`
  );
}

function notChecked(results: readonly FileResult[], { ranAll, ranTests }: Circumstances): string | false {
  if (keepsPython2(results))
    return results.some(({ change }) => change) && "Run your tests on Python 2.7 before you ship.";
  const wasPython2 = results.some(({ assumption }) => assumption?.from === 2);
  const isWorthSaying = results.some(({ change }) => change) || (ranAll && wasPython2);
  const unseen =
    ranAll && wasPython2 ? "which strings are text or bytes, and what else only a run shows" : "what only a run shows";
  const command = `classport ${ranAll || wasPython2 ? "--all " : ""}--test "${process.platform === "win32" ? "python" : "python3"}`;
  const ways = `Run your tests under classport:\n  ${command} -m pytest"\nOr run the application, use it, and press Ctrl-C:\n  ${command} app.py"`;
  return !ranTests && isWorthSaying && `Not checked: ${unseen}.\n${ways}`;
}

/** What was assumed, what was written, what is left, and what to do next. */
export function summary(results: readonly FileResult[], circumstances: Circumstances): string {
  const { undoCommand, ranAll } = circumstances;
  const findings = results.flatMap((result) => result.findings);
  const left = findings.filter(({ applied }) => !applied);
  const applied = findings.length - left.length;
  const kept = results.reduce((sum, { keptCount = 0 }) => sum + keptCount, 0);
  if (circumstances.listsKept)
    return `${counted(left.length, "finding")} kept. --reopen PATH:LINE makes one count again.\n`;
  const files = (test: (result: FileResult) => unknown): number => results.filter(test).length;
  const [changed, failed, old] = [
    files((it) => it.change),
    files((it) => it.errors.length),
    files((it) => it.hasPython2Syntax),
  ];
  const lines = [
    versions(results, circumstances.isSurvey),
    applied > 0 &&
      `Applied ${counted(applied, "finding")} in ${counted(changed, "file")}.${undoCommand ? ` ${printable(undoCommand)} takes that back.` : ""}`,
    kept > 0 && `Kept ${counted(kept, "finding")} as ${kept === 1 ? "it is" : "they are"}; --kept lists what was kept.`,
    left.length > 0 && `${counted(left.length, "finding")} left: ${byLevel(left)}.`,
    results.length === 0 && "No Python files found.",
    left.length === 0 &&
      results.length > failed &&
      !circumstances.isInconclusive &&
      (applied + kept > 0 ? "No findings left." : "No findings."),
    failed > 0 && `${counted(failed, "file")} had errors.`,
    whatWaits(results),
    old > 0 &&
      !keepsPython2(results) &&
      `${counted(old, "file")} still ${old === 1 ? "holds" : "hold"} Python 2-only syntax${ranAll ? "" : "; --all ports that too"}.`,
    endsPython2(results) && ENDS_PYTHON_2,
    adviceOnHelpers(results),
    ...nextSteps(left),

    notChecked(results, circumstances),
    onPackages(results, circumstances),
  ];
  return lines.flatMap((line) => (line ? `${line}\n` : [])).join("");
}

/** Only where the evidence is weak or mixed, or where the user asks for a survey. */
function versions(results: readonly FileResult[], isSurvey: boolean): string | false {
  const assumptions = results.flatMap(({ assumption }) => assumption ?? []);
  const isUnsure = assumptions.some(({ isGuess }) => isGuess);
  const parts = ([2, 3] as const).flatMap((version) => {
    const own = assumptions.filter(({ from, isGuess }) => from === version && (isSurvey || isGuess));
    const reasons = [...new Set(own.map(({ reason }) => printable(reason)))].join("; ");
    return own.length > 0 ? `${counted(own.length, "file")} as Python ${version} (${reasons})` : [];
  });
  const read = parts.join(" and ") || counted(assumptions.length, "file");
  return assumptions.length > 0 && `Read ${read}.${isUnsure ? " Say which it is with --from 2 or --from 3." : ""}`;
}
