import type { Attribute, Expression, Module, PythonClass, Statement, StringLiteral, Verdict } from "classport";
import { builtin, code, quoted } from "../../src/engine/code.ts";
import { replace, wrap } from "../../src/engine/edits.ts";
import {
  caughtBy,
  hasIndexedException,
  isException,
  isUsedAsSequence,
  mayLackMessage,
  setsMessage,
  usesOfCaught,
  wasItsArguments,
} from "../../src/python/analysis/exceptions.ts";
import { classOf } from "../../src/python/classes/classes.ts";
import { methodOfSelf } from "../../src/python/classes/methods.ts";
import { firstInOrder } from "../../src/python/classes/mro.ts";
import { typeOf } from "../../src/python/flow/queries.ts";
import { contains } from "../../src/python/lexer/lines.ts";
import { builtinClass } from "../../src/python/library/classes.ts";
import { EXPECTS_EXCEPTION } from "../../src/python/library/traits.ts";
import { soleSourceOf } from "../../src/python/names/aliases.ts";
import { handlesBothVersions } from "../../src/python/names/guards.ts";
import { lookup } from "../../src/python/names/lookup.ts";
import { meaning } from "../../src/python/names/values.ts";
import { calledWord, isName, isRead, isTarget, textOf } from "../../src/python/syntax/expression-queries.ts";

export function lostMessage(node: Attribute, classes: readonly PythonClass[]): Verdict {
  if (!isRead(node) && node.statement.kind !== "update") return undefined;
  if (classes.some((cls) => firstInOrder(cls, 2, setsMessage))) return undefined;
  if (isTarget(node))
    return {
      at: node.nameSpan,
      message: "Exceptions have no `message` on Python 3 for this to add to. Change their `args`.",
    };
  const { object } = node;
  const message = "Exceptions have no `message` on Python 3.";
  const standard = classes.find((cls) => cls.kind === "library" && !cls.dottedName.startsWith("builtins."));
  if (standard)
    return {
      at: node.nameSpan,
      message: `${message} It may have been empty for a ${standard.name}; take what is meant from its other attributes.`,
      choices: { text: { summary: "use str() of it", edit: replace(node, code`${builtin("str")}(${object})`) } },
    };
  if (classes.some(mayLackMessage)) {
    const first = code`(${object}.args[0] if ${builtin("len")}(${object}.args) == 1 else ${quoted("")})`;
    return {
      at: node.nameSpan,
      message: `${message} It was the only argument, or else empty.`,
      edit: replace(node, first),
      needs: ["Check that nothing sets it."],
    };
  }
  // str() is the idiom, but a KeyError quotes its argument, and a class of the project may build on `message`.
  const isPlain = classes.every((cls) => cls.kind === "library" && cls.name !== "KeyError");
  const edit = isPlain ? replace(node, code`${builtin("str")}(${object})`) : replace(node.nameSpan, "args[0]");
  return {
    at: node.nameSpan,
    message,
    edit,
    needs: ["Check that this one has a single argument: otherwise its message was empty."],
  };
}

/** The classes of a value that is seen to be only standard exceptions. */
function standardExceptionsIn(node: Expression): PythonClass[] {
  const source = soleSourceOf(node);
  const isCurrent =
    source.kind === "subscript" && source.object.kind === "call" && meaning(source.object.callee) === "sys.exc_info";
  const classes = isCurrent ? [builtinClass("Exception", 2)] : typeOf(node).instances;
  return classes.every((cls) => cls.kind === "library" && isException(cls)) ? classes : [];
}

/** `getattr(error, "message", ...)` now takes its default. */
export const messageByName = ({
  node,
  object,
}: {
  readonly node: StringLiteral;
  readonly object: Expression;
}): Verdict =>
  standardExceptionsIn(object).some((cls) => !firstInOrder(cls, 2, setsMessage)) && {
    at: node,
    message:
      "Exceptions have no `message` on Python 3, so this no longer finds it. Use str() of the exception, or its `args`.",
  };

/** The class in `with self.assertRaises(Error) as caught`, given `caught.exception`. */
function expectedBy(node: Expression): PythonClass | undefined {
  if (node.kind !== "attribute" || node.object.kind !== "name") return undefined;
  const [syntax] = lookup(node.object).map(({ statement }) => statement.syntax);
  const call =
    syntax?.kind === "with"
      ? syntax.items.find(({ target }) => isName(target, textOf(node.object)))?.context
      : undefined;
  const expected = call?.kind === "call" && EXPECTS_EXCEPTION.get(node.name)?.has(calledWord(call)) && call.args[0];
  return expected ? classOf(expected, 2) : undefined;
}

/** `error.message` of the exception that a test expects, or of a standard exception that a handler has passed on. */
export function lostMessageOfArgument(node: Attribute): Verdict {
  const { object } = node;
  const expected = expectedBy(object);
  if (expected) return isException(expected) && lostMessage(node, [expected]);
  // A handler's own variable is reported with the handler.
  const isCaught = object.kind === "name" && lookup(object).every(({ statement }) => statement.kind === "except");
  if (isCaught || methodOfSelf(object) || node.statement.owner?.mentions("hasattr")) return undefined;
  const classes = standardExceptionsIn(object);
  return classes.length > 0 && !handlesBothVersions(node) && lostMessage(node, classes);
}

const assignedMessages = (module: Module): Attribute[] => module.assignedAttributes("message");

/** `ofProject` picks the handlers that catch a class of the project, or else the others. */
export function lostMembersInHandler(handler: Statement, ofProject: boolean): Verdict {
  const [target] = handler.targets;
  if (target?.kind !== "name") return undefined;
  const uses = usesOfCaught(handler).filter((it) =>
    it.parent?.kind === "attribute" ? it.parent.name === "message" : isUsedAsSequence(it),
  );
  const classes = uses.length > 0 ? caughtBy(handler) : [];
  if (classes.some(({ kind }) => kind === "source") !== ofProject || !classes.every(isException)) return undefined;
  return uses.map((node) => {
    if (node.parent?.kind === "attribute")
      return (
        !handler.mentions("hasattr") &&
        !handler.module.once(assignedMessages).some((it) => !contains(node.statement, it)) &&
        lostMessage(node.parent, classes)
      );
    const message = "On Python 3 an exception is no sequence; its `args` is.";
    // Any package can derive from these.
    const isWide = classes.some(({ name }) => ["BaseException", "Exception", "StandardError"].includes(name));
    const reason = (isWide || hasIndexedException(handler.module)) && "Check that no subclass defines __getitem__.";
    return (
      classes.every(wasItsArguments) && {
        at: node,
        message,
        edit: wrap(node, "", ".args"),
        needs: [reason],
        keepsPython2: true,
      }
    );
  });
}
