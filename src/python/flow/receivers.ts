import { classOfValue, type PythonClass } from "../classes/classes.ts";
import { instanceValues } from "../classes/methods.ts";
import { definingBase, definingClass } from "../classes/mro.ts";
import { familyOf, isSameClass } from "../classes/subclasses.ts";
import { builtinClass, libraryClass } from "../library/classes.ts";
import type { Origin } from "../names/project.ts";
import type { Attribute, Expression } from "../syntax/expression.ts";
import { inBackticks, type Proof, proofOf } from "./proofs.ts";
import { nearbyTypeOf, typeOf } from "./queries.ts";
import type { Builtin, Value } from "./type.ts";

/** What stands before the dot of an attribute. An instance may be of a subclass. */
export interface Receiver {
  readonly kind: "instance" | "class" | "super";
  readonly cls: PythonClass;
}

const CLASSES_OF_BUILTINS: readonly Builtin[] = [
  "bool",
  "int",
  "float",
  "complex",
  "str",
  "unicode",
  "list",
  "tuple",
  "dict",
  "set",
];

function asReceiver(value: Value, version: Origin): Receiver | undefined {
  if (value.kind === "builtin") {
    const name = value.type === "bytes" ? "str" : value.type;
    return CLASSES_OF_BUILTINS.includes(name) ? { kind: "instance", cls: builtinClass(name, version) } : undefined;
  }
  if (value.kind === "external") {
    const cls = classOfValue(value, version);
    return cls && { kind: "class", cls };
  }
  if (!("cls" in value)) return undefined;
  const { kind, cls } = value;
  return { kind, cls: (cls.kind === "library" && libraryClass(cls.dottedName, version)) || cls };
}

const isSameReceiver = (one: Receiver | undefined, other: Receiver): boolean =>
  one?.kind === other.kind && isSameClass(one.cls, other.cls);

/** A receiver as the code near an expression shows it. */
export interface LikelyReceiver extends Receiver {
  /** That the expression can be nothing else, in all the project. */
  proof(claim?: string): Proof;
}

/** The class of a value, where the code near it shows only one. A safe edit needs its `proof`. */
export function receiverOf(node: Expression, version: Origin = 2): LikelyReceiver | undefined {
  const [first, ...others] = nearbyTypeOf(node)
    .withoutNone()
    .values.map((it) => asReceiver(it, version));
  if (!first || !others.every((it) => isSameReceiver(it, first))) return undefined;
  const holds = (value: Value): boolean => isSameReceiver(asReceiver(value, version), first);
  const proof = (claim = `${inBackticks(node)} is always that class`): Proof =>
    proofOf(node, claim, holds, typeOf(node).withoutNone());
  return { ...first, proof };
}

/** The class in which an attribute is found through a receiver. */
export const definingClassVia = ({ kind, cls }: Receiver, name: string, version: Origin): PythonClass | undefined =>
  (kind === "super" ? definingBase : definingClass)(cls, name, version);

/** That the member which an attribute reaches is the standard library's, whatever the object is. */
export function isLibraryMember({ object, name }: Attribute, claim: string): Proof {
  const holds = (value: Value): boolean => {
    if (!("cls" in value)) return value.kind === "builtin" || asReceiver(value, 2) !== undefined;
    const { cls, kind, isExact } = value;
    const classes = cls.kind === "source" && !isExact && kind !== "super" ? familyOf(cls) : [cls];
    const isReplaced = (it: PythonClass): boolean => it.kind === "source" && instanceValues(it, name).length > 0;
    return classes.every((it) => definingClassVia({ kind, cls: it }, name, 2)?.kind === "library" && !isReplaced(it));
  };
  return proofOf(object, claim, holds, typeOf(object).withoutNone());
}
