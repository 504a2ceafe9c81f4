import { enclosingClass, methodOfSelf } from "../classes/methods.ts";
import { entry } from "../collections.ts";
import type { Entry } from "../library/table.ts";
import { BUDGET } from "../limits.ts";
import { lookup } from "../names/lookup.ts";
import type { Call, Expression, StringLiteral } from "../syntax/expression.ts";
import { isRead, textOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { calleesOf, functionsCalled } from "./calls.ts";
import { partsOfAll } from "./containers.ts";
import { type Flow, flowsOf } from "./flow.ts";
import { libraryCallsOf } from "./library-calls.ts";
import { isNoneTest, survivesTests } from "./narrowing.ts";
import { ownReadsOf } from "./reads.ts";
import { type Builtin, isOfType, type Type } from "./type.ts";
import { follow, type Limits } from "./uses.ts";

// What rules ask of the flow.

export const flowAt = ({ statement: { module } }: Expression): Flow => flowsOf(module).in(module);

/** What an expression may be, on the version that the code runs on today. */
export const typeOf = (node: Expression): Type => flowAt(node).valuesOf(node);

const nearbyFlowAt = ({ statement: { module } }: Expression): Flow =>
  flowsOf(module).in(module, BUDGET.stepsForSearch - 1);

/** The same without a search for callers, subclasses or assignments. It is quicker, and proves less. */
export const nearbyTypeOf = (node: Expression): Type => nearbyFlowAt(node).valuesOf(node);

export const nearbyItemTypeOf = (node: Expression): Type => partsOfAll(nearbyFlowAt(node), nearbyTypeOf(node), "item");

/** What a loop over an expression gives. */
export const itemTypeOf = (node: Expression): Type => partsOfAll(flowAt(node), typeOf(node), "item");

/** The expressions that make the values of a type. */
export const makersOf = ({ values }: Type): Expression[] => [
  ...new Set(values.flatMap(({ at, takenFrom, tested }) => ("module" in at || takenFrom || tested ? [] : at))),
];

/** The one expression that makes a value, if there is only one; or else the expression itself. */
export function makerOf(node: Expression): Expression {
  const type = typeOf(node).withoutNone();
  const [maker, other] = makersOf(type);
  return maker && !other && type.values.every(({ at }) => at === maker) ? maker : node;
}

/** The expressions that have a value itself, and whether they are all. */
export interface Destinations {
  readonly nodes: readonly Expression[];
  readonly lostAt: Place | undefined;
}

function destinations(node: Expression, limits: Limits): Destinations {
  const { uses, lostAt } = follow(flowAt(node), [{ node, path: [] }], limits);
  return { nodes: uses.filter(({ path }) => path.length === 0).map((it) => it.node), lostAt };
}

/** Where the value of an expression goes in the project, the expression itself first. */
export const destinationsOf = (node: Expression): Destinations => destinations(node, {});

/** The same through the variables of its function alone. */
export const nearbyDestinationsOf = (node: Expression): readonly Expression[] =>
  destinations(node, { isLocal: true }).nodes;

/** Whether the code around an expression only hands its value to a variable or to a larger expression. */
function isHandedOn(node: Expression): boolean {
  const { parent, statement } = node;
  if (!parent) return statement.kind === "assign" && statement.targets.every(({ kind }) => kind === "name");
  if (parent.kind === "conditional") return parent.test !== node;
  return parent.kind === "binary" && ["and", "or"].includes(parent.operator) && parent.right === node;
}

/** Where a value is used, through the variables of its function. Nothing, where other code can see those. */
export function localUsesOf(node: Expression): readonly Expression[] | undefined {
  const { nodes, lostAt } = destinations(node, { isLocal: true });
  return lostAt ? undefined : nodes.filter((it) => !isHandedOn(it));
}

/** The functions of the project that a call may reach. */
export const functionsCalledBy = (call: Call): Statement[] =>
  calleesOf(flowAt(call), call)
    .flatMap(functionsCalled)
    .flatMap(({ definition }) => ("module" in definition ? definition : []));

/** The table's rows for what a call may reach. */
export const entriesCalledBy = (call: Call): Entry[] => libraryCallsOf(flowAt(call), call).map(({ entry }) => entry);

const knownReads = (): Map<string, readonly Expression[]> => new Map();

/** All reads of the same variable in its function, or of the same attribute in its class, this one among them. */
export function sameReadsOf(node: Expression): readonly Expression[] {
  const { module, owner } = node.statement;
  const known = module.once(knownReads);
  if (node.kind === "name") {
    const bindings = lookup(node);
    return entry(known, bindings.map(({ token }) => token).join(), () => [...new Set(bindings.flatMap(ownReadsOf))]);
  }
  if (node.kind !== "attribute") return [];
  const within = methodOfSelf(node.object) ? enclosingClass(node.statement)?.statement : owner;
  const text = textOf(node);
  return entry(known, `${within?.index} ${text}`, () =>
    module.attributes(node.name, within).filter((it) => isRead(it) && textOf(it) === text),
  );
}

/** Where the code shows that a value can be None here: it is given None, or is unknown and tested for None elsewhere. */
export function noneBehind(node: Expression): Place | undefined {
  const type = typeOf(node);
  const none = type.values.find((it) => isOfType(it, "None"));
  if (none) return placeAt(none.at, "gives None");
  const isTested = (it: Expression): boolean => it !== node && it.parent !== undefined && isNoneTest(it.parent);
  const test = type.certainty === "partial" && letsThrough(node, "None") ? sameReadsOf(node).find(isTested) : undefined;
  return test && placeAt(test, "tests it for None");
}

/** Whether the tests on the way to an expression would let a value of some type come there. */
export const letsThrough = (node: Expression, type: Builtin): boolean =>
  survivesTests(flowAt(node), node, flowAt(node).builtin(node, type));

/** The literals that an expression may be, if it can be nothing else. */
export function literalsOf(node: Expression): StringLiteral[] | undefined {
  const type = typeOf(node);
  const literals = makersOf(type).filter((it) => it.kind === "string");
  return literals.length > 0 && literals.length === type.values.length ? literals : undefined;
}
