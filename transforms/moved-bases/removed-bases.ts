import {
  builtin,
  handlesBothVersions,
  isBuiltin,
  isTarget,
  manual,
  meaning,
  type Name,
  replace,
  type SourceClass,
  safeUnless,
} from "classport";
import type { Verdict } from "../../src/engine/rules.ts";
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

export function standardError(node: Name): Verdict {
  if (isTarget(node) || !isBuiltin(node, "StandardError") || handlesBothVersions(node)) return undefined;
  const isTest = node.statement.kind !== "class" && node.statement.kind !== "raise";
  const reason = isTest && "That also covers StopIteration, warnings and classes that derive from Exception directly.";
  return safeUnless(
    reason,
    node,
    "Python 3 has Exception in place of StandardError.",
    replace(node, builtin("Exception")),
  );
}
