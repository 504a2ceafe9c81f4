import {
  assignedValue,
  builtin,
  type Call,
  callOf,
  code,
  dottedName,
  type Edit,
  type Expression,
  isBuiltin,
  isTarget,
  lookup,
  type Module,
  meaning,
  quoted,
  replace,
  type Statement,
  type StringLiteral,
  textOf,
  wrap,
} from "classport";
import {
  ENCODING_DECLARATION,
  HIDDEN_BACKSLASH,
  isUnpacked,
  namesakesOf,
  nearbyTypeOf,
  seemsToBe,
  sharesLine,
  soleOrigin,
  splitDotted,
} from "classport/internal";

// What takes only bytes on Python 3.

/** Reads entries such as `zlib.compress,crc32`. */
const names = (text: string): string[] =>
  text.split(/\s+/).flatMap((group) =>
    splitDotted(group)[1]
      .split(",")
      .map((name) => `${splitDotted(group)[0]}.${name}`),
  );

export const HASHES = names("hashlib.md5,sha1,sha224,sha256,sha384,sha512 md5.new,md5 sha.new,sha");

/** Whether a value is a hash, by what its variable or attribute is given. */
export function isHash(node: Expression): boolean {
  const values = namesakesOf(node)
    .filter(isTarget)
    .map(({ statement }) => statement.value);
  const isMaker = (it: Expression | undefined): boolean =>
    [...HASHES, "hashlib.new", "hmac.new"].includes(meaning(it) ?? "");
  // Code from before hashlib takes its function from either of two modules.
  const isEitherMaker = (it: Expression): boolean =>
    it.kind === "name" &&
    lookup(it).some(
      (binding) =>
        isMaker(assignedValue(binding)) || HASHES.includes(`${binding.import?.module}.${binding.import?.name}`),
    );
  const makesHash = (it: Expression | undefined): boolean =>
    it?.kind === "call" && (isMaker(it.callee) || isEitherMaker(it.callee));
  return makesHash(soleOrigin(node)) || (values.length > 0 && values.every(makesHash));
}

/** Functions that take text which must be encoded, with the positions of those arguments. */
export const TAKE_DATA = new Map<string, readonly number[]>([
  ...[
    ...HASHES,
    ...names(
      "zlib.compress,crc32,adler32 bz2.compress binascii.hexlify,b2a_hex,b2a_base64,crc32 base64.b64encode,urlsafe_b64encode,standard_b64encode,b32encode,b16encode,encodestring,encodebytes,decodestring,decodebytes",
    ),
  ].map((name) => [name, [0]] as [string, number[]]),
  ["hashlib.new", [1]],
  ["hmac.new", [0, 1]],
  ["os.write", [1]],
]);

/** Functions that take what was binary all along. */
export const TAKE_BINARY = new Map<string, readonly number[]>([
  ...names("zlib.decompress bz2.decompress pickle.loads cPickle.loads marshal.loads socket.inet_ntoa io.BytesIO").map(
    (name) => [name, [0]] as [string, number[]],
  ),
  ["struct.unpack", [1]],
  ["struct.unpack_from", [1]],
]);

const TAKE_BINARY_FILE = /^(gzip|zipfile|tarfile|marshal|pickle|cPickle|wave)\./;

/** The call that needs a file to be binary, where the file is its argument. */
export function binaryUserOf(file: Expression): Call | undefined {
  const call = file.parent?.kind === "keyword" ? file.parent.parent : file.parent;
  if (call?.kind !== "call" || call.callee === file) return undefined;
  if (call.callee.kind === "attribute" && call.callee.name === "ParseFile") return call;
  const name = meaning(call.callee) ?? "";
  return TAKE_BINARY_FILE.test(name) && !(name.endsWith(".dump") && call.args[0] === file) && !name.endsWith("s")
    ? call
    : undefined;
}

export const isBytes = (node: Expression | undefined): boolean => !!node && seemsToBe(nearbyTypeOf(node), "bytes");

export function goesToBytes(node: Expression): boolean {
  const call = node.parent;
  if (call?.kind !== "call") return false;
  return TAKE_BINARY.get(meaning(call.callee) ?? "")?.includes(call.args.indexOf(node)) || isUnpacked(node);
}

export const isLatin1 = ({ text }: Module): boolean => /latin|8859/i.test(ENCODING_DECLARATION.exec(text)?.[1] ?? "");

/** The edit that makes bytes of a native literal, if its text can stay as it is. */
export function asBytesLiteral(node: StringLiteral): Edit {
  if (node.form !== "text" || node.isUnicode || node.statement.module.hasFuture("unicode_literals")) return undefined;
  return /[^ -~\s]/.test(node.content.replaceAll(HIDDEN_BACKSLASH, ""))
    ? wrap(node, "", code`.encode(${isLatin1(node.statement.module) ? quoted("latin-1") : ""})`)
    : node.pieces.map(({ start }) => replace({ start, end: start + 1 }, `b${node.statement.module.text[start]}`));
}

export function reloadsForEncoding({ value, module, kind }: Statement): boolean {
  return (
    kind === "expression" &&
    value?.kind === "call" &&
    isBuiltin(value.callee, "reload") &&
    meaning(value.args[0]) === "sys" &&
    module.mentions("setdefaultencoding")
  );
}

/** Makes a conversion depend on the type of a variable, of which the code does not show whether it is text. */
export function onlyIf(type: "bytes" | "str", conversion: Expression, value: Expression): Edit {
  const { statement, parent } = conversion;
  if (!dottedName(value)) return undefined;
  const test = code`${builtin("isinstance")}(${textOf(value)}, ${builtin(type)})`;
  const isInPlace =
    !parent &&
    statement.kind === "assign" &&
    !sharesLine(statement) &&
    statement.targets.map(textOf).join() === textOf(value);
  return isInPlace
    ? wrap(statement, code`if ${test}:\n\t`, "")
    : wrap(conversion, "", code` if ${test} else ${textOf(value)}`);
}

/** The test for the type of a value that comes before it in its function. */
export function typeTestOf(value: Expression): Call | undefined {
  const { owner, module, index } = value.statement;
  const isTest = ({ args: [subject], statement }: Call): boolean =>
    !!subject && textOf(subject) === textOf(value) && statement.owner === owner && statement.index <= index;
  return module
    .names("isinstance", owner)
    .flatMap((it) => callOf(it) ?? [])
    .find(isTest);
}
