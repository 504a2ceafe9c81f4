import type { Call, Expression, MethodCall, Value, Verdict } from "classport";
import { wrap } from "../../../src/engine/edits.ts";
import { argumentsWithRoles, libraryCallsOf } from "../../../src/python/flow/library-calls.ts";
import { flowAt, typeOf } from "../../../src/python/flow/queries.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { usesOfFile } from "../../../src/python/strings/files.ts";
import { isBinaryByDefault, kindOfFile, kindOfString, stringsAt } from "../../../src/python/strings/makers.ts";
import { markOn, outcomeFor } from "../../../src/python/strings/module-marks.ts";
import { isStarred, plainArguments, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { returnedBy } from "../../../src/python/syntax/functions.ts";
import { type Place, placeAt } from "../../../src/python/syntax/place.ts";
import { withKeywords } from "../../shared/keywords.ts";

// What Python 3's text files and binary files no longer have in common.

export const TEMPORARY_FILES = ["TemporaryFile", "NamedTemporaryFile", "SpooledTemporaryFile"]
  .map((it) => `tempfile.${it}`)
  .concat("os.tmpfile");

export function temporaryText(call: Call): Verdict {
  const file = typeOf(call).values.find(isBinaryByDefault);
  if (!file || markOn(call, "buffer") || call.args.some(isStarred)) return undefined;
  const { writes, textUser } = usesOfFile(file);
  const isText = (it: Value): boolean => kindOfString(it) !== "unknown";
  const write = writes.find((it) => stringsAt(it).some(isText));
  const use = textUser ?? (write && placeAt(write.node, "is text that is written to it"));
  const message = "A temporary file takes only bytes on Python 3, unless it is opened for text.";
  return (
    use && {
      at: call.callee,
      message,
      edit: withKeywords(call, { mode: '"w+"' }),
      needs: ["Check its encoding."],
      related: [use],
    }
  );
}

export function relativeSeek(call: MethodCall): Verdict {
  const [offset, whence] = plainArguments(call) ?? [];
  const isRelative =
    whence !== undefined &&
    ["1", "2", "SEEK_CUR", "SEEK_END"].includes(splitDotted(meaning(whence) ?? textOf(whence))[1]);
  if (!offset || !isRelative || textOf(offset) === "0") return undefined;
  const staysText = (it: Value): boolean =>
    ["text", "native", "buffer"].includes(kindOfFile(it)) &&
    !isBinaryByDefault(it) &&
    !markOn(it.at as Expression, "binary mode", "buffer");
  const file = typeOf(call.callee.object).values.find(staysText);
  const message = "Python 3 seeks in a text file only from its start, or to its very end. Make it a binary one.";
  return file && { at: call.callee.nameSpan, message, related: [placeAt(file.at, "makes the file")] };
}

/** `sys.stdout` is text, and has the binary file that a codec's writer or a pickle needs in its `buffer`. */
export function standardStream(node: Expression): Verdict {
  const call = node.parent?.kind === "keyword" ? node.parent.parent : node.parent;
  if (call?.kind !== "call" || call.callee === node) return undefined;
  const roles = libraryCallsOf(flowAt(call), call).flatMap(argumentsWithRoles);
  const message = "This needs a binary file, and Python 3's standard streams are text.";
  return (
    roles.some((it) => it.node === node && it.role === "binary file") && {
      at: node,
      message,
      edit: wrap(node, "", ".buffer"),
      needs: ["Check that nothing has replaced this one."],
    }
  );
}
/** `csv` takes its lines from the `next` of an object, which the flow does not follow. */
export function linesOfObject({ args: [lines] }: Call): Verdict {
  const classes = lines ? typeOf(lines).instances.filter((it) => it.kind === "source") : [];
  const results = classes.flatMap((it) => it.method("next") ?? it.method("__next__") ?? []).flatMap(returnedBy);
  const bytesIn = (node: Expression): Place | undefined =>
    stringsAt({ node, path: [] })
      .map((it) => outcomeFor(node.statement.module).bytesIn.from(it))
      .find(Boolean);
  const bytes = results.map(bytesIn).find(Boolean);
  return (
    lines &&
    bytes && {
      at: lines,
      message: "`csv` takes only text on Python 3, and these lines can be bytes. Decode them where they are read.",
      related: [bytes],
    }
  );
}
