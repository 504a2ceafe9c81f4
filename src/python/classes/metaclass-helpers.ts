import { definitionOf, meaning } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { callOf, namesIn } from "../syntax/expression-queries.ts";
import { bodyOf } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";

// The functions that give a class its metaclass on both versions: those of six and future, and a project's copies.

export const WITH_METACLASS = ["six.with_metaclass", "future.utils.with_metaclass"];

/** Whether a function does nothing but have its first argument make a class with the others as its bases. */
export function onlyAppliesMetaclass(definition: Statement): boolean {
  const [metaclass, bases, more] = definition.parameters;
  const isPlain = bodyOf(definition).every(({ kind }) => kind === "class" || kind === "return");
  if (!metaclass || !bases || more || !isPlain || definition.decorators.length > 0) return false;
  return definition.module.names(metaclass.name, definition).some((name) => {
    const [, given, namespace] = callOf(name)?.args ?? [];
    const addsMembers = namespace?.kind === "dict" && namespace.entries.length > 0;
    return (
      namespace !== undefined &&
      !addsMembers &&
      given !== undefined &&
      namesIn(given).some(({ id }) => id === bases.name)
    );
  });
}

export function isWithMetaclass(node: Expression | undefined): node is Call {
  if (node?.kind !== "call") return false;
  const definition = definitionOf(node.callee);
  return definition?.kind === "def"
    ? onlyAppliesMetaclass(definition)
    : WITH_METACLASS.includes(meaning(node.callee) ?? "");
}
