import { type Import, review } from "classport";
import { deferImport } from "../../src/engine/edits.ts";
import { functionsUsing } from "../../src/engine/remaining-imports.ts";
import type { Verdict } from "../../src/engine/rules.ts";
import { isExported } from "../shared/ported.ts";

/** With more, the module is built on what it imports. */
const MOST_FUNCTIONS = 4;

/** One use without a successor would keep a whole module, and all that import it, from loading. */
export function lateImport(item: Import): Verdict {
  const count = functionsUsing(item)?.length ?? 0;
  return (
    count > 0 &&
    count <= MOST_FUNCTIONS &&
    !isExported(item) &&
    review(
      item,
      "This import fails on a current Python. The edit moves it into the functions that still need it, so that the rest of the module loads. Those still fail until you port them.",
      deferImport(item),
    )
  );
}
