import { type Answer, modulesAt, NO } from "../answers.ts";
import { destinationsOf, localUsesOf, makerOf, makersOf, nearbyTypeOf, typeOf } from "../flow/queries.ts";
import type { Type } from "../flow/type.ts";
import { usageOf } from "../flow/usage.ts";
import { scopeOf } from "../flow/variables.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { MUTATORS, SHRINKING_METHODS } from "../library/traits.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { callsIn } from "../names/footprint.ts";
import { isInnerName, lookup } from "../names/lookup.ts";
import { meaning, resolve } from "../names/values.ts";
import type { Expression, Lambda } from "../syntax/expression.ts";
import { descendants, isName, isTarget, namesIn, textOf } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { functionsMeantBy, functionsRunBy, searchReached, statementsIn } from "./reach.ts";

// What code changes when it runs, with all that it calls.

/** Storing under the key that the loop is at adds no entry, and neither does reading it. */
function changesSize(use: Expression, loopKey: string | undefined, growsWhenRead: boolean): boolean {
  const { parent, statement } = use;
  if (parent?.kind === "attribute") return MUTATORS.has(parent.name);
  if (parent?.kind !== "subscript" || parent.object !== use) return false;
  if (isTarget(parent) && statement.kind === "del") return true;
  const adds = growsWhenRead || isTarget(parent);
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
  const [own, other] = [container, use].map((it) => typeOf(it).withoutNone()) as [Type, Type];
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

/** Whether some code may take entries out of a container. */
const isEverShrunk = (container: Expression): boolean =>
  makersOf(typeOf(container))
    .flatMap((it) => destinationsOf(it).nodes)
    .some(({ parent, statement }) =>
      parent?.kind === "attribute" ? SHRINKING_METHODS.has(parent.name) : statement.kind === "del",
    );

/** Whether a loop lets code run that cannot be seen: its generator's consumer, or a function that it is given. */
const yieldsControl = (region: Statement): boolean =>
  region.kind === "for" &&
  (region.mentions("yield") ||
    region.ownStatements.flatMap(callsIn).some(({ callee }) => callee.kind === "name" && !resolve(callee)));

/** Whether a function other than the loop's own, and other than a constructor, may change the size of a container. */
function isResizedElsewhere(container: Expression, { owner, module: { project } }: Statement): boolean {
  const resizes = (use: Expression): boolean => {
    const { owner: other } = use.statement;
    return other?.kind === "def" && other !== owner && other.name !== "__init__" && changesSize(use, undefined, false);
  };
  if (makersOf(typeOf(container)).some((it) => destinationsOf(it).nodes.some(resizes))) return true;
  if (container.kind !== "attribute") return false;
  const { items, stoppedAt } = modulesAt(project.pathsMentioning(container.name), BUDGET.filesPerValue, container);
  const hasChange = (module: Module): boolean =>
    whereReadable(() => module.attributes(container.name)).some((it) => resizes(it) && mayBeSame(it, container));
  return stoppedAt !== undefined || items.some(hasChange);
}

/** What makes a container gain or lose entries while a statement goes through it. */
export function changesDuring(region: Statement, container: Expression): Answer<Expression> {
  const always = { kind: "yes", value: container, at: placeAt(container, "can change") } as const;
  if (isLiveNamespace(container, region)) return always;
  if (wordOf(container) === undefined) return NO;
  // The position in a sequence is no key: a later item may be the one that is stored.
  const [target] = region.kind === "for" && container.parent?.kind === "attribute" ? region.targets : [];
  const key = target?.kind === "tuple" ? target.children[0] : target;
  const loopKey = key?.kind === "name" ? key.id : undefined;
  const growsWhenRead =
    region.module.project.pathsMentioning("defaultdict").length > 0 &&
    nearbyTypeOf(container).values.some(({ call }) => call?.entry.dotted === "collections.defaultdict");
  const changeIn = (code: Statement): Expression | undefined =>
    [...usesSpelledLike(container, code), ...containersChangedIn(code)].find(
      (use) =>
        use !== container &&
        changesSize(use, code === region ? loopKey : undefined, growsWhenRead) &&
        mayBeSame(use, container),
    );
  if (isOwnedByFunction(container)) return changeIn(region) ? always : NO;
  const answer = searchReached([region], changeIn, "changes it");
  if (answer.kind === "yes" || (yieldsControl(region) && isEverShrunk(container))) return always;
  // What the search did not reach cannot matter if no code at all changes the container.
  return answer.kind === "unknown" && isResizedElsewhere(container, region) ? answer : NO;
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

/** What changes any container at all while a statement runs. */
export const anyChangeDuring = (region: Statement): Answer<Expression> =>
  searchReached([region], (code) => containersChangedIn(code)[0], "changes a container");

/** The functions that run when one is called: itself, or those that a lambda calls. */
const regionsOf = (definition: Statement | Lambda): Statement[] =>
  "module" in definition ? [definition] : functionsRunBy([definition.body]).flatMap(({ items }) => items);

/** What a function of the project does beside working out its result. */
export const sideEffectOf = (function_: Expression): Answer<Statement> =>
  searchReached(
    functionsMeantBy(typeOf(function_)).flatMap(regionsOf),
    (code) => code.ownStatements.find(actsOutside),
    "has an effect",
  );

/** What, while a statement runs, changes an attribute, container or outer variable that a function reads. */
export function changeOfInput(region: Statement, definition: Statement | Lambda): Answer<Expression> {
  const nodes = "module" in definition ? statementsIn(definition).flatMap((it) => it.expressions) : [definition.body];
  const isOuter = (node: Expression): boolean =>
    node.kind === "attribute" ||
    (node.kind === "name" && !isInnerName(node) && lookup(node).every((it) => scopeOf(it) !== definition));
  const read = new Set(nodes.flatMap(descendants).filter(isOuter).map(wordOf));
  const called = regionsOf(definition);
  const isRead = (node: Expression): boolean => {
    const word = wordOf(node);
    if (!word || read.has(word)) return word !== undefined;
    const mentionsIt = (code: Statement): Statement | undefined => (code.mentions(word) ? code : undefined);
    return node.kind === "attribute" && searchReached(called, mentionsIt, "reads it").kind !== "no";
  };
  const changedIn = (code: Statement): Expression[] => [
    ...containersChangedIn(code),
    ...statementsIn(code)
      .flatMap(({ targets }) => targets.flatMap(descendants))
      .filter((it) => isTarget(it) && (it.kind === "attribute" || code === region || code.mentions("global"))),
  ];
  return searchReached([region], (code) => changedIn(code).find(isRead), "changes what the function reads");
}
