import type { Call, Edit, Expression, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { insert, replace, wrap } from "../../../src/engine/edits.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { calledWord } from "../../../src/python/analysis/members.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { codecOf } from "../../../src/python/flow/calls.ts";
import { entriesCalledBy, sameReadsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { soleBinding } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { modeOf } from "../../../src/python/strings/makers.ts";
import { type MarkedNode, markOn, placesOfMark } from "../../../src/python/strings/module-marks.ts";
import {
  descendants,
  dottedName,
  isTarget,
  methodCallOn,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";

// The places where text is encoded or decoded, or has to be.

const explained = (mark: MarkedNode, finding: Report): Report => ({ ...finding, related: [...placesOfMark(mark)] });

/** A length that is written before the text must count its bytes. */
function lengthsTakenOf(node: Expression): Expression[] {
  const isEarlier = ({ statement, start }: Expression): boolean =>
    statement.owner === node.statement.owner && start < node.start;
  // Of several places that encode it, the first sees to the length.
  const isFirst = !sameReadsOf(node).some((it) => isEarlier(it) && markOn(it, "encode", "encode if text"));
  const isLength = (read: Expression): boolean =>
    usageOf(read) === "sized" && usageOf(read.parent as Expression) !== "tested";
  return isFirst ? sameReadsOf(node).filter((it) => isEarlier(it) && isLength(it)) : [];
}

export function encoding(mark: MarkedNode): Verdict {
  const { node, kind, taker, isBytewise, group } = mark;
  const message = taker
    ? `${taker} takes only bytes on Python 3.`
    : "This meets bytes, which Python 3 neither joins to text nor finds equal to it.";
  if (isTarget(node)) return explained(mark, { at: node, message: `${message} Give it bytes from the start.` });
  if (kind !== "encode" && !dottedName(node)) {
    const finding = { at: node, message: `${message} It may be text here; encode it where it is.` };
    return { ...explained(mark, finding), group: { within: "file", cause: taker ?? group } };
  }
  const encode = (it: Expression): Edit => {
    const encoded = code`${it}.encode(${isBytewise ? quoted("latin-1") : ""})`;
    return replace(
      it,
      kind === "encode" ? encoded : code`${encoded} if ${builtin("isinstance")}(${it}, ${builtin("str")}) else ${it}`,
    );
  };
  const check = isBytewise ? "each character is a byte" : "UTF-8 is right";
  const edits = [node, ...(isBytewise || !taker ? [] : lengthsTakenOf(node))].map(encode);
  return {
    ...explained(mark, {
      at: node,
      message,
      edit: edits,
      needs: [`The edit encodes what is text; check that ${check}.`],
    }),
    group: { within: "file", cause: taker ? check : group },
  };
}

/** Makes a conversion depend on the type of a variable. */
function onlyIfBytes(conversion: Expression, value: Expression): Edit {
  const { statement, parent } = conversion;
  const isRepeatable = descendants(value).every(({ kind }) => kind !== "call");
  const test = code`${builtin("isinstance")}(${textOf(value)}, ${builtin("bytes")})`;
  const isInPlace =
    !parent &&
    statement.kind === "assign" &&
    !sharesLine(statement) &&
    statement.targets.map(textOf).join() === textOf(value);
  if (!isRepeatable) return undefined;
  return isInPlace
    ? wrap(statement, code`if ${test}:\n\t`, "")
    : wrap(conversion, "", code` if ${test} else ${textOf(value)}`);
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

export function decoding(mark: MarkedNode): Verdict {
  const { node, kind } = mark;
  const call = (methodCallOn(node) ?? node.parent) as Call;
  const at = call.callee.kind === "attribute" ? call.callee.nameSpan : call.callee;
  const isTest = usageOf(call) === "discarded" && isUnderHandlerOf(call, "UnicodeError", "ValueError");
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
      edit: wrap(node, "", code`.encode(${quoted("latin-1")})`),
      needs: ["Check that this is its `environ`."],
    };
  if (isWideCodec(call.args[call.callee.kind === "attribute" ? 0 : 1]))
    return (
      kind === "no decoding" &&
      explained(mark, {
        at,
        message: DECODED,
        edit: replace(node, code`${node}.encode(${quoted("latin-1")})`),
        needs: ["The edit takes each character for a byte."],
      })
    );
  if (kind === "no decoding")
    return explained(mark, {
      at,
      message: DECODED,
      edit: replace(call, node),
      needs: ["Check that this never gets bytes."],
    });
  const edit = onlyIfBytes(call, node);
  return explained(
    mark,
    edit
      ? { at, message: DECODED, edit, needs: ["The edit decodes only bytes; check whether this gets any."] }
      : { at, message: `${DECODED} Check that this gets bytes.` },
  );
}

/** These give other text, in ASCII. */
const CHANGES_TEXT = /escape|idna|punycode|utf7/;

export function keptText(mark: MarkedNode): Verdict {
  const call = mark.node as Call;
  const { callee, args, statement } = call;
  if (
    mark.node.kind !== "call" ||
    callee.kind !== "attribute" ||
    !entriesCalledBy(call).some(({ dotted }) => dotted === "str.encode")
  )
    return explained(mark, {
      at: call,
      message: "This gives bytes on Python 3, and is used as text.",
      edit: wrap(call, "", ".decode()"),
      needs: ["Check its other uses."],
    });
  // unicode-method sees to what these methods return.
  const { owner } = statement;
  if (
    !call.parent &&
    statement.kind === "return" &&
    owner &&
    classAround(owner) &&
    ["__str__", "__repr__"].includes(owner.name)
  )
    return undefined;
  const [codec, errors] = args;
  const isAscii = CHANGES_TEXT.test(codecOf(codec) ?? "") || codecOf(codec) === "ascii";
  const mustStillFail = isUnderHandlerOf(call, "UnicodeError", "UnicodeEncodeError");
  const changesText = errors !== undefined || mustStillFail || CHANGES_TEXT.test(codecOf(codec) ?? "");
  // This one leaves the characters of Latin-1 as they are.
  const back = codecOf(codec) === "rawunicodeescape" ? quoted("latin-1") : isAscii || !codec ? "" : textOf(codec);
  const edit = changesText ? wrap(call, "", code`.decode(${back})`) : replace(call, callee.object);
  return explained(mark, {
    at: call,
    message: "This was encoded to get a native string, and Python 3's are text.",
    edit,
    needs: ["Decline it if bytes are needed."],
  });
}

export const undecidedEncoding = ({ node }: MarkedNode): Verdict => ({
  at: node,
  message:
    "On Python 2 this made a native string of `unicode`. On Python 3 it makes bytes of all text; delete it unless they are needed.",
});

export function shownBytes(mark: MarkedNode): Verdict {
  const { node } = mark;
  const call = node.parent?.kind === "call" && node.parent.args.length === 1 ? node.parent : undefined;
  const isConversion = call && (isBuiltin(call.callee, "str") || isBuiltin(call.callee, "unicode"));
  const edit = isConversion ? replace(call, code`${node}.decode()`) : wrap(node, "", ".decode()");
  return explained(mark, {
    at: node,
    message: "These are bytes on Python 3, which show as b'...'.",
    edit,
    needs: ["Check that they are UTF-8."],
  });
}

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

export function textMode(mark: MarkedNode): Verdict {
  const call = mark.node as Call;
  const [mode] = typeOf(call).values.flatMap((it) => modeOf(it) ?? []);
  if (mode?.kind !== "string" || mode.content.includes("U")) return undefined;
  const edits = [
    replace(mode, textOf(mode).replace(mode.content, mode.content.replace("b", ""))),
    insert((call.args.at(-1) as Expression).outer.end, code`, newline=${quoted("")}`),
  ];
  return explained(mark, {
    at: mode,
    message: "This file is used for text, so Python 3 must open it as text.",
    edit: edits,
    needs: ["Check its encoding."],
  });
}

export function textPipes({ node }: MarkedNode): Verdict {
  const { args, callee } = node as Call;
  const isPiped = args.some((it) => it.kind === "keyword" && meaning(it.value) === "subprocess.PIPE");
  const message = "The pipes of a process carry bytes on Python 3, and the edit asks for text.";
  return (
    isPiped && {
      at: callee,
      message,
      edit: insert((args.at(-1) as Expression).outer.end, ", text=True"),
      needs: ["Decline it if they carry binary data."],
    }
  );
}
