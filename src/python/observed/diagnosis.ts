// What is to be said of each cause, and what repairs it. It is plain data, and is worked out once for a run of the tests.

import { methodOfSelf } from "../classes/methods.ts";
import { inBackticks } from "../flow/proofs.ts";
import { makerOf } from "../flow/queries.ts";
import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Project } from "../names/project.ts";
import { asReason, type Reason } from "../strings/marks.ts";
import type { Expression } from "../syntax/expression.ts";
import { callOf, textOf } from "../syntax/expression-queries.ts";
import { inWords, type Place, placeAt } from "../syntax/place.ts";
import { bytesRepairs } from "./bytes.ts";
import {
  type Cause,
  type Failure,
  failureOf,
  keyOfArgument,
  type Observations,
  type SeenArgument,
  type Sighting,
  statementOn,
} from "./causes.ts";
import { hookRepairs, methodReturningBytes } from "./hooks.ts";
import { noneRepairs } from "./nones.ts";
import { quotientRepairs } from "./quotients.ts";
import type { Repair } from "./repairs.ts";
import { firstSourceOf, operandsOf } from "./sources.ts";

export interface Diagnosis {
  /** The failing expression, or else its statement. */
  readonly place: Reason;
  /** The places at which a finding from reading stands for the same cause. */
  readonly sites: readonly Reason[];
  readonly failures: number;
  readonly isLogged?: boolean;
  /** What went wrong, with the values that were seen. */
  readonly account: string;
  /** Where the value was made, and the tests. */
  readonly related: readonly Reason[];
  readonly repairs: readonly Repair[];
  /** The keys of the arguments that would show its repairs to be wrong. */
  readonly assumed?: readonly string[];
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

function accountOf(failure: Failure, { failures, isLogged }: Cause): string {
  const { error, node, statement } = failure;
  const [line = ""] = failure.message.trim().split("\n");
  const message = line.length > LONGEST_MESSAGE ? `${line.slice(0, LONGEST_MESSAGE)}..` : line.replace(/[.:]$/, "");
  const noun = `${isLogged ? "logged error" : "failure"}${failures === 1 ? "" : "s"}`;
  const count = failures === 0 ? "A warning of the tests" : `${failures} ${noun}`;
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
  const place = placeAt(failure.node ?? failure.statement, "is where the tests showed it");
  const [method] = whereReadable(() => [methodReturningBytes(failure)]);
  const maker = method ? placeAt(method, "returns the bytes") : whereReadable(() => [makerOfValue(failure)])[0];
  const [account = `${failure.error}: ${failure.message}`] = whereReadable(() => [accountOf(failure, cause)]);
  // No finding about the text of a `raise` explains why it was reached.
  const isOnPurpose =
    failure.statement.kind === "raise" &&
    !["TypeError", "SyntaxError", "NameError", "RuntimeError"].includes(failure.error);
  return {
    place: asReason(place),
    sites: [...(isOnPurpose ? [] : [place]), ...(method ? [{ ...place, module: method.module, at: method }] : [])].map(
      asReason,
    ),
    failures: cause.failures,
    isLogged: cause.isLogged,
    account,
    related: [...(maker ? [maker] : []), ...testsOf(project, cause, failure)].map(asReason),
    repairs: whereReadable(() => [...hookRepairs(failure), ...quotientRepairs(failure), ...noneRepairs(failure)]),
  };
}

/** A failure had kept a call from being reached when the repair was made. */
function refutation(project: Project, { file, line, function: name, parameter, type }: SeenArgument): Diagnosis[] {
  const module = project.moduleAt(file);
  if (!module) return [];
  const [assumed, seen] = type === "str" ? ["bytes", "text"] : ["an integer", "a float"];
  const account = `A repair took \`${parameter}\` for ${assumed}, and the tests have now given ${name} ${seen} there. Make it suit both.`;
  const place = asReason(placeAt(statementOn(module, line), "is that function"));
  return [{ place, sites: [], failures: 0, account, related: [], repairs: [] }];
}

function doubtAbout(
  failure: Failure,
  { isLogged }: Diagnosis,
  assumes: boolean,
  sawCalls: boolean,
): string | undefined {
  if (isLogged) return "The program went on after the error, which may be meant.";
  if (!assumes || failure.assumed.size === 0) return undefined;
  if (!sawCalls) return "Not all calls were watched, so other types may come there too.";
  return failure.unwatched.size > 0
    ? `Only the first calls of ${inWords([...failure.unwatched])} were watched, so other types may come there too.`
    : undefined;
}

/** `assumed` is what the repairs of earlier rounds counted on. A cause in a file that cannot be read is left out. */
export function diagnose(
  project: Project,
  { causes, given, unwatched }: Observations,
  assumed: ReadonlySet<string>,
): Diagnosis[] {
  const keys = new Set(given.map(keyOfArgument));
  const found = causes.flatMap((cause) => {
    const failure = failureOf(project, cause, keys);
    return failure ? { failure, diagnosis: diagnosisOf(project, cause, failure) } : [];
  });
  const ofBytes = bytesRepairs(found.map(({ failure }) => failure));
  const diagnoses = found.map(({ failure, diagnosis }, index) => {
    const repairs = diagnosis.repairs.length > 0 ? diagnosis.repairs : (ofBytes[index] ?? []);
    // After a repair that decodes, the function is meant to get text.
    const assumes = repairs.some(({ kind }) => kind !== "decode");
    const doubt = doubtAbout(failure, diagnosis, assumes, !unwatched);
    return {
      ...diagnosis,
      repairs: repairs.map((it) => ({ ...it, doubt: doubt ?? it.doubt })),
      assumed: assumes && !doubt ? [...failure.assumed] : [],
    };
  });
  const refuting = new Map(
    given.filter((it) => assumed.has(keyOfArgument(it))).map((it) => [`${it.file} ${it.line}`, it]),
  );
  return [...diagnoses, ...[...refuting.values()].flatMap((it) => refutation(project, it))];
}
