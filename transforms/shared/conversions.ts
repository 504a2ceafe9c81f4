// The edits that the marks on strings stand for.

import type { Binary, Call, Code, Edit, Expression, MethodCall, Module, StringLiteral, Value } from "classport";
import type { Choice } from "../../src/engine/choices.ts";
import { builtin, code, imported, importedFrom, quoted } from "../../src/engine/code.ts";
import { dropImportIfUnused, insert, replace, wrap } from "../../src/engine/edits.ts";
import { sharesLine } from "../../src/engine/layout.ts";
import { groupedBy } from "../../src/python/collections.ts";
import { codecOf } from "../../src/python/flow/calls.ts";
import { constantIndex } from "../../src/python/flow/containers.ts";
import { entriesCalledBy, makersOf, sameReadsOf, typeOf } from "../../src/python/flow/queries.ts";
import { isOfType, STRINGS } from "../../src/python/flow/type.ts";
import { usageOf } from "../../src/python/flow/usage.ts";
import { catches, handlersAround, isUnderHandlerOf } from "../../src/python/names/guards.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import { kindOfString, modeOf, numbersJoinedBy, piecesOfString, stringsAt } from "../../src/python/strings/makers.ts";
import type { Mark, MarkKind } from "../../src/python/strings/marks.ts";
import { markOn } from "../../src/python/strings/module-marks.ts";
import type { Subscript } from "../../src/python/syntax/expression.ts";
import { descendants, dottedName, isTarget, methodCallOn, textOf } from "../../src/python/syntax/expression-queries.ts";
import { moduleOf } from "../../src/python/syntax/place.ts";
import { asBytesLiteral, codecArgument } from "./bytes.ts";
import { withKeywords } from "./keywords.ts";
import { unusedName } from "./member-edits.ts";

function asSlice({ indices: [index], object }: Subscript): Edit {
  const position = constantIndex(index);
  if (!index) return undefined;
  const asBytes = wrap(object.parent as Expression, code`${builtin("bytes")}([`, "])");
  // A slice raises no IndexError, and is empty where it ends at -1 + 1.
  const mayBeNegative = position === undefined && makersOf(typeOf(index)).some(({ kind }) => kind === "unary");
  if ((isUnderHandlerOf(object, "IndexError") || mayBeNegative) && markOn(object, "bytes")) return asBytes;
  if (position !== undefined) return insert(index.outer.end, position === -1 ? ":" : `:${position + 1}`);
  const isRepeatable = !descendants(index).some(({ kind }) => kind === "call" || kind === "unary");
  return isRepeatable ? replace(index.outer, code`${index}:${index} + 1`) : asBytes;
}

function withBinaryMode(call: Call): Edit {
  const [mode] = typeOf(call).values.flatMap((it) => modeOf(it) ?? []);
  if (mode?.kind === "string")
    return replace(mode, textOf(mode).replace(mode.content, `${mode.content.replace(/[tU]/g, "") || "r"}b`));
  const last = call.args.at(-1);
  return last
    ? insert(last.outer.end, code`, ${last.kind === "keyword" ? "mode=" : ""}${quoted("rb")}`)
    : insert(call.end - 1, quoted("rb"));
}

/** `data == ""`, where that can be text or bytes. */
function forEitherType(test: Binary): Edit {
  const { left, operator, right } = test;
  const isString = (it: Value): boolean => isOfType(it, ...STRINGS);
  if (typeOf(left).values.every(isString))
    return replace(test, operator === "==" ? code`not ${left}` : code`${builtin("len")}(${left}) > 0`);
  return replace(test, code`${left} ${operator === "==" ? "in" : "not in"} (${textOf(right)}, b${textOf(right)})`);
}

/** The parent of a marked argument. */
const callAround = (node: Expression): Call => node.parent as Call;

export const CONVERSIONS: Partial<Record<MarkKind, (node: Expression) => Edit>> = {
  literal: (node) => asBytesLiteral(node as StringLiteral),
  chr: (node) =>
    replace(
      node,
      code`${builtin("bytes")}(${numbersJoinedBy(node) ?? code`[${(node as Call).args[0] as Expression}]`})`,
    ),
  number: (node) => wrap(node, code`${builtin("str")}(`, ").encode()"),
  "binary mode": (node) => withBinaryMode(node as Call),
  "empty bytes": (node) => asBytesLiteral((node as Binary).right as StringLiteral),
  empty: (node) => forEitherType(node as Binary),
  slice: (node) => asSlice(node as Subscript),
  "byte loop": (node) => {
    const byte = unusedName(node.statement, "byte");
    return replace(node, code`(${builtin("bytes")}([${byte}]) for ${byte} in ${node})`);
  },
  ord: (node) => replace(callAround(node), node),
  "either ord": (node) =>
    dottedName(node) &&
    wrap(
      callAround(node),
      code`${textOf(node)} if ${builtin("isinstance")}(${textOf(node)}, ${builtin("int")}) else `,
      "",
    ),
  // Outside a loop the call stays, so that lazy-builtins can decide whether it needs a list.
  "mapped ord": (node) =>
    usageOf(callAround(node)) === "looped"
      ? replace(callAround(node), node)
      : replace(callAround(node).args[0] as Expression, builtin("int")),
};
function asBytesBuffer({ callee }: Call): Edit {
  const successor = callee.kind === "attribute" ? imported("io", "BytesIO") : importedFrom("io", "BytesIO");
  return [replace(callee, successor), dropImportIfUnused(callee)];
}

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

/** A literal of another encoding than UTF-8 keeps its bytes. */
function codecFor({ node, isBytewise }: Mark): Code {
  if (isBytewise) return quoted("latin-1");
  const parts = new Set(stringsAt({ node, path: [] }));
  for (const it of parts) for (const piece of piecesOfString(it)?.flatMap(stringsAt) ?? []) parts.add(piece);
  const literal = [...parts].find(
    (it) => kindOfString(it) === "literal" && /[^ -~\s]/.test(textOf(it.at as Expression)),
  );
  return literal ? codecArgument(moduleOf(literal.at)) : "";
}

function encoded(mark: Mark): Edit {
  const { node, kind, isBytewise } = mark;
  if (isTarget(node) || (kind !== "encode" && !dottedName(node))) return undefined;
  return [node, ...(isBytewise ? [] : lengthsTakenOf(node))].map((it) => {
    const bytes = code`${it}.encode(${codecFor(mark)})`;
    return replace(
      it,
      kind === "encode" ? bytes : code`${bytes} if ${builtin("isinstance")}(${it}, ${builtin("str")}) else ${it}`,
    );
  });
}

export const decodingOf = (node: Expression): Call => (methodCallOn(node) ?? node.parent) as Call;

/** Makes a conversion depend on the type of a variable. */
function decodedIfBytes(value: Expression): Edit {
  const conversion = decodingOf(value);
  const { statement, parent } = conversion;
  const variable = (value.kind === "call" && isBuiltin(value.callee, "str") && value.args[0]) || value;
  if (descendants(variable).some(({ kind }) => kind === "call")) return undefined;
  const test = code`${builtin("isinstance")}(${textOf(variable)}, ${builtin("bytes")})`;
  const isInPlace =
    !parent &&
    statement.kind === "assign" &&
    !sharesLine(statement) &&
    statement.targets.map(textOf).join() === textOf(value);
  return isInPlace
    ? wrap(statement, code`if ${test}:\n\t`, "")
    : [variable !== value && replace(value, variable), wrap(conversion, "", code` if ${test} else ${textOf(value)}`)];
}

/** These give other text, in ASCII. */
const CHANGES_TEXT = /escape|idna|punycode|utf7/;

export const isEncodeCall = (node: Expression): node is MethodCall =>
  node.kind === "call" &&
  node.callee.kind === "attribute" &&
  entriesCalledBy(node).some(({ dotted }) => dotted === "str.encode");

/** A handler that was written for other errors would take a failure to decode for one of those. */
const hidesDecodingError = ({ statement }: Expression): boolean =>
  handlersAround(statement).some((it) => !it.value || catches(it, "ValueError", "Exception", "BaseException"));

function keptAsText(node: Expression): Edit {
  if (!isEncodeCall(node))
    return wrap(node, "", code`.decode(${hidesDecodingError(node) ? code`errors=${quoted("surrogateescape")}` : ""})`);
  const [codec, errors] = node.args;
  const name = codecOf(codec) ?? "";
  const mustStillFail = isUnderHandlerOf(node, "UnicodeError", "UnicodeEncodeError");
  if (errors === undefined && !mustStillFail && !CHANGES_TEXT.test(name)) return replace(node, node.callee.object);
  // This one leaves the characters of Latin-1 as they are.
  const back =
    name === "rawunicodeescape"
      ? quoted("latin-1")
      : !codec || name === "ascii" || CHANGES_TEXT.test(name)
        ? ""
        : textOf(codec);
  return wrap(node, "", code`.decode(${back})`);
}

function shownAsText(node: Expression): Edit {
  const call = node.parent?.kind === "call" && node.parent.args.length === 1 ? node.parent : undefined;
  const isConversion = call && (isBuiltin(call.callee, "str") || isBuiltin(call.callee, "unicode"));
  return isConversion ? replace(call, code`${node}.decode()`) : wrap(node, "", ".decode()");
}

function withTextMode(call: Call): Edit {
  const [mode] = typeOf(call).values.flatMap((it) => modeOf(it) ?? []);
  if (mode?.kind !== "string" || mode.content.includes("U")) return undefined;
  return [
    replace(mode, textOf(mode).replace(mode.content, mode.content.replace("b", ""))),
    withKeywords(call, { newline: '""' }),
  ];
}

const AT_BOUNDARIES: Partial<Record<MarkKind, (node: Expression) => Edit>> = {
  argument: (node) => asBytesLiteral(node as StringLiteral),
  buffer: (node) => asBytesBuffer(node as Call),
  "no decoding": (node) => replace(decodingOf(node), node),
  "decode if bytes": decodedIfBytes,
  "keep text": keptAsText,
  shown: shownAsText,
  "text mode": (node) => withTextMode(node as Call),
  "text stream": (node) =>
    wrap(node, code`${imported("io", "TextIOWrapper")}(`, code`, encoding=${quoted("utf-8")}, newline=${quoted("")})`),
  "text pipes": (node) => withKeywords(node as Call, { text: "True" }),
};

export const editOf = (mark: Mark): Edit =>
  mark.kind.startsWith("encode") ? encoded(mark) : (CONVERSIONS[mark.kind] ?? AT_BOUNDARIES[mark.kind])?.(mark.node);

/** A choice that makes the edits of some marks, in whichever files they are. */
export function choiceOf(summary: string, module: Module, marks: readonly Mark[], own: Edit = []): Choice {
  const byPath = groupedBy(marks, ({ node }) => node.statement.module.path);
  const inFile = (file: Module, mark: Mark): Edit => {
    const node = file.expressionSpanning(mark.node);
    return node && editOf({ ...mark, node });
  };
  return {
    summary,
    edit: [own, byPath.get(module.path)?.map(editOf)],
    elsewhere: () =>
      [...byPath]
        .filter(([path]) => path !== module.path)
        .map(([path, some]) => ({ path, edit: (file) => some.map((it) => inFile(file, it)) })),
  };
}
