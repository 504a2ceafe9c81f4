import type { Call, Expression, Span, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { replace, wrap } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { codecOf } from "../../../src/python/flow/calls.ts";
import { inBackticks } from "../../../src/python/flow/proofs.ts";
import { entriesCalledBy, typeOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { soleBinding } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { givesTextOfObject } from "../../../src/python/strings/evidence.ts";
import { filesAt, kindOfFile } from "../../../src/python/strings/makers.ts";
import type { Mark } from "../../../src/python/strings/marks.ts";
import type { UndecidedSource } from "../../../src/python/strings/module-marks.ts";
import { calledWord, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { choiceOf, decodingOf, editOf, isEncodeCall } from "../../shared/conversions.ts";

// The places where text is encoded or decoded, or has to be.

/** The report for a mark, with its edit. */
const reportOn = (mark: Mark, at: Span, message: string, need: string): Report => ({
  at,
  message,
  edit: editOf(mark),
  needs: [need],
  related: mark.places,
});

export function encoding(mark: Mark): Verdict {
  const { node, consumer, isBytewise, group } = mark;
  const cause = consumer
    ? `${consumer} takes only bytes on Python 3.`
    : "This meets bytes, which Python 3 neither joins to text nor finds equal to it.";
  const check = isBytewise ? "each character is a byte" : "UTF-8 is right";
  const report = reportOn(mark, node, cause, `The edit encodes what is text; check that ${check}.`);
  if (report.edit) return { ...report, group: { within: "file", cause: consumer ? check : group } };
  const always = {
    summary: "it is always text, so encode it",
    edit: !isTarget(node) && editOf({ ...mark, kind: "encode" }),
  };
  const advice = isTarget(node) ? "Give it bytes from the start." : "It may be text here; look at where it is made.";
  return {
    ...report,
    message: `${cause} ${advice}`,
    choices: { text: always },
    group: { within: "file", cause: consumer ?? group },
  };
}

const DECODED = "Python 3's native strings are text already, and cannot be decoded.";

/** What these decode was never a native string of text. */
const isWideCodec = (codec: Expression | undefined): boolean =>
  /^utf(16|32|7)|escape|idna|punycode/.test(codecOf(codec) ?? "");

const WSGI_KEYS = /^(PATH_INFO|SCRIPT_NAME|QUERY_STRING|REMOTE_USER|HTTP_\w+)$/;

function isFromWsgi(node: Expression): boolean {
  const value = assignedValue(soleBinding(node)) ?? node;
  const isGet = value.kind === "call" && calledWord(value) === "get";
  const [holder, key] = isGet
    ? [value.callee.children[0], value.args[0]]
    : value.kind === "subscript"
      ? value.children
      : [];
  return key?.kind === "string" && WSGI_KEYS.test(key.content) && meaning(holder) !== "os.environ";
}

export function decoding(mark: Mark): Verdict {
  const { node, kind } = mark;
  const call = decodingOf(node);
  const at = call.callee.kind === "attribute" ? call.callee.nameSpan : call.callee;
  const isTest = usageOf(call) === "discarded" && isUnderHandlerOf(call, "UnicodeError", "ValueError");
  const asLatin1 = wrap(node, "", code`.encode(${quoted("latin-1")})`);
  if (isTest && call.callee.kind === "attribute" && codecOf(call.args[0]) === "ascii")
    return {
      at,
      message: DECODED,
      edit: replace(at, "encode"),
      needs: ["This tests for ASCII, which text does by encoding; check that it gets text."],
    };
  if (isFromWsgi(node))
    return {
      at,
      message: "A WSGI server gives text on Python 3, in which each character stands for a byte.",
      edit: asLatin1,
      needs: ["Check that this is its `environ`."],
    };
  if (isWideCodec(call.args[call.callee.kind === "attribute" ? 0 : 1]))
    return (
      kind === "no decoding" && {
        ...reportOn(mark, at, DECODED, "The edit takes each character for a byte."),
        edit: asLatin1,
        needs: ["The edit takes each character for a byte."],
      }
    );
  if (kind === "no decoding")
    return { ...reportOn(mark, at, DECODED, "Check that this never gets bytes."), group: "file" };
  const report = reportOn(mark, at, DECODED, "The edit decodes only bytes; check whether this gets any.");
  const choices = {
    text: { summary: "it is text, so do not decode it", edit: editOf({ ...mark, kind: "no decoding" }) },
  };
  return {
    ...report,
    ...(!report.edit && { message: `${DECODED} Check that this gets bytes.` }),
    choices,
    group: "file",
  };
}

/** unicode-method sees to the encoded text that `__str__` and `__repr__` return. */
function isLeftToUnicodeMethod(node: Expression): boolean {
  const { owner, kind } = node.statement;
  return (
    isEncodeCall(node) &&
    !node.parent &&
    kind === "return" &&
    !!owner &&
    !!classAround(owner) &&
    givesTextOfObject(node)
  );
}

const readsSomeBytes = (call: Call): boolean =>
  call.args.length > 0 && entriesCalledBy(call).some(({ name }) => name === "read" || name === "recv");

export function keptText(mark: Mark): Verdict {
  const { node } = mark;
  if (!isEncodeCall(node))
    return reportOn(
      mark,
      node,
      "This gives bytes on Python 3, and is used as text.",
      node.kind === "call" && readsSomeBytes(node)
        ? "Check that it is ASCII: a read of a given size can end within a character."
        : "Check that it is UTF-8.",
    );
  if (isLeftToUnicodeMethod(node)) return undefined;
  return reportOn(
    mark,
    node,
    "This was encoded to get a native string, and Python 3's are text.",
    "Choose keep if bytes are needed.",
  );
}

export const shownBytes = (mark: Mark): Verdict =>
  reportOn(mark, mark.node, "These are bytes on Python 3, which show as b'...'.", "Check that they are UTF-8.");

/** `str(buffer)` gave its content. */
export function contentOfBuffer({ callee, args: [value, encoding] }: Call): Verdict {
  const hasBuffers = callee.statement.module.mentionsAny(["buffer", "bytearray", "memoryview"]);
  if (!value || encoding || !hasBuffers || !typeOf(value).mayBe("buffer")) return undefined;
  const message = "str() of a buffer gave its content, and gives its description on Python 3.";
  return typeOf(value).seemsToBe("buffer")
    ? {
        at: callee,
        message,
        edit: replace(callee, builtin("bytes")),
        needs: ["Check that the result is used as bytes."],
      }
    : { at: callee, message: `${message} Call bytes() on a buffer.` };
}

export const textMode = (mark: Mark): Verdict =>
  editOf(mark) &&
  reportOn(
    mark,
    mark.node,
    "This file is used for text, so Python 3 must read or write it as text.",
    "Check its encoding.",
  );

export const textPipes = (mark: Mark): Verdict =>
  reportOn(
    mark,
    (mark.node as Call).callee,
    "The pipes of a process carry bytes on Python 3, and these are used for text.",
    "Check that they never carry binary data.",
  );

export function undecidedSource({ node, places, hasConflict, lostAt, text, bytes }: UndecidedSource): Verdict {
  if (isLeftToUnicodeMethod(node)) return undefined;
  const { module } = node.statement;
  const subject = node.kind === "call" ? `${inBackticks(node.callee)}` : inBackticks(node);
  const isNative = filesAt(node).some((it) => kindOfFile(it) === "native");
  const change = isNative
    ? `${subject} gives text on Python 3, and this file is read for numbers.`
    : `${subject} gives bytes on Python 3, where it gave a native string.`;
  const doubt = hasConflict
    ? "They meet text, which the choice of bytes leaves to you."
    : "The code does not show whether that is text or binary data.";
  return {
    at: node,
    rule: hasConflict ? "meeting" : "unknown",
    message: `${change} ${isNative ? "" : `${doubt} `}Look at what it holds${lostAt ? ", and at where it is passed on: the choices reach only as far as the code shows" : ""}.`,
    related: [...new Set([...places, lostAt])],
    choices: {
      text: text.length > 0 && choiceOf("it is text, so decode it here", module, text),
      bytes:
        bytes.length > 0 &&
        choiceOf(`make bytes of the strings that it meets${hasConflict ? ", apart from the text" : ""}`, module, bytes),
    },
  };
}
