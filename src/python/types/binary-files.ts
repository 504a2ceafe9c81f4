import { entry } from "../lexer/maps.ts";
import { soleBinding } from "../names/lookup.ts";
import { meaning } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { argumentFor, textOf } from "../syntax/expression-queries.ts";
import { aliasesOf, methodCallOn, namesakesOf } from "./flow.ts";
import { soleOrigin } from "./origins.ts";
import { argumentsPassedFor } from "./sources.ts";
import { isUnpacked } from "./structs.ts";

const OPENERS = ["builtins.open", "builtins.file", "io.open", "os.fdopen"];

const ALWAYS_BINARY = [
  "io.BytesIO",
  "gzip.open",
  "gzip.GzipFile",
  "bz2.BZ2File",
  "urllib.urlopen",
  "urllib2.urlopen",
  "urllib.request.urlopen",
];

const knownUnpacked = (): Map<string, boolean> => new Map();

/** Whether a value, its variable or a slice of that is unpacked. */
const isUnpackedNearby = (value: Expression): boolean =>
  aliasesOf(value).some((it) => isUnpacked(it.parent?.kind === "subscript" ? it.parent : it));

/** Whether something that is read from a variable, or from an attribute of `self`, is unpacked. */
function isReadToUnpack(file: Expression): boolean {
  const { module, owner } = file.statement;
  if (!module.mentions("struct")) return false;
  const isUnpackedRead = (use: Expression): boolean => {
    const read = methodCallOn(use);
    return read?.callee.name === "read" && isUnpackedNearby(read);
  };
  return entry(module.once(knownUnpacked), `${owner?.index} ${textOf(file)}`, () =>
    namesakesOf(file).some(isUnpackedRead),
  );
}

const MOST_CALLS_BACK = 2;

/** Whether the module's own callers pass only binary files for a parameter. */
function isGivenBinaryFiles(node: Expression, depth: number): boolean {
  const binding = soleBinding(node);
  if (binding?.kind !== "parameter" || depth >= MOST_CALLS_BACK) return false;
  const { values } = argumentsPassedFor(binding.statement, binding.name, "module");
  return values.every((it) => it && !("module" in it) && isBinaryFile(it, depth + 1));
}

/** Whether a value is a file that reads and writes bytes on Python 3. */
export function isBinaryFile(node: Expression, depth = 0): boolean {
  const origin = soleOrigin(node);
  if (origin.kind !== "call") return isReadToUnpack(node) || isGivenBinaryFiles(origin, depth);
  const name = meaning(origin.callee) ?? "";
  const mode = OPENERS.includes(name) ? argumentFor(origin, 1, "mode") : undefined;
  return ALWAYS_BINARY.includes(name) || (mode?.kind === "string" && mode.content.includes("b"));
}
