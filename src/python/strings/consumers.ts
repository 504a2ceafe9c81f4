import { derivesFrom } from "../classes/mro.ts";
import { argumentsWithRoles, libraryCallsOf, packedStrings } from "../flow/library-calls.ts";
import { asTypeTest } from "../flow/narrowing.ts";
import { pathsThrough } from "../flow/paths.ts";
import { entriesCalledBy, flowAt, makerOf, typeOf } from "../flow/queries.ts";
import { isDefinedInProject } from "../flow/search.ts";
import { type LibraryCall, type Node, STRINGS } from "../flow/type.ts";
import { follow, type Use } from "../flow/uses.ts";
import { methodEntries } from "../library/methods.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { isMethodRow } from "../library/table.ts";
import { isBuiltin, meaning } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Binary, Call, Expression, Subscript } from "../syntax/expression.ts";
import { callOf, isBareTuple, isRead, textOf } from "../syntax/expression-queries.ts";
import { isComparison } from "../syntax/precedence.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { formattedStrings, looksBinary } from "./makers.ts";

// What the code around a string does with it, as far as text and bytes differ.

export type Consumer =
  /** Both must have one type. A join makes a further string of that type. */
  | { readonly kind: "joined"; readonly partners: readonly Use[]; readonly result: Node }
  | { readonly kind: "compared"; readonly partners: readonly Use[] }
  | { readonly kind: "formatted"; readonly result: Binary }
  /** `taker` is what a message calls it. */
  | { readonly kind: "binary" | "encoded" | "text"; readonly taker: string }
  | { readonly kind: "decoded" | "shown" | "ord" | "mapped ord" | "returned" | "method" }
  | { readonly kind: "written"; readonly file: Expression }
  | { readonly kind: "indexed"; readonly item: Subscript }
  | { readonly kind: "looped"; readonly target: Expression }
  /** It is taken apart by something else than a loop, such as `zip` or an assignment to a tuple. */
  | { readonly kind: "unpacked" }
  | { readonly kind: "tested"; readonly test: Expression };

const direct = (node: Expression): Use => ({ node, path: [] });

/** `startswith` also takes a tuple. */
const alternatives = (node: Expression): Use[] => (node.kind === "tuple" ? node.children : [node]).map(direct);

export const nameOfTaker = ({ entry }: LibraryCall): string =>
  isMethodRow(entry) ? `${entry.name.replace(/\(.*/, "")}()` : `${entry.dotted.replace(/^builtins\./, "")}()`;

/** The value that `x.decode(...)`, `unicode(x, ...)` or `str(x, ...)` decodes. */
export function decodedBy(call: Call): Expression | undefined {
  const { callee, args } = call;
  if (callee.kind === "attribute" && callee.name === "decode")
    return entriesCalledBy(call).some(({ dotted }) => dotted === "str.decode") ? callee.object : undefined;
  return args.length > 1 && (isBuiltin(callee, "unicode") || isBuiltin(callee, "str")) ? args[0] : undefined;
}

/** The strings of a call that must have one type, the pattern of a regular expression included. */
function alikeIn(call: LibraryCall): Use[] {
  const { receiver, entry } = call;
  const given = argumentsWithRoles(call).flatMap(({ node, role }): Use[] => {
    if (role === "alike items") return [{ node, path: ["item"] }];
    return role !== "alike" ? [] : entry.owner === "str" ? alternatives(node) : [direct(node), ...patternsBehind(node)];
  });
  if (!receiver || given.length === 0) return given;
  if (entry.owner === "str") return [direct(receiver), ...given];
  return [...patternsBehind(receiver), ...given];
}

const patternsBehind = (compiled: Expression): Use[] =>
  typeOf(compiled).values.flatMap(({ kind, call }) =>
    kind === "instance" && call && !call.receiver
      ? argumentsWithRoles(call)
          .filter(({ role }) => role === "alike")
          .map(({ node }) => direct(node))
      : [],
  );

/** An object that is not known, and has a method that the table knows only to take bytes, such as `sendall`. */
function inUnknownMethod({ node, path }: Use, { callee, args }: Call): Consumer | undefined {
  if (path.length > 0 || callee.kind !== "attribute") return undefined;
  const entries = methodEntries(callee.name);
  const takesBytes = entries.length > 0 && entries.every(({ takes }) => takes?.[args.indexOf(node)] === "encoded");
  return takesBytes && !isDefinedInProject(node.statement.module, callee.name)
    ? { kind: "encoded", taker: `${callee.name}()` }
    : undefined;
}

const isSameUse = (one: Use, other: Use): boolean => one.node === other.node && one.path.length === other.path.length;

/** The port makes tables with `str.maketrans`. */
function isTableOfText(table: Expression | undefined): boolean {
  const maker = table && makerOf(table);
  return maker?.kind === "call" && ["string.maketrans", "builtins.str.maketrans"].includes(meaning(maker.callee) ?? "");
}

function inLibraryCall(use: Use, node: Call, call: LibraryCall): Consumer | undefined {
  const { entry, receiver } = call;
  const depth = use.path.length;
  const given = [...argumentsWithRoles(call), ...packedStrings(flowAt(node), call)];
  const role = given.find((it) => it.node === use.node)?.role;
  const alike = alikeIn(call);
  const own = alike.find((it) => it.node === use.node);
  if (own && entry.returns?.startsWith("joined"))
    return isSameUse(own, use) ? { kind: "joined", partners: alike, result: node } : undefined;
  // Containers that are compared hold alike strings in the same places.
  if (own)
    return {
      kind: "compared",
      partners: alike.filter((it) => it !== own).map((it) => (entry.owner === "str" ? it : { ...it, path: use.path })),
    };
  if (role === "text cells" && depth > 0) return { kind: "text", taker: "csv" };
  if (role === "written lines" && depth === 1 && receiver) return { kind: "written", file: receiver };
  if (depth > 0) return undefined;
  if (role === "written") return { kind: "written", file: receiver ?? node };
  // A part of a string was as often cut from text.
  if (entry.dotted === "builtins.buffer" && call.args.length > 1 && !typeOf(use.node).values.some(looksBinary))
    return undefined;
  if (role === "binary" || role === "encoded" || role === "text") return { kind: role, taker: nameOfTaker(call) };
  if (use.node === receiver && ["str.encode", "str.format"].includes(entry.dotted))
    return { kind: "text", taker: nameOfTaker(call) };
  if (use.node === receiver && entry.dotted === "str.translate" && isTableOfText(call.args[0]))
    return { kind: "text", taker: "translate() with this table" };
  if (role === "shown") return { kind: "shown" };
  const itemPaths = entry.returns
    ? pathsThrough(shapeOfResult(entry.returns), call, { node: use.node, path: ["item"] })
    : [];
  return entry.returns?.includes("items($") && itemPaths.length > 0 ? { kind: "unpacked" } : undefined;
}

/** A subclass of `str` makes text such as `b'...'` of bytes. */
const makesString = ({ callee, args }: Call): boolean =>
  args.length === 1 && typeOf(callee).classes.some((it) => it.kind === "source" && derivesFrom(it, "builtins.str", 2));

const isEncodedByCall = (node: Expression): boolean =>
  node.parent?.kind === "call" &&
  node.parent.args[0] === node &&
  node.parent.args.length > 1 &&
  ["bytes", "bytearray"].some((it) => isBuiltin((node.parent as Call).callee, it));

function inCall(use: Use, call: Call): Consumer | undefined {
  const { node, path } = use;
  const [first, second] = call.args;
  if (path.length === 0) {
    if (decodedBy(call) === node) return { kind: "decoded" };
    if (first === node && isBuiltin(call.callee, "ord")) return { kind: "ord" };
    if (second === node && isBuiltin(first, "ord") && isBuiltin(call.callee, "map")) return { kind: "mapped ord" };
    if (first === node && isBuiltin(call.callee, "unicode")) return { kind: "shown" };
    if (first === node && (makesString(call) || isEncodedByCall(node)))
      return { kind: "text", taker: `${textOf(call.callee)}()` };
    const test = [call, call.parent].find((it) => it && asTypeTest(it)?.subject === node);
    if (test) return { kind: "tested", test };
  }
  const [consumer, ...others] = libraryCallsOf(flowAt(call), call).flatMap((it) => inLibraryCall(use, call, it) ?? []);
  // A variable may hold `str` in one run and `bytearray` in the next.
  return others.every(({ kind }) => kind === consumer?.kind) ? (consumer ?? inUnknownMethod(use, call)) : undefined;
}

/** Such as `("", b"")`, which is written for either type. */
const listsBothTypes = ({ kind, children }: Expression): boolean =>
  kind === "tuple" &&
  ["text", "bytes"].every((form) => children.some((it) => it.kind === "string" && it.form === form));

/** The middle of `a < b < c` has a neighbour on each side. */
function comparedWith(node: Expression, comparison: Binary): Expression[] {
  const { left, right, isChained, parent } = comparison;
  if (node === left) return [right];
  const next = parent?.kind === "binary" && parent.isChained && parent.left === comparison ? [parent.right] : [];
  return [isChained ? (left as Binary).right : left, ...next];
}

function inBinary(use: Use, parent: Binary): Consumer | undefined {
  const { node, path } = use;
  const { operator, left, right } = parent;
  const other = node === left ? right : left;
  if (operator === "in" || operator === "not in") {
    if (listsBothTypes(right)) return undefined;
    const isInString = typeOf(right).mayBe(...STRINGS);
    if (node === left)
      return path.length === 0
        ? { kind: "compared", partners: [isInString ? direct(right) : { node: right, path: ["item"] }] }
        : undefined;
    return path.length === (isInString ? 0 : 1) && path[0] !== "value"
      ? { kind: "compared", partners: [direct(left)] }
      : undefined;
  }
  if (isComparison(operator))
    return operator.startsWith("is")
      ? undefined
      : { kind: "compared", partners: comparedWith(node, parent).map((it) => ({ node: it, path })) };
  if (operator === "%" && node === right) {
    const isArgument = path.length === (right.kind === "tuple" ? 1 : 0);
    const value = right.kind === "tuple" ? right.children[path[0] as number] : right;
    const isShown =
      isArgument &&
      value &&
      typeOf(left).mayBe(...STRINGS) &&
      (formattedStrings(parent)?.includes(value) ?? !/%r/.test(textOf(left)));
    return isShown ? { kind: "formatted", result: parent } : undefined;
  }
  if (path.length > 0) return undefined;
  if (operator === "%")
    return formattedStrings(parent)
      ? { kind: "joined", partners: [], result: parent }
      : { kind: "text", taker: "this format" };
  return operator === "+" || operator === "*"
    ? { kind: "joined", partners: operator === "+" ? [direct(other)] : [], result: parent }
    : undefined;
}

function inStatement({ node, path }: Use): Consumer | undefined {
  const { statement } = node;
  const { kind } = statement;
  if (kind === "print" && path.length === (isBareTuple(node) ? 1 : 0)) return { kind: "shown" };
  if (path.length > 0) return undefined;
  if (kind === "return") return { kind: "returned" };
  if (kind === "for") return { kind: "looped", target: statement.targets[0] as Expression };
  if (kind === "assign" && statement.targets.some((it) => it.kind === "tuple" || it.kind === "list"))
    return { kind: "unpacked" };
  const syntax = kind === "update" ? (statement.syntax as SyntaxOf<"update">) : undefined;
  return syntax?.operator === "+"
    ? { kind: "joined", partners: [direct(syntax.target === node ? syntax.value : syntax.target)], result: statement }
    : undefined;
}

export function consumerOf(use: Use): Consumer | undefined {
  const { node, path } = use;
  const { parent } = node;
  if (runsOnlyOn(node) === 2) return undefined;
  switch (parent?.kind) {
    case undefined:
      return inStatement(use);
    case "binary":
      return inBinary(use, parent);
    case "keyword":
      return parent.parent?.kind === "call" ? inCall(use, parent.parent) : undefined;
    case "call":
      return parent.callee === node ? undefined : inCall(use, parent);
    case "attribute": {
      const call = callOf(parent);
      const isMethod = path.length === 0 && methodEntries(parent.name).some(({ owner }) => owner === "str");
      return call && (inCall(use, call) ?? (isMethod ? { kind: "method" } : undefined));
    }
    case "subscript":
      if (path.length > 0 || !isRead(parent)) return undefined;
      if (parent.object !== node)
        return {
          kind: "compared",
          partners: typeOf(parent.object).mayBe("dict") ? [{ node: parent.object, path: ["key"] }] : [],
        };
      return parent.indices[0]?.kind === "slice" ? undefined : { kind: "indexed", item: parent };
    case "comprehension": {
      const clause = path.length === 0 ? parent.clauses.find(({ iterable }) => iterable === node) : undefined;
      return clause && { kind: "looped", target: clause.target };
    }
    default:
      return undefined;
  }
}

/** A place that does something with a string. */
export interface Consumption extends Use {
  readonly consumer: Consumer;
}

export const consumptionsFrom = (starts: readonly Use[]): Consumption[] =>
  starts[0]
    ? follow(flowAt(starts[0].node), starts).uses.flatMap(({ node, path }) => {
        const consumer = consumerOf({ node, path });
        return consumer ? { node, path, consumer } : [];
      })
    : [];
