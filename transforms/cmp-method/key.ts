import {
  type Code,
  code,
  type Expression,
  firstAncestor,
  isBuiltin,
  plainArguments,
  type SourceClass,
  type Statement,
} from "classport";
import { bodyOf } from "../../src/python/syntax/functions.ts";
import { nearbyTypeOf } from "../../src/python/types/inference.ts";
import { familyOf } from "../../src/python/types/subclasses.ts";
import { isLikely } from "../../src/python/types/type.ts";
import { isUsedByName } from "../shared/callers.ts";
import { readsInBody } from "../shared/members.ts";
import { type Comparison, hasCmp } from "./comparisons.ts";

/** A `__cmp__` that only compares two values, perhaps after turning other types away. */
export interface KeyComparison {
  readonly method: Statement;
  readonly left: Expression;
  readonly right: Expression;
  /** The `cmp` that it calls, unless it subtracts. */
  readonly callee: Expression | undefined;
  /** Writes the body around another result. */
  body(result: Code): Code;
}

const declines = ({ kind, value }: Statement): boolean => kind === "return" && isBuiltin(value, "NotImplemented");

function operandsOf(result: Expression | undefined): Pick<KeyComparison, "left" | "right" | "callee"> | undefined {
  if (result?.kind === "unary" && result.operator === "-") {
    const inner = operandsOf(result.operand);
    return inner && { ...inner, left: inner.right, right: inner.left };
  }
  if (
    result?.kind === "binary" &&
    result.operator === "-" &&
    result.children.every((it) => isLikely(nearbyTypeOf(it), "int"))
  )
    return { left: result.left, right: result.right, callee: undefined };
  if (result?.kind !== "call" || !isBuiltin(result.callee, "cmp")) return undefined;
  const [left, right] = plainArguments(result) ?? [];
  return left && right && { left, right, callee: result.callee };
}

export function keyComparisonOf(method: Statement): KeyComparison | undefined {
  if (method.decorators.length > 0 || method.parameters.length !== 2) return undefined;
  const statements = bodyOf(method).flatMap((it) => (it.kind === "else" ? it.body : it));
  const [first, second, third] = statements;
  const [inner, more] = first?.kind === "if" ? first.body : [];
  if (!first || third || more || (second && !inner) || (inner && !second)) return undefined;
  const test = first.value as Expression;
  const returned = !inner || !second ? first : declines(inner) ? second : declines(second) ? inner : undefined;
  const operands = returned?.kind === "return" ? operandsOf(returned.value) : undefined;
  const body = (result: Code): Code => {
    if (!inner) return code`\treturn ${result}`;
    const [then, otherwise] = returned === inner ? [result, "NotImplemented"] : ["NotImplemented", result];
    return code`\tif ${test}:\n\t\treturn ${then}\n\treturn ${otherwise}`;
  };
  return operands && { method, ...operands, body };
}

export function methodOnKey({ method, left, right, body }: KeyComparison, { name, sign }: Comparison): Code {
  const parameters = method.parameters.map((it) => it.name).join(", ");
  return code`def ${name}(${parameters}):\n${body(code`${left} ${sign} ${right}`)}`;
}

/** Whether anything but the operators needs a class's `__cmp__`: a caller, or a relative that compares in its own way. */
export function isStillNeeded(cls: SourceClass): boolean {
  const comparesItself = (it: SourceClass): boolean =>
    it.bases(2).length > 1 || ["__cmp__", "__eq__"].some((name) => it.defines(name));
  return (
    firstAncestor(cls, 2, hasCmp) !== undefined ||
    readsInBody(cls, "__cmp__").length > 0 ||
    familyOf(cls).slice(1).some(comparesItself) ||
    isUsedByName(cls, "__cmp__")
  );
}
