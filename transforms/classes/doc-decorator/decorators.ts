import type { Code, Edit, Expression, Module, Statement, TransformOptions } from "classport";
import { code } from "../../../src/engine/code.ts";
import { decorate, decorateBelow, prepend, remove, replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { metaclassOf } from "../../../src/python/classes/mro.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isInnerName, lookup } from "../../../src/python/names/lookup.ts";
import { trailingComment } from "../../../src/python/syntax/comments.ts";
import { callOf, descendants, namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { type DocAssignment, docAssignments } from "./assignments.ts";
import { docHelper } from "./helper.ts";
import { motionOf } from "./motion.ts";
import { HELPER_IS_SEEN, isScanned } from "./scanned.ts";

/** Whether the expression fails on None, so that skipping it under `python -OO` hides no result. */
function needsText(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "binary") return parent.operator === "+" || (parent.operator === "%" && parent.left === node);
  return parent?.kind === "attribute" && callOf(parent) !== undefined;
}

/** The decorator's argument, with the edits that it needs inside the value. */
function argumentOf({ statement, value, operator, ownText }: DocAssignment): { text: Code; edits: Edit } | undefined {
  if (descendants(value).some((node) => node.kind === "yield" || (node.kind === "binary" && node.operator === ":=")))
    return undefined;
  if (operator === "=" && value.kind === "tuple") return undefined;
  if (operator === "=" && ownText.length === 0) return { text: value, edits: [] };
  if (!ownText.every(needsText)) return undefined;
  const doc = unusedName(statement, "doc");
  // A lambda cannot see a class's names, so it takes them as defaults.
  const classNames = namesIn(value)
    .filter((name) => !isInnerName(name) && !ownText.some((own) => contains(own, name)))
    .filter((name) => lookup(name).some((binding) => binding.statement.owner?.kind === "class"));
  const parameters = [doc, ...new Set(classNames.map(({ id }) => `${id}=${id}`))].join(", ");

  const body = operator === "=" ? value : code`${doc} ${operator} ${value}`;
  return { text: code`update=lambda ${parameters}: ${body}`, edits: ownText.map((own) => replace(own, doc)) };
}

/** Python 3.13 strips the indentation of docstrings, and decorators and metaclasses would see one too early. */
function asDocstring({ definition, top, value, operator }: DocAssignment): Edit {
  if (
    operator !== "=" ||
    value.kind !== "string" ||
    value.form !== "text" ||
    /^\s|\\[nrt]|[\t\r\n]/.test(value.content + textOf(value))
  )
    return undefined;
  const isWatched =
    definition.decorators.length > 0 ||
    [top, definition].some((it) => it.kind === "class" && metaclassOf(it.module.classOf(it)));
  const isSimple = textOf(value).length === value.content.length + 2 && !/["\\]/.test(value.content);
  const text = isSimple ? ['"""', { start: value.start + 1, end: value.end - 1 }, '"""'] : value;
  const [first] = definition.body;
  return !isWatched && (first?.isString ? replace(first, text) : prepend(definition, text));
}

/** Lines that give a function its name and its text read as one. */
function isBesideName({ statement, target }: DocAssignment): boolean {
  const setsAttribute = (it: Statement | undefined): it is Statement =>
    !!it && it.targets.some((own) => own.kind === "attribute" && textOf(own.object) === textOf(target.object));
  const run: Statement[] = [];
  for (let at = statement.previous; setsAttribute(at); at = at.previous) run.push(at);
  for (let at = statement.next; setsAttribute(at); at = at.next) run.push(at);
  return run.some(({ targets }) =>
    targets.some((it) => it.kind === "attribute" && ["__name__", "func_name"].includes(it.name)),
  );
}

function* assignments(module: Module, options: TransformOptions, handled: Set<Expression>): Iterable<Report> {
  const movable = new Map<Statement, DocAssignment>();
  for (const assignment of docAssignments(module)) {
    const { statement, whole, definition, target, wrapper } = assignment;
    const argument = isBesideName(assignment) ? undefined : argumentOf(assignment);
    const motion = argument && motionOf(assignment, movable);
    if (!argument || !motion) continue;
    const docstring = options.docLiterals === "docstring" && motion.needs.length === 0 && asDocstring(assignment);
    movable.set(statement, assignment).set(whole, assignment);
    for (const node of [target, ...assignment.ownText]) handled.add(node);
    const decorator = docHelper(options, argument.text !== assignment.value);
    const comment = trailingComment(module, statement.end);
    const line = code`${decorator}(${argument.text})${comment ? ["  ", comment] : ""}`;
    const edit = docstring || [
      wrapper ? decorateBelow(wrapper, line, statement.index) : decorate(definition, line, statement.index),
      argument.edits,
    ];
    const message = `The text of ${definition.name} can stand with its definition, as a ${docstring ? "docstring" : "decorator"}.`;
    yield {
      at: target,
      message,
      edit: [edit, remove(whole)],
      needs: [motion.reason ?? (!docstring && module.once(isScanned) && HELPER_IS_SEEN)],
      // On Python 2 the text of a new-style class cannot be set.
      keepsPython2: definition.kind === "def" || module.classOf(definition).style === "classic",
      provides: statement,
      after: motion.needs,
    };
  }
}

export function* assignmentsAndOldNames(module: Module, options: TransformOptions): Iterable<Report> {
  const handled = new Set<Expression>();
  yield* assignments(module, options, handled);
  for (const node of module.origin === 2 ? module.attributes("func_doc") : []) {
    if (handled.has(node) || receiverOf(node.object) || handlesBothVersions(node)) continue;
    const message = "Functions have no func_doc on Python 3; __doc__ is the same.";
    yield {
      at: node.nameSpan,
      message,
      edit: replace(node.nameSpan, "__doc__"),
      needs: [isFunction(node.object)],
      keepsPython2: true,
      rule: "func-doc",
    };
  }
}
