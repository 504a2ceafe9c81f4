import { wrap } from "../../../src/engine/edits.ts";
import type { Verdict } from "../../../src/engine/rules.ts";
import { manual, review, withRelated } from "../../../src/engine/transform.ts";
import { argumentsWithRoles, libraryCallsOf } from "../../../src/python/flow/library-calls.ts";
import { flowAt, typeOf } from "../../../src/python/flow/queries.ts";
import type { Value } from "../../../src/python/flow/type.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { isVersioned } from "../../../src/python/names/version-tests.ts";
import { usesOfFile } from "../../../src/python/strings/files.ts";
import { isBinaryByDefault, kindOfFile, kindOfString, stringsAt } from "../../../src/python/strings/makers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import type { Call, Expression, MethodCall } from "../../../src/python/syntax/expression.ts";
import { isStarred, plainArguments, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { withKeywords } from "../../shared/keywords.ts";

// What Python 3's text files and binary files no longer have in common.

export const TEMPORARY_FILES = ["TemporaryFile", "NamedTemporaryFile", "SpooledTemporaryFile"].map(
  (it) => `tempfile.${it}`,
);

export function temporaryText(call: Call): Verdict {
  const file = typeOf(call).values.find(isBinaryByDefault);
  if (!file || markOn(call, "buffer") || isVersioned(call) || call.args.some(isStarred)) return undefined;
  const { writes, textUser } = usesOfFile(file);
  const isText = (it: Value): boolean => kindOfString(it) !== "unknown";
  const write = writes.find((it) => stringsAt(it).some(isText));
  const use = textUser ?? (write && placeAt(write.node, "is text that is written to it"));
  const message = "A temporary file takes only bytes on Python 3, unless it is opened for text. Check its encoding.";
  return use && withRelated(review(call.callee, message, withKeywords(call, { mode: '"w+"' })), use);
}

export function relativeSeek(call: MethodCall): Verdict {
  const [offset, whence] = plainArguments(call) ?? [];
  const isRelative = whence !== undefined && /^[12]$|SEEK_(CUR|END)$/.test(meaning(whence) ?? textOf(whence));
  if (!offset || !isRelative || textOf(offset) === "0" || isVersioned(call)) return undefined;
  const staysText = (it: Value): boolean =>
    ["text", "native", "buffer"].includes(kindOfFile(it)) &&
    !isBinaryByDefault(it) &&
    !markOn(it.at as Expression, "binary mode", "buffer");
  const file = typeOf(call.callee.object).values.find(staysText);
  const message = "Python 3 seeks in a text file only from its start, or to its very end. Make it a binary one.";
  return file && withRelated(manual(call.callee.nameSpan, message), placeAt(file.at, "makes the file"));
}

/** `sys.stdout` is text, and has the binary file that a codec's writer or a pickle needs in its `buffer`. */
export function standardStream(node: Expression): Verdict {
  const call = node.parent?.kind === "keyword" ? node.parent.parent : node.parent;
  if (call?.kind !== "call" || call.callee === node || isVersioned(node)) return undefined;
  const roles = libraryCallsOf(flowAt(call), call).flatMap(argumentsWithRoles);
  const message =
    "This needs a binary file, and Python 3's standard streams are text. Check that nothing has replaced this one.";
  return (
    roles.some((it) => it.node === node && it.role === "binary file") &&
    review(node, message, wrap(node, "", ".buffer"))
  );
}
