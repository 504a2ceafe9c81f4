import {
  type Attribute,
  builtin,
  type Call,
  callOf,
  code,
  descendants,
  dottedName,
  type Edit,
  type Expression,
  type Finding,
  insert,
  isBuiltin,
  isStarred,
  lookup,
  manual,
  meaning,
  quoted,
  replace,
  review,
  safe,
  textOf,
} from "classport";
import {
  aliasesOf,
  argumentFor,
  asStructCall,
  fieldsOf,
  findingsOf,
  hasOptions,
  isBinaryFile,
  isLikely,
  isVersioned,
  type MethodCall,
  nearbyTypeOf,
  placeAt,
  seemsToBe,
  soleOrigin,
  typeOf,
  type Verdict,
  withoutNone,
  withRelated,
} from "classport/internal";
import { callsOfMethod, holdsBytes, isBinaryStream, isPassedToBinaryUse } from "../shared/binary-streams.ts";
import {
  asBytesLiteral,
  binaryUserOf,
  goesToBytes,
  isBytes,
  isHash,
  TAKE_BINARY,
  TAKE_DATA,
  typeTestOf,
} from "../shared/bytes.ts";
import { calledWord } from "../shared/members.ts";
import { holdsBinary, stringsBehind } from "../shared/string-parts.ts";
import {
  allPiecesOf,
  BUILT_AS_BYTES,
  becomesBytes,
  hasBytesIn,
  madeBytes,
  staysText,
  termsOf,
} from "./binary-strings.ts";

// Native strings that go to something that takes only bytes.

/** What is read from a file or a socket is bytes wherever that is binary, which other rules see to. */
function isFromFile(node: Expression): boolean {
  const origin = soleOrigin(node);
  if (origin.kind === "subscript") return isFromFile(origin.object);
  return origin.kind === "call" && /^(read\w*|recv\w*|getvalue)$/.test(calledWord(origin));
}

const A_FILE = "A binary file";

const isParameter = (node: Expression): boolean =>
  node.kind === "name" && lookup(node).some(({ kind }) => kind === "parameter");

const isUnknown = (piece: Expression): boolean => stringsBehind(piece).length === 0 && !hasOptions(nearbyTypeOf(piece));

/** A parameter that some caller gives a value which is not known to be bytes. */
const mayBeGivenText = (value: Expression): boolean =>
  isParameter(value) &&
  stringsBehind(value).some(
    (it) =>
      !(it.kind === "string" && it.statement.module === value.statement.module) &&
      !isBuiltin(it, "None") &&
      !isFromFile(it) &&
      !hasBytesIn(it),
  );

const holdsCharacters = (value: Expression): boolean =>
  descendants(soleOrigin(value)).some((it) => isBuiltin(it, "chr"));

/** Binary data in a native string has one character for each byte. */
const encoded = (value: Expression, isBytewise: boolean): Edit =>
  replace(value, code`${value}.encode(${isBytewise ? quoted("latin-1") : ""})`);

function encodedIfText(value: Expression, message: string): Finding {
  const either = code`${value}.encode() if ${builtin("isinstance")}(${value}, ${builtin("str")}) else ${value}`;
  return review(
    value,
    `${message} The code does not show what this is, so the edit encodes it if it is text.`,
    replace(value, either),
  );
}

/** Where a value is binary data, its own pieces are made bytes, and nothing is left to encode. */
function builtAsBytes(value: Expression, isText: boolean, isBinary: boolean, taker: string, message: string): Verdict {
  const pieces = allPiecesOf(value);
  const hasText = pieces.some(staysText);
  const hasBytes = pieces.some(becomesBytes) || holdsBinary(value) || (!isText && hasBytesIn(value));
  // Text cannot be decompressed or unpacked, so what its literals are added to is bytes.
  if (!hasBytes && (!isBinary || hasText || !pieces.some(isUnknown))) return undefined;
  const edits = madeBytes([value], value.statement.module, value);
  if (!hasBytes) return edits.length > 0 && edits;
  if (typeTestOf(value) || !(hasText || (taker === A_FILE && mayBeGivenText(value)))) return edits;
  const terms = termsOf(value).filter((it) => !isBytes(it) && it.kind !== "string");
  if (value.kind === "binary" && terms.length > 0 && terms.every((it) => isLikely(typeOf(it), "str", "unicode")))
    return [
      edits,
      review(
        value,
        `${message} The edit encodes the text in it; check the encoding.`,
        terms.map((it) => encoded(it, isBinary || holdsCharacters(it))),
      ),
    ];
  if (!dottedName(value)) return [edits, manual(value, `${message} Some of this is text, which needs encoding.`)];
  return [edits, encodedIfText(value, taker === A_FILE ? `${message} What reads it back gets bytes.` : message)];
}

function findingFor(value: Expression | undefined, taker: string, isBinary: boolean): Verdict {
  if (!value || isStarred(value) || isVersioned(value)) return undefined;
  const message = `${taker} takes only bytes on Python 3.`;
  const literal = value.kind === "string" && asBytesLiteral(value);
  if (literal) return safe(value, message, literal);
  const isEncoded = value.kind === "call" && calledWord(value) === "encode";
  if (isEncoded) return undefined;
  const type = withoutNone(typeOf(value));
  // A variable may first hold the list that the text is joined from, which is not what gets here.
  const isText = isLikely({ ...type, builtins: type.builtins.filter((it) => it !== "list") }, "str", "unicode");
  const built = builtAsBytes(value, isText, isBinary, taker, message);
  if (built) return built;
  if (seemsToBe(type, "bytes") || type.instances.length > 0) return undefined;
  if (isText && !(value.kind === "subscript" && isBinary)) {
    const isBytewise = isBinary || holdsCharacters(value);
    const edit = encoded(value, isBytewise);
    return review(
      value,
      `${message} Check that this is always text, and that ${isBytewise ? "each character is a byte" : "UTF-8 is right"}.`,
      edit,
    );
  }
  const isCopy =
    value.kind === "call" && /^builtins\.(bytes|bytearray|memoryview|buffer)$/.test(meaning(value.callee) ?? "");
  if (
    isFromFile(value) ||
    isCopy ||
    typeTestOf(value) ||
    (value.kind === "conditional" && value.statement.mentions("isinstance"))
  )
    return undefined;
  // What is hashed is as often text as bytes.
  if (/hash|md5|sha|hmac/.test(taker) && dottedName(value)) return encodedIfText(value, message);
  return manual(value, `${message} Encode this if it is text.`);
}

export function argumentsOfFunction(call: Call): Verdict {
  const name = meaning(call.callee) as string;
  const positions = TAKE_DATA.get(name) ?? TAKE_BINARY.get(name) ?? [];
  // Whoever chose these names has thought of bytes.
  const isDeliberate = (value: Expression | undefined): boolean =>
    (name === "io.BytesIO" || name === "base64.encodebytes") && value?.kind !== "string";
  return positions
    .map((it) => argumentFor(call, it))
    .map((value) => !isDeliberate(value) && findingFor(value, `${name}()`, TAKE_BINARY.has(name)));
}

export const initialValue = (call: Call): Verdict =>
  call.args[0] && holdsBytes(call.callee) && forReview(findingFor(call.args[0], "A buffer of bytes", true));

/** These edits are right only if the file is binary, which another finding makes it or only its other uses show. */
const forReview = (verdict: Verdict): Finding[] =>
  findingsOf(verdict).map((it) =>
    it.level === "safe" ? { ...it, level: "review", message: BUILT_AS_BYTES, bundle: BUILT_AS_BYTES } : it,
  );

export function packedStrings(call: Call): Verdict {
  const struct = asStructCall(call);
  if (struct?.name !== "pack" || struct.values.some(isStarred)) return undefined;
  return fieldsOf(struct, struct.values.length).map(
    (letter, index) =>
      /[scp]/.test(letter) && findingFor(struct.values[index], `The field \`${letter}\` of struct.pack()`, false),
  );
}

export function writtenData(method: Attribute): Verdict {
  const { object } = method;
  const origin = soleOrigin(object);
  const written = (): Finding[] =>
    findingsOf(
      callsOfMethod(object, "write").map(({ args }) => args.length === 1 && findingFor(args[0], A_FILE, false)),
    );
  if (isBinaryFile(object)) return !isCsvFile(origin) && written();
  const isOpened = origin.kind === "call" && /^builtins\.(open|file)$/.test(meaning(origin.callee) ?? "");
  return (isOpened ? Boolean(fileMode(origin)) : isBinaryStream(object)) && forReview(written());
}

export function argumentOfMethod({ callee: { object, name }, args }: MethodCall): Verdict {
  if (name === "update") return isHash(object) && findingFor(args[0], "A hash", false);
  const origin = soleOrigin(object);
  const maker = origin.kind === "call" ? (meaning(origin.callee) ?? "") : "";
  return /^socket\.(socket|create_connection)$/.test(maker) && findingFor(args[0], "A socket", false);
}

const isCsvFile = (file: Expression): boolean =>
  aliasesOf(file).some(({ parent }) => parent?.kind === "call" && /^csv\./.test(meaning(parent.callee) ?? ""));

const isDecoded = ({ parent }: Expression): boolean =>
  parent?.kind === "call"
    ? parent.args.length > 1 && isBuiltin(parent.callee, "unicode")
    : parent?.kind === "attribute" && parent.name === "decode";

/** Python 2 made no difference between the modes on Unix. */
export function fileMode(call: Call): Verdict {
  const mode = argumentFor(call, 1, "mode");
  const last = call.args.at(-1);
  if (!last || (mode && mode.kind !== "string") || isVersioned(call)) return undefined;
  const text = mode?.content ?? "r";
  const withMode = (next: string): Edit =>
    mode ? replace(mode, textOf(mode).replace(text, next)) : insert(last.outer.end, code`, ${quoted(next)}`);
  if (text.includes("b")) {
    const isJson = aliasesOf(call).some(
      ({ parent }) => parent?.kind === "call" && meaning(parent.callee) === "json.dump",
    );
    const isPrinted = aliasesOf(call).some(
      (it) => it.statement.syntax.kind === "print" && it.statement.syntax.destination === it,
    );
    if (!isJson && !isPrinted && !isCsvFile(call)) return undefined;
    const message = `On Python 3 ${isJson ? "json" : isPrinted ? "print" : "csv"} needs a text file. Check its encoding.`;
    return review(
      mode ?? call,
      message,
      withMode(text.replace("b", "")),
      insert(last.outer.end, code`, newline=${quoted("")}`),
    );
  }
  const writesBytes = ({ parent }: Expression): Call | undefined => {
    const write = parent?.kind === "attribute" && parent.name === "write" ? callOf(parent) : undefined;
    const read = parent?.kind === "attribute" && parent.name === "read" ? callOf(parent) : undefined;
    const isBinary = read && (goesToBytes(read) || isDecoded(read));
    return isBinary ? read : write && isBytes(write.args[0]) ? write : undefined;
  };
  const [user] = aliasesOf(call).flatMap((it) => binaryUserOf(it) ?? writesBytes(it) ?? []);
  const message = "This file is used for bytes, so Python 3 must open it as binary. Check its other uses.";
  const isBinary = user || (call.statement.module.mentions("struct") && isPassedToBinaryUse(call));
  return (
    isBinary &&
    !text.includes("U") &&
    withRelated(
      review(mode ?? call, message, withMode(`${text.replace("t", "")}b`)),
      user && placeAt(user, "needs bytes"),
    )
  );
}
