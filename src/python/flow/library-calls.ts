import { classNamed } from "../library/methods.ts";
import { type Shape, shapeOfResult } from "../library/shapes.ts";
import type { Role } from "../library/table.ts";
import { BUDGET } from "../limits.ts";
import { isBuiltin } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { isStarred } from "../syntax/expression-queries.ts";
import { entryOfMember } from "./attributes.ts";
import { calleesOf } from "./calls.ts";
import { contentOfFile, type Part, partsOfAll } from "./containers.ts";
import { widestNumber } from "./expressions.ts";
import type { Flow } from "./flow.ts";
import { type Builtin, doubted, type LibraryCall, NOTHING, type Node, type Type, union, type Value } from "./type.ts";

// Reads the table's rows for one call: the roles of its arguments, and the values of its result.

export const libraryCallsOf = (flow: Flow, call: Call): LibraryCall[] =>
  calleesOf(flow, call).flatMap((it) => (it.kind === "library" ? it.call : []));

export interface Argument {
  readonly node: Expression;
  readonly role: Role;
}

/** The fields of a format of `struct`, one letter each, up to a number of them. */
function fieldsOf(format: Type): string[] | undefined {
  const [{ at } = { at: undefined }, other] = format.values;
  const template = at && !("module" in at) && at.kind === "binary" && at.operator === "%" ? at.left : at;
  if (other || !template || "module" in template || template.kind !== "string") return undefined;
  // A count that is filled in leaves the number of fields open, except that of a string.
  const text = template.content.replace(/%[di](?=[sp])/g, "");
  if (text.includes("%")) return undefined;
  return [...text.matchAll(/(\d*)([a-wyzA-Z?])/g)].flatMap(([, count, letter = ""]) =>
    Array<string>(/[sp]/.test(letter) ? 1 : Math.min(Number(count || 1), BUDGET.structFields)).fill(letter),
  );
}

const typeOfField = (letter: string): Builtin =>
  /[scp]/.test(letter) ? "bytes" : /[fde]/.test(letter) ? "float" : letter === "?" ? "bool" : "int";

const formatOf = (flow: Flow, { receiver }: LibraryCall): Type =>
  receiver
    ? flow
        .valuesOf(receiver)
        .flatMap(({ call }) => (call?.args[0] ? flow.valuesOf(call.args[0]) : flow.unknown(receiver)))
    : NOTHING;

export function argumentsWithRoles({ entry: { takes = {} }, args, receiver }: LibraryCall): Argument[] {
  const given = args.flatMap((argument, position): Argument | [] => {
    const role = argument.kind === "keyword" ? takes[argument.name] : (takes[position] ?? takes["*"]);
    return role && !isStarred(argument) ? { node: argument.kind === "keyword" ? argument.value : argument, role } : [];
  });
  return takes.self && receiver ? [{ node: receiver, role: takes.self }, ...given] : given;
}

/** The strings that a call of `struct.pack` packs. Their role depends on its format. */
export function packedStrings(flow: Flow, call: LibraryCall): Argument[] {
  const { entry, args, receiver } = call;
  if (!["struct.pack", "struct.Struct.pack"].includes(entry.dotted) || !args[0] || args.some(isStarred)) return [];
  const values = receiver ? args : args.slice(1);
  const fields = fieldsOf(receiver ? formatOf(flow, call) : flow.valuesOf(args[0])) ?? [];
  return values
    .filter((_, index) => typeOfField(fields[index] ?? "i") === "bytes")
    .map((node) => ({ node, role: "encoded" }));
}

const BYTES_SHAPES = ["binary", "encoded", "ascii"];

export const asksForText = ({ entry: { textWith = [] }, args }: LibraryCall): boolean =>
  args.some((it) => it.kind === "keyword" && textWith.includes(it.name) && !isBuiltin(it.value, "False"));

/** The arguments that a shape such as `$1` or `self` stands for. */
export function argumentsNamed({ name }: Shape, { args, receiver }: LibraryCall): readonly Expression[] | undefined {
  if (name === "self") return receiver ? [receiver] : [];
  if (!name.startsWith("$")) return undefined;
  const positional = args.filter(({ kind }) => kind !== "keyword");
  return name === "$*" ? positional : positional.slice(Number(name.slice(1))).slice(0, 1);
}

export function valuesOfShape(flow: Flow, shape: Shape, at: Node, call: LibraryCall): Type {
  const { name, parameters } = shape;
  const inner = (): Type => union(parameters.map((it) => valuesOfShape(flow, it, at, call)));
  const made = (value: object): Type => flow.flows.intern(at, shape, () => ({ ...value, at, shape, call }) as Value);
  if (name === "self" && call.receiver) {
    const hasMethod = (it: Value): boolean =>
      it.kind === "unknown" || entryOfMember(it, call.entry.name.replace(/\(.*/, ""))?.owner === call.entry.owner;
    return flow.valuesOf(call.receiver).filter(hasMethod);
  }
  const named = argumentsNamed(shape, call);
  if (named) return union(named.map((it) => (isStarred(it) ? flow.unknown(it) : flow.valuesOf(it))));
  switch (name) {
    case "|":
      return inner();
    case "?":
      return flow.unknown(at);
    case "items":
    case "values":
      return partsOfAll(flow, inner(), name === "items" ? "item" : "value");
    case "content":
      return inner().flatMap((it) => contentOfFile(flow, it));
    case "number": {
      // A keyword such as `step=0.5` counts too.
      const keywords = call.args.flatMap((it) => (it.kind === "keyword" ? flow.valuesOf(it.value) : []));
      return widestNumber(flow, at, [inner(), ...keywords]);
    }
    case "optional":
      return argumentsNamed(parameters[0] as Shape, call)?.length ? inner() : flow.builtin(at, "None");
    case "joined":
      // `string.join` has a separator of its own.
      if (!argumentsNamed(parameters[0] as Shape, call)?.length) return flow.builtin(at, "str");
      return inner().flatMap((it) =>
        flow.flows.intern(at, `joined ${it.kind === "builtin" && it.type}`, () =>
          it.kind === "builtin"
            ? { kind: "builtin", type: it.type, at, shape, call }
            : { kind: "unknown", at, shape, call },
        ),
      );
    case "format":
      return formatOf(flow, call);
    case "fields":
      return made({ kind: "builtin", type: "tuple" });
    default:
      if (name.includes(".")) return made({ kind: "instance", cls: classNamed(name), isExact: true });
      if (!BYTES_SHAPES.includes(name)) return made({ kind: "builtin", type: name });
      return made({ kind: "builtin", type: asksForText(call) ? "str" : "bytes" });
  }
}

/** What the table says is inside a result. */
export function partOfShape(flow: Flow, value: Value, part: Part): Type | undefined {
  const { name, parameters } = value.shape as Shape;
  const { at } = value;
  const call = value.call as LibraryCall;
  const valuesOf = (shapes: readonly Shape[]): Type => union(shapes.map((it) => valuesOfShape(flow, it, at, call)));
  if (name === "fields") {
    const format = valuesOf(parameters);
    const fields = format.values.length === 0 ? [] : fieldsOf(format);
    const field = (letter: string, index: number): Type => {
      const type = typeOfField(letter);
      // Only strings are followed forward, so only they need their place.
      const isString = type === "bytes";
      return flow.flows.intern(value, isString ? index : type, () => ({
        kind: "builtin",
        type,
        at,
        call,
        shape: shapeOfResult(isString ? "encoded" : type),
        field: index,
      }));
    };
    const all = fields?.map(field);
    return all && doubted(union(typeof part === "number" ? all.slice(part, part + 1 || undefined) : all), format.doubt);
  }
  if (parameters.length === 0) return undefined;
  if (name === "dict") return valuesOf(part === "item" ? parameters.slice(0, 1) : parameters.slice(1));
  if (name !== "tuple" || parameters.length === 1) return valuesOf(parameters);
  // `zip` can have more arguments than its row has fields.
  if (call.args.length > parameters.length || call.args.some(isStarred) || (typeof part === "number" && part < 0))
    return undefined;
  return valuesOf(typeof part === "number" ? parameters.slice(part, part + 1) : parameters);
}
