import { concatMap } from "../lexer/maps.ts";
import { python3Has } from "../library/changes.ts";
import { isFeatureProbe } from "../names/guards.ts";
import { isBuiltin } from "../names/values.ts";
import { versionOfExpression } from "../names/version-tests.ts";
import type { Name } from "../syntax/expression.ts";
import { isTarget } from "../syntax/expression-queries.ts";
import type { Module } from "../types/module.ts";

/** Code that was run through 2to3 has the old names in its branch for Python 3 too. */
function awaitsPort(node: Name): boolean {
  const version = versionOfExpression(node);
  return (
    version === undefined ||
    (version === 3 && python3Has("builtins", node.id) === false && !isFeatureProbe(node.statement))
  );
}

/** The uses of a builtin by its own name, in code that Python 3 will run. */
export const builtinUses =
  (...names: string[]) =>
  (module: Module): Name[] =>
    concatMap(names, (id) =>
      module.names(id).filter((node) => !isTarget(node) && isBuiltin(node, id) && awaitsPort(node)),
    );
