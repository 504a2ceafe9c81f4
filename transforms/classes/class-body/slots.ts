import { code, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { type Finding, manual, review } from "../../../src/engine/transform.ts";
import { isMangled } from "../../../src/python/analysis/members.ts";
import type { SourceClass } from "../../../src/python/classes/classes.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isBuiltin, resolve } from "../../../src/python/names/values.ts";
import type { Expression } from "../../../src/python/syntax/expression.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

const DEEPEST_SLOTS = 8;

/** The names that a value of `__slots__` is seen to hold. */
function slotNames(written: Expression, depth = 0): string[] {
  const value = depth < DEEPEST_SLOTS ? resolve(written) : undefined;
  const node = value?.kind === "expression" ? value.expression : undefined;
  const within = (parts: readonly Expression[]): string[] => parts.flatMap((part) => slotNames(part, depth + 1));
  switch (node?.kind) {
    case "string":
      return [node.content];
    case "tuple":
    case "list":
    case "set":
      return within(node.children);
    case "dict":
      return within(node.children.filter((_, index) => index % 2 === 0));
    case "binary":
      return ["+", "|"].includes(node.operator) ? within(node.children) : [];
    case "call": {
      const { callee, args } = node;
      if (callee.kind === "attribute" && callee.name === "split")
        return within([callee.object]).flatMap((text) => text.split(/(?:\\.|\W)+/));
      return ["tuple", "list", "set", "frozenset", "sorted"].some((name) => isBuiltin(callee, name))
        ? within(args)
        : [];
    }
    default:
      return [];
  }
}

export function slotClash(cls: SourceClass): Finding | undefined {
  const value = assignedValue(cls.member("__slots__"));
  if (!value || cls.style === "classic") return undefined;
  const mangled = (name: string): string => (isMangled(name) ? `_${cls.name.replace(/^_+/, "")}${name}` : name);
  const isTaken = (name: string): boolean =>
    cls.defines(name) ||
    cls.defines(mangled(name)) ||
    name === "__module__" ||
    (name === "__doc__" && cls.statement.body[0]?.isString === true);
  const names = slotNames(value).filter((name) => !["", "__dict__", "__weakref__"].includes(name) && isTaken(name));
  if (names.length === 0) return undefined;
  const message = `Python 3 refuses ${cls.name}, as ${inWords(names)} is both a slot and a class attribute. On Python 2 the attribute hid the slot, so`;
  const slots =
    value.kind === "string" ? [value] : value.kind === "tuple" || value.kind === "list" ? value.children : [];
  const kept = slots.filter((slot) => slot.kind !== "string" || !names.includes(slot.content));
  if (slots.length - kept.length < names.length) return manual(value, `${message} leave it out of __slots__.`);
  const items = joined(kept, ", ");
  return review(
    slots.find((slot) => !kept.includes(slot)) ?? value,
    `${message} the edit drops the slot; check the code that reads __slots__.`,
    replace(value.outer, value.kind === "list" ? code`[${items}]` : code`(${items}${kept.length === 1 ? "," : ""})`),
  );
}
