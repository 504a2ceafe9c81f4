import {
  builtin,
  type Code,
  callOf,
  code,
  type Finding,
  handlesBothVersions,
  isTarget,
  type Module,
  manual,
  plainArguments,
  receiverOf,
  replace,
  safeUnless,
  supplierThrough,
} from "classport";
import { isReceiverProved } from "../../src/python/types/inference.ts";
import type { Protocol } from "./protocols.ts";

export function* foreignCalls(module: Module, { slice, item, takesValue }: Protocol): Iterable<Finding> {
  for (const node of module.attributes(slice)) {
    const receiver = receiverOf(node.object);
    const found = receiver && supplierThrough(receiver, slice, 2);
    if (found?.kind === "source" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const [low, high] = (call && plainArguments(call)?.slice(takesValue ? -3 : -2)) ?? [];
    const message = `Python 3's own sequences have no ${slice}.`;
    if (!low || !high) {
      yield manual(node.nameSpan, `${message} Pass a slice to ${item}.`);
      continue;
    }
    // They took a negative bound as 0.
    const clamped = [low, high].map((bound) =>
      bound.kind === "number" ? bound : code`${builtin("max")}(${bound}, 0)`,
    ) as [Code, Code];
    const bounds = replace(
      { start: low.outer.start, end: high.outer.end },
      code`${builtin("slice")}(${clamped[0]}, ${clamped[1]})`,
    );
    yield safeUnless(
      !(found && isReceiverProved(node.object)) && "Check that the object takes slices.",
      node.nameSpan,
      message,
      replace(node.nameSpan, item),
      bounds,
    );
  }
}
