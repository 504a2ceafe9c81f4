import type { Span } from "../python/lexer/lines.ts";
import { ENCODING_DECLARATION } from "../python/lexer/lines.ts";
import { SourceError } from "../python/lexer/source-error.ts";
import { structureOfPlainText } from "../python/lexer/structure.ts";
import { BUDGET } from "../python/limits.ts";
import { Module } from "../python/module.ts";
import { tabbedIndentations } from "../python/syntax/comments.ts";
import { newOffset, oldOffset, type PositionMap, type Replacement } from "../python/syntax/position-map.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { validate } from "../python/syntax/validation.ts";
import { realign } from "./alignment.ts";
import { closedUnderNeeds } from "./analyse.ts";
import { type Helper, piecesOf, verbatim } from "./code.ts";
import { record } from "./edits.ts";
import { blankLinesBelow } from "./layout.ts";
import { settleLists } from "./lists.ts";
import { Needs } from "./needs.ts";
import { Plan, type Splice } from "./plan.ts";
import { dropIfUnused, moveIntoFunctions } from "./remaining-imports.ts";
import { isEmpty, Renderer } from "./render.ts";
import { StatementEdits } from "./statements.ts";
import { dropRepeatedImports, tidy } from "./tidy.ts";
import type { Finding, TransformOptions } from "./transform.ts";
import { hasMarkedClause, unwrapMarked } from "./unwrap.ts";

export interface Applied<Item extends Finding> {
  /** The new text, read again. It knows no other file. */
  readonly result: Module;
  readonly positions: PositionMap;
  /**
   * The findings whose edits are in the text, or whose code another one deleted. Left out are those that clash with an
   * earlier one, need one that is left out, or are faulty.
   */
  readonly applied: ReadonlySet<Item>;
  /** The findings whose edits would not be Python, each with the cause. */
  readonly faulty: ReadonlyMap<Item, string>;
  readonly sharedHelpers: readonly Helper[];
  /** The names of the helpers that were written into the text. */
  readonly copiedHelpers: readonly string[];
}

type Attempt<Item extends Finding> = Omit<Applied<Item>, "faulty">;

/** Edits gave text that is not Python. */
class InvalidResult extends Error {}

function rendererOf(plan: Plan, needs: Needs): Renderer {
  needs.settle();
  settleLists(plan);
  new StatementEdits(plan).settle();
  return new Renderer(plan, needs);
}

/** A text that edits have changed. */
interface Edited {
  readonly result: Module;
  readonly positions: PositionMap;
  /** The statements that the last edits touched. */
  readonly touched: readonly Statement[];
}

/** The statements that some spans, which are in order, lie in or reach over. */
function statementsIn(module: Module, spans: readonly Span[]): Statement[] {
  const { outline, tokens } = module;
  const found: Statement[] = [];
  for (const { start, end } of spans) {
    const first = Math.max((found.at(-1)?.index ?? -1) + 1, outline.holding(tokens.at(start)));
    const last = outline.holding(tokens.at(Math.max(start, end - 1)));
    for (let index = first; index <= last; index++) found.push(module.statement(index));
  }
  return found;
}

/** Reads the new text, and parses each statement that an edit touched. */
function readBack(text: string, changed: readonly Replacement[], { result: before, positions }: Edited): Edited {
  const { origin, path, project } = before;
  if (!before.isPython)
    return {
      result: new Module(text, path, project, structureOfPlainText(text)),
      positions: [...positions, changed],
      touched: [],
    };
  try {
    const result = Module.alone(text, origin);
    const touched = statementsIn(
      result,
      changed.map(({ after }) => after),
    );
    for (const statement of touched) validate(statement);
    return { result, positions: [...positions, changed], touched };
  } catch (error) {
    throw error instanceof SourceError ? new InvalidResult(error.message) : error;
  }
}

function editedAgain(edited: Edited, edit: (plan: Plan) => void): Edited {
  const plan = new Plan(edited.result);
  edit(plan);
  if (plan.isEmpty) return edited;
  const renderer = rendererOf(plan, new Needs(plan));
  return readBack(renderer.file(), renderer.changed, edited);
}

/**
 * Removed lines leave no blank ones at the top. But Python reads an encoding from the first two lines only, so a comment
 * must not move up into them.
 */
function settleTop(plan: Plan, original: Module): void {
  const { text } = plan.module;
  const declares = (it: string): boolean => ENCODING_DECLARATION.test(it);
  const { end } = blankLinesBelow(original.text, 0).lines > 0 ? { end: 0 } : blankLinesBelow(text, 0);
  let blankLines = "";
  while (declares(blankLines + text.slice(end)) && !declares(original.text)) blankLines += "\n";
  if (blankLines || end > 0) plan.splice({ start: 0, end }, verbatim(blankLines));
}

/** The steps that depend on what the findings' own edits leave. */
function finished(edited: Edited, { module: original, released, deferred, expandsTabs }: Plan): Edited {
  if (!original.isPython) return edited;
  const tidied = editedAgain(edited, (plan) => {
    tidy(plan, edited.touched, (offset) => original.statementAround(oldOffset(edited.positions, offset)));
    for (const [name, mayBeReexport] of released) dropIfUnused(plan, original, name, mayBeReexport);
    for (const name of deferred) moveIntoFunctions(plan, name);
  });
  let unwrapped = tidied;
  while (hasMarkedClause(unwrapped.result) && !hasMarkedClause(original)) {
    const moved = editedAgain(unwrapped, unwrapMarked);
    unwrapped = editedAgain(moved, (plan) => dropRepeatedImports(plan, moved.touched));
  }
  const aligned = editedAgain(unwrapped, (plan) => {
    const later = unwrapped.positions.slice(edited.positions.length);
    const touched = new Set(edited.touched.map(({ start }) => plan.module.statementAround(newOffset(later, start))));
    const formerOf = (offset: number): Statement => original.statementAround(oldOffset(unwrapped.positions, offset));
    const replaced = (): Statement[] => statementsIn(original, edited.positions[0]?.map(({ before }) => before) ?? []);
    realign(plan, [...touched], formerOf, replaced);
  });
  const indented = editedAgain(aligned, (plan) => {
    for (const { at, spaces } of expandsTabs ? tabbedIndentations(plan.module) : []) plan.splice(at, spaces);
  });
  return editedAgain(indented, (plan) => settleTop(plan, original));
}

/** Whether some code stands in a text, other than as part of a longer name. */
function holdsCode(text: string, code: string): boolean {
  const isInWord = (at: number): boolean => /^\w\w$/.test(text.slice(Math.max(0, at - 1), at + 1));
  for (let at = text.indexOf(code); at >= 0 && at < text.length; at = text.indexOf(code, at + 1))
    if (!isInWord(at) && !isInWord(at + code.length)) return true;
  return false;
}

const isBundled = ({ group, bundle }: Finding): boolean => (group ?? bundle) !== undefined;

/** Whether a splice lies in code that is removed for good, and not written again elsewhere. */
function isInDeletedCode(splice: Splice, cover: Splice | undefined, plan: Plan, generated: () => string): boolean {
  const { module } = plan;
  let statement = splice.lines ? splice.lines.block : (module.statementAround(splice.start) as Statement | undefined);
  while (statement && !plan.removed.has(statement)) statement = statement.parent;
  if (statement)
    return splice.sources.every(
      (it) => !holdsCode(generated(), module.textOf(isBundled(it) && !isEmpty(splice) ? splice : it.at)),
    );
  // A bundle does not fall with one of its edits, where another finding has rewritten the code around that.
  const isRewritten =
    cover !== undefined &&
    !piecesOf(cover.code).some((it) => typeof it === "string" && holdsCode(it, module.textOf(splice)));
  return isRewritten && splice.sources.every(isBundled);
}

/** The findings whose edits are missing from the text, and those that have nothing left to edit. */
function missingFrom(renderer: Renderer, plan: Plan): { lost: Set<Finding>; settled: Set<Finding> } {
  const hidden = new Set(renderer.hidden());
  const lost = new Set(renderer.clashing);
  let text: string | undefined;
  const generated = (): string => {
    if (text !== undefined) return text;
    const removers = new Set([...plan.removed.values()].flat());
    const own = plan.splices.filter(({ sources }) => sources.some((it) => removers.has(it)));
    text = piecesOf(own.map(({ code }) => code))
      .filter((piece) => typeof piece === "string")
      .join("\n");
    return text;
  };
  const settled = new Set<Finding>();
  for (const splice of hidden)
    for (const finding of splice.sources)
      (isInDeletedCode(splice, renderer.covers.get(splice), plan, generated) ? settled : lost).add(finding);
  for (const splice of plan.splices)
    if (!hidden.has(splice)) for (const finding of splice.sources) settled.delete(finding);
  return { lost, settled };
}

/** Each round leaves out all the findings that did not get into the text, so two rounds are nearly always enough. */
function attempt<Item extends Finding>(
  module: Module,
  accepted: readonly Item[],
  { helpers }: TransformOptions,
): Attempt<Item> {
  const unedited: Edited = { result: module, positions: [], touched: [] };
  const skipped = new Set<Finding>();
  for (let applied = closedUnderNeeds(accepted); applied.size > 0; ) {
    const plan = new Plan(module);
    for (const finding of applied) {
      plan.sources = [finding];
      if (!skipped.has(finding)) record(finding.edits, plan);
    }
    plan.sources = [];
    const needs = new Needs(plan, helpers);
    const renderer = rendererOf(plan, needs);
    const text = renderer.file();
    const { lost, settled } = missingFrom(renderer, plan);
    if (lost.size + settled.size === 0) {
      const { result, positions } = finished(readBack(text, renderer.changed, unedited), plan);
      return {
        result,
        positions,
        applied,
        sharedHelpers: [...needs.shared],
        copiedHelpers: [...needs.copied],
      };
    }
    // A finding with nothing left to edit must bring no import or helper, unless its code is not deleted after all.
    if (lost.size > 0) skipped.clear();
    else for (const finding of settled) skipped.add(finding);
    applied = closedUnderNeeds([...applied].filter((it) => !lost.has(it)));
  }
  return { result: module, positions: [], applied: new Set(), sharedHelpers: [], copiedHelpers: [] };
}

/** Applies any subset of a module's findings. */
export function apply<Item extends Finding & { readonly transform?: string }>(
  module: Module,
  accepted: readonly Item[],
  options: TransformOptions = {},
): Applied<Item> {
  const faulty = new Map<Item, string>();
  let kept: Item[] = [];
  let outcome = attempt<Item>(module, [], options);
  const isTrusted = ({ transform }: Item): boolean =>
    [...faulty.keys()].filter((it) => it.transform === transform).length < BUDGET.faults;
  const add = (findings: readonly Item[]): void => {
    const batch = findings.filter(isTrusted);
    try {
      if (batch.length > 0) outcome = attempt(module, [...kept, ...batch], options);
      kept = [...kept, ...batch];
    } catch (error) {
      if (!(error instanceof InvalidResult)) throw error;
      if (batch.length === 1) faulty.set(batch[0] as Item, error.message);
      else for (const half of [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)]) add(half);
    }
  };
  add(accepted.filter(({ level }) => level !== "manual"));
  return { ...outcome, faulty };
}

/** The accepted findings whose edits are missing, though they have all that they need; each with the cause. */
export function failuresOf<Item extends Finding>(
  accepted: readonly Item[],
  { applied, faulty }: Applied<Item>,
): Map<Item, string> {
  const missing = [...closedUnderNeeds(accepted)].filter((it) => it.level !== "manual" && !applied.has(it));
  const causeOf = (finding: Item): string =>
    faulty.has(finding) ? `the result would not be Python: ${faulty.get(finding)}` : "another edit is in its way";
  return new Map(missing.map((finding) => [finding, causeOf(finding)]));
}
