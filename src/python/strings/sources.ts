// Whether a source of bytes is decoded where it is. Every module gets the same answer, so the places that it feeds adapt.

import { readsAsPython2 } from "../../versions/statement-version.ts";
import { entry } from "../collections.ts";
import { codecOf } from "../flow/calls.ts";
import { fileBehind } from "../flow/containers.ts";
import { entriesCalledBy, letsThrough, sameReadsOf, typeOf } from "../flow/queries.ts";
import type { Value } from "../flow/type.ts";
import { usageOf } from "../flow/usage.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { meaning } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression } from "../syntax/expression.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { contentOf, type Evidence } from "./evidence.ts";
import { GraphSearch } from "./graph-search.ts";
import { filesAt, kindOfFile, kindOfString, modeOf, stringsAt } from "./makers.ts";
import type { Mark } from "./marks.ts";

export const isSource = (value: Value): boolean => {
  const file = fileBehind(value);
  return file
    ? ["binary", "opened binary", "pipes"].includes(kindOfFile(file))
    : kindOfString(value) === "encoded" && !value.tested && !value.isObserved;
};

const isEncodeCall = ({ call }: Value): boolean => call?.entry.dotted === "str.encode";

/** `if isinstance(x, unicode): x = x.encode(...)`, or ASCII with a handler for errors. */
export function onlyMakesNative(value: Value): boolean {
  const { receiver, args: [codec, errors] = [] } = value.call ?? {};
  if (!isEncodeCall(value) || !receiver) return false;
  return (
    !letsThrough(receiver, "bytes") || (errors !== undefined && ["ascii", "usascii"].includes(codecOf(codec) ?? ""))
  );
}

/** Text would lose the encoding that the code names, and whatever takes it would use UTF-8. */
function namesOtherEncoding(value: Value): boolean {
  const [codec] = isEncodeCall(value) && !onlyMakesNative(value) ? (value.call?.args ?? []) : [];
  return codec !== undefined && !/^(utf8|(us)?ascii)$|escape|idna|punycode/.test(codecOf(codec) ?? "");
}

/** Whether a string, alone or as a part of others, goes to a file or to a function that encodes text by itself. */
function isEncodedAgain(value: Value, evidence: Evidence): boolean {
  return [...evidence.withWholes(value)].some((it) => {
    const { consumptions, nodes } = evidence.usagesOf(it);
    return (
      nodes.some(
        ({ parent }) => parent?.kind === "call" && entriesCalledBy(parent).some(({ encodesText }) => encodesText),
      ) ||
      consumptions.some(({ consumer }) =>
        consumer.kind === "written"
          ? filesAt(consumer.file).some((file) => kindOfFile(file) === "native")
          : consumer.kind === "text" && consumer.taker === "csv",
      )
    );
  });
}

const isKey = (node: Expression): boolean =>
  node.parent?.kind === "subscript"
    ? node.parent.object !== node
    : node.parent?.kind === "dict" && node.parent.entries.some(({ key }) => key === node);

/** The one subscript that takes a string out of the result of a call, such as a field of `struct.unpack`. */
function soleReadOf(value: Value, evidence: Evidence): Expression | undefined {
  const [read, other] = evidence
    .usagesOf(value)
    .nodes.filter((it) => it.kind === "subscript" && stringsAt({ node: it, path: [] }).includes(value));
  return read && !other && typeOf(read).values.length === 1 ? read : undefined;
}

type Conversion = Pick<Mark, "kind" | "node">;

function fileAsText(file: Value, evidence: Evidence): Conversion[] {
  const node = file.at as Expression;
  const { reads, writes, nodes, textUser } = evidence.usesOfFile(file);
  const members = nodes.flatMap(({ parent }) => (parent?.kind === "attribute" ? parent.name : []));
  // A text file takes no read that does not block.
  if (kindOfFile(file) === "pipes") return members.includes("fileno") ? [] : [{ kind: "text pipes", node }];
  const isOpened =
    kindOfFile(file) === "opened binary" && file.call?.entry.stream === "by mode" && modeOf(file)?.kind === "string";
  if (isOpened && file.call?.receiver === undefined)
    return members.includes("seek") ? [] : [{ kind: "text mode", node }];
  if (!textUser && reads.every((it) => it.node.kind === "call" && it.path.length === 0))
    return reads.map((it) => ({ kind: "keep text", node: it.node }));
  const isPlainFile = members.every((it) => ["read", "readline", "readlines", "close"].includes(it));
  return node.kind === "call" && isPlainFile && writes.length === 0 ? [{ kind: "text stream", node }] : [];
}

/** The edits after which a source gives text. There may be none that does. */
export function asText(value: Value, evidence: Evidence): Conversion[] {
  const file = fileBehind(value);
  if (file) return fileAsText(file, evidence);
  const { at, call, shape } = value;
  if ("module" in at || !call?.entry.returns || runsOnlyOn(at) || ["builtins", "six"].includes(call.entry.owner))
    return [];
  if (isEncodeCall(value) && !readsAsPython2(at, "encode")) return [];
  const node = shape === shapeOfResult(call.entry.returns) ? at : soleReadOf(value, evidence);
  return node ? [{ kind: "keep text", node }] : [];
}

/** Whether all that a process is given is text. */
const isGivenText = (pipes: Value, evidence: Evidence): boolean =>
  evidence.usesOfFile(pipes).writes.every((write) => {
    const values = stringsAt(write);
    return values.every((it) => kindOfString(it) !== "unknown" && !isSource(it) && !evidence.binaryIn.from(it));
  });

const alsoGetsText = (node: Expression, { textIn, numbersIn }: Evidence): boolean =>
  stringsAt({ node, path: [] }).some(
    (it) => textIn.from(it) || (kindOfString(it) === "literal" && !numbersIn.from(it)),
  );

function reasonForText(value: Value, evidence: Evidence): Place | undefined {
  const file = fileBehind(value);
  const kind = file && kindOfFile(file);
  const isAscii = value.shape?.name === "ascii";
  if ((!isAscii && evidence.binaryUseOf.from(value)) || (file && kind === "pipes" && !isGivenText(file, evidence)))
    return undefined;
  if (namesOtherEncoding(value) && isEncodedAgain(value, evidence)) return undefined;
  const needed = evidence.textUseOf.from(value);
  const { nodes } = evidence.usagesOf(value);
  const bytesUse = evidence.bytesUseOf.from(value) ?? evidence.binaryUseOf.from(value);
  // Whoever wrote `b` in the mode meant it, unless only text will do.
  if (file && (kind === "opened binary" || file.call?.entry.dotted === "io.BytesIO")) {
    const { textUser, writes } = evidence.usesOfFile(file);
    return (
      (kind === "opened binary" && (textUser ?? (writes.length > 0 || bytesUse ? undefined : needed))) || undefined
    );
  }
  const use = needed ?? (value.field === undefined ? evidence.textWorkOn.from(value) : undefined);
  // ASCII loses nothing as text, and can be encoded again where bytes are needed. So can text whose length is not taken.
  const canGoBack = isAscii || (onlyMakesNative(value) && !nodes.some((it) => usageOf(it) === "sized"));
  const besideText = isAscii ? nodes.find((it) => alsoGetsText(it, evidence)) : undefined;
  if (besideText) return use ?? placeAt(besideText, "gets text too");
  if (bytesUse) return canGoBack ? use : undefined;
  const key = isEncodeCall(value) ? nodes.find(isKey) : undefined;
  const isOnlyWritten =
    file && kind === "pipes" && evidence.usesOfFile(file).reads.length === 0
      ? evidence.usesOfFile(file).writes[0]
      : undefined;
  return (
    use ??
    (key && placeAt(key, "makes a key of it")) ??
    (isOnlyWritten && placeAt(isOnlyWritten.node, "gives the process text")) ??
    (onlyMakesNative(value) && evidence.usagesOf(value).lostAt && !isWrittenToUnknown(value, evidence)
      ? placeAt(value.at, "encodes it only to get a native string")
      : undefined)
  );
}

const isWrittenToUnknown = (value: Value, evidence: Evidence): boolean =>
  evidence
    .usagesOf(value)
    .consumptions.some(
      ({ consumer }) =>
        consumer.kind === "written" && filesAt(consumer.file).some((it) => kindOfFile(it) === "unknown"),
    );

/** Code that asks for a file's media type reads files of any kind. */
function mediaTypeOf(file: Value): Place | undefined {
  const [name] = file.call?.args ?? [];
  const isAsked = ({ parent }: Expression): boolean =>
    parent?.kind === "call" && meaning(parent.callee) === "mimetypes.guess_type";
  const asked = name?.statement.module.mentions("guess_type") ? sameReadsOf(name).find(isAsked) : undefined;
  return asked && placeAt(asked, "asks for its media type");
}

/** Why a file or a buffer that would hold text on Python 3 has to be binary, if it has. */
export function whyBinary(file: Value, evidence: Evidence): Place | undefined {
  const kind = kindOfFile(file);
  if (kind !== "native" && kind !== "buffer") return undefined;
  const content = contentOf(file);
  const { binaryUseOf, bytesUseOf, decodingOf, textUseOf, textWorkOn } = evidence;
  const binaryUse =
    evidence.usesOfFile(file).binaryUser ??
    binaryUseOf.from(content) ??
    (kind === "native" ? mediaTypeOf(file) : undefined);
  if (binaryUse || kind === "buffer") return binaryUse;
  const bytesUse = bytesUseOf.from(content);
  // A text file would be decoded by the locale, and not as the code says.
  return bytesUse && !textUseOf.from(content)
    ? (decodingOf.from(content) ?? (textWorkOn.from(content) ? undefined : bytesUse))
    : undefined;
}

/** What is text and what is bytes once the sources are ported. */
export class Outcome {
  private readonly reasons = new Map<Value, Place | undefined>();

  /** `isConverted` tells the members of the groups that are known already. */
  constructor(
    readonly evidence: Evidence,
    readonly isConverted: (value: Value) => boolean,
  ) {
    this.bytesIn = new GraphSearch<Value>(evidence.partsOf, (value) => {
      const file = fileBehind(value);
      const isBytes =
        isConverted(value) ||
        kindOfString(value) === "binary" ||
        (file !== undefined && whyBinary(file, evidence) !== undefined) ||
        (isSource(value) ? !this.whyText(value) : kindOfString(value) === "encoded");
      return isBytes && placeAt(value.at, fileBehind(value) ? "makes a file that gives bytes" : "makes bytes");
    });
  }

  /** Where a part of a string is made that will be bytes. */
  readonly bytesIn: GraphSearch<Value>;

  /** Why a source is decoded where it is, if it is. */
  whyText(value: Value): Place | undefined {
    return entry(this.reasons, value, () => {
      const reason = isSource(value) && !this.isConverted(value) ? reasonForText(value, this.evidence) : undefined;
      return reason && asText(value, this.evidence).length > 0 ? reason : undefined;
    });
  }
}
