import { assignedValue, type Expression, methodKind, receiverOf } from "classport";
import { definingClassVia, soleBinding } from "classport/internal";

/** A method that is reached through a class or an instance of the project. */
export interface MethodValue {
  /** Unbound on Python 2, and so a plain function on Python 3. */
  readonly isUnbound: boolean;
  readonly isClassMethod: boolean;
  /** What stands before the dot. */
  readonly owner: Expression;
}

export function methodValue(node: Expression | undefined, depth = 0): MethodValue | undefined {
  if (node?.kind === "name" && depth < 4) return methodValue(assignedValue(soleBinding(node)), depth + 1);
  if (node?.kind !== "attribute") return undefined;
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
