import type { Expression, Subscript, Yield } from "../syntax/expression.ts";
import { descendants, isStarred, isTarget, methodCallOn } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { entryOfMember, resultsOfSpecialMethod } from "./attributes.ts";
import type { Flow } from "./flow.ts";
import { argumentsWithRoles, partOfShape } from "./library-calls.ts";
import { doubted, isOfType, NOTHING, STRINGS, Type, union, type Value } from "./type.ts";
import { follow, startsOf, type Uses } from "./uses.ts";
import { valuesOfTarget } from "./variables.ts";

// What is inside a value: the items of a container, the characters of a string, the content of a file.

/** What a loop gives (for a dictionary, its keys), what a subscript gives, or the field of a tuple. */
export type Part = "item" | "value" | number;

export const partsOfAll = (flow: Flow, type: Type, part: Part): Type =>
  type.flatMap((it) => partOfValue(flow, it, part));

/** A target in a tuple takes a field of a tuple, or else an item of whatever it is. */
export const unpackedFrom = (flow: Flow, type: Type, part: Part, target: Expression): Type =>
  type.flatMap((it) =>
    it.kind === "unknown" ? flow.unknown(target) : partOfValue(flow, it, isOfType(it, "tuple") ? part : "item"),
  );

export function constantIndex(index: Expression | undefined): number | undefined {
  if (index?.kind === "unary" && index.operator === "-" && index.operand.kind === "number")
    return -Number(index.operand.text);
  return index?.kind === "number" && index.form === "int" ? Number(index.text) : undefined;
}

export function valuesOfSubscript(flow: Flow, node: Subscript): Type {
  const [index] = node.indices;
  return flow.valuesOf(node.object).flatMap((value) => {
    if (isOfType(value, "None")) return NOTHING;
    if (value.kind === "instance" && value.cls.kind === "source") {
      const items = index?.kind === "slice" ? undefined : resultsOfSpecialMethod(flow, value, "__getitem__", node);
      return items ?? flow.unknown(node);
    }
    if (index?.kind !== "slice")
      return partOfValue(flow, value, (isOfType(value, "tuple") ? constantIndex(index) : undefined) ?? "value");
    // A slice stands for what it is cut from. Only the fields of a tuple change their places.
    if (isOfType(value, "tuple")) return flow.builtin(node, "tuple");
    return value.kind === "builtin" || value.kind === "unknown" ? new Type([value]) : flow.unknown(node);
  });
}

/** The one value that stands for all that is read from a file, or from an unknown object that is used as one. */
export const contentOfFile = (flow: Flow, file: Value): Type =>
  flow.flows.intern(file, "content", () => ({ kind: "builtin", type: "str", at: file.at, takenFrom: file }));

/** The file that a string is read from. */
export const fileBehind = (value: Value): Value | undefined =>
  value.kind === "builtin" && value.takenFrom && !isOfType(value.takenFrom, ...STRINGS) ? value.takenFrom : undefined;

/** One value stands for all that lies in an unknown one, at any depth, or a recursive function would make more for ever. */
function unknownIn(flow: Flow, container: Value): Type {
  const source = container.tested ?? container;
  if (source.kind === "unknown" && source.takenFrom) return new Type([source]);
  return flow.flows.intern(source, "part", () => ({ kind: "unknown", at: source.at, takenFrom: source }));
}

function partOfValue(flow: Flow, value: Value, part: Part): Type {
  if (isOfType(value, "None")) return NOTHING;
  if (value.kind === "builtin" && STRINGS.includes(value.type)) {
    const isCharacter = value.takenFrom !== undefined && !fileBehind(value);
    return isCharacter
      ? new Type([value])
      : flow.flows.intern(value, "character", () => ({
          kind: "builtin",
          type: value.type,
          at: value.at,
          takenFrom: value,
        }));
  }
  if (isOfType(value, "file")) return contentOfFile(flow, value);
  if (value.tested || (value.kind !== "builtin" && !value.shape)) return unknownIn(flow, value);
  return flow.ask(part, value, value.at, (own) => {
    const isMutable = isOfType(value, "list", "set", "dict");
    return union([initialParts(own, value, part), isMutable ? storedParts(own, value, part) : NOTHING]);
  });
}

/** What a container holds when it is made. */
function initialParts(flow: Flow, value: Value, part: Part): Type {
  const { at, shape, call } = value;
  const valuesOfItem = (it: Expression): Type => (isStarred(it) ? unknownIn(flow, value) : flow.valuesOf(it));
  const ofOperands = (operands: readonly Expression[]): Type =>
    partsOfAll(
      flow,
      union(operands.map((it) => flow.valuesOf(it))).filter((it) => !isOfType(it, "int")),
      "item",
    );
  if (shape && call) return partOfShape(flow, value, part) ?? unknownIn(flow, value);
  if ("module" in at) {
    if (at.syntax.kind === "update") return ofOperands([at.syntax.target, at.syntax.value]);
    return isOfType(value, "iterator") ? yieldedBy(flow, at) : unknownIn(flow, value);
  }
  switch (at.kind) {
    case "tuple":
    case "list":
    case "set": {
      const field = typeof part === "number" && !at.children.some(isStarred) ? at.children.at(part) : undefined;
      return field
        ? flow.valuesOf(field)
        : typeof part === "number" && at.kind === "tuple"
          ? NOTHING
          : union(at.children.map(valuesOfItem));
    }
    case "dict":
      return union(
        at.entries.map(({ key, value: item }) =>
          key ? flow.valuesOf(part === "item" ? key : item) : unknownIn(flow, value),
        ),
      );
    case "comprehension":
      return flow.valuesOf(part !== "item" && at.value ? at.value : at.element);
    case "binary":
      return ofOperands(at.children);
    case "subscript":
      return ofOperands([at.object]);
    default:
      return unknownIn(flow, value);
  }
}

function yieldedBy(flow: Flow, generator: Statement): Type {
  const statements = generator.module.statementsWith("yield", generator).filter(({ owner }) => owner === generator);
  const yields = statements
    .flatMap(({ expressions }) => expressions.flatMap(descendants))
    .filter((it) => it.kind === "yield");
  const valuesOf = (node: Yield): Type => {
    const type = node.value ? flow.valuesOf(node.value) : flow.builtin(node, "None");
    return node.isFrom ? partsOfAll(flow, type, "item") : type;
  };
  return union(yields.map(valuesOf));
}

/** What the code puts into a container later, wherever that has got to. */
function storedParts(flow: Flow, container: Value, part: Part): Type {
  const { uses, lostAt } = flow.remember("uses", container, (): Uses => {
    const starts = startsOf(flow, container);
    if (starts.length === 0)
      return { uses: [], lostAt: placeAt(container.at, "gives a container that can be changed") };
    if (flow.canSearch) return follow(flow, starts, { isSearch: true });
    return {
      uses: follow(flow, starts, { isLocal: true }).uses,
      lostAt: placeAt(container.at, "is too far away to be followed"),
    };
  });
  const wantsKeys = part === "item" && isOfType(container, "dict");
  const stored = uses
    .filter(({ path }) => path.length === 0)
    .map(({ node }) => storedAt(flow, container, node, wantsKeys));
  return doubted(union(stored), lostAt);
}

function storedAt(flow: Flow, container: Value, use: Expression, wantsKeys: boolean): Type {
  const { parent, statement } = use;
  if (parent?.kind === "subscript" && parent.object === use && isTarget(parent) && statement.kind !== "del") {
    const [index] = parent.indices as [Expression];
    if (index.kind === "slice") return partsOfAll(flow, valuesOfTarget(flow, parent), "item");
    return wantsKeys ? flow.valuesOf(index) : valuesOfTarget(flow, parent);
  }
  // `+=` changes a list in place.
  if (!parent && statement.syntax.kind === "update" && statement.syntax.target === use)
    return partsOfAll(
      flow,
      flow.valuesOf(statement.syntax.value).filter((it) => !isOfType(it, "int")),
      "item",
    );
  const call = methodCallOn(use);
  if (!call) return NOTHING;
  const entry = entryOfMember(container, call.callee.name);
  if (!entry) return call.args.length > 0 ? flow.unknown(call) : NOTHING;
  return union(
    argumentsWithRoles({ entry, args: call.args, receiver: use }).map(({ node, role }) => {
      if (role === (wantsKeys ? "stored key" : "stored")) return flow.valuesOf(node);
      return role === "stored items" ? partsOfAll(flow, flow.valuesOf(node), "item") : NOTHING;
    }),
  );
}
