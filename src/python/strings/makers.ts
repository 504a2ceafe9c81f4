import { readsAsPython2 } from "../../versions/statement-version.ts";
import { recordOf } from "../classes/classes.ts";
import { fileBehind, type Part, partsOfAll } from "../flow/containers.ts";
import { flowsOf } from "../flow/flow.ts";
import { asksForText } from "../flow/library-calls.ts";
import { flowAt, makerOf, typeOf } from "../flow/queries.ts";
import { isOfType, type Node, STRINGS, type Type, type Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { entryOf } from "../library/table.ts";
import { portHasBegun } from "../names/project.ts";
import { isBuiltin, meaning } from "../names/values.ts";
import type { Binary, Call, Expression, StringLiteral } from "../syntax/expression.ts";
import { argumentFor, isStarred } from "../syntax/expression-queries.ts";
import { moduleOf } from "../syntax/place.ts";

// What makes a string or a file, and so whether it is text or bytes on Python 3.

export type StringKind =
  /** Bytes: data that never was text, and text that has been encoded. */
  | ("binary" | "encoded")
  | "text"
  /** A native literal, or a call of `chr`. The port can make either of it. */
  | "literal"
  /** It is what its parts are, or what its file holds. */
  | ("joined" | "read")
  | "unknown";

const expressionAt = ({ at }: Value): Expression | undefined => ("module" in at ? undefined : at);

/** The string that a character is taken from, or the unknown value that a test has shown to be a native string. */
export function underlying(value: Value): Value {
  if (value.kind === "builtin" && value.takenFrom && !fileBehind(value)) return underlying(value.takenFrom);
  return value.tested && !value.isNoText && (value.kind === "unknown" || isOfType(value, "str")) ? value.tested : value;
}

const FIELD = /%(\([^)]*\))?[-#0 +]*(\*|\d*)(?:\.(\*|\d*))?([a-zA-Z%])/g;

/** The values that a format takes as strings. Nothing, if bytes cannot be formatted so. */
export const formattedStrings = (format: Binary): Expression[] | undefined =>
  flowAt(format).remember("formatted strings", format, () => stringsInFields(format));

function stringsInFields({ left, right }: Binary): Expression[] | undefined {
  const template = makerOf(left);
  const fields =
    template.kind === "string" ? [...template.content.matchAll(FIELD)].filter((it) => it[4] !== "%") : undefined;
  const values = right.kind === "tuple" ? right.children : [right];
  if (!fields || fields.some((it) => it[1] || it[4] === "r")) return undefined;
  // `%c` takes a number or a character.
  const takesString = (field: RegExpMatchArray, index: number): boolean =>
    field[4] === "s" || (field[4] === "c" && !!values[index] && typeOf(values[index]).mayBe(...STRINGS));
  if (!fields.some(takesString)) return [];
  return fields.length === values.length
    ? values.filter((_, index) => takesString(fields[index] as RegExpMatchArray, index))
    : undefined;
}

export const formatOfValue = (value: Value): Binary | undefined => {
  const at = expressionAt(value);
  return at?.kind === "binary" && at.operator === "%" && value.kind === "builtin" && !value.tested && !value.takenFrom
    ? at
    : undefined;
};

/** The strings that a string is joined from. The items of a list are reached by a path. */
export function piecesOfString(value: Value): Use[] | undefined {
  const { at, call, shape, takenFrom, tested } = value;
  const plain = (nodes: readonly Expression[]): Use[] => nodes.map((node) => ({ node, path: [] }));
  if (takenFrom || tested || numbersJoinedBy(at)) return undefined;
  if (shape?.name === "joined" && call)
    return [
      ...plain(call.receiver ? [call.receiver] : call.args.slice(1)),
      ...call.args.slice(0, 1).map((node): Use => ({ node, path: ["item"] })),
    ];
  if ("module" in at)
    return at.syntax.kind === "update" && at.syntax.operator !== "%"
      ? plain([at.syntax.target, at.syntax.value])
      : undefined;
  if (at.kind !== "binary") return undefined;
  if (at.operator === "+") return plain(at.children);
  // The other side of `*` is a count, even where it is not known.
  if (at.operator === "*")
    return value.kind === "builtin" ? plain(at.children.filter((it) => typeOf(it).mayBe(...STRINGS))) : undefined;
  const formatted = formatOfValue(value) && formattedStrings(at);
  return formatted && plain([at.left, ...formatted]);
}

function holdsOnlyText(value: Value): boolean {
  const at = value.isNoText ? undefined : expressionAt(value);
  return at?.kind === "call" && entryOf(meaning(at.callee))?.holdsText === true;
}

/** Nothing for a value that is no string. */
export function kindOfString(value: Value): StringKind | undefined {
  if (value.kind === "external") return "unknown";
  if (value.kind !== "unknown" && !isOfType(value, ...STRINGS)) return undefined;
  if (piecesOfString(value)) return "joined";
  if (value.kind !== "builtin" || value.isNoText) return holdsOnlyText(value) ? "text" : "unknown";
  if (fileBehind(value)) return "read";
  if (value.call?.entry.dotted === "builtins.str" && value.call.args.some((it) => typeOf(it).seemsToBe("buffer")))
    return "binary";
  if (value.type === "bytes")
    return value.tested || (value.shape && value.shape.name !== "binary") ? "encoded" : "binary";
  const isOfNumbers = value.call?.entry.dotted === "builtins.chr" || numbersJoinedBy(value.at) !== undefined;
  const isFlexible = value.type === "str" && (expressionAt(value)?.kind === "string" || isOfNumbers);
  return isFlexible ? "literal" : "text";
}

/** The strings that an expression may be, or that it holds at the end of a path. */
export const stringsAt = ({ node, path }: Use): readonly Value[] =>
  flowAt(node).remember(`strings ${path.join()}`, node, () => searchForStrings({ node, path }));

function searchForStrings({ node, path }: Use): Value[] {
  const flow = flowAt(node);
  const partFor = (holder: Use["path"][number]): Part => (holder === "key" ? "item" : holder);
  const { values } = path.reduce((type: Type, holder) => partsOfAll(flow, type, partFor(holder)), typeOf(node));
  return [...new Set(values.map(underlying))].filter(kindOfString);
}

const BINARY_ESCAPE = /(?<!\\)(\\\\)*\\(x(0[0-6ef]|1[0-9ac-f]|7f|[89a-f][\da-f])|0(?![0-7])|00[0-6]?|[23][0-7]{2})/i;

/** Whether a literal holds escapes that text would not, or is made from a number. */
export function looksBinary(value: Value): boolean {
  const at = kindOfString(value) === "literal" ? expressionAt(value) : undefined;
  if (at?.kind !== "string") return at !== undefined;
  return !/r/i.test(at.pieces[0]?.prefix ?? "") && BINARY_ESCAPE.test(at.content);
}

/** `opened binary` has a `b` in its mode, and `native` has none, which made no difference on Unix. */
export type FileKind = "text" | "binary" | "opened binary" | "native" | "buffer" | "pipes" | "unknown";

export function modeOf({ call }: Value): Expression | undefined {
  if (!call) return undefined;
  const isFirst =
    call.receiver !== undefined || (call.entry.stream === "temporary" && !call.entry.name.startsWith("Spooled"));
  return argumentFor({ args: call.args } as Call, isFirst ? 0 : 1, "mode");
}

/** A temporary file without a mode is binary on Python 3, unless the port asks for text. */
export const isBinaryByDefault = (file: Value): boolean => file.call?.entry.stream === "temporary" && !modeOf(file);

export function kindOfFile(file: Value): FileKind {
  const { call } = file;
  const stream = isOfType(file, "file") ? call?.entry.stream : undefined;
  if (!call || !stream) return "unknown";
  // A port chose the class of a buffer. What a run has seen overrules that, and so does a choice that is still open.
  const mayChange =
    call.entry.dotted === "io.StringIO" &&
    (flowsOf(moduleOf(file.at)).observed.size > 0 || isStillOpen(file.at as Expression));
  if (stream === "either" || mayChange) return "buffer";
  if (stream === "pipes") {
    if (asksForText(call)) return "text";
    return call.args.some((it) => isStarred(it) && it.operator === "**") ? "unknown" : "pipes";
  }
  if (stream !== "by mode" && stream !== "temporary") return stream;
  if (call.args.some(isStarred)) return "unknown";
  const mode = modeOf(file);
  const modes = mode ? typeOf(mode).values.map(expressionAt) : [];
  if (modes.some((it) => it?.kind !== "string")) return "unknown";
  const binary = modes.filter((it) => (it as StringLiteral).content.includes("b"));
  if (binary.length > 0) return binary.length === modes.length ? "opened binary" : "unknown";
  return call.entry.dotted === "io.open" ? "text" : !mode || mode.kind === "string" ? "native" : "unknown";
}

/** The files that an expression may be. An unknown value that is used as one counts. */
export const filesAt = (node: Expression): Value[] =>
  typeOf(node)
    .values.map((it) => (it.isNoText ? it : (it.tested ?? it)))
    .filter((it) => isOfType(it, "file") || it.kind === "unknown");

/** The numbers in `"".join(map(chr, numbers))`. */
export function numbersJoinedBy(node: Node): Expression | undefined {
  if ("module" in node || node.kind !== "call" || node.callee.kind !== "attribute") return undefined;
  const [mapping] = node.args;
  const { object, name } = node.callee;
  const isPlainJoin = name === "join" && object.kind === "string" && object.content === "";
  const isMapping = mapping?.kind === "call" && isBuiltin(mapping.callee, "map") && mapping.args.length === 2;
  return isPlainJoin && isMapping && isBuiltin(mapping.args[0], "chr") ? mapping.args[1] : undefined;
}
export const isBinaryLiteral = (value: Value): boolean => looksBinary(value) && !value.call;

/** The argument of `str(x)`, which Python 2 gave back as it was if it was a native string. */
export const argumentOfStr = ({ call }: Value): Expression | undefined =>
  call?.entry.dotted === "builtins.str" && call.args.length === 1 ? call.args[0] : undefined;

export const isBuffer = (file: Value): boolean => kindOfFile(file) === "buffer";

export const isNativeLiteral = (node: Expression): boolean => node.kind === "string" && typeOf(node).mayBe("str");

/** Whether a string comes from a parameter whose callers are not known, or from something in it. */
export function isFromCaller(value: Value): boolean {
  return (
    value.kind === "unknown" &&
    (value.parameter !== undefined || (value.takenFrom !== undefined && isFromCaller(value.takenFrom)))
  );
}
const isStillOpen = (node: Expression): boolean =>
  portHasBegun(node.statement.module.once(recordOf)) && readsAsPython2(node, "other");
