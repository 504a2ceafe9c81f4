import type { Helper, Span } from "classport";
import type { Choice } from "../../src/engine/choices.ts";
import { builtin, code, imported } from "../../src/engine/code.ts";
import { insert } from "../../src/engine/edits.ts";

export const OLD_DIVISION: Helper = {
  name: "_old_div",
  source: (name) => code`def ${name}(a, b):
\t"""Divide, and round down where both are integers."""
\treturn a // b if ${builtin("isinstance")}(a, ${imported("numbers", "Integral")}) and ${builtin("isinstance")}(b, ${imported("numbers", "Integral")}) else a / b`,
};

/** The choice for some operators `/` or `/=`. */
export const flooring = (operators: readonly Span[]): Choice => ({
  summary: "they are integers, so write //",
  edit: operators.map(({ start }) => insert(start, "/")),
});
