import type { Call, Expression, MethodCall, StringLiteral, Value, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { dropImportIfUnused, insertAfter, remove, replace, wrap } from "../../../src/engine/edits.ts";
import { asTypeTest } from "../../../src/python/flow/narrowing.ts";
import { inBackticks, proofOf } from "../../../src/python/flow/proofs.ts";
import { entriesCalledBy, letsThrough, typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { kindOfFile } from "../../../src/python/strings/makers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import { isStringType } from "../../../src/python/strings/type-tests.ts";
import {
  calledWord,
  descendants,
  dottedName,
  methodCallOn,
  plainArguments,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { reloadsForEncoding } from "../../shared/bytes.ts";
import { filledIn } from "../../shared/patterns.ts";

// What else changed about native strings.

function isBesideTestForStrings({ statement }: Expression, value: Expression): boolean {
  const tests = statement.expressions.flatMap(descendants).flatMap((it) => asTypeTest(it) ?? []);
  return tests.some(({ subject, types }) => textOf(subject) === textOf(value) && types.some(isStringType));
}

export function iterableTest(node: StringLiteral): Verdict {
  const call = node.parent;
  const asks = (it: Call): boolean =>
    isBuiltin(it.callee, "hasattr") || (isBuiltin(it.callee, "getattr") && usageOf(it) === "tested");
  const value = call?.kind === "call" && call.args[1] === node && asks(call) ? call.args[0] : undefined;
  if (!call || !value || receiverOf(value)) return undefined;
  if (!letsThrough(value, "str") || isBesideTestForStrings(call, value)) return undefined;
  const message = "Strings have `__iter__` on Python 3, so this no longer tells them from other sequences.";
  const exclusion = code` and not ${builtin("isinstance")}(${textOf(value)}, (${builtin("str")}, ${builtin("bytes")}))`;
  return dottedName(value) || value.kind === "subscript"
    ? {
        at: node,
        message,
        edit: wrap(call, "", exclusion),
        needs: ["The edit keeps them out; check that they should be."],
      }
    : { at: node, message };
}

export function deletedCharacters(call: MethodCall): Verdict {
  const [table, deleted] = plainArguments(call) ?? [];
  const { object, nameSpan } = call.callee;
  const isBytes = (node: Expression): boolean =>
    typeOf(node).seemsToBe("bytes") || markOn(node, "bytes", "literal") !== undefined;
  if (!table || !deleted || call.args.length > 2) return undefined;
  // The method of bytes still takes them.
  if (isBytes(object) || isBytes(deleted)) return undefined;
  if (!entriesCalledBy(call).some(({ owner }) => owner === "str")) return undefined;
  const message = "On Python 3 the translate() of text takes only a table.";
  const deletion = filledIn('<str>.maketrans("", "", $0)', [deleted]);
  if (isBuiltin(table, "None"))
    return {
      at: nameSpan,
      message,
      edit: replace({ start: table.outer.start, end: deleted.outer.end }, deletion),
      needs: ["Check that this is text."],
    };
  return (
    typeOf(deleted).seemsToBe("str") && {
      at: nameSpan,
      message,
      edit: replace(call, code`${object}.translate(${deletion}).translate(${table})`),
      needs: ["Check that this is text."],
    }
  );
}

export function defaultEncoding(call: Call): Verdict {
  const { statement } = call;
  const reloads = statement.module.statementsWith("reload").filter(reloadsForEncoding);
  const message = "Python 3 has no sys.setdefaultencoding, and never converts between bytes and text by itself.";
  const isProbed = statement.module.stringsPassedTo("hasattr", ["setdefaultencoding"]).length > 0;
  // Only a statement that does nothing else can be removed.
  if (call.parent || statement.kind !== "expression") return !isProbed && { at: call, message };
  return {
    at: call,
    message,
    edit: [[statement, ...reloads].map(remove), dropImportIfUnused(call.callee)],
    needs: ["Check that no code relied on that conversion."],
  };
}

/** Code cut the `L` off the text of a long integer, or the `0` off an octal one. */
export function cutSuffix(call: Call): Verdict {
  const cut = call.parent?.kind === "subscript" && call.parent.object === call ? call.parent.indices[0] : undefined;
  if (calledWord(call) === "oct")
    return (
      !(cut?.kind === "slice" && cut.lower && textOf(cut.lower) === "2") &&
      methodCallOn(call)?.callee.name !== "replace" && {
        at: call,
        message: "oct() writes `0o17` on Python 3, where it wrote `017`. Check what reads this.",
        choices: {
          "as-before": call.args[0] && {
            summary: "write 017",
            edit: wrap(
              call,
              "",
              code`.replace(${quoted("0o0")}, ${quoted("0")}).replace(${quoted("o")}, ${quoted("")})`,
            ),
          },
        },
      }
    );
  const cutsLast =
    cut?.kind === "slice" && !!cut.upper && textOf(cut.upper) === "-1" && (calledWord(call) === "hex" || !cut.lower);
  return (
    cutsLast && {
      at: call,
      message: "If this cuts the `L` off a long integer: there is none on Python 3, and it cuts a digit.",
      choices: {
        "no-cut": {
          summary: "cut nothing off the end",
          edit: cut.lower ? replace(cut.upper as Expression, "") : replace(call.parent as Expression, call),
        },
      },
    }
  );
}

/** A `truncate(0)` of Python 2's StringIO also went back to the start, and `reset()` did only that. */
export function rewoundBuffer(call: MethodCall): Verdict {
  const { callee, args, statement, parent } = call;
  const isBuffer = (value: Value): boolean => kindOfFile(value) === "buffer";
  const type = typeOf(callee.object).withoutNone();
  // Its import may have been ported first.
  const isOfIo = ({ call: maker }: Value): boolean => ["io.StringIO", "io.BytesIO"].includes(maker?.entry.dotted ?? "");
  if (!type.values.some((it) => isBuffer(it) || isOfIo(it))) return undefined;
  const evidence = proofOf(callee.object, `${inBackticks(callee.object)} was a StringIO of Python 2`, isBuffer, type);
  if (callee.name === "reset") {
    const edit = replace({ start: callee.nameSpan.start, end: call.end }, "seek(0)");
    return {
      at: callee.nameSpan,
      message: "The buffers of `io` have seek(0) in place of reset().",
      edit,
      needs: [evidence],
    };
  }
  const seeks = [statement.previous, statement.next].some((it) => it?.mentions("seek"));
  if (!args[0] || parent || seeks) return undefined;
  const message = "The buffers of `io` keep their position after truncate(), and would fill the gap with zeros.";
  const reason = textOf(args[0]) !== "0" && "Check that the position was at the end.";
  const edit = insertAfter(statement, `${textOf(callee.object)}.seek(${textOf(args[0])})`);
  return { at: callee.nameSpan, message, edit, needs: [reason, evidence] };
}

/** Python 2's `str()` encoded as ASCII, and its `unicode()` decoded so. Code caught the error to test for ASCII. */
export function asciiTest(call: Call): Verdict {
  const { callee, args, statement } = call;
  const isEncoding = isBuiltin(callee, "str");
  const error = isEncoding ? "UnicodeEncodeError" : "UnicodeDecodeError";
  const isOnlyATest = args.length === 1 && usageOf(call) === "discarded" && statement.parent?.kind === "try";
  if (!isOnlyATest || !isUnderHandlerOf(call, "UnicodeError", error)) return undefined;
  const message = "On Python 2 this failed for what is not ASCII, and on Python 3 it never fails.";
  // Python 3 has no step that decodes a native string, so the handler has to catch the other error.
  return isEncoding || isUnderHandlerOf(call, "UnicodeError")
    ? {
        at: call,
        message,
        edit: wrap(call, "", code`.encode(${quoted("ascii")})`),
        needs: ["Check that it gets text."],
      }
    : { at: call, message: `${message} Ask isascii().` };
}
