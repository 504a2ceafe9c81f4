import type { Expression } from "classport";
import { classAround } from "../../../src/python/classes/classes.ts";
import { methodKind } from "../../../src/python/classes/methods.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, receiverOf } from "../../../src/python/flow/receivers.ts";
import { soleSourceOf } from "../../../src/python/names/aliases.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";

/** A method that is reached through a class or an instance of the project. */
export interface MethodValue {
  /** Unbound on Python 2, and so a plain function on Python 3. */
  readonly isUnbound: boolean;
  readonly isClassMethod: boolean;
  /** What stands before the dot. */
  readonly owner: Expression;
}

export function methodValue(value: Expression): MethodValue | undefined {
  const node = soleSourceOf(value);
  if (node.kind !== "attribute") return undefined;
  const receiver = receiverOf(node.object);
  const found = receiver && definingClassVia(receiver, node.name, 2);
  const method = found?.kind === "source" ? found.method(node.name) : undefined;
  const kind = method && methodKind(method);
  if (!method || kind === "static" || method.decorators.length > (kind === "class" ? 1 : 0)) return undefined;
  return {
    isUnbound: kind === "instance" && receiver?.kind === "class",
    isClassMethod: kind === "class",
    owner: node.object,
  };
}

export function mayBeClass(node: Expression): boolean {
  const maker = makerOf(node);
  const isTypeOfObject =
    maker.kind === "attribute" ? maker.name === "__class__" : maker.kind === "call" && isBuiltin(maker.callee, "type");
  return isTypeOfObject || typeOf(node).values.some(({ kind }) => kind === "class");
}

/** Whether a value may be a method that was taken from its class: by its name, by `getattr`, or from `getmembers`. */
export function mayBeUnbound(node: Expression): boolean {
  if (methodValue(node)?.isUnbound) return true;
  const isTakenFromClass = (it: Expression): boolean =>
    it.kind === "call" &&
    ["builtins.getattr", "inspect.getmembers"].includes(meaning(it.callee) ?? "") &&
    !!it.args[0] &&
    mayBeClass(it.args[0]);
  const loops =
    node.kind === "name"
      ? lookup(node).flatMap(({ statement }) => (statement.kind === "for" && statement.value) || [])
      : [];
  return (
    loops.some(isTakenFromClass) ||
    typeOf(node).values.some((it) => {
      if (it.kind === "function")
        return (
          !it.isBound &&
          "module" in it.definition &&
          !!classAround(it.definition) &&
          methodKind(it.definition) === "instance"
        );
      return !("module" in it.at) && isTakenFromClass(it.at);
    })
  );
}
