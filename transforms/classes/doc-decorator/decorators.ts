import type { Code, Edit, Expression, Module, Statement, TransformOptions } from "classport";
import { code } from "../../../src/engine/code.ts";
import { decorate, decorateBelow, moveCommentsAbove, prepend, remove, replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { effectOf } from "../../../src/python/classes/decorators.ts";
import { metaclassOf } from "../../../src/python/classes/mro.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isInnerName, lookup } from "../../../src/python/names/lookup.ts";
import { definitionOf } from "../../../src/python/names/values.ts";
import { trailingComment } from "../../../src/python/syntax/comments.ts";
import { callOf, descendants, dottedName, namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { type DocAssignment, docAssignments } from "./assignments.ts";
import { docHelper, sharedHome } from "./helper.ts";
import { motionOf } from "./motion.ts";
import { HELPER_IS_SEEN, isScanned } from "./scanned.ts";

/** Whether the expression fails on None, so that skipping it under `python -OO` hides no result. */
function needsText(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "binary") return parent.operator === "+" || (parent.operator === "%" && parent.left === node);
  return parent?.kind === "attribute" && callOf(parent) !== undefined;
}

interface Argument {
  readonly text: Code;
  /** Inside the value. */
  readonly edits: Edit;
  readonly reason?: string | undefined;
}

const SKIPPED = "Under `python -OO` there is no docstring, and the update is then skipped.";

function argumentOf({ statement, value, operator, ownText, definition }: DocAssignment): Argument | undefined {
  if (descendants(value).some((node) => node.kind === "yield" || (node.kind === "binary" && node.operator === ":=")))
    return undefined;
  if (operator === "=" && value.kind === "tuple") return undefined;
  if (operator === "=" && ownText.length === 0) return { text: value, edits: [] };
  const reason = ownText.every(needsText) ? undefined : SKIPPED;
  // Without a docstring the value is made of None, and must not be skipped.
  if (
    reason &&
    (!definition.body[0]?.isString ||
      definition.decorators.some((it) => effectOf(it.value) === "replaces" && !wrapsIt(it)))
  )
    return undefined;
  const isPlainCall =
    operator === "=" && value.kind === "call" && value.args.length === 1 && value.args[0] === ownText[0];
  if (isPlainCall && dottedName(value.callee) && ownText.length === 1)
    return { text: code`update=${value.callee}`, edits: [], reason };
  const doc = unusedName(statement, "doc");
  // A lambda cannot see a class's names, so it takes them as defaults.
  const classNames = namesIn(value)
    .filter((name) => !isInnerName(name) && !ownText.some((own) => contains(own, name)))
    .filter((name) => lookup(name).some((binding) => binding.statement.owner?.kind === "class"));
  const parameters = [doc, ...new Set(classNames.map(({ id }) => `${id}=${id}`))].join(", ");

  const body = operator === "=" ? value : code`${doc} ${operator} ${value}`;
  return { text: code`update=lambda ${parameters}: ${body}`, edits: ownText.map((own) => replace(own, doc)), reason };
}

const wrapsIt = ({ value }: Statement): boolean =>
  definitionOf(value?.kind === "call" ? value.callee : value)?.mentions("wraps") ?? false;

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
    const comment = trailingComment(module, statement.end);
    const asDecorator = (given: TransformOptions): Edit => {
      const line = code`${docHelper(given, argument.text !== assignment.value)}(${argument.text})${comment ? ["  ", comment] : ""}`;
      const next = wrapper ? (wrapper.next as Statement) : (definition.decorators[0] ?? definition);
      return [
        moveCommentsAbove(whole, assignment.value, next, statement.index),
        wrapper ? decorateBelow(wrapper, line, statement.index) : decorate(definition, line, statement.index),
        argument.edits,
        remove(whole),
      ];
    };
    const home = docstring || options.docHelper || options.helpers ? undefined : module.once(sharedHome);
    const message = `The text of ${definition.name} can stand with its definition, as a ${docstring ? "docstring" : "decorator"}.`;
    yield {
      at: target,
      message,
      edit: docstring ? [docstring, remove(whole)] : asDecorator(options),
      choices: {
        shared: home !== undefined && {
          summary: `keep the helper once, in ${home}`,
          edit: asDecorator({ ...options, docHelper: home }),
        },
      },
      needs: [argument.reason, motion.reason ?? (!docstring && module.once(isScanned) && HELPER_IS_SEEN)],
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
