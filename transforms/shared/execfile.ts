import type { Call, Edit, Expression } from "classport";
import { replace } from "../../src/engine/edits.ts";
import { dottedName } from "../../src/python/syntax/expression-queries.ts";
import { filledIn } from "./patterns.ts";

/** Makes a call of `execfile` one of `exec`. */
export function asExec({ callee }: Call, file: Expression): Edit {
  const isSimple = dottedName(file) !== undefined || file.kind === "string";
  const pattern = isSimple
    ? '<compile>(<pathlib.Path>($0).read_bytes(), $0, "exec")'
    : "<pathlib.Path>($0).read_bytes()";
  return [replace(callee, "exec"), replace(file.outer, filledIn(pattern, [file]))];
}
