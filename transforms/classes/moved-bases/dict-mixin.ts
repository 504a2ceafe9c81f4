import type { Code, Edit, Expression, Module, PythonClass, SourceClass } from "classport";
import { builtin, code, lines, quoted } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import { definingClass, derivesFrom, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { nameOfAncestor } from "../../shared/member-edits.ts";

/** MutableMapping is abstract without the methods that DictMixin derived from keys(), or never asked for. */
function mappingMethods(cls: SourceClass): Edit {
  const order = resolutionOrder(cls, 2);
  const mixin = order.findIndex(({ name }) => name.endsWith("DictMixin"));
  const ownerOf = (name: string): PythonClass | undefined => {
    const found = definingClass(cls, name, 2);
    return found === order[mixin] || found?.kind === "unknown" ? undefined : found;
  };
  const lacks = (name: string): boolean => !ownerOf(name);
  // DictMixin left these to a later base, whose methods MutableMapping would hide.
  const passedOn = (name: string): Code | false => {
    const owner = ownerOf(name);
    const base = owner && order.indexOf(owner) > mixin && nameOfAncestor(cls, owner);
    return base ? code`${name} = ${base}.${name}` : false;
  };
  const refusal = code`\traise TypeError(${quoted(`${cls.name} is read-only`)})`;
  // Without a keys() of its own, the inherited one would call __iter__ back.
  const needs = (name: string): boolean => lacks(name) && !lacks("keys");
  const members = [
    ...["__getitem__", "__setitem__", "__delitem__", "keys"].map(passedOn),
    needs("__iter__") && code`def __iter__(self):\n\treturn ${builtin("iter")}(self.keys())`,
    needs("__len__") && code`def __len__(self):\n\treturn ${builtin("len")}(${builtin("list")}(self.keys()))`,
    lacks("__setitem__") && lines("def __setitem__(self, key, value):", refusal),
    lacks("__delitem__") && lines("def __delitem__(self, key):", refusal),
  ];
  return members.map((member) => member !== false && addMembers(cls, member));
}

/** A class whose earlier base is a standard container. DictMixin's methods went through its own, and MutableMapping's would not be reached. */
export const containerBeforeMixin = (module: Module): SourceClass | undefined =>
  module.classes.find((cls) => {
    const position = cls.baseExpressions.findIndex((base) => meaning(base) === "UserDict.DictMixin");
    const earlier = cls.bases(2).slice(0, Math.max(0, position));
    return earlier.some(
      (base) => definingClass(base, "__contains__", 2)?.kind === "library" && !derivesFrom(base, "builtins.dict", 2),
    );
  });

export const dictMixinUsers = (module: Module, test: (base: Expression) => boolean): Edit =>
  module.classes
    .filter((cls) => cls.baseExpressions.some((base) => meaning(base) === "UserDict.DictMixin" && test(base)))
    .map(mappingMethods);
