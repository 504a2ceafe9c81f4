// Python 2 did not check that a file which declares UTF-8 is UTF-8. Python 3 refuses the file.

import type { Module, Span, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { contains, ENCODING_DECLARATION } from "../../../src/python/lexer/lines.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import { declaredEncoding } from "../../shared/bytes.ts";

/** Such bytes are read as lone surrogates. */
const STRAY_BYTE = /[\udc80-\udcff]/gu;

export function strayBytes(module: Module): Verdict {
  if (declaredEncoding(module) || !ENCODING_DECLARATION.test(module.text)) return undefined;
  const found = [...module.text.matchAll(STRAY_BYTE)];
  const literals = found.length > 0 ? literalsMatching(module, "string", /[\udc80-\udcff]/u) : [];
  const message = "This byte is not UTF-8, which the file declares, and Python 3 refuses the file.";
  return found.map(({ 0: stray, index }) => {
    const at: Span = { start: index, end: index + 1 };
    const byte = stray.charCodeAt(0) & 0xff;
    const piece = literals.flatMap(({ pieces }) => pieces).find((it) => contains(it, at));
    if (!piece) return { at, message, edit: replace(at, String.fromCharCode(byte)), needs: [] };
    const takesEscape = !/r/i.test(piece.prefix) && module.text[index - 1] !== "\\";
    return takesEscape
      ? { at, message, edit: replace(at, `\\x${byte.toString(16)}`), needs: [] }
      : { at, message: `${message} Write the character that was meant.` };
  });
}
