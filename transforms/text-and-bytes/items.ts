import {
  builtin,
  type Call,
  code,
  descendants,
  type Expression,
  insert,
  isBuiltin,
  manual,
  plainArguments,
  replace,
  review,
  textOf,
  wrap,
} from "classport";
import {
  hasOptions,
  isLikely,
  isVersioned,
  iterableOfVariable,
  mayBe,
  namesakesOf,
  soleOrigin,
  typeOf,
  usageOf,
  type Verdict,
} from "classport/internal";
import { goesToBytes, typeTestOf } from "../shared/bytes.ts";
import { hasBytesIn } from "./binary-strings.ts";

const MESSAGE = "On Python 3 an item of bytes is a number already.";

/** Whether the value, or a slice of it, is unpacked or decompressed nearby. */
const isUsedAsBytes = (whole: Expression): boolean =>
  namesakesOf(whole).some((use) => goesToBytes(use.parent?.kind === "subscript" ? use.parent : use));

function ordOfEither(call: Call, value: Expression): Verdict {
  const message = `${MESSAGE} This may get both bytes and text`;
  if (value.kind === "name") {
    const either = code`${value.id} if ${builtin("isinstance")}(${value.id}, ${builtin("int")}) else `;
    return !typeTestOf(value) && review(call, `${message}, and the edit serves for both.`, wrap(call, either, ""));
  }
  const index = value.kind === "subscript" ? value.indices[0] : undefined;
  if (!index || index.kind === "unary" || descendants(index).some(({ kind }) => kind === "call"))
    return manual(call, `${message}.`);
  const next = index.kind === "number" ? String(Number(index.text) + 1) : `${textOf(index)} + 1`;
  return review(
    call,
    `${message}, and a slice serves for both; check that the index is not negative.`,
    insert(index.outer.end, `:${next}`),
  );
}

/** `map(ord, data)`. Outside a loop the call stays, so that lazy-builtins can decide whether it needs a list. */
export function mappedOrd(call: Call): Verdict {
  const [first, data, more] = plainArguments(call) ?? [];
  if (!isBuiltin(first, "ord") || !first || !data || more || isVersioned(call)) return undefined;
  if (isLikely(typeOf(data), "bytes"))
    return review(
      first,
      `${MESSAGE} Check that this always gets bytes.`,
      usageOf(call) === "looped" ? replace(call, data) : replace(first, builtin("int")),
    );
  return (
    (mayBe(typeOf(data), "bytes") || isUsedAsBytes(data)) &&
    manual(first, `${MESSAGE} This may get both bytes and text.`)
  );
}

export function ordOfByte(call: Call): Verdict {
  const [value] = call.args;
  if (!value || isVersioned(call)) return undefined;
  const origin = soleOrigin(value);
  const whole =
    origin.kind === "subscript" && origin.indices[0]?.kind !== "slice" ? origin.object : iterableOfVariable(origin);
  if (!whole) return undefined;
  const type = typeOf(whole);
  if (isLikely(type, "bytes"))
    return review(call, `${MESSAGE} Check that this always gets bytes.`, replace(call, value));
  // A module that packs data is likely to loop over what it packs.
  const isSuspect = value.kind === "name" && !hasOptions(type) && call.statement.module.mentions("struct");
  return (mayBe(type, "bytes") || isSuspect || isUsedAsBytes(whole) || hasBytesIn(whole)) && ordOfEither(call, value);
}
