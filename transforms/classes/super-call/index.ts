import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { superCall } from "./arguments.ts";
import { droppedCells, widenedLocals } from "./class-cell.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(2, rule("class-cell", on.module, droppedCells), rule("locals", on.module, widenedLocals)),
  rule("arguments", on.name("super"), superCall),
);
