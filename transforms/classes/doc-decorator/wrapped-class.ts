import type { Call, Statement, Verdict } from "classport";
import { insert } from "../../../src/engine/edits.ts";
import { argumentFor } from "../../../src/python/syntax/expression-queries.ts";

export function wrappedClass(call: Call): Verdict {
  let definition: Statement | undefined = call.parent ? undefined : call.statement;
  while (definition?.kind === "decorator") definition = definition.next;
  const last = call.args.at(-1);
  if (!last || definition?.kind !== "class" || definition === call.statement || argumentFor(call, 2, "updated"))
    return undefined;
  const message = `On Python 3, wraps() cannot update the __dict__ of the class ${definition.name}.`;
  return {
    at: call,
    message,
    edit: insert(last.outer.end, ", updated=()"),
    needs: ["Check that it needs none of the function's attributes."],
  };
}
