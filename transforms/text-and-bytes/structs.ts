import { type Call, type Expression, insertAfter, on, review, textOf, wrap } from "classport";
import {
  aliasesOf,
  asStructCall,
  farOrigin,
  fieldBehind,
  isLikely,
  isRead,
  isStringField,
  isVersioned,
  methodCallOn,
  type Selector,
  typeOf,
  usesOfTarget,
  type Verdict,
} from "classport/internal";
import { hasBytesIn, literalsMet } from "./binary-strings.ts";

export const structCalls: Selector<Call> = on.any<Call>(
  on.call("struct.pack", "struct.unpack", "struct.unpack_from"),
  on.methodCall("pack", "unpack", "unpack_from"),
);

/** Whether the module packs a field of this format from text, which is encoded there. */
function isPackedFromText(format: Expression, index: number): boolean {
  const text = textOf(farOrigin(format));
  return [...structCalls(format.statement.module)].some((call) => {
    const struct = asStructCall(call);
    const value =
      struct?.name === "pack" && struct.format && textOf(farOrigin(struct.format)) === text && struct.values[index];
    return value && value.kind !== "string" && isLikely(typeOf(value), "str", "unicode") && !hasBytesIn(value);
  });
}

const isDecoded = (use: Expression): boolean => methodCallOn(use)?.callee.name === "decode";

/** A field that holds a string is bytes: it is decoded if it was packed from text, or else what it meets is made bytes. */
export function unpackedStrings(call: Call): Verdict {
  const { name, format } = asStructCall(call) ?? {};
  if (!name?.startsWith("unpack") || !format || isVersioned(call)) return undefined;
  const [target] = call.parent ? [] : call.statement.targets;
  const isSpread = target?.kind === "tuple" || target?.kind === "list";
  const fields = isSpread
    ? target.children
    : aliasesOf(call).flatMap(({ parent }) => (parent?.kind === "subscript" ? parent : []));
  const message = "This field is packed from text, and comes back as bytes on Python 3.";
  return fields
    .filter((field) => isStringField(fieldBehind(field)))
    .map((field) => {
      const uses = isSpread ? usesOfTarget(field).filter(isRead) : [field];
      const index = isSpread ? target.children.indexOf(field) : Number(textOf(field.children[1] as Expression));
      if (uses.some(isDecoded)) return undefined;
      if (!isPackedFromText(format, index)) return literalsMet(uses, call);
      const decoded = `${textOf(field)} = ${textOf(field)}.decode()`;
      return review(field, message, isSpread ? insertAfter(call.statement, decoded) : wrap(field, "", ".decode()"));
    });
}
