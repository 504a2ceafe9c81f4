import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { superCall } from "./arguments.ts";
import { droppedCells, widenedLocals } from "./class-cell.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({ name: "class-cell", select: on.module, form: "class", check: droppedCells }),
  rule({ name: "locals", select: on.module, form: "class", check: widenedLocals }),
  rule({ name: "arguments", select: on.name("super"), check: superCall }),
]);
