import { classOfValue, type PythonClass } from "../classes/classes.ts";
import type { Shape } from "../library/shapes.ts";
import type { Entry } from "../library/table.ts";
import type { Module } from "../module.ts";
import type { Binding } from "../names/scope.ts";
import type { Attribute, Expression, Lambda } from "../syntax/expression.ts";
import type { Place } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";

/**
 * The builtin types that the flow tells apart. `int` covers `long`. `str` is Python 2's native string, and `bytes` one
 * that is bytes on Python 3 too, such as a digest. `buffer` covers `bytearray` and `memoryview`.
 */
export type Builtin =
  | ("None" | "bool" | "int" | "float" | "complex" | "str" | "unicode" | "bytes" | "buffer")
  | ("list" | "tuple" | "dict" | "set" | "xrange" | "iterator" | "file" | "function");

export const STRINGS: readonly Builtin[] = ["str", "unicode", "bytes"];

export type Node = Expression | Statement;

/** A use of something that the table describes. */
export interface LibraryCall {
  readonly entry: Entry;
  readonly args: readonly Expression[];
  /** What stands before the dot of a method. */
  readonly receiver: Expression | undefined;
}

interface Made {
  /** The expression that makes it; or the statement, for `+=`, a parameter, a generator or a handler. */
  readonly at: Node;
  /** The call of the library that makes it, and the part of that call's result which it is. */
  readonly call?: LibraryCall;
  readonly shape?: Shape;
  /** The string that it is a character of, the file that it is read from, or the unknown value that it is found in. */
  readonly takenFrom?: Value;
  /** The unknown value that it was before a test of its type. */
  readonly tested?: Value;
  /** That test turned text away. */
  readonly isNoText?: boolean;
  /** The code does not show it, and a run of the tests did. */
  readonly isObserved?: boolean;
  /** Its place among the fields that `struct` unpacks. */
  readonly field?: number;
}

/** One thing that an expression may be, told apart by the place that makes it. */
export type Value = Made &
  (
    | { readonly kind: "builtin"; readonly type: Builtin }
    /** Unless it is exact, it may be of a subclass. */
    | { readonly kind: "instance" | "class" | "super"; readonly cls: PythonClass; readonly isExact: boolean }
    | { readonly kind: "function"; readonly definition: Statement | Lambda; readonly isBound: boolean }
    | { readonly kind: "method"; readonly entry: Entry; readonly at: Attribute }
    | { readonly kind: "module"; readonly module: Module }
    | { readonly kind: "external"; readonly name: string }
    | { readonly kind: "unknown"; readonly parameter?: Binding }
  );

/**
 * `proved`: the value is one of the options. `likely`: it is wherever the project shows, but other code could give it
 * something else. `partial`: the project shows these options, and others that are not known.
 * `observed`: a run of the tests had one of them, which says nothing of other runs.
 */
export type Certainty = "proved" | "likely" | "observed" | "partial";

function builtinOf(value: Value): Builtin | undefined {
  if (value.kind === "builtin") return value.type;
  return value.kind === "function" ? "function" : undefined;
}

function classMeant(value: Value): PythonClass | undefined {
  if (value.kind === "external") return classOfValue(value, 2);
  return value.kind === "class" ? value.cls : undefined;
}

/** Nothing can be said of the type of a module or of another package's name either. */
const isOpaque = (value: Value): boolean =>
  value.kind !== "instance" && value.kind !== "super" && !builtinOf(value) && !classMeant(value);

/** The flow's answer: what a value may be. */
export class Type {
  /** `doubt` is the first place that keeps the values from being proved to be all. */
  constructor(
    readonly values: readonly Value[],
    readonly doubt?: Place,
  ) {}

  get builtins(): Builtin[] {
    return this.distinct(builtinOf);
  }

  /** It may be an instance of these, or of a subclass. */
  get instances(): PythonClass[] {
    return this.distinct((it) => (it.kind === "instance" ? it.cls : undefined));
  }

  /** It may be these classes themselves. */
  get classes(): PythonClass[] {
    return this.distinct(classMeant);
  }

  get certainty(): Certainty {
    if (this.values.length === 0 || this.values.some(isOpaque)) return "partial";
    if (this.values.some(({ isObserved }) => isObserved)) return "observed";
    return this.doubt ? "likely" : "proved";
  }

  /** Whether the code shows anything of what it may be. */
  get hasOptions(): boolean {
    return !this.values.every(isOpaque);
  }

  withoutNone(): Type {
    return this.filter((it) => !isOfType(it, "None"));
  }

  /** Whether one of the options is of these types. */
  mayBe(...wanted: readonly Builtin[]): boolean {
    return this.builtins.some((it) => wanted.includes(it));
  }

  /** Whether there are known options, and all are of these types. None is left aside, as nothing can be done with it. */
  seemsToBe(...wanted: readonly Builtin[]): boolean {
    const known = this.withoutNone().values.filter((it) => !isOpaque(it));
    return known.length > 0 && known.every((it) => wanted.includes(builtinOf(it) as Builtin));
  }

  /** As `seemsToBe`, and nothing unknown is among the options. Only a `Proof` makes an edit safe. */
  isLikely(...wanted: readonly Builtin[]): boolean {
    return this.certainty !== "partial" && this.seemsToBe(...wanted);
  }

  filter(keeps: (value: Value) => boolean): Type {
    return this.values.every(keeps) ? this : new Type(this.values.filter(keeps), this.doubt);
  }

  /** What each value leads to, with this answer's doubt. */
  flatMap(step: (value: Value) => Type): Type {
    const [only] = this.values;
    return doubted(only && this.values.length === 1 ? step(only) : union(this.values.map(step)), this.doubt);
  }

  private distinct<Item>(itemOf: (value: Value) => Item | undefined): Item[] {
    const items: Item[] = [];
    for (const value of this.values) {
      const item = itemOf(value);
      if (item && !items.includes(item)) items.push(item);
    }
    return items;
  }
}

/** The type of no value, which a cycle starts from. */
export const NOTHING = new Type([]);

export const doubted = (type: Type, doubt: Place | false | undefined): Type =>
  type.doubt || !doubt ? type : new Type(type.values, doubt);

/** The first of the types itself, if the others add nothing to it. */
export function union(types: readonly Type[]): Type {
  let first = NOTHING;
  let values: Set<Value> | undefined;
  let doubt: Place | undefined;
  for (const type of types) {
    doubt ??= type.doubt;
    if (first.values.length === 0) first = type;
    else if (type.values.length > 0 && type.values !== first.values) {
      values ??= new Set(first.values);
      for (const value of type.values) values.add(value);
    }
  }
  return values && values.size > first.values.length ? new Type([...values], doubt) : doubted(first, doubt);
}

export const isOfType = (value: Value, ...wanted: readonly Builtin[]): boolean =>
  value.kind === "builtin" && wanted.includes(value.type);
