import type { Call, Expression, Statement, Verdict } from "classport";
import { on } from "../../../src/engine/selectors.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isInProject } from "../../../src/python/flow/search.ts";
import { namesUsedIn } from "../../../src/python/names/footprint.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { argumentFor } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

// Since Python 3.14 multiprocessing starts a new interpreter on Linux too, where it forked.

const CHANGE = "Since Python 3.14 a child process is not forked, and imports the program anew.";
const ADVICE = 'multiprocessing.get_context("fork") keeps the old way.';

const POOL_METHODS = ["map", "imap", "imap_unordered", "map_async", "apply", "apply_async"];

function runsOnImport({ statement }: Call): boolean {
  for (let at = statement.parent; at; at = at.parent)
    if (at.kind === "def" || at.headerMentions("__name__")) return false;
  return true;
}

/** The assignment by which another function gives a worker a global variable. */
function inheritedState(worker: Statement): Statement | undefined {
  const scope = worker.module.scope();
  const bindings = [...namesUsedIn(worker.module, worker)].flatMap((id) => scope.bindings(id));
  return bindings.find(({ foreign, statement }) => foreign && statement.owner !== worker)?.statement;
}

function workersOf(call: Call): Expression[] {
  const { module } = call.statement;
  if (meaning(call.callee) === "multiprocessing.Process")
    return [argumentFor(call, 1, "target")].filter((it) => it !== undefined);
  const initializer = argumentFor(call, 1, "initializer");
  const methods = [...on.methodCall(...POOL_METHODS)(module)].filter(({ callee }) => makerOf(callee.object) === call);
  return initializer ? [initializer] : methods.flatMap(({ args }) => args[0] ?? []);
}

export function unforkedProcess(call: Call): Verdict {
  const { module } = call.statement;
  if (isInProject(module, "set_start_method")) return undefined;
  if (runsOnImport(call))
    return {
      at: call.callee,
      message: `${CHANGE} That runs this line again; put it under \`if __name__ == "__main__":\`.`,
    };
  const definitions = workersOf(call)
    .flatMap((it) => typeOf(it).values)
    .flatMap((it) => (it.kind === "function" ? it.definition : []));
  const inner = definitions.find((it) => !("module" in it) || it.owner?.kind === "def");
  if (inner)
    return {
      at: call.callee,
      message: `${CHANGE} It cannot be given an inner function. ${ADVICE}`,
      related: [placeAt(inner, "is that function")],
    };
  const [state] = definitions.flatMap((it) => ("module" in it && inheritedState(it)) || []);
  return (
    state && {
      at: call.callee,
      message: `${CHANGE} It does not see the global variables that were set since. ${ADVICE}`,
      related: [placeAt(state, "sets one")],
    }
  );
}
