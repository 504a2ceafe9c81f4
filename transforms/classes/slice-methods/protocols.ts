import type { PythonClass, SourceClass } from "classport";
import { statementOf } from "../../../src/python/analysis/members.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { descendants, isName, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { isGenerator } from "../../../src/python/syntax/functions.ts";

export interface Protocol {
  readonly slice: string;
  readonly item: string;
  readonly takesValue: boolean;
}

export const PROTOCOLS: readonly Protocol[] = [
  { slice: "__getslice__", item: "__getitem__", takesValue: false },
  { slice: "__setslice__", item: "__setitem__", takesValue: true },
  { slice: "__delslice__", item: "__delitem__", takesValue: false },
];

/** Whether a slice method hands a slice to the item method of `self`, which must then not call it back. */
export function turnsToItemMethod(cls: PythonClass | undefined, { slice, item }: Protocol): boolean {
  const method = cls?.kind === "source" ? cls.method(slice) : undefined;
  const self = method && parameterName(method, 0);
  return (method?.ownStatements ?? [])
    .flatMap(({ expressions }) => expressions.flatMap(descendants))
    .some((node) => {
      if (node.kind === "attribute")
        return node.name === item && isName(node.object, self) && method?.mentions("slice");
      if (node.kind !== "subscript" || !isName(node.object, self) || (slice === "__getslice__") === isTarget(node))
        return false;
      const key = node.children[1];
      return key?.kind === "call" ? isBuiltin(key.callee, "slice") : key?.kind === "slice" && key.hasSecondColon;
    });
}

/** The names of an item method's parameters, where lines can be added to it. */
export function editableParameters(cls: SourceClass, { item, takesValue }: Protocol): string[] | undefined {
  const method = cls.method(item);
  if (!method || method !== statementOf(cls, item) || isGenerator(method)) return undefined;
  const names = [0, 1, 2].slice(0, takesValue ? 3 : 2).flatMap((index) => parameterName(method, index) ?? []);
  return names.length === (takesValue ? 3 : 2) ? names : undefined;
}
