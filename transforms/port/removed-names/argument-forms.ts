// A row's examples are all that has been tried of its edit, so they say for which calls it is safe.

import type { Call, Expression } from "classport";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { entry } from "../../../src/python/collections.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import type { Entry } from "../../../src/python/library/table.ts";
import { Module } from "../../../src/python/module.ts";
import { callOf, isStarred } from "../../../src/python/syntax/expression-queries.ts";

/** The arguments of a call, without the object of a method that is called through its class. */
const argumentsOf = ({ args, callee }: Call): readonly Expression[] =>
  callee.kind === "attribute" && receiverOf(callee.object)?.kind === "class" ? args.slice(1) : args;

/** How many arguments a call passes by position, and which by keyword. */
function formOf(call: Call): string {
  const args = argumentsOf(call);
  const keywords = args.flatMap((it) => (it.kind === "keyword" ? it.name : []));
  return args.some(isStarred) ? "*" : [args.length - keywords.length, ...keywords.sort()].join(" ");
}

const triedForms = new Map<string, ReadonlySet<string>>();

function formsTriedBy({ dotted, name, examples = [] }: Entry): ReadonlySet<string> {
  return entry(triedForms, dotted, () => {
    const module = Module.alone(examples.join("\n").replaceAll("$name", name), 2);
    return new Set(
      module
        .attributes(name)
        .flatMap((it) => callOf(it) ?? [])
        .map(formOf),
    );
  });
}

/** What to check of a call that none of the row's examples is like. A row that says how it differs is never safe anyway. */
export const untriedForm = (row: Entry, call: Call): string | false =>
  row.examples !== undefined &&
  !formsTriedBy(row).has(formOf(call)) &&
  "The edit has not been tried with such arguments; check that the successor takes them in the same way.";

/** Why the successor would refuse a call's arguments. */
export function refusalOf(row: Entry, call: Call): string | undefined {
  const { calls, needsOfArgument: member } = row;
  const hasKeywords = call.args.some(({ kind }) => kind === "keyword");
  if (calls && hasKeywords && untriedForm(row, call)) return "Its successor does not take these keywords.";
  const [first] = argumentsOf(call);
  const given = member && first ? typeOf(first).instances : [];
  const lacking = given.find((it) => it.kind === "source" && !definingClass(it, member as string, 2));
  return lacking && `Its successor needs ${member} of its argument, which ${lacking.name} lacks.`;
}
