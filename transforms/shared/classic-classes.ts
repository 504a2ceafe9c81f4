import type { Expression, Receiver, SourceClass } from "classport";
import { classOf } from "../../src/python/classes/classes.ts";
import { familyOf, isSameClass } from "../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../src/python/flow/receivers.ts";
import { whereReadable } from "../../src/python/lexer/source-error.ts";
import { callOf } from "../../src/python/syntax/expression-queries.ts";

/** The old-style class of the project that an expression is, or is an instance of. */
export function classicOf(node: Expression | undefined, kind?: Receiver["kind"]): SourceClass | undefined {
  const receiver = node && receiverOf(node);
  const cls = !kind || receiver?.kind === kind ? receiver?.cls : undefined;
  return cls?.kind === "source" && cls.style === "classic" ? cls : undefined;
}

/** Whether an old-style class was not only a mixin for new-style classes, in which its hooks did run. */
export function isUsedAsClassic(cls: SourceClass): boolean {
  const { module, name, statement } = cls;
  const subclasses = familyOf(cls).slice(1);
  if (subclasses.length === 0 || subclasses.some(({ style }) => style !== "new")) return true;
  for (const other of statement.owner ? [module] : module.project.mentioning(name)) {
    if (
      whereReadable<Expression>(() => [...other.names(name), ...other.attributes(name)]).some(
        (node) => callOf(node) && isSameClass(classOf(node, 2), cls),
      )
    )
      return true;
  }
  return false;
}
