import type { Code, Edit, Module, Statement, StringLiteral } from "classport";
import { code, quoted, verbatim } from "../../src/engine/code.ts";
import { HIDDEN_BACKSLASH } from "../../src/engine/doctest.ts";
import { replace, wrap } from "../../src/engine/edits.ts";
import { bytesIn } from "../../src/files/encoding.ts";
import { ENCODING_DECLARATION } from "../../src/python/lexer/lines.ts";
import { isBuiltin, meaning } from "../../src/python/names/values.ts";

/** The encoding that gave a module's literals their bytes, unless it is UTF-8. */
export function declaredEncoding({ text }: Module): string | undefined {
  const name = ENCODING_DECLARATION.exec(text)?.[1]?.toLowerCase();
  if (!name || /^(utf-?_?8|(us-)?ascii$)/.test(name)) return undefined;
  return /^(latin.?1|iso.?8859.1|iso.latin.1)(\D|$)/.test(name) ? "latin-1" : name.replace(/-(unix|dos|mac)$/, "");
}

export function codecArgument(module: Module): Code {
  const encoding = declaredEncoding(module);
  return encoding ? quoted(encoding) : "";
}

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
  if (!isAscii && !hasHighEscapes) return wrap(node, "", code`.encode(${codecArgument(module)})`);
  const escaped = (text: string): string =>
    bytesIn(declaredEncoding(module), text).toString("hex").replace(/../g, "\\x$&");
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
