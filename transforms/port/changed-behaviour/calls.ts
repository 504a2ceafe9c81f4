import type { Call, Edit, Expression, MethodCall, Module, PythonClass, Statement, Value, Verdict } from "classport";
import { code, imported } from "../../../src/engine/code.ts";
import { insert, replace, wrap } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isException } from "../../../src/python/analysis/exceptions.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { definingClass, isSubclass, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { destinationsOf, makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import type { ArgumentTest, ChangedRow, Remedy } from "../../../src/python/library/behaviour.ts";
import { renamedForms, splitDotted } from "../../../src/python/library/changes.ts";
import { libraryClass } from "../../../src/python/library/classes.ts";
import { isOwnerOf } from "../../../src/python/library/methods.ts";
import { CHANGED_ROWS } from "../../../src/python/library/rows/changed.ts";
import { isMethodRow } from "../../../src/python/library/table.ts";
import { catches, handlersAround } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import {
  argumentFor,
  calledWord,
  descendants,
  dottedName,
  isStarred,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { mayBeGuarded } from "../../../src/versions/python2-code.ts";
import { withKeywords } from "../../shared/keywords.ts";
import { filledIn, reference } from "../../shared/patterns.ts";
import { EVIDENCE_OF } from "./circumstances.ts";

// The calls that a row of the table says behave differently.

function isOfKind(node: Expression, kinds: NonNullable<ArgumentTest["is"]>): boolean {
  const hasKind = (value: Value): boolean => {
    if (value.kind === "builtin") return kinds.includes(value.type);
    if (value.kind !== "instance") return false;
    return (
      (kinds.includes("exception") && isException(value.cls)) || (kinds.includes("headers") && isHeaders(value.cls))
    );
  };
  const isCaught = node.kind === "name" && lookup(node).some(({ statement }) => statement.kind === "except");
  return (isCaught && kinds.includes("exception")) || typeOf(node).values.some(hasKind);
}

const isHeaders = (cls: PythonClass): boolean => cls.kind === "library" && cls.dottedName === "mimetools.Message";

function argumentsPassing(call: Call, { position, keyword, is, reads }: ArgumentTest): Expression[] {
  const given =
    position === "*"
      ? call.args.filter((it) => it.kind !== "keyword" && !isStarred(it))
      : [argumentFor(call, position ?? call.args.length, keyword)].filter((it) => it !== undefined);
  return given.filter((it) => (!reads || reads.test(textOf(makerOf(it)))) && (!is || isOfKind(it, is)));
}

function isMethodOf({ callee }: MethodCall, row: ChangedRow): boolean {
  const { object, name, statement } = callee;
  if (row.owner === "file") return typeOf(object).mayBe("file");
  const { instances, certainty } = typeOf(object).withoutNone();
  const inherits = (cls: PythonClass): boolean =>
    definingClass(cls, name, 2)?.kind !== "source" &&
    resolutionOrder(cls, 2).some((it) => it.kind === "library" && isOwnerOf(it, row));
  // A name of several words, which the project does not define, is that of no other class.
  const isTelling = name.includes("_") && certainty === "partial" && !isDefinedInProject(statement.module, name);
  return instances.some(inherits) || isTelling;
}

/** What must be written somewhere in the project for an object of a class to be there. */
const MADE_BY: Readonly<Record<string, readonly string[]>> = {
  "mimetools.Message": ["urlopen", "getresponse", "BaseHTTPRequestHandler"],
  "httplib.HTTPResponse": ["httplib", "http"],
  file: ["open", "file", "fdopen"],
};

function callsOf(module: Module, row: ChangedRow): Call[] {
  const names = row.names.split(" ").filter((it) => module.mentions(it));
  const dotted = names.map((name) => `${row.owner}.${name}`);
  const byName = dotted.flatMap((it) => [...on.call(it, ...renamedForms(it))(module)]);
  if (names.length === 0 || !isMethodRow(row)) return byName;
  const [home, cls] = splitDotted(row.owner);
  const words = MADE_BY[row.owner] ?? [home, cls];
  if (words.every((it) => module.project.pathsMentioning(it).length === 0)) return [];
  const { given } = row;
  const mayBeMeant = (call: Call): boolean =>
    !given || argumentsPassing(call, { ...given, is: undefined, reads: undefined }).length > 0;
  const methods = [...on.methodCall(...names)(module)].filter((it) => mayBeMeant(it) && isMethodOf(it, row));
  return [...new Set([...byName, ...methods])];
}

function writtenThrough(call: Call): Edit {
  const mode = argumentFor(call, 1, "mode");
  return (
    mode?.kind === "string" && [
      replace(mode, textOf(mode).replace(mode.content, `${mode.content.replace(/[tU]/g, "")}b`)),
      wrap(call, code`${imported("io", "TextIOWrapper")}(`, ", write_through=True)"),
    ]
  );
}

function remedied(call: Call, argument: Expression | undefined, remedy: Remedy): Edit {
  const written = argument?.parent?.kind === "keyword" ? argument.parent : argument;
  if (remedy.kind === "add") return withKeywords(call, remedy.keywords);
  if (remedy.kind === "convert result") return replace(call, filledIn(remedy.pattern, [call, ...call.args]));
  if (remedy.kind === "write through") return writtenThrough(call);
  if (!argument || !written) return undefined;
  const index = call.args.indexOf(written);
  const shiftsOthers = written === argument && call.args.slice(index + 1).some(({ kind }) => kind !== "keyword");
  switch (remedy.kind) {
    case "convert":
      return replace(argument.outer, filledIn(remedy.pattern, [argument]));
    case "name":
      return !shiftsOthers && replace({ start: written.outer.start, end: argument.outer.start }, `${remedy.keyword}=`);
    default: {
      const [before, after] = [call.args[index - 1], call.args[index + 1]];
      const start = before?.outer.end ?? written.outer.start;
      return !shiftsOthers && replace({ start, end: before || !after ? written.outer.end : after.outer.start }, "");
    }
  }
}

function otherError(call: Call, { before, now }: NonNullable<ChangedRow["errors"]>, message: string): Verdict {
  const handlers = handlersAround(call.statement);
  const handler = handlers.find((it) => catches(it, before));
  const added = libraryClass(now.includes(".") ? now : `builtins.${now}`, 3) as PythonClass;
  const catchesNew = (it: Statement): boolean =>
    !it.value || descendants(it.value).some((node) => dottedName(node) && isSubclass(added, classOf(node, 3)));
  const types = handler?.value;
  if (!types || handlers.some(catchesNew)) return undefined;
  const last = types.kind === "tuple" ? types.children.at(-1) : undefined;
  const edit = last
    ? insert(last.outer.end, code`, ${reference(now)}`)
    : replace(types.outer, code`(${types}, ${reference(now)})`);
  return {
    at: call.callee,
    message,
    edit,
    needs: ["The edit catches that too."],
    related: [placeAt(types, "waits for the old error")],
  };
}

function isMasked(call: Call, operator: string): boolean {
  const { nodes } = destinationsOf(call);
  return nodes.some(({ parent, statement: { syntax } }) =>
    parent
      ? parent.kind === "binary" && parent.operator === operator
      : syntax.kind === "update" && syntax.operator === operator,
  );
}

function reportsOn(call: Call, row: ChangedRow): Verdict {
  const { given, unless, unlessOperand, unlessBeside, beside, errors, remedy } = row;
  const message = row.says.replaceAll("$name", calledWord(call));
  if (runsOnlyOn(call) || (unless && argumentsPassing(call, unless).length > 0)) return undefined;
  if (beside && !call.statement.module.mentionsAny(beside.split(" "))) return undefined;
  if (row.besideText && !call.statement.module.text.includes(row.besideText)) return undefined;
  if (unlessOperand && isMasked(call, unlessOperand)) return undefined;
  if (unlessBeside?.split(" ").some((it) => (call.statement.owner ?? call.statement).mentions(it))) return undefined;
  if (errors) return amend(otherError(call, errors, message), { rule: "error", since: row.since });
  const evidence = row.circumstance && EVIDENCE_OF[row.circumstance](call);
  if (row.circumstance && !evidence) return undefined;
  const findings = (given ? argumentsPassing(call, given) : [undefined]).map((argument): Report => {
    const edit = evidence?.edit ?? (remedy && remedied(call, argument, remedy));
    const needs = ["Check that the edit suits what this call is for."];
    const group = evidence ? undefined : ({ within: "project", cause: row.says } as const);
    return { at: argument ?? call.callee, message, edit, needs, group, related: [evidence?.place] };
  });
  return amend(findings, { rule: row.isSilent ? "result" : "argument", since: row.since });
}

export function changedCalls(module: Module): Verdict {
  const rows = CHANGED_ROWS.filter(({ since, isSilent }) => module.origin === 2 || since || !isSilent);
  return rows.map((row) =>
    callsOf(module, row).map((call) => {
      if (module.origin === 3 && mayBeGuarded(call.statement)) return undefined;
      return row.isSilent ? amend(reportsOn(call, row), { form: "call" }) : reportsOn(call, row);
    }),
  );
}
