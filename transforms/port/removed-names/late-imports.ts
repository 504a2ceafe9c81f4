import type { Import, Name, Verdict } from "classport";
import { deferImport } from "../../../src/engine/edits.ts";
import { functionsUsing } from "../../../src/engine/remaining-imports.ts";
import { isExported } from "../../../src/python/analysis/imports.ts";

/** With more, the module is built on what it imports. */
const MOST_NEW_LINES = 3;

/** One use without a successor would keep a whole module, and all that import it, from loading. */
export function lateImports(failing: readonly Import[], stays?: (use: Name) => boolean): Verdict {
  const items = [...new Set(failing)].filter(({ statement }) => !statement.owner);
  // setuptools provides distutils, so no code has to change for that.
  if (!items[0] || items.length > MOST_NEW_LINES || items.some(({ module }) => module.split(".")[0] === "distutils"))
    return undefined;
  const users = items.map((item) => functionsUsing(item, stays) ?? []);
  return (
    users.every(({ length }) => length > 0) &&
    users.flat().length <= MOST_NEW_LINES &&
    !items.some(isExported) && {
      at: items[0],
      message:
        "This import fails on a current Python. The edit moves it into the functions that still need it, so that the rest of the module loads.",
      edit: items.map(deferImport),
      needs: ["Those still fail until you port them."],
    }
  );
}
