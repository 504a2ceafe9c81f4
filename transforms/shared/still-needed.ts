import type { Expression } from "classport";
import type { Report } from "../../src/engine/reports.ts";
import { meaning } from "../../src/python/names/values.ts";

/** Names a use of six or future that stays, since it is why the project cannot drop them. */
export function stillNeeded(node: Expression): Report | undefined {
  const dotted = meaning(node) ?? "";
  if (!["six", "future", "past"].includes(dotted.split(".")[0] as string)) return undefined;
  const message = `This use of ${dotted} has no plain equivalent, so the project still needs ${dotted.startsWith("six") ? "six" : "future"}.`;
  return { at: node, message, group: { within: "file", cause: dotted } };
}
