import {
  addMembers,
  builtin,
  code,
  type Edit,
  type Expression,
  lines,
  type Module,
  meaning,
  quoted,
  type SourceClass,
  supplier,
} from "classport";

/** MutableMapping is abstract without the methods that DictMixin derived from keys(), or never asked for. */
function mappingMethods(cls: SourceClass): Edit {
  const lacks = (name: string): boolean => !cls.defines(name) && supplier(cls, name, 2)?.kind !== "source";
  const refusal = code`\traise TypeError(${quoted(`${cls.name} is read-only`)})`;
  const members = [
    lacks("__iter__") && code`def __iter__(self):\n\treturn ${builtin("iter")}(self.keys())`,
    lacks("__len__") && code`def __len__(self):\n\treturn ${builtin("len")}(${builtin("list")}(self.keys()))`,
    lacks("__setitem__") && lines("def __setitem__(self, key, value):", refusal),
    lacks("__delitem__") && lines("def __delitem__(self, key):", refusal),
  ];
  // Without a keys() of its own, the inherited one would call __iter__ back.
  return members.map((member, index) => member !== false && (index > 1 || !lacks("keys")) && addMembers(cls, member));
}

export const dictMixinUsers = (module: Module, test: (base: Expression) => boolean): Edit =>
  module.classes
    .filter((cls) => cls.baseExpressions.some((base) => meaning(base) === "UserDict.DictMixin" && test(base)))
    .map(mappingMethods);
