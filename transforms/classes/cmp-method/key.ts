import type { Code, Expression, Module, SourceClass, Statement } from "classport";
import { code } from "../../../src/engine/code.ts";
import { firstUse } from "../../../src/python/analysis/class-uses.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { hasCmp, readsInBody } from "../../../src/python/analysis/members.ts";
import { firstAncestor } from "../../../src/python/classes/mro.ts";
import { descendsFrom, familyOf } from "../../../src/python/classes/subclasses.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf } from "../../../src/python/syntax/functions.ts";
import type { Comparison } from "../../shared/comparisons.ts";

/** Two values that a `return` compares. */
export interface Operands {
  readonly left: Expression;
  readonly right: Expression;
}

/** A `__cmp__` that only compares two values, perhaps after one test of the other object. */
export interface KeyComparison {
  readonly method: Statement;
  readonly test: Expression | undefined;
  /** What it returns where the test holds, and otherwise; nothing stands for NotImplemented. */
  readonly results: readonly (Operands | undefined)[];
}

function operandsOf(result: Expression | undefined): Operands | undefined {
  if (result?.kind === "unary" && result.operator === "-") {
    const inner = operandsOf(result.operand);
    return inner && { left: inner.right, right: inner.left };
  }
  if (result?.kind === "binary" && result.operator === "-" && result.children.every((it) => typeOf(it).isLikely("int")))
    return result;
  if (result?.kind !== "call" || !isBuiltin(result.callee, "cmp")) return undefined;
  const [left, right] = plainArguments(result) ?? [];
  return left && right && { left, right };
}

export function keyComparisonOf(method: Statement): KeyComparison | undefined {
  if (method.decorators.length > 0 || method.parameters.length !== 2) return undefined;
  const [first, ...rest] = bodyOf(method).flatMap((it) => (it.kind === "else" ? it.body : it));
  if (!first) return undefined;
  const test = first.kind === "if" ? first.value : undefined;
  const returns = test ? [...first.body, ...rest] : [first, ...rest];
  if (returns.length !== (test ? 2 : 1) || (test && rest.length !== 1) || returns.some(({ kind }) => kind !== "return"))
    return undefined;
  const results = returns.map(({ value }) => operandsOf(value));
  const isPlain = returns.every(({ value }, index) => results[index] || isBuiltin(value, "NotImplemented"));
  return isPlain && results.some(Boolean) ? { method, test, results } : undefined;
}

export function methodOnKey({ method, test, results }: KeyComparison, { name, sign }: Comparison): Code {
  const [first, last] = results.map((it) =>
    it ? code`return ${it.left} ${sign} ${it.right}` : "return NotImplemented",
  ) as [Code, Code];
  const body = test ? code`\tif ${test}:\n\t\t${first}\n\t${last}` : code`\t${first}`;
  return code`def ${name}(${method.parameters.map((it) => it.name).join(", ")}):\n${body}`;
}

/** Whether code near a class may call its `__cmp__` by that name. */
function isCalled(cls: SourceClass): boolean {
  const lookups = (module: Module): Expression[] => [
    ...module.attributes("__cmp__").map(({ object }) => object),
    ...lookupsByString(module, "__cmp__").map(({ object }) => object),
  ];
  const mayReach = (object: Expression): boolean => {
    const receiver = receiverOf(object);
    return !receiver || descendsFrom(receiver.cls, cls);
  };
  return firstUse(cls, Object.assign(lookups, { words: ["__cmp__", "getattr"] }), "calls it", mayReach).kind !== "no";
}

/** Whether anything but the operators needs a class's `__cmp__`: a caller, or a relative that compares in its own way. */
export function isStillNeeded(cls: SourceClass): boolean {
  const comparesItself = (it: SourceClass): boolean =>
    it.bases(2).length > 1 || ["__cmp__", "__eq__"].some((name) => it.defines(name));
  return (
    cls.module.project.isLibrary ||
    firstAncestor(cls, 2, hasCmp) !== undefined ||
    readsInBody(cls, "__cmp__").length > 0 ||
    familyOf(cls).slice(1).some(comparesItself) ||
    isCalled(cls)
  );
}
