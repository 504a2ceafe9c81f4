import type { Expression, Finding } from "classport";
import { manual, meaning } from "classport";

/** Names a use of six or future that stays, since it is why the project cannot drop them. */
export function stillNeeded(node: Expression): Finding | undefined {
  const dotted = meaning(node) ?? "";
  if (!/^(six|future|past)(\.|$)/.test(dotted)) return undefined;
  const message = `This use of ${dotted} has no plain equivalent, so the project still needs ${dotted.startsWith("six") ? "six" : "future"}.`;
  return { ...manual(node, message), mergesAt: ["manual"], cause: dotted };
}
