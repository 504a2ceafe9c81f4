import type { Module, Name } from "classport";
import { concatMap } from "../../src/python/collections.ts";
import { python3Has } from "../../src/python/library/changes.ts";
import { isFeatureProbe } from "../../src/python/names/guards.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import { runsOnlyOn } from "../../src/python/names/version-tests.ts";
import { isTarget } from "../../src/python/syntax/expression-queries.ts";

/** Code that was run through 2to3 has the old names in its branch for Python 3 too. */
function awaitsPort(node: Name): boolean {
  const version = runsOnlyOn(node);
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
