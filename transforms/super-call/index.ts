import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { superCall } from "./arguments.ts";
import { droppedCells, widenedLocals } from "./class-cell.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(2, rule(on.module, droppedCells), rule(on.module, widenedLocals)),
    rule(on.name("super"), superCall),
  ],
});
