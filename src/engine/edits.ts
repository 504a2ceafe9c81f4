import type { SourceClass } from "../python/classes/classes.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import { contains } from "../python/lexer/lines.ts";
import { commentsIn } from "../python/syntax/comments.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { dottedName } from "../python/syntax/expression-queries.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, piecesOf, plainText } from "./code.ts";
import type { NewImport } from "./import-groups.ts";
import { commentsAbove, endOfLines, sharesLine } from "./layout.ts";
import type { Plan } from "./plan.ts";

/** One part of a fix. Lists nest, and `false` and `undefined` are no edit, so that conditions read well. */
export type Edit = ((plan: Plan) => void) | false | undefined | readonly Edit[];

export const replace =
  (span: Span, text: Code): Edit =>
  (plan) =>
    plan.splice(span, text);

export const insert = (offset: number, text: Code): Edit => replace({ start: offset, end: offset }, text);

/** Goes around whatever other findings make of the span. */
export const wrap =
  (span: Span, before: Code, after: Code): Edit =>
  (plan) =>
    plan.splice(span, [before, { start: span.start, end: span.end }, after], -1);

/** Removes a statement with its decorators. Comments stay, no body is left empty, and no string becomes a docstring. */
export const remove =
  (statement: Statement): Edit =>
  (plan) => {
    for (const part of statement.isDefinition ? [...statement.decorators, statement] : [statement]) plan.remove(part);
  };

const insertion =
  (side: "before" | "after", statement: Statement, code: Code, rank: number): Edit =>
  (plan) =>
    plan.insert(side, statement, code, rank);

const withDecorators = (statement: Statement): Statement =>
  (statement.isDefinition ? statement.decorators[0] : undefined) ?? statement;

export const insertBefore = (statement: Statement, lines: Code): Edit =>
  insertion("before", withDecorators(statement), lines, 0);

export const insertAfter = (statement: Statement, lines: Code): Edit => insertion("after", statement, lines, 0);

/** Adds an outermost decorator. Of several, the one with the higher `order` is applied later. */
export const decorate = (definition: Statement, decorator: Code, order = 0): Edit =>
  insertion("before", withDecorators(definition), ["@", decorator], Number.MAX_SAFE_INTEGER - order);

/** Adds a decorator directly below another, such as `@classmethod`. */
export const decorateBelow = (outer: Statement, decorator: Code, order = 0): Edit =>
  insertion("before", outer.next as Statement, ["@", decorator], Number.MAX_SAFE_INTEGER - order);

/**
 * Takes the comments of a removed statement, apart from those in its `value`, to the decorator that is made of it. That
 * has the same `order`, and stands over `next`.
 */
export const moveCommentsAbove =
  (statement: Statement, value: Span, next: Statement, order: number): Edit =>
  (plan) => {
    const inside = commentsIn(plan.module, statement).filter((it) => !contains(value, it));
    plan.removedFromAbove.add(statement);
    for (const comment of [...commentsAbove(statement), ...inside])
      plan.insert("before", next, comment, Number.MAX_SAFE_INTEGER - order);
  };

/** Adds lines at the start of a body, below its docstring. */
export function prepend(block: Statement, lines: Code): Edit {
  const first = block.module.statement(block.index + 1);
  return first.isString ? insertAfter(first, lines) : insertBefore(first, lines);
}

/** Adds members below one of the class's statements, or at its end. */
export function addMembers(cls: SourceClass, lines: Code, below?: Statement): Edit {
  const place = below?.owner === cls.statement ? below : (cls.statement.body.at(-1) as Statement);
  const textOfCode = (code: Code): string => piecesOf(code).map(plainText).join("");
  // Several findings can have the same remedy.
  const isAdded = (plan: Plan): boolean =>
    !!plan.after.get(place)?.some((it) => textOfCode(it.code) === textOfCode(lines));
  return (plan) => isAdded(plan) || record(insertAfter(place, lines), plan);
}

/** Removes a base or a keyword from its class's header, and parentheses that this leaves empty. */
export const removeBase =
  (base: Expression): Edit =>
  (plan) =>
    plan.header(plan.module.classOf(base.statement)).removed.add(base);

export const removeEmptyParentheses =
  (cls: SourceClass): Edit =>
  (plan) =>
    plan.header(cls);

export const addBase =
  (cls: SourceClass, base: Code): Edit =>
  (plan) =>
    plan.header(cls).bases.push(base);

export const addKeyword =
  (cls: SourceClass, name: string, value: Code): Edit =>
  (plan) =>
    plan.header(cls).keywords.push([name, "=", value]);

export const removeImport =
  (item: Import): Edit =>
  (plan) =>
    plan.removeImport(item);

export const addImport =
  (added: NewImport): Edit =>
  (plan) =>
    plan.addedImports.push(added);

/** Drops the import that a name such as `six.with_metaclass` came from, if the accepted edits leave it unused. */
export const dropImportIfUnused = (use: Expression): Edit => release(use, true);

/** The same for an import that is known to be there for this module alone, even in a package or a library. */
export const dropOwnImportIfUnused = (use: Expression): Edit => release(use, false);

const release =
  (use: Expression, mayBeReexport: boolean): Edit =>
  (plan) => {
    const [root] = dottedName(use) ?? [];
    if (root) plan.released.set(root, mayBeReexport && (plan.released.get(root) ?? true));
  };

/** Moves an import into the functions that use it, once the accepted edits have taken their uses away. */
export const deferImport =
  ({ token }: Import): Edit =>
  (plan) =>
    plan.deferred.add(plan.module.tokens.text(token));

export function record(edit: Edit, plan: Plan): void {
  if (typeof edit === "function") edit(plan);
  else if (edit) for (const part of edit) record(part, plan);
}

/** Removes a statement together with the comments in it and at the end of its line, which are about it alone. */
export const removeWithComments =
  (statement: Statement): Edit =>
  (plan) => {
    const span = { start: statement.start, end: sharesLine(statement) ? statement.end : endOfLines(statement) };
    for (const { start } of commentsIn(plan.module, span)) plan.droppedComments.add(start);
    record(remove(statement), plan);
  };

/** Removes some text, and does not rescue the comments in it. */
export const erase =
  (span: Span): Edit =>
  (plan) => {
    for (const { start } of commentsIn(plan.module, span)) plan.droppedComments.add(start);
    plan.splice(span, "");
  };

/** Removes an item of a tuple, list or set, or the entry that has this key. Of a set, or a tuple without parentheses, one item must stay. */
export const removeItem =
  (item: Expression): Edit =>
  (plan) =>
    entry(plan.removedItems, item, () => []).push(...plan.sources);
