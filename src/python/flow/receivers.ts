import { classOfValue, type PythonClass } from "../classes/classes.ts";
import { instanceValues } from "../classes/methods.ts";
import { definingBase, definingClass } from "../classes/mro.ts";
import { familyOf, isSameClass } from "../classes/subclasses.ts";
import { builtinClass, libraryClass } from "../library/classes.ts";
import type { Origin } from "../names/project.ts";
import type { Attribute, Expression } from "../syntax/expression.ts";
import { type Evidence, evidenceOf } from "./proofs.ts";
import { nearbyTypeOf, typeOf } from "./queries.ts";
import { type Builtin, type Value, withoutNone } from "./type.ts";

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

/** The class of a value, where the code near it shows only one. `isReceiverOf` says whether the project proves it. */
export function receiverOf(node: Expression, version: Origin = 2): Receiver | undefined {
  const [first, ...others] = withoutNone(nearbyTypeOf(node)).values.map((it) => asReceiver(it, version));
  return first && others.every((it) => isSameReceiver(it, first)) ? first : undefined;
}

/** The class in which an attribute is found through a receiver. */
export const definingClassVia = ({ kind, cls }: Receiver, name: string, version: Origin): PythonClass | undefined =>
  (kind === "super" ? definingBase : definingClass)(cls, name, version);

/** That an expression is what `receiverOf` takes it for. */
export function isReceiverOf(node: Expression, claim: string): Evidence {
  const receiver = receiverOf(node);
  const holds = (value: Value): boolean => receiver !== undefined && isSameReceiver(asReceiver(value, 2), receiver);
  return evidenceOf(node, claim, holds, withoutNone(typeOf(node)));
}

/** That the member which an attribute reaches is the standard library's, whatever the object is. */
export function isLibraryMember({ object, name }: Attribute, claim: string): Evidence {
  const holds = (value: Value): boolean => {
    if (!("cls" in value)) return value.kind === "builtin" || asReceiver(value, 2) !== undefined;
    const { cls, kind, isExact } = value;
    const classes = cls.kind === "source" && !isExact && kind !== "super" ? familyOf(cls) : [cls];
    const isReplaced = (it: PythonClass): boolean => it.kind === "source" && instanceValues(it, name).length > 0;
    return classes.every((it) => definingClassVia({ kind, cls: it }, name, 2)?.kind === "library" && !isReplaced(it));
  };
  return evidenceOf(object, claim, holds, withoutNone(typeOf(object)));
}
