import { type Expression, enclosingClass, meaning, methodOfSelf, type Name } from "classport";
import {
  aliasesOf,
  argumentsPassedFor,
  asStructCall,
  attributeSources,
  calleesOf,
  farOrigin,
  itemSources,
  type MethodCall,
  namesakesOf,
  nextUsesOf,
  reachedFrom,
  type Sources,
  type Subscript,
  sharedLookup,
  valueAssignedTo,
} from "classport/internal";

// What a string is put together from.

const isSlice = (node: Expression): node is Subscript => node.kind === "subscript" && node.indices[0]?.kind === "slice";

const isJoin = (node: Expression | undefined): node is MethodCall =>
  node?.kind === "call" &&
  node.callee.kind === "attribute" &&
  node.callee.name === "join" &&
  node.callee.object.kind === "string";

const expressionsAmong = (values: Sources["values"]): Expression[] =>
  values.flatMap((it) => {
    if (!it || !("module" in it)) return it ?? [];
    return it.syntax.kind === "update" && it.syntax.operator === "+" ? [it.syntax.target, it.syntax.value] : [];
  });

function valuesOfVariable(name: Name): Expression[] {
  return sharedLookup(name).flatMap(({ kind, statement, token }) => {
    if (kind === "parameter") return expressionsAmong(argumentsPassedFor(statement, name.id).values);
    const target = kind === "assign" || kind === "other" ? statement.module.expressionAt(token) : undefined;
    return target?.kind === "name" ? expressionsAmong([valueAssignedTo(target)]) : [];
  });
}

/** The strings that make up a string, one step back; none where the code does not show them. */
export function stringsBehind(node: Expression): Expression[] {
  switch (node.kind) {
    case "conditional":
      return [...node.branches];
    case "binary":
      if (node.operator === "*")
        return [node.left.kind === "number" || node.right.kind === "string" ? node.right : node.left];
      return /^(\+|or)$/.test(node.operator) ? [node.left, node.right] : [];
    case "subscript":
      return isSlice(node) ? [node.object] : [];
    case "name":
      return valuesOfVariable(node);
    case "attribute": {
      const cls = methodOfSelf(node.object) && enclosingClass(node.statement);
      return cls
        ? expressionsAmong(attributeSources(cls, node.name, "module").values)
        : [farOrigin(node)].filter((it) => it !== node);
    }
    case "call":
      if (isJoin(node)) return [node.callee.object, ...node.args.flatMap((it) => itemSources(it).values)];
      return calleesOf(node).flatMap(({ definition }) =>
        definition.ownStatements.flatMap(({ kind, value }) => (kind === "return" && value) || []),
      );
    default:
      return [];
  }
}

/** The same without looking into the functions that are called, which serve others too. */
export const nearStringsBehind = (node: Expression): Expression[] =>
  node.kind === "call" && !isJoin(node) ? [] : stringsBehind(node);

/** The calls of `join` that a list is given to. */
const joinsOf = (list: Expression): Expression[] =>
  list.parent?.kind === "binary" && list.parent.operator === "+"
    ? joinsOf(list.parent)
    : [list, ...aliasesOf(list), ...namesakesOf(list)].flatMap(({ parent }) => (isJoin(parent) ? parent : []));

/** The strings that a string becomes, or becomes a part of, one step on. */
export function wholesOf(node: Expression): Expression[] {
  const { parent } = node;
  if (parent?.kind === "binary" && /^[+*]$/.test(parent.operator)) return [parent];
  if (parent && isSlice(parent)) return parent.object === node ? [parent] : [];
  if (parent?.kind === "attribute") return isJoin(parent.parent) ? [parent.parent] : [];
  if (parent?.kind === "list" || (parent?.kind === "comprehension" && parent.element === node)) return joinsOf(parent);
  if (parent?.kind === "call" && parent.callee.kind === "attribute" && parent.callee.name === "append")
    return joinsOf(parent.callee.object);
  return nextUsesOf(node);
}

const GIVE_BINARY = /^(zlib\.compress|bz2\.compress|(cPickle|pickle|marshal)\.dumps|os\.urandom|socket\.inet_[ap]ton)$/;

/** Whether a call gives data that never was text, as what `encode` gives may well have been. */
export const givesBinary = (node: Expression): boolean =>
  node.kind === "call" && (GIVE_BINARY.test(meaning(node.callee) ?? "") || asStructCall(node)?.name === "pack");

/** The same for a value, as far as its own function shows. */
export function holdsBinary(value: Expression): boolean {
  const isParameter = (node: Expression): boolean =>
    node.kind === "name" && sharedLookup(node).some(({ kind }) => kind === "parameter");
  const nearParts = (node: Expression): Expression[] =>
    node.kind === "attribute" || isParameter(node) ? [] : nearStringsBehind(node);
  for (const part of reachedFrom([value], nearParts)) if (givesBinary(part)) return true;
  return false;
}
