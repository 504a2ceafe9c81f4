import type { Expression, Module, SourceClass } from "classport";
import type { Report } from "../../../src/engine/reports.ts";
import { enclosingClass, parameterName } from "../../../src/python/classes/methods.ts";
import { derivesFrom } from "../../../src/python/classes/mro.ts";
import { isName, namesIn } from "../../../src/python/syntax/expression-queries.ts";

/** Whether a string is compared with a variable, in a metaclass. */
function isPassedOver(node: Expression, cls: SourceClass): boolean {
  const test = node.parent?.kind === "binary" ? node.parent : node.parent?.parent;
  return test?.kind === "binary" && test.left.kind === "name" && derivesFrom(cls, "builtins.type");
}

/** Whether a key is taken out of the class body that a method gets, and then goes through. */
function isTakenOut({ parent, statement: { owner, kind } }: Expression): boolean {
  const body = owner && ["__new__", "__init__"].includes(owner.name) ? parameterName(owner, 3) : undefined;
  const callee = parent?.kind === "call" ? parent.callee : undefined;
  const isPopped = callee?.kind === "attribute" && callee.name === "pop" && isName(callee.object, body);
  const isDeleted = kind === "del" && parent?.kind === "subscript" && isName(parent.object, body);
  if (!owner || !body || !(isPopped || isDeleted)) return false;
  return owner.ownStatements.some(
    (it) => it.kind === "for" && it.value && namesIn(it.value).some(({ id }) => id === body),
  );
}

/** A metaclass that leaves out `__module__` by name will meet names that it does not expect. */
export function* namespaceFilters(module: Module): Iterable<Report> {
  for (const node of module.specialStrings("__qualname__").length > 0 ? [] : module.specialStrings("__module__")) {
    const cls = enclosingClass(node.statement);
    if (!cls || !(isPassedOver(node, cls) || isTakenOut(node))) continue;
    yield {
      at: node,
      message: `On Python 3 the namespace that ${cls.name} gets also holds __qualname__, and __classcell__ if a method uses \`super\`. Treat them like __module__.`,
    };
  }
}
