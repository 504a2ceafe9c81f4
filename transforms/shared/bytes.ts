import type { Edit, Module, Statement, StringLiteral } from "classport";
import { code, quoted, verbatim } from "../../src/engine/code.ts";
import { HIDDEN_BACKSLASH } from "../../src/engine/doctest.ts";
import { replace, wrap } from "../../src/engine/edits.ts";
import { ENCODING_DECLARATION } from "../../src/python/lexer/lines.ts";
import { isBuiltin, meaning } from "../../src/python/names/values.ts";

export const isLatin1 = ({ text }: Module): boolean => /latin|8859/i.test(ENCODING_DECLARATION.exec(text)?.[1] ?? "");

/** The edit that makes bytes of a native literal, if its text can stay as it is. */
export function asBytesLiteral(node: StringLiteral): Edit {
  if (node.form !== "text" || node.isUnicode || node.statement.module.hasFuture("unicode_literals", node))
    return undefined;
  const { module } = node.statement;
  const content = node.content.replaceAll(HIDDEN_BACKSLASH, "");
  const isAscii = !/[^ -~\s]/.test(content);
  // Encoding would make two bytes of an escape such as `\xff`.
  const hasHighEscapes =
    /\\(x[89a-f]|[23][0-7]{2})/i.test(content) && node.pieces.every(({ prefix }) => !/r/i.test(prefix));
  if (!isAscii && !hasHighEscapes) return wrap(node, "", code`.encode(${isLatin1(module) ? quoted("latin-1") : ""})`);
  const escaped = (text: string): string =>
    Buffer.from(text, isLatin1(module) ? "latin1" : "utf8")
      .toString("hex")
      .replace(/../g, "\\x$&");
  return node.pieces.map(({ start, prefix, quote, content: span }) => [
    replace({ start: start + prefix.length, end: start + prefix.length + 1 }, `b${quote[0]}`),
    !isAscii && replace(span, verbatim(module.textOf(span).replace(/[\u0080-\uffff]+/g, escaped))),
  ]);
}

export function reloadsForEncoding({ value, module, kind }: Statement): boolean {
  return (
    kind === "expression" &&
    value?.kind === "call" &&
    isBuiltin(value.callee, "reload") &&
    meaning(value.args[0]) === "sys" &&
    module.mentions("setdefaultencoding")
  );
}
