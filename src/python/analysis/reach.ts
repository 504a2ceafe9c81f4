// The one search for the code of the project that can run when some code does.

import { type Answer, type Collected, modulesAt, nothingFound, stoppedAt } from "../answers.ts";
import { classesDefining, type PythonClass } from "../classes/classes.ts";
import { methodOfSelf } from "../classes/methods.ts";
import { definingClass } from "../classes/mro.ts";
import { functionsCalledBy, nearbyTypeOf, typeOf } from "../flow/queries.ts";
import type { Type } from "../flow/type.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { isOfBuiltinType, methodEntries } from "../library/methods.ts";
import { BUDGET } from "../limits.ts";
import { definitionOf, resolve } from "../names/values.ts";
import type { Attribute, Call, Expression, Lambda } from "../syntax/expression.ts";
import { callOf, descendants, isTarget } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";

/** A function or a loop with its body, or one statement. */
export const statementsIn = (region: Statement): Statement[] =>
  region.kind === "def" ? region.ownStatements : [region, ...region.ownStatements];

const ITEM_METHODS = ["__getitem__", "__setitem__", "__delitem__"];

const methodsOf = (classes: readonly PythonClass[], names: readonly string[]): Statement[] =>
  classes
    .flatMap((cls) => names.map((name) => ({ name, holder: definingClass(cls, name, 2) })))
    .flatMap(({ name, holder }) => (holder?.kind === "source" && holder.method(name)) || []);

/** The functions of the project that an expression may be. */
export const functionsMeantBy = (type: Type): (Statement | Lambda)[] =>
  type.values.flatMap((it) => (it.kind === "function" ? it.definition : []));

function functionsBehind(call: Call): Collected<Statement> {
  const { callee, args, statement } = call;
  const isFunctionLike = (it: Expression): boolean =>
    it.kind === "attribute" ? methodOfSelf(it.object) !== undefined : definitionOf(it)?.kind === "def";
  const passed = args.filter(isFunctionLike).flatMap((it) => functionsMeantBy(nearbyTypeOf(it)));
  const known = resolve(callee)?.kind === "external" ? undefined : functionsCalledBy(call);
  const items = [...(known ?? []), ...passed.filter((it) => "module" in it)];
  if (known && callee.kind !== "attribute" && typeOf(callee).values.some(({ kind }) => kind === "unknown"))
    return { items, stoppedAt: placeAt(call, "calls something that the code does not show") };
  if (known?.length !== 0 || callee.kind !== "attribute") return { items };
  const type = typeOf(callee.object).withoutNone();
  // A method that a mapping inherits from the library, such as `pop`, goes through its item methods.
  if (type.hasOptions) return { items: [...items, ...methodsOf(type.instances, ITEM_METHODS)] };
  // On an unknown object it may be any method of that name, unless a builtin has one too.
  const isCommon = methodEntries(callee.name).some(isOfBuiltinType);
  const paths = isCommon ? [] : statement.module.project.pathsTracing("member", callee.name);
  if (paths.length > BUDGET.filesPerValue) return { items, stoppedAt: stoppedAt(call) };
  const classes = modulesAt(paths, paths.length, call).items.flatMap((it) =>
    whereReadable(() => classesDefining(it, callee.name)),
  );
  return { items: [...items, ...classes.flatMap((it) => it.method(callee.name) ?? [])] };
}

/** The getter and setter of a property. */
function accessorsOf({ object, name, statement }: Attribute): Statement[] {
  if (statement.module.project.pathsTracing("member", name).length === 0) return [];
  return nearbyTypeOf(object).instances.flatMap((cls) => {
    const holder = definingClass(cls, name, 2);
    return holder?.kind === "source"
      ? holder.scope
          .bindings(name)
          .flatMap((it) => (it.kind === "def" && it.statement.decorators.length > 0 ? it.statement : []))
      : [];
  });
}

/** The methods that run without a call: for a property or a subscript. */
function hooksRunBy(node: Expression): Statement[] {
  if (node.kind === "attribute" && !callOf(node)) return accessorsOf(node);
  if (node.kind !== "subscript") return [];
  const name = ITEM_METHODS[isTarget(node) ? (node.statement.kind === "del" ? 2 : 1) : 0] as string;
  const isOfProject = node.statement.module.project.pathsTracing("member", name).length > 0;
  return isOfProject ? methodsOf(nearbyTypeOf(node.object).instances, [name]) : [];
}

/** What some expressions run directly: by a call, as a function that they pass, or through a subscript. */
export const functionsRunBy = (nodes: readonly Expression[]): Collected<Statement>[] => [
  ...nodes.flatMap(descendants).map((it) => (it.kind === "call" ? functionsBehind(it) : { items: hooksRunBy(it) })),
  ...nodes
    .filter((it) => !it.parent && it.statement.kind === "with")
    .map((it) => ({ items: methodsOf(nearbyTypeOf(it).instances, ["__enter__", "__exit__"]) })),
];

/** Searches some regions and the functions that they run, the nearest first, for what `find` gives. */
export function searchReached<Found extends Expression | Statement>(
  regions: readonly Statement[],
  find: (code: Statement) => Found | undefined,
  message: string,
): Answer<Found> {
  const reached = new Set(regions);
  let [read, stop]: [number, Place | undefined] = [0, undefined];
  for (const code of reached) {
    if (++read > BUDGET.functions) return nothingFound(stoppedAt(code));
    const [value] = whereReadable(() => [find(code)]);
    if (value) return { kind: "yes", value, at: placeAt(value, message) };
    for (const next of whereReadable(() => functionsRunBy(statementsIn(code).flatMap((it) => it.expressions)))) {
      stop ??= next.stoppedAt;
      for (const it of next.items) reached.add(it);
    }
  }
  return nothingFound(stop);
}
