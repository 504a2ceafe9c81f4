import { meaning } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { textOf } from "../syntax/expression-queries.ts";
import { farOrigin, soleOrigin } from "./origins.ts";

/** A call of a function of `struct`, or of the method of that name of a `Struct`. */
export interface StructCall {
  readonly name: string;
  readonly format: Expression | undefined;
  /** The arguments after the format. */
  readonly values: readonly Expression[];
}

/** Sees through aliases such as `pack_int = Struct("i").pack`. */
export function asStructCall({ callee, args }: Call): StructCall | undefined {
  const name = meaning(callee);
  if (name)
    return name.startsWith("struct.") ? { name: name.slice(7), format: args[0], values: args.slice(1) } : undefined;
  const method = farOrigin(callee);
  if (method.kind !== "attribute" || !/^(pack|unpack|unpack_from)$/.test(method.name)) return undefined;
  const compiled = farOrigin(method.object);
  return compiled.kind === "call" && meaning(compiled.callee) === "struct.Struct"
    ? { name: method.name, format: compiled.args[0], values: args }
    : undefined;
}

export function isUnpacked(node: Expression): boolean {
  const struct = node.parent?.kind === "call" && node.parent.callee !== node ? asStructCall(node.parent) : undefined;
  return !!struct?.name.startsWith("unpack") && struct.values[0] === node;
}

/** The letter of the field that a target or an item takes from what is unpacked. */
export function fieldBehind(node: Expression): string | undefined {
  const { parent, statement } = node;
  const isItem = node.kind === "subscript" && node.indices[0]?.kind === "number";
  const whole = isItem
    ? soleOrigin(node.object)
    : parent && statement.targets[0] === parent
      ? statement.value
      : undefined;
  const struct = whole?.kind === "call" ? asStructCall(whole) : undefined;
  const index = isItem ? Number(textOf(node.indices[0] as Expression)) : (parent?.children.indexOf(node) as number);
  return struct?.name.startsWith("unpack") ? fieldsOf(struct, index + 1)[index] : undefined;
}

export const isStringField = (letter: string | undefined): boolean =>
  letter === "s" || letter === "c" || letter === "p";

/** The letter of each field that holds a value, up to a number of fields. */
export function fieldsOf({ format }: StructCall, most: number): string[] {
  const literal = format && farOrigin(format);
  if (literal?.kind !== "string") return [];
  return [...literal.content.matchAll(/(\d*)([a-wyzA-Z?])/g)].flatMap(([, count, letter = ""]) =>
    Array<string>(/[sp]/.test(letter) ? 1 : Math.min(Number(count || 1), most)).fill(letter),
  );
}
