// Where a value that was seen came from. The stack shows the calls that reading cannot follow.

import { classAround } from "../classes/classes.ts";
import { methodKind } from "../classes/methods.ts";
import { receiverOf } from "../flow/receivers.ts";
import { BUDGET } from "../limits.ts";
import { lookup, soleBinding } from "../names/lookup.ts";
import { assignedValue, type Binding } from "../names/scope.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { argumentFor, isStarred } from "../syntax/expression-queries.ts";
import { type Failure, keyOfArgument, type SeenArgument, type Step } from "./causes.ts";

/** An expression, in the frame that worked it out. */
export interface Source {
  readonly node: Expression;
  readonly step: Step;
}

function argumentBehind({ name, statement: definition }: Binding, { caller, frame }: Step): Source | undefined {
  const call = caller?.node;
  const isDirect = caller?.frame.step === frame.step - 1 && definition.name === frame.function;
  if (!caller || !isDirect || call?.kind !== "call" || call.args.some(isStarred)) return undefined;
  const position = definition.parameters.findIndex((it) => it.name === name);
  const isThroughClass = call.callee.kind === "attribute" && receiverOf(call.callee.object)?.kind === "class";
  const kind = classAround(definition) ? methodKind(definition) : "static";
  const isBound = kind === "class" || (kind === "instance" && !isThroughClass);
  const node = argumentFor(call, position - Number(isBound), name);
  return node && { node, step: caller };
}

function sourceBefore({ node, step }: Source): Source | undefined {
  const binding = node.kind === "name" ? soleBinding(node) : undefined;
  if (binding?.kind === "parameter") return argumentBehind(binding, step);
  const value = binding?.statement.targets.every(({ kind }) => kind === "name") ? assignedValue(binding) : undefined;
  return value && { node: value, step };
}

/** The expression itself, and then those that handed it its value through variables and parameters. */
export function sourcesOf(node: Expression, step: Step): Source[] {
  const chain: Source[] = [{ node, step }];
  for (const source of chain) {
    const before = chain.length < BUDGET.assignments && sourceBefore(source);
    if (before) chain.push(before);
  }
  return chain;
}

export const firstSourceOf = (node: Expression, step: Step): Expression =>
  (sourcesOf(node, step).at(-1) as Source).node;

/** What the failing operation was given. */
export function operandsOf({ node, statement }: Step): readonly Expression[] {
  if (!node)
    return statement.syntax.kind === "update"
      ? [statement.syntax.target, statement.syntax.value]
      : statement.expressions;
  if (node.kind === "binary" && node.operator === "%") return [node.left, ...itemsOfTuple(node.right)];
  if (node.kind === "subscript")
    return [node.object, ...node.indices.flatMap((it) => (it.kind === "slice" ? it.children : it))];
  if (node.kind !== "call") return node.children.length > 0 ? node.children : [node];
  const given = node.args.map((it) => (it.kind === "keyword" ? it.value : it));
  return node.callee.kind === "attribute" ? [node.callee.object, ...given] : given;
}

const itemsOfTuple = (node: Expression): readonly Expression[] => (node.kind === "tuple" ? node.children : [node]);

/** Whether no parameter that an expression comes from was given a type in the run. The failure then counts on that. */
export function wasNeverGiven(type: SeenArgument["type"], node: Expression, failure: Failure): boolean {
  const parameters = sourcesOf(node, failure)
    .flatMap((source) => rootsOf(source.node).flatMap(lookup))
    .filter(({ kind }) => kind === "parameter")
    .map(({ name, statement }) => ({ parameter: name, function: statement.name, file: statement.module.path }));
  for (const it of parameters) {
    failure.assumed.add(keyOfArgument({ ...it, type }));
    if (failure.given.has(keyOfArgument({ ...it, type: "unknown" }))) failure.unwatched.add(it.function);
  }
  return !parameters.some((it) => failure.given.has(keyOfArgument({ ...it, type })));
}

/** The variables whose value, or a part of it, an expression has. */
function rootsOf(node: Expression): Name[] {
  if (node.kind === "name") return [node];
  const whole = node.kind === "call" ? node.callee.children[0] : node.kind === "subscript" ? node.object : undefined;
  return whole ? rootsOf(whole) : node.kind === "binary" ? node.children.flatMap(rootsOf) : [];
}
