import type { SourceClass } from "../python/classes/classes.ts";
import { lineEnd, lineStart, nextLineStart, type Span } from "../python/lexer/lines.ts";
import { T } from "../python/lexer/tokens.ts";
import { commentsIn } from "../python/syntax/comments.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { type Code, joined } from "./code.ts";
import type { HeaderChange, Plan } from "./plan.ts";

/** Removes items from a list with commas, of which at least one stays. */
function removeItems(plan: Plan, items: readonly Span[], goes: readonly boolean[]): void {
  const { module } = plan;
  const { text, tokens } = module;
  const lastKept = goes.lastIndexOf(false);
  const removesOne = goes.filter(Boolean).length === 1;
  const isPlain = (span: Span): boolean => commentsIn(module, span).length === 0;
  for (const [index, item] of items.entries()) {
    if (!goes[index]) continue;
    const after = tokens.at(item.end - 1) + 1;
    const end = tokens.kind(after) === T.Comma ? tokens.end(after) : item.end;
    const rest = text.slice(end, lineEnd(text, end));
    const beginsLine = text.slice(lineStart(text, item.start), item.start).trim() === "";
    const backward = { start: items[index - 1]?.end ?? item.start, end: item.end };
    const forward = { start: item.start, end: items[index + 1]?.start ?? end };
    const isBracketed = !text.slice(backward.start, item.start).includes("\\");
    if (beginsLine && rest.trim() === "" && isBracketed && removesOne) {
      plan.splice({ start: lineStart(text, item.start), end: nextLineStart(text, end) }, "");
    } else if (index < lastKept && isPlain(forward)) plan.splice(forward, "");
    else if (index > lastKept && isPlain({ start: (items[lastKept] as Span).end, end: item.end }))
      plan.splice(backward, "");
    else plan.splice({ start: item.start, end: end + rest.length - rest.trimStart().length }, "");
  }
}

function settleHeader(plan: Plan, { statement, listedBases }: SourceClass, change: HeaderChange): void {
  const { tokens } = plan.module;
  const items = statement.arguments;
  const list = statement.parenthesized;
  const nameEnd = tokens.end(statement.typeParameters?.to ?? statement.keyword + 1);
  const added = [...change.bases, ...change.keywords];
  const kept = items.filter((item) => !change.removed.has(item));
  const at = (offset: number, text: Code): void => plan.splice({ start: offset, end: offset }, text, 1);
  if (kept.length === 0 && (added.length === 0 || items.length !== 1)) {
    const text = added.length > 0 ? ["(", joined(added, ", "), ")"] : "";
    plan.splice({ start: nameEnd, end: list ? tokens.end(list.to) : nameEnd }, text);
    return;
  }
  // What is added takes the place of the last base, if that is removed.
  const last = listedBases.at(-1) ?? items[0];
  const replaced = added.length > 0 && last && change.removed.has(last) ? last : undefined;
  const spans = items.map(({ outer }) => outer);
  const goes = items.map((item) => item !== replaced && change.removed.has(item));
  removeItems(plan, spans, goes);
  if (replaced) plan.splice(replaced.outer, joined(added, ", "));
  else if (added.length > 0) {
    const lastBase = listedBases.findLast((base) => kept.includes(base));
    if (lastBase) at(lastBase.outer.end, [", ", joined(added, ", ")]);
    else at(kept[0]?.outer.start ?? nameEnd, [joined(added, ", "), ", "]);
  }
}

function settleDisplay(plan: Plan, display: Expression): void {
  const entries = display.kind === "dict" ? display.entries : display.children.map((it) => ({ key: it, value: it }));
  const removers = entries.map(({ key }) => key && plan.removedItems.get(key));
  const spans = entries.map(({ key, value }) => ({ start: (key ?? value).outer.start, end: value.outer.end }));
  plan.sources = removers.flatMap((it) => it ?? []);
  if (removers.every(Boolean)) {
    plan.splice({ start: display.start + 1, end: display.end - 1 }, "");
    return;
  }
  removeItems(plan, spans, removers.map(Boolean));
  const [only, other] = spans.filter((_, index) => !removers[index]);
  const endsWithComma = /^\s*,/.test(plan.module.text.slice(spans.at(-1)?.end, display.end));
  if (display.kind === "tuple" && only && !other && !endsWithComma)
    plan.splice({ start: only.end, end: only.end }, ",");
}

/** Turns what was asked of class headers, displays and import lists into splices. */
export function settleLists(plan: Plan): void {
  for (const [cls, change] of plan.headers) {
    plan.sources = change.sources;
    settleHeader(plan, cls, change);
  }
  for (const display of new Set([...plan.removedItems.keys()].map(({ parent }) => parent as Expression)))
    settleDisplay(plan, display);
  for (const statement of new Set([...plan.removedImports.keys()].map((item) => item.statement))) {
    plan.sources = statement.imports.flatMap((item) => plan.removedImports.get(item) ?? []);
    const isRemoved = statement.imports.map((item) => plan.removedImports.has(item));
    if (isRemoved.includes(false)) removeItems(plan, statement.imports, isRemoved);
    else plan.remove(statement);
  }
  plan.sources = [];
}
