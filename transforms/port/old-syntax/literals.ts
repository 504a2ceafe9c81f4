import type { Edit, Module, Selector, StringLiteral, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { insert, replace } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { bytesIn } from "../../../src/files/encoding.ts";
import { meaning } from "../../../src/python/names/values.ts";
import type { NumberLiteral, StringPiece, Unary } from "../../../src/python/syntax/expression.ts";
import { isBareTuple } from "../../../src/python/syntax/expression-queries.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import { UNICODE_ESCAPE } from "../../../src/versions/forms.ts";
import { declaredEncoding } from "../../shared/bytes.ts";

export const backticks = (node: Unary): Report => ({
  at: node,
  message: "Python 3 has repr() in place of backticks.",
  edit: replace(
    node,
    isBareTuple(node.operand)
      ? code`${builtin("repr")}((${node.operand}))`
      : code`${builtin("repr")}(${node.operand.outer})`,
  ),
  needs: [],
});

export const oldNumbers: Selector<NumberLiteral> = (module) => literalsMatching(module, "number", /l$|^0+[1-9]\d*$/i);

export function oldNumber(node: NumberLiteral): Report {
  const digits = node.text.replace(/l$/i, "");
  // A single digit was padded, as in a date, and is the same in any base.
  const text = digits.replace(/^0+([1-7])$/, "$1").replace(/^0+(?=[1-7]\d+$)/, "0o");
  const message = "Python 3 has no `L` after a number, and writes an octal one with `0o`.";
  // On Python 2 only a number beyond the largest `int` is a `long` without its `L`.
  return {
    at: node,
    message,
    edit: replace(node, text),
    needs: [],
    keepsPython2: digits === node.text || Number(text) > 2 ** 63,
  };
}

export const oldStrings: Selector<StringLiteral> = (module) =>
  literalsMatching(module, "string", /^[uU][rR]|\\[^\n\r\\'"abfnrtv0-7x]|^[bB][rR]?["'][\s\S]*[^ -~\s]/);

const KEPT_ESCAPE = /[\n\r\\'"abfnrtv0-7x]/;

interface Backslash {
  readonly at: number;
  readonly next: string;
}

const backslashesIn = (module: Module, { content }: StringPiece): Backslash[] =>
  [...module.textOf(content).matchAll(/\\([\s\S])/g)].map((match) => ({
    at: content.start + match.index,
    next: match[1] as string,
  }));

const doubled = ({ at }: Backslash): Edit => insert(at, "\\");

/** In `ur""` only `\u` and `\U` were escapes. */
function rawUnicode(module: Module, piece: StringPiece): Edit {
  const prefix = { start: piece.start, end: piece.start + 2 };
  const backslashes = backslashesIn(module, piece);
  if (!backslashes.some(({ next }) => /u/i.test(next))) return replace(prefix, "r");
  const literal = backslashes.filter(({ next }) => !/u/i.test(next));
  const kept = ({ at, next }: Backslash): Edit =>
    insert(at, /[\\'"]/.test(next) ? "\\\\" : /[\r\n]/.test(next) ? "\\\\\\n" : "\\");
  return [replace(prefix, "u"), literal.map(kept)];
}

function bytesOutsideAscii(module: Module, { content }: StringPiece): Edit[] {
  return [...module.textOf(content).matchAll(/[^ -~\s\udc80-\udcff]+/gu)].flatMap(({ 0: text, index }) => {
    const escaped = [...bytesIn(declaredEncoding(module), text)]
      .map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`)
      .join("");
    return replace({ start: content.start + index, end: content.start + index + text.length }, escaped);
  });
}

function pieceFindings(node: StringLiteral, piece: StringPiece): Verdict {
  const { module } = node.statement;
  const prefix = piece.prefix.toLowerCase();
  if (prefix === "ur")
    return { at: piece, message: "Python 3 has no `ur` strings.", edit: rawUnicode(module, piece), needs: [] };
  const bytes = prefix.includes("b") ? bytesOutsideAscii(module, piece) : [];
  const ascii = "Python 3 allows only ASCII in a bytes literal.";
  if (prefix.includes("r")) return bytes.length > 0 && { at: piece, message: ascii };
  const hadUnicodeEscapes = prefix === "u" || (prefix === "" && module.hasFuture("unicode_literals", node));
  const all = backslashesIn(module, piece);
  const literal = all.filter(({ next }) => !KEPT_ESCAPE.test(next) && !(hadUnicodeEscapes && /[uUN]/.test(next)));

  const canBeRaw = literal.length === all.length && prefix !== "u" && bytes.length === 0;
  const edit = canBeRaw ? insert(piece.start, "r") : literal.map(doubled);
  const message = "These backslashes stood for themselves, and Python 3 takes them for escapes or warns of them.";
  const escaped = { at: piece, message, edit, needs: [] };
  const isTwofold =
    prefix === "" &&
    literal.some(({ next }) => /[uUN]/.test(next)) &&
    UNICODE_ESCAPE.test(module.textOf(piece.content));
  return [
    bytes.length > 0 && { at: piece, message: ascii, edit: bytes, needs: [] },
    literal.length > 0 && (isTwofold ? amend(escaped, { form: "escape" }) : module.origin === 2 && escaped),
  ];
}

/** The `re` of Python 3 reads `\u` itself, however the literal is written. */
function escapeInPattern(node: StringLiteral): Verdict {
  const isPattern =
    node.parent?.kind === "call" && node.parent.args[0] === node && meaning(node.parent.callee)?.startsWith("re.");
  const isNative =
    !node.isUnicode && node.form === "text" && !node.statement.module.hasFuture("unicode_literals", node);
  return (
    isPattern &&
    isNative &&
    /\\u[\da-f]{4}/i.test(node.content) && {
      at: node,
      message:
        "In this pattern `\\u` matched the letter u on Python 2, and names a character on Python 3. Check which was meant.",
    }
  );
}

export const escapes = (node: StringLiteral): Verdict => [
  node.pieces.map((piece) => pieceFindings(node, piece)),
  amend(escapeInPattern(node), { form: "escape" }),
];
