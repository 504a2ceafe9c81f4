// What is to be said of each cause, and what repairs it. It is plain data, and is worked out once for a run of the tests.

import { inBackticks } from "../flow/evidence.ts";
import { makerOf } from "../flow/questions.ts";
import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Project } from "../names/project.ts";
import { asReason } from "../strings/group.ts";
import type { Reason } from "../strings/marks.ts";
import type { Expression } from "../syntax/expression.ts";
import { callOf, textOf } from "../syntax/expression-queries.ts";
import { inWords, type Place, placeAt } from "../syntax/place.ts";
import { methodOfSelf } from "../types/methods.ts";
import { bytesRepairs } from "./bytes.ts";
import { type Cause, type Failure, failureOf, type Sighting, statementOn } from "./causes.ts";
import { hookRepairs, methodReturningBytes } from "./hooks.ts";
import { quotientRepairs } from "./quotients.ts";
import type { Repair } from "./repairs.ts";
import { firstSourceOf, operandsOf } from "./sources.ts";

export interface Diagnosis {
  /** The failing expression, or else its statement. */
  readonly place: Reason;
  /** The places at which a finding from reading stands for the same cause. */
  readonly sites: readonly Reason[];
  readonly failures: number;
  /** What went wrong, with the values that were seen. */
  readonly account: string;
  /** Where the value was made, and the tests. */
  readonly related: readonly Reason[];
  readonly repairs: readonly Repair[];
  /** Whether a finding from reading stands for it. */
  readonly isNamed?: boolean;
}

const MOST_VALUES = 3;
const MOST_TESTS = 3;
const LONGEST_MESSAGE = 160;

const TELLING_TYPES = ["bytes", "NoneType", "float", "str"];

function seenOperands(failure: Failure): [Expression, Sighting][] {
  const { seen, message } = failure;
  const operands = operandsOf(failure);
  const isInOperand = (node: Expression): boolean => !callOf(node) && operands.some((it) => contains(it, node));
  const isWhole = (node: Expression): boolean => !node.parent || !seen.has(node.parent) || operands.includes(node);
  const rank = ([node, { type }]: [Expression, Sighting]): number =>
    Number(!operands.includes(node)) * 4 + Number(!message.includes(type)) * 2 + Number(!TELLING_TYPES.includes(type));
  const values = [...seen].filter(
    ([node, { type }]) =>
      isInOperand(node) &&
      isWhole(node) &&
      node.kind !== "string" &&
      !methodOfSelf(node) &&
      !["module", "type", "function"].includes(type),
  );
  const distinct = new Map(values.filter(([node, { text }]) => textOf(node) !== text).map((it) => [textOf(it[0]), it]));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_VALUES);
}

function asClause([node, { type, text }]: [Expression, Sighting]): string {
  const value = text.startsWith("<") ? `of type ${type}` : type === "NoneType" ? text : `the ${type} ${text}`;
  return `${inBackticks(node)} was ${value}`;
}

function accountOf(failure: Failure, failures: number): string {
  const { error, node, statement } = failure;
  const [line = ""] = failure.message.trim().split("\n");
  const message = line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}..` : line.replace(/[.:]$/, "");
  const count = failures === 0 ? "A warning of the tests" : failures === 1 ? "1 failure" : `${failures} failures`;
  const isRaised = statement.kind === "raise" || (statement.kind === "assert" && error === "AssertionError");
  const at = isRaised ? ` at this \`${statement.kind}\`` : node ? ` at ${inBackticks(node)}` : "";
  const values = seenOperands(failure).map(asClause);
  const effect = message.startsWith("str()") ? "Python 3 writes them as b'...'." : "They are never equal on Python 3.";
  const sentences = [
    `${count}${at}: ${error}${message && ": "}${message}.`,
    values.length > 0 && `There ${inWords(values)}.`,
    error === "BytesWarning" && effect,
  ];
  return sentences.filter(Boolean).join(" ");
}

function makerOfValue(failure: Failure): Place | undefined {
  const [[node] = []] = seenOperands(failure);
  const source = node && firstSourceOf(node, failure);
  const maker = source && makerOf(source);
  return node && maker && maker.statement !== failure.statement
    ? placeAt(maker, `gives ${inBackticks(node)} its value`)
    : undefined;
}

function testsOf(project: Project, { tests }: Cause, failure: Failure): Place[] {
  const others = tests.filter(({ file, line }) => file !== failure.frame.file || line !== failure.frame.line);
  return others.slice(0, MOST_TESTS).flatMap(({ file, line, function: name }) => {
    const module = project.moduleAt(file);
    return module
      ? placeAt(statementOn(module, line), name === "<module>" ? "leads to it" : `leads to it in ${name}`)
      : [];
  });
}

function diagnosisOf(project: Project, cause: Cause, failure: Failure): Diagnosis {
  const place = placeAt(failure.node ?? failure.statement, "is where the tests fail");
  const [method] = whereReadable(() => [methodReturningBytes(failure)]);
  const maker = method ? placeAt(method, "returns the bytes") : whereReadable(() => [makerOfValue(failure)])[0];
  const [account = `${failure.error}: ${failure.message}`] = whereReadable(() => [accountOf(failure, cause.failures)]);
  return {
    place: asReason(place),
    sites: [place, ...(method ? [{ ...place, module: method.module, at: method }] : [])].map(asReason),
    failures: cause.failures,
    account,
    related: [...(maker ? [maker] : []), ...testsOf(project, cause, failure)].map(asReason),
    repairs: whereReadable(() => [...hookRepairs(failure), ...quotientRepairs(failure)]),
  };
}

/** Nothing for a cause in a file that cannot be read. */
export function diagnose(project: Project, causes: readonly Cause[]): (Diagnosis | undefined)[] {
  const failures = causes.map((it) => failureOf(project, it));
  const diagnoses = failures.map((it, index) => it && diagnosisOf(project, causes[index] as Cause, it));
  const found = failures.filter((it) => it !== undefined);
  const ofBytes = bytesRepairs(found);
  return diagnoses.map((it, index) => {
    const repairs = ofBytes[found.indexOf(failures[index] as Failure)] ?? [];
    return it && (it.repairs.length > 0 ? it : { ...it, repairs });
  });
}
