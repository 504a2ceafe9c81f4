import type { Expression, SourceClass } from "classport";
import { code, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isMangled } from "../../../src/python/analysis/members.ts";
import { EXHAUSTS } from "../../../src/python/library/traits.ts";
import { soleSourceOf, sourcesOf } from "../../../src/python/names/aliases.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { meaning, resolve } from "../../../src/python/names/values.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

function partsOfSlots(node: Expression): readonly Expression[] | undefined {
  const value = node.kind === "name" || node.kind === "attribute" ? resolve(node) : undefined;
  if (value?.kind === "expression") return [value.expression];
  if (node.kind === "dict") return node.entries.flatMap(({ key }) => key ?? []);
  if (node.kind === "call") return EXHAUSTS.has(meaning(node.callee) ?? "") ? node.args : undefined;
  return ["tuple", "list", "set", "binary"].includes(node.kind) ? node.children : undefined;
}

/** The names that a value of `__slots__` is seen to hold. */
const slotNames = (value: Expression): string[] =>
  sourcesOf(value, partsOfSlots).flatMap((node) => {
    const isSplit = node.kind === "call" && node.callee.kind === "attribute" && node.callee.name === "split";
    const literal = isSplit ? soleSourceOf(node.callee.children[0] as Expression) : node;
    return literal.kind === "string" ? literal.content.split(/(?:\\.|\W)+/) : [];
  });

export function slotClash(cls: SourceClass): Report | undefined {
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
  if (slots.length - kept.length < names.length) return { at: value, message: `${message} leave it out of __slots__.` };
  const items = joined(kept, ", ");
  return {
    at: slots.find((slot) => !kept.includes(slot)) ?? value,
    message,
    edit: replace(
      value.outer,
      value.kind === "list" ? code`[${items}]` : code`(${items}${kept.length === 1 ? "," : ""})`,
    ),
    needs: ["the edit drops the slot; check the code that reads __slots__."],
  };
}
