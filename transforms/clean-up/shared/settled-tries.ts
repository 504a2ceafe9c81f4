// What becomes of a `try` that finds out the version, on every supported Python 3.

import type { Expression, Import, Origin, Statement } from "classport";
import { boundName } from "../../../src/python/analysis/imports.ts";
import { isOnEveryPython3, python3Has, removedIn, starNamesOf } from "../../../src/python/library/changes.ts";
import { LOST_BY_BUILTIN_TYPES, variesWithBuild } from "../../../src/python/library/traits.ts";
import { catches } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { descendants } from "../../../src/python/syntax/expression-queries.ts";
import { clausesOf, isLaterClause } from "../../../src/python/syntax/functions.ts";

type Failure = "ImportError" | "NameError" | "AttributeError";

/** What happens when something runs. `undefined` is unknown. */
type Outcome = "works" | Failure | undefined;

/** The first of several steps that does not plainly work decides. */
const inTurn = (outcomes: readonly Outcome[]): Outcome =>
  outcomes.every((it) => it === "works") ? "works" : outcomes.find((it) => it !== "works");

function outcomeOfMember(module: string, name: string, failure: Failure): Outcome {
  if (python3Has(module, name) || isOnEveryPython3(`${module}.${name}`)) return "works";
  return removedIn(`${module}.${name}`) === "3" ? failure : undefined;
}

function outcomeOfImport(item: Import): Outcome {
  const { statement, module: source, name } = item;
  if (statement.module.project.find(statement.module, source)) return undefined;
  if (removedIn(source) === "3") return "ImportError";
  if (!isOnEveryPython3(source)) return undefined;
  return !name || name === "*" ? "works" : outcomeOfMember(source, name, "ImportError");
}

function outcomeOfExpression(node: Expression): Outcome {
  switch (node.kind) {
    case "number":
    case "lambda":
      return "works";
    case "string":
    case "tuple":
    case "list":
    case "dict":
      return inTurn(node.children.map(outcomeOfExpression));
    case "name":
      if (!isBuiltin(node, node.id)) return lookup(node).length > 0 ? "works" : undefined;
      if (python3Has("builtins", node.id)) return "works";
      return starNamesOf("__builtin__")?.includes(node.id) ? "NameError" : undefined;
    case "attribute": {
      const owner = meaning(node.object) ?? "";
      if (owner === "builtins.dict" && LOST_BY_BUILTIN_TYPES.includes(node.name)) return "AttributeError";
      const before = outcomeOfExpression(node.object);
      return before === "works" ? outcomeOfMember(owner, node.name, "AttributeError") : before;
    }
    case "call": {
      const before = outcomeOfExpression(node.callee);
      return before === "works" ? undefined : before;
    }
    default:
      return undefined;
  }
}

function outcomeOf(statement: Statement): Outcome {
  const { kind, imports, value, targets } = statement;
  if (imports.length > 0) return inTurn(imports.map(outcomeOfImport));
  if (kind === "pass") return "works";
  if (!value || !["assign", "expression", "return"].includes(kind)) return undefined;
  const outcome = outcomeOfExpression(value);
  return outcome === "works" && !targets.every((it) => it.kind === "name") ? undefined : outcome;
}

const works = ({ body }: Statement): boolean => body.every((it) => outcomeOf(it) === "works");

const needsPython2 = ({ body }: Statement): boolean => body.some((it) => outcomeOf(it)?.endsWith("Error"));

const variesByPlatform = ({ body }: Statement): boolean =>
  body.some(({ imports, expressions }) =>
    [...imports.map((it) => it.module), ...expressions.flatMap(descendants).map(meaning)].some((it) =>
      variesWithBuild(it),
    ),
  );

const takes = (handler: Statement, failure: Failure): boolean =>
  !handler.value || catches(handler, failure, "Exception", "BaseException");

export interface SettledTry {
  /** The clauses whose bodies run, one after another. */
  readonly live: readonly Statement[];
  /** The other clauses, and the statements of the first from the one that fails. */
  readonly dead: readonly Statement[];
}

function whenItWorks(clauses: readonly Statement[]): SettledTry | undefined {
  const [first] = clauses as [Statement];
  const dead = clauses.filter(({ kind }) => kind === "except");
  const isProbe =
    dead.length > 0 &&
    dead.every((it) => catches(it, "ImportError", "NameError", "AttributeError") || needsPython2(it));
  const isOfLibrary = first.body.some(
    (it) => it.imports.length > 0 || it.expressions.flatMap(descendants).some((node) => meaning(node)),
  );
  if (!isProbe || !isOfLibrary || (variesByPlatform(first) && !dead.every(needsPython2))) return undefined;
  return { live: clauses.filter((it) => !dead.includes(it)), dead };
}

function whenItFails(clauses: readonly Statement[], failing: Statement, failure: Failure): SettledTry | undefined {
  const [first] = clauses as [Statement];
  const handler = clauses.find((it) => it.kind === "except" && takes(it, failure));
  // The items before the one that fails have been imported.
  const imported = failing.imports.slice(0, Math.max(0, failing.imports.map(outcomeOfImport).indexOf(failure)));
  const usesError = (it: Statement): boolean =>
    it.targets.length > 0 || it.mentions("raise") || it.mentions("exc_info");
  if (!handler || usesError(handler) || !imported.every((it) => handler.mentions(boundName(it)))) return undefined;
  const hasWorked = first.body[0] !== failing;
  const live = clauses.filter((it) => it === handler || it.kind === "finally" || (it === first && hasWorked));
  const rest = hasWorked ? first.body.filter(({ index }) => index >= failing.index) : [];
  return { live, dead: [...rest, ...clauses.filter((it) => !live.includes(it))] };
}

export function settledTry(statement: Statement): SettledTry | undefined {
  const clauses = clausesOf(statement);
  const open = statement.body.find((it) => outcomeOf(it) !== "works");
  const outcome = open ? outcomeOf(open) : "works";
  const settled =
    outcome && (outcome === "works" ? whenItWorks(clauses) : whenItFails(clauses, open as Statement, outcome));
  // A `finally` also runs when the clause before it raises.
  const needsFinally =
    settled?.live.at(-1)?.kind === "finally" && !settled.live.slice(0, -1).every((it) => it === statement || works(it));
  return needsFinally ? undefined : settled;
}

/** Whether a statement runs on one version only, by a test or a `try` around it. */
export function versionAround(statement: Statement): Origin | undefined {
  const guarded = runsOnlyOn(statement);
  if (guarded) return guarded;
  let version: Origin | undefined;
  for (let at = statement; at.parent && !at.parent.isDefinition; at = at.parent) {
    let first: Statement | undefined = at.parent;
    while (isLaterClause(first)) first = first?.previous;
    const settled = first?.kind === "try" ? settledTry(first) : undefined;
    if (settled?.dead.some((it) => it === at || it === at.parent)) return 2;
    if (settled) version = 3;
  }
  return version;
}
