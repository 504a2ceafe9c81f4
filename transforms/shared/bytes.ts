import {
  code,
  type Edit,
  isBuiltin,
  type Module,
  meaning,
  quoted,
  replace,
  type Statement,
  type StringLiteral,
  wrap,
} from "classport";
import { ENCODING_DECLARATION, HIDDEN_BACKSLASH } from "classport/internal";

export const isLatin1 = ({ text }: Module): boolean => /latin|8859/i.test(ENCODING_DECLARATION.exec(text)?.[1] ?? "");

/** The edit that makes bytes of a native literal, if its text can stay as it is. */
export function asBytesLiteral(node: StringLiteral): Edit {
  if (node.form !== "text" || node.isUnicode || node.statement.module.hasFuture("unicode_literals")) return undefined;
  return /[^ -~\s]/.test(node.content.replaceAll(HIDDEN_BACKSLASH, ""))
    ? wrap(node, "", code`.encode(${isLatin1(node.statement.module) ? quoted("latin-1") : ""})`)
    : node.pieces.map(({ start, prefix, quote }) =>
        replace({ start: start + prefix.length, end: start + prefix.length + 1 }, `b${quote[0]}`),
      );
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
