import {
  type Call,
  type Expression,
  isStarred,
  manual,
  meaning,
  plainArguments,
  review,
  textOf,
  wrap,
} from "classport";
import {
  argumentsWithRoles,
  flowAt,
  isBinaryByDefault,
  isVersioned,
  kindOfFile,
  kindOfString,
  libraryCallsOf,
  type MethodCall,
  markOn,
  placeAt,
  stringsAt,
  typeOf,
  usesOfFile,
  type Value,
  type Verdict,
  withRelated,
} from "classport/internal";
import { withKeywords } from "../shared/keywords.ts";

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
