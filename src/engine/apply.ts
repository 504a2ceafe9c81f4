import { isUsedElsewhere } from "../python/exports.ts";
import { isFeatureProbe } from "../python/guards.ts";
import { Module } from "../python/module.ts";
import { SourceError } from "../python/source-error.ts";
import { closedUnderNeeds, describe } from "./analyse.ts";
import type { Helper } from "./code.ts";
import { record } from "./edits.ts";
import { settleLists } from "./lists.ts";
import { Needs } from "./needs.ts";
import { Plan } from "./plan.ts";
import { Conflict, Renderer } from "./render.ts";
import { StatementEdits } from "./statements.ts";
import type { Finding } from "./transform.ts";

export interface Applied<Item extends Finding> {
  /** The new text, read again. It knows no other file. */
  readonly result: Module;
  /** Without the findings that clash with an earlier one, or need one that was not accepted. */
  readonly applied: ReadonlySet<Item>;
  readonly sharedHelpers: readonly Helper[];
}

function carryOut(plan: Plan, needs = new Needs(plan)): Module {
  needs.settle();
  settleLists(plan);
  new StatementEdits(plan).settle();
  const text = new Renderer(plan, needs).file();
  try {
    return Module.alone(text, plan.module.origin);
  } catch (error) {
    if (error instanceof SourceError) throw new Error(`the result would not be Python (${describe(error)})`);
    throw error;
  }
}

function withoutUnusedImports(result: Module, original: Module, names: Iterable<string>): Module {
  const plan = new Plan(result);
  for (const name of names) {
    if (result.names(name).length > 0 || result.strings(name).length > 0) continue;
    const items = result.imports.filter(({ token }) => result.tokens.is(token, name));
    if (items.length === 0 || items.some(({ statement }) => isFeatureProbe(statement))) continue;
    if (!isUsedElsewhere(original, name)) for (const item of items) plan.removedImports.add(item);
  }
  return plan.removedImports.size > 0 ? carryOut(plan) : result;
}

/** Applies any subset of a module's findings. */
export function apply<Item extends Finding>(module: Module, accepted: readonly Item[]): Applied<Item> {
  let applied = closedUnderNeeds(accepted.filter(({ level }) => level !== "manual"));
  while (applied.size > 0) {
    const plan = new Plan(module);
    for (const finding of applied) {
      plan.source = finding;
      record(finding.edits, plan);
    }
    plan.source = undefined;
    try {
      const needs = new Needs(plan);
      const result = withoutUnusedImports(carryOut(plan, needs), module, plan.released);
      return { result, applied, sharedHelpers: [...needs.shared] };
    } catch (error) {
      if (!(error instanceof Conflict) || !applied.delete(error.source as Item)) throw error;
      applied = closedUnderNeeds([...applied]);
    }
  }
  return { result: module, applied, sharedHelpers: [] };
}
