import { classesDefining } from "../classes/classes.ts";
import {
  destinationsOf,
  functionsCalledBy,
  localUsesOf,
  makerOf,
  makersOf,
  nearbyTypeOf,
  typeOf,
} from "../flow/queries.ts";
import { hasOptions, type Type, withoutNone } from "../flow/type.ts";
import { usageOf } from "../flow/usage.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { isOfBuiltinType, methodEntries } from "../library/methods.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { callsIn } from "../names/footprint.ts";
import { lookup } from "../names/lookup.ts";
import { meaning, resolve } from "../names/values.ts";
import type { Call, Expression, Lambda } from "../syntax/expression.ts";
import { descendants, isName, isTarget, namesIn, textOf } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";

// What code changes when it runs, with all that it calls.

export const MUTATORS = new Set(
  "pop popitem clear update setdefault append extend insert remove sort reverse add discard __delitem__ __setitem__".split(
    " ",
  ),
);

const statementsIn = (region: Statement): Statement[] =>
  region.kind === "def" ? region.ownStatements : [region, ...region.ownStatements];

/** The project's methods of one name, unless a builtin has it too or there are too many to read. */
function methodsNamed({ project }: Module, name: string): Statement[] {
  const isCommon = methodEntries(name).some(isOfBuiltinType);
  const paths = isCommon ? [] : project.pathsTracing("member", name);
  const modules = paths.length > BUDGET.files ? [] : paths.flatMap((it) => project.moduleAt(it) ?? []);
  return modules.flatMap((it) => whereReadable(() => classesDefining(it, name))).flatMap((it) => it.method(name) ?? []);
}

function functionsBehind(call: Call): Statement[] {
  const { callee, statement } = call;
  if (resolve(callee)?.kind === "external") return [];
  const known = functionsCalledBy(call);
  if (known.length > 0 || callee.kind !== "attribute") return known;
  return hasOptions(withoutNone(typeOf(callee.object))) ? [] : methodsNamed(statement.module, callee.name);
}

/** Some code and the functions that it calls, the nearest first, as far as the budget goes. */
function* reachedFrom(region: Statement): Iterable<Statement> {
  const reached = new Set([region]);
  for (const caller of reached) {
    yield caller;
    for (const call of reached.size < BUDGET.files ? whereReadable(() => statementsIn(caller).flatMap(callsIn)) : [])
      for (const definition of functionsBehind(call)) reached.add(definition);
  }
}

/** Storing under the key that the loop is at adds no entry, and neither does reading it. */
function changesSize(use: Expression, loopKey: string | undefined, growsWhenRead: boolean): boolean {
  const { parent, statement } = use;
  if (parent?.kind === "attribute") return MUTATORS.has(parent.name);
  if (parent?.kind !== "subscript" || parent.object !== use) return false;
  if (isTarget(parent) && statement.kind === "del") return true;
  const adds = growsWhenRead || (isTarget(parent) && statement.kind !== "update");
  return adds && !isName(parent.indices[0], loopKey);
}

/** The word by which an expression for the same container would be found. */
function wordOf(node: Expression): string | undefined {
  if (node.kind === "subscript") return wordOf(node.object);
  return node.kind === "name" ? node.id : node.kind === "attribute" ? node.name : undefined;
}

/** The containers that some code stores into, deletes from, or calls a mutator of. */
function containersChangedIn(region: Statement): Expression[] {
  const stores = statementsIn(region).flatMap(({ targets }) =>
    targets.flatMap((it) => (it.kind === "subscript" ? it.object : [])),
  );
  const mutated = [...MUTATORS].flatMap((name) =>
    region.mentions(name) ? region.module.attributes(name, region) : [],
  );
  return [...stores, ...mutated.map(({ object }) => object)];
}

function usesSpelledLike(container: Expression, region: Statement): Expression[] {
  const word = wordOf(container);
  const found =
    word && region.mentions(word)
      ? [...region.module.names(word, region), ...region.module.attributes(word, region)]
      : [];
  const withSubscripts = (node: Expression): Expression[] =>
    node.parent?.kind === "subscript" && node.parent.object === node ? [node, ...withSubscripts(node.parent)] : [node];
  return found.flatMap(withSubscripts);
}

function mayBeSame(use: Expression, container: Expression): boolean {
  const isSpelledAlike = textOf(use) === textOf(container);
  if (isSpelledAlike && use.statement.owner === container.statement.owner) return true;
  const [own, other] = [container, use].map((it) => withoutNone(typeOf(it))) as [Type, Type];
  if (own.values.some((it) => other.values.includes(it))) return true;
  const areBothKnown = own.certainty !== "partial" && other.certainty !== "partial";
  return !areBothKnown && use.kind === "attribute" && container.kind === "attribute" && use.name === container.name;
}

/** Namespaces change through code that does not name them. */
function isLiveNamespace(container: Expression, region: Statement): boolean {
  const name = meaning(container.kind === "call" ? container.callee : container) ?? "";
  if (["sys.modules", "builtins.globals", "builtins.locals"].includes(name))
    return region.kind === "for" || name === "sys.modules";
  const isAttributes = name === "builtins.vars" || (container.kind === "attribute" && container.name === "__dict__");
  return isAttributes && (region.mentions("setattr") || region.mentions("delattr") || !region.owner);
}

const isOwnedByFunction = (container: Expression): boolean =>
  container.kind === "name" &&
  localUsesOf(makerOf(container))?.every((it) => usageOf(it) !== "kept") === true &&
  makerOf(container) !== container;

/** Whether some code takes entries out of a container. */
const isEverShrunk = (container: Expression): boolean =>
  makersOf(typeOf(container))
    .flatMap((it) => destinationsOf(it).nodes)
    .some(({ parent, statement }) =>
      parent?.kind === "attribute"
        ? ["pop", "popitem", "clear", "remove"].includes(parent.name)
        : statement.kind === "del",
    );

/** Whether a loop lets code run that cannot be seen: its generator's consumer, or a function that it is given. */
const yieldsControl = (region: Statement): boolean =>
  region.kind === "for" &&
  (region.mentions("yield") ||
    region.ownStatements.flatMap(callsIn).some(({ callee }) => callee.kind === "name" && !resolve(callee)));

/** Whether a container may gain or lose entries while a statement goes through it. */
export function changesDuring(region: Statement, container: Expression): boolean {
  if (isLiveNamespace(container, region)) return true;
  if (wordOf(container) === undefined) return false;
  const [target] = region.kind === "for" ? region.targets : [];
  const key = target?.kind === "tuple" ? target.children[0] : target;
  const loopKey = key?.kind === "name" ? key.id : undefined;
  const growsWhenRead =
    region.module.project.pathsMentioning("defaultdict").length > 0 &&
    nearbyTypeOf(container).values.some(({ call }) => call?.entry.dotted === "collections.defaultdict");
  const changesIt = (code: Statement): boolean =>
    whereReadable(() => [...usesSpelledLike(container, code), ...containersChangedIn(code)]).some(
      (use) =>
        use !== container &&
        changesSize(use, code === region ? loopKey : undefined, growsWhenRead) &&
        mayBeSame(use, container),
    );
  if (isOwnedByFunction(container)) return changesIt(region);
  for (const code of reachedFrom(region)) if (changesIt(code)) return true;
  return yieldsControl(region) && isEverShrunk(container);
}

function actsOutside(statement: Statement): boolean {
  const { kind, targets } = statement;
  if (kind === "print" || kind === "global") return true;
  const isLocal = (node: Expression): boolean => {
    const [root] = namesIn(node);
    return (
      root !== undefined &&
      lookup(root).every((it) => it.kind !== "parameter" && it.statement.owner === statement.owner) &&
      lookup(root).length > 0
    );
  };
  if (kind === "expression") return statement.value?.kind === "call" && !isLocal(statement.value.callee);
  return targets.some((it) => (it.kind === "attribute" || it.kind === "subscript") && !isLocal(it));
}

/** Whether a function of the project is seen to do more than work out its result. */
export function hasSideEffects(function_: Expression): boolean {
  const definitions = typeOf(function_).values.flatMap((it) => (it.kind === "function" ? it.definition : []));
  const acts = (definition: Statement | Lambda): boolean => {
    if ("module" in definition) return definition.ownStatements.some(actsOutside);
    const calls = descendants(definition.body).filter((it) => it.kind === "call");
    return calls.flatMap(functionsCalledBy).some((it) => it.ownStatements.some(actsOutside));
  };
  return definitions.some(acts);
}
