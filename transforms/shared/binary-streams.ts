import { assignedValue, type Call, callOf, type Expression, meaning, textOf } from "classport";
import {
  aliasesOf,
  entry,
  isBinaryFile,
  isRead,
  namesakesOf,
  nextUsesOf,
  reachedFrom,
  sharedLookup,
  soleOrigin,
} from "classport/internal";
import { binaryUserOf, goesToBytes, isBytes } from "./bytes.ts";
import { holdsBinary } from "./string-parts.ts";

// Files and buffers whose uses show that they hold bytes, which Python 2 did not need to be told.

/** The calls of a method of a file, also through a variable such as `write = file.write`. */
export function callsOfMethod({ parent }: Expression, name: string): Call[] {
  return parent?.kind === "attribute" && parent.name === name
    ? aliasesOf(parent).flatMap((it) => callOf(it) ?? [])
    : [];
}

const slicesOf = (node: Expression): Expression[] =>
  node.parent?.kind === "subscript" && node.parent.object === node ? [node.parent] : aliasesOf(node).filter(isRead);

/** A module that packs data often reads a whole file first, and unpacks slices of that. */
function isUnpackedLater(read: Call): boolean {
  const uses = read.statement.module.mentions("struct") ? [...reachedFrom([read], slicesOf)] : aliasesOf(read);
  return uses.some(goesToBytes);
}

const carriesBinary = (file: Expression): boolean =>
  binaryUserOf(file) !== undefined ||
  callsOfMethod(file, "write").some(({ args: [data] }) => data && holdsBinary(data)) ||
  ["read", "getvalue"].some((name) => callsOfMethod(file, name).some(isUnpackedLater));

/** A result can go to many callers, which say little of this one file. */
const passedOn = (file: Expression): Expression[] =>
  file.statement.kind === "return" && !file.parent ? [] : nextUsesOf(file);

function anyCarriesBinary(uses: readonly Expression[], step: typeof passedOn): boolean {
  for (const use of reachedFrom(uses, step)) if (carriesBinary(use)) return true;
  return false;
}

/** Whether a function that is given a file, directly or not, uses it for binary data. */
export const isPassedToBinaryUse = (file: Expression): boolean => anyCarriesBinary([file], passedOn);

const knownBuffers = (): Map<Expression, boolean> => new Map();

/** Whether the `StringIO` that is called here is used for bytes. */
export function holdsBytes(callee: Expression): boolean {
  const call = callOf(callee);
  if (!call) return false;
  const isGivenBytes = (use: Expression): boolean => callsOfMethod(use, "write").some(({ args }) => isBytes(args[0]));
  return entry(
    call.statement.module.once(knownBuffers),
    call,
    () => isBytes(call.args[0]) || aliasesOf(call).some(isGivenBytes) || isPassedToBinaryUse(call),
  );
}

const knownStreams = (): Map<string, boolean> => new Map();

/** The same for a file that comes from elsewhere, by what its function or class does with it. */
function isUsedForBinary(file: Expression): boolean {
  const { module, owner } = file.statement;
  return entry(module.once(knownStreams), `${owner?.index} ${textOf(file)}`, () => {
    const source = file.kind === "name" ? sharedLookup(file).flatMap((it) => assignedValue(it) ?? []) : [];
    return anyCarriesBinary([file, ...source].flatMap(namesakesOf), (use) => aliasesOf(use).filter(isRead));
  });
}

/** Whether a file takes and gives bytes once the code is ported. */
export function isBinaryStream(file: Expression): boolean {
  if (isBinaryFile(file)) return true;
  const origin = soleOrigin(file);
  const name = meaning(origin.kind === "call" ? origin.callee : origin) ?? "";
  if (/^c?StringIO\.StringIO$/.test(name)) return origin.kind === "call" && holdsBytes(origin.callee);
  return !name.startsWith("sys.") && isUsedForBinary(file);
}

export const isBytesBuffer = ({ callee }: Call): boolean =>
  /^c?StringIO\.StringIO$/.test(meaning(callee) ?? "") && holdsBytes(callee);
