import {
  type Code,
  callOf,
  code,
  computedDocstrings,
  contains,
  decorate,
  decorateBelow,
  defineTransform,
  descendants,
  type Edit,
  type Expression,
  type Finding,
  type Helper,
  handlesBothVersions,
  helper,
  insert,
  isInnerName,
  lookup,
  type Module,
  metaclassOf,
  namesIn,
  prepend,
  receiverOf,
  remove,
  replace,
  review,
  type Statement,
  safe,
  safeUnless,
  type TransformOptions,
  textOf,
  trailingComment,
  usesOf,
} from "classport";
import { type DocAssignment, docAssignments } from "./shared/doc-assignments.ts";
import { meansTheSameAt, motionOf } from "./shared/doc-motion.ts";
import { unusedName } from "./shared/members.ts";

const docHelper = (sharedIn: string | undefined): Helper => ({
  name: "_doc",
  sharedIn,
  source: (name) => `def ${name}(text=None, update=None):
\t"""Set the docstring of what this decorates, or update it if it has one."""
\tdef decorate(target):
\t\tif update is None:
\t\t\ttarget.__doc__ = text
\t\telif target.__doc__ is not None:
\t\t\ttarget.__doc__ = update(target.__doc__)
\t\treturn target
\treturn decorate`,
});

/** Whether the expression fails on None, so that skipping it under `python -OO` hides no result. */
function needsText(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "binary") return parent.operator === "+" || (parent.operator === "%" && parent.left === node);
  return parent?.kind === "attribute" && callOf(parent) !== undefined;
}

const bindsLoosely = ({ kind, children, start }: Expression): boolean =>
  kind === "tuple" ? children[0]?.outer.start === start : ["binary", "conditional", "lambda", "unary"].includes(kind);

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
  const operand = bindsLoosely(value) ? code`(${value})` : value;
  const body = operator === "=" ? value : code`${doc} ${operator} ${operand}`;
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

function* assignments(
  module: Module,
  options: TransformOptions,
  decorator: Code,
  handled: Set<Expression>,
): Iterable<Finding> {
  const movable = new Map<Statement, DocAssignment>();
  for (const assignment of docAssignments(module)) {
    const { statement, definition, target, wrapper } = assignment;
    const argument = argumentOf(assignment);
    const motion = argument && motionOf(assignment, movable);
    if (!argument || !motion) continue;
    movable.set(statement, assignment);
    for (const node of [target, ...assignment.ownText]) handled.add(node);
    const docstring = options.docLiterals === "docstring" && motion.needs.length === 0 && asDocstring(assignment);
    const comment = trailingComment(module, statement.end);
    const line = code`${decorator}(${argument.text})${comment ? ["  ", comment] : ""}`;
    const edit = docstring || [
      wrapper ? decorateBelow(wrapper, line, statement.index) : decorate(definition, line, statement.index),
      argument.edits,
    ];
    const message = `The text of ${definition.name} can stand with its definition, as a ${docstring ? "docstring" : "decorator"}.`;
    yield {
      ...safeUnless(motion.doubt, target, message, edit, remove(statement)),
      provides: statement,
      needs: motion.needs,
    };
  }
}

function* noDocstrings(module: Module, decorator: Code): Iterable<Finding> {
  for (const statement of computedDocstrings(module)) {
    const [definition, value] = [statement.parent as Statement, statement.value as Expression];
    const place = definition.decorators[0] ?? definition;
    if (!namesIn(value).every((name) => isInnerName(name) || meansTheSameAt(name, place))) continue;
    const message = `This is computed, so it is no docstring, and ${definition.name}.__doc__ is None. The decorator makes it one; check that it was meant to be.`;
    const last = definition.decorators.at(-1);
    const line = code`${decorator}(${value})`;
    // A real docstring is there before any decorator runs.
    yield review(
      statement,
      message,
      last ? decorateBelow(last, line, -1) : decorate(definition, line, -1),
      remove(statement),
    );
  }
}

function* wrappedClasses(module: Module): Iterable<Finding> {
  for (const call of usesOf(module, "functools.wraps").map(callOf)) {
    let definition: Statement | undefined = call?.parent ? undefined : call?.statement;
    while (definition?.kind === "decorator") definition = definition.next;
    const last = call?.args.at(-1);
    if (
      !call ||
      !last ||
      definition?.kind !== "class" ||
      definition === call.statement ||
      call.args.length > 2 ||
      call.statement.mentions("updated")
    )
      continue;
    const message = `On Python 3, wraps() cannot update the __dict__ of the class ${definition.name}. Check that it needs none of the function's attributes.`;
    yield review(call, message, insert(last.outer.end, ", updated=()"));
  }
}

export default defineTransform({
  name: "doc-decorator",
  summary: "`__doc__` and `func_doc` assignments become decorators",
  explanation:
    "An assignment to the `__doc__` of a function, method, property or class of the same block moves up to its definition. " +
    "That is `safe` when nothing between the two can change the value or see the old text, and the value's names mean the " +
    "same there. Where something plainly does, the assignment stays, as it works on Python 3.\n\n" +
    "The decorator is a private helper, added once. Its updating form does nothing under `python -OO`, where `__doc__` is " +
    "`None`. `--doc-helper package.module` keeps it in one shared module, which is made or extended as needed. " +
    "`--doc-literals docstring` writes a one-line literal as a plain docstring.\n\n" +
    'A first statement such as `"""text %s""" % x` is no docstring at all, and is offered as one for review. ' +
    "`@functools.wraps` on a class gets `updated=()`, without which Python 3 raises.",
  example: {
    before: 'def area(w, h):\n    return w * h\narea.__doc__ = "Area in square %s." % UNIT\n',
    after: `${(docHelper(undefined).source("_doc") as string).replaceAll("\t", "    ")}\n\n\n@_doc("Area in square %s." % UNIT)\ndef area(w, h):\n    return w * h\n`,
  },
  *find(module, options) {
    const decorator = helper(docHelper(options.docHelper));
    const handled = new Set<Expression>();
    yield* assignments(module, options, decorator, handled);
    yield* noDocstrings(module, decorator);
    if (module.origin === 3) return;
    yield* wrappedClasses(module);
    for (const node of module.attributes("func_doc")) {
      if (handled.has(node) || receiverOf(node.object) || handlesBothVersions(node)) continue;
      yield safe(
        node.nameSpan,
        "Functions have no func_doc on Python 3; __doc__ is the same.",
        replace(node.nameSpan, "__doc__"),
      );
    }
  },
});
