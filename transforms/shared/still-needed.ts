import { type Finding, manual } from "../../src/engine/transform.ts";
import { meaning } from "../../src/python/names/values.ts";
import type { Expression } from "../../src/python/syntax/expression.ts";

/** Names a use of six or future that stays, since it is why the project cannot drop them. */
export function stillNeeded(node: Expression): Finding | undefined {
  const dotted = meaning(node) ?? "";
  if (!/^(six|future|past)(\.|$)/.test(dotted)) return undefined;
  const message = `This use of ${dotted} has no plain equivalent, so the project still needs ${dotted.startsWith("six") ? "six" : "future"}.`;
  return { ...manual(node, message), mergesAt: ["manual"], cause: dotted };
}
