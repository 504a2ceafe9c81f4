import {
  builtin,
  classOf,
  derivesFrom,
  descendants,
  type Expression,
  handlesBothVersions,
  isBuiltin,
  isTarget,
  manual,
  meaning,
  type Name,
  replace,
  type SourceClass,
  type Statement,
  safeUnless,
} from "classport";
import { isA, isProved, type Verdict } from "classport/internal";
import { split } from "./imports.ts";

const REMOVED: Record<string, string> = {
  "builtins.file": "Wrap what open() returns, or derive from a class of `io`.",
  "UserString.MutableString": "Derive from collections.UserString, and add the methods that change it.",
};

export function removedBase(cls: SourceClass): Verdict {
  return cls.listedBases.map((base) => {
    const name = meaning(base) ?? "";
    const advice = REMOVED[name];
    return (
      advice !== undefined &&
      !handlesBothVersions(base) &&
      manual(base, `Python 3 has no ${split(name)[1]} for ${cls.name} to derive from. ${advice}`)
    );
  });
}

/** Whether all that a handler's `try` calls or raises is known to give only a StandardError. */
function catchesNoMore(handler: Statement): boolean {
  const attempt = handler.kind === "except" ? handler.previous : undefined;
  if (attempt?.kind !== "try") return false;
  const isStandard = (node: Expression | undefined): boolean =>
    !!node && derivesFrom(classOf(node.kind === "call" ? node.callee : node, 2), "builtins.StandardError", 2);
  const isPlain = (node: Expression): boolean =>
    node.kind === "string" || node.kind === "number" || isProved(isA(node, "plain", "int", "float", "str", "unicode"));
  return attempt.ownStatements.every(({ syntax, expressions }) =>
    syntax.kind === "raise"
      ? isStandard(syntax.exception) && (!syntax.argument || isPlain(syntax.argument))
      : syntax.kind !== "import" && syntax.kind !== "from" && expressions.flatMap(descendants).every(isPlain),
  );
}

export function standardError(node: Name): Verdict {
  if (isTarget(node) || !isBuiltin(node, "StandardError") || handlesBothVersions(node)) return undefined;
  const isTest = node.statement.kind !== "class" && node.statement.kind !== "raise";
  const reason =
    isTest &&
    !catchesNoMore(node.statement) &&
    "That also covers StopIteration, warnings and classes that derive from Exception directly.";
  return safeUnless(
    reason,
    node,
    "Python 3 has Exception in place of StandardError.",
    replace(node, builtin("Exception")),
  );
}
