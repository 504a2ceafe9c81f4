import type { PythonClass } from "./classes.ts";

/**
 * The builtin types that inference tells apart. `int` covers `long`. `bytes` is a string that is bytes on Python 3 too,
 * such as a digest, and `iterator` is any builtin iterator or generator.
 */
export type Builtin =
  | ("None" | "bool" | "int" | "float" | "complex" | "str" | "unicode" | "bytes")
  | ("list" | "tuple" | "dict" | "set" | "xrange" | "iterator" | "file" | "function");

/**
 * `proved`: the value is one of the options. `likely`: it is wherever the project shows, but other code could give it
 * something else. `partial`: the project shows these options, and others that are not known.
 */
export type Certainty = "proved" | "likely" | "partial";

/** What a value may be. */
export interface Type {
  readonly builtins: readonly Builtin[];
  /** It may be an instance of these, or of a subclass. */
  readonly instances: readonly PythonClass[];
  /** It may be these classes themselves. */
  readonly classes: readonly PythonClass[];
  readonly certainty: Certainty;
}

/** The type of no value, which a cycle starts from. */
export const NOTHING: Type = { builtins: [], instances: [], classes: [], certainty: "proved" };

export const UNKNOWN: Type = { ...NOTHING, certainty: "partial" };

export const builtinType = (...builtins: Builtin[]): Type => ({ ...NOTHING, builtins });

const CERTAINTIES: readonly Certainty[] = ["proved", "likely", "partial"];

const weaker = (one: Certainty, other: Certainty): Certainty =>
  CERTAINTIES.indexOf(one) > CERTAINTIES.indexOf(other) ? one : other;

export const atMost = (certainty: Certainty, type: Type): Type =>
  weaker(certainty, type.certainty) === type.certainty ? type : { ...type, certainty };

const merged = <Item>(one: readonly Item[], other: readonly Item[]): readonly Item[] =>
  other.length === 0 ? one : [...one, ...other.filter((item) => !one.includes(item))];

export const union = (types: readonly Type[]): Type =>
  types.length === 1
    ? (types[0] as Type)
    : types.reduce(
        (all, type) => ({
          builtins: merged(all.builtins, type.builtins),
          instances: merged(all.instances, type.instances),
          classes: merged(all.classes, type.classes),
          certainty: weaker(all.certainty, type.certainty),
        }),
        NOTHING,
      );

export const withoutNone = (type: Type): Type =>
  type.builtins.includes("None") ? { ...type, builtins: type.builtins.filter((it) => it !== "None") } : type;

export const hasOptions = ({ builtins, instances, classes }: Type): boolean =>
  builtins.length + instances.length + classes.length > 0;

/** Whether there are options, and all are among these. `None` is left aside, as nothing can be done with it. */
export function seemsToBe(type: Type, ...wanted: Builtin[]): boolean {
  const { builtins, instances, classes } = withoutNone(type);
  return builtins.length > 0 && instances.length + classes.length === 0 && builtins.every((it) => wanted.includes(it));
}

export const isLikely = (type: Type, ...wanted: Builtin[]): boolean =>
  type.certainty !== "partial" && seemsToBe(type, ...wanted);

/** Only this can make an edit safe. */
export const isProved = (type: Type, ...wanted: Builtin[]): boolean =>
  type.certainty === "proved" && seemsToBe(type, ...wanted);

export const mayBe = (type: Type, ...wanted: Builtin[]): boolean => type.builtins.some((it) => wanted.includes(it));
