import { fromVersion, on, rule } from "classport";
import { builtInTransform } from "classport/internal";
import { superCall } from "./arguments.ts";
import { droppedCells, widenedLocals } from "./class-cell.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(2, rule("class-cell", on.module, droppedCells), rule("locals", on.module, widenedLocals)),
  rule("arguments", on.name("super"), superCall),
);
