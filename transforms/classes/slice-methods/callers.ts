import type { Code, Module } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { commentsIn } from "../../../src/python/syntax/comments.ts";
import { callOf, isTarget, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { ownFoldable } from "./folding.ts";
import type { Protocol } from "./protocols.ts";

export function* foreignCalls(module: Module, protocol: Protocol): Iterable<Report> {
  const { slice, item, takesValue } = protocol;
  for (const node of module.attributes(slice)) {
    const receiver = receiverOf(node.object);
    const found = receiver && definingClassVia(receiver, slice, 2);
    if (found?.kind === "source" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const { owner } = node.statement;
    const holder = owner?.name === slice ? classAround(owner) : undefined;
    // The finding for that method rewrites or deletes this call.
    if (holder && ownFoldable(holder, protocol)?.pairs.every(({ bounds }) => commentsIn(module, bounds).length === 0))
      continue;
    const [low, high] = (call && plainArguments(call)?.slice(takesValue ? -3 : -2)) ?? [];
    const message = `Python 3's own sequences have no ${slice}.`;
    if (!low || !high) {
      yield { at: node.nameSpan, message: `${message} Pass a slice to ${item}.` };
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
    // The call went past an item method of the project, and must still do so.
    if (found && receiver?.kind === "instance" && definingClass(receiver.cls, item, 3)?.kind === "source") {
      const base =
        found.kind === "library" &&
        found.dottedName.startsWith("builtins.") &&
        builtin(found.name.replace("unicode", "str"));
      const start = { start: node.start, end: low.outer.start };
      yield base
        ? {
            at: node.nameSpan,
            message,
            edit: [replace(start, code`${base}.${item}(${node.object}, `), bounds],
            needs: [`The edit asks ${found.name} itself, past ${receiver.cls.name}.${item}.`],
          }
        : { at: node.nameSpan, message: `${message} Pass a slice to the ${item} of ${found.name}.` };
      continue;
    }
    yield {
      at: node.nameSpan,
      message,
      edit: [replace(node.nameSpan, item), bounds],
      needs: [isLibraryMember(node, "the object takes slices")],
    };
  }
}
