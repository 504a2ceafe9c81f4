import {
  builtin,
  type Call,
  callOf,
  code,
  descendants,
  dottedName,
  type Edit,
  type Expression,
  insert,
  isBuiltin,
  isStarred,
  manual,
  meaning,
  quoted,
  replace,
  review,
  safe,
  textOf,
} from "classport";
import { findingsOf, type Verdict } from "../../src/engine/rules.ts";
import { placeAt, withRelated } from "../../src/engine/transform.ts";
import { isVersioned } from "../../src/python/names/guards.ts";
import type { MethodCall } from "../../src/python/syntax/expression.ts";
import { argumentFor } from "../../src/python/syntax/expression-queries.ts";
import { typeOf } from "../../src/python/types/inference.ts";
import { isBinaryFile, soleOrigin } from "../../src/python/types/origins.ts";
import { isLikely, seemsToBe, withoutNone } from "../../src/python/types/type.ts";
import {
  aliasesOf,
  asBytesLiteral,
  binaryUserOf,
  goesToBytes,
  HASHES,
  holdsBytes,
  isBytes,
  TAKE_BINARY,
  TAKE_DATA,
  typeTestOf,
} from "../shared/bytes.ts";
import { calledWord } from "../shared/members.ts";

// Native strings that go to something that takes only bytes.

/** What is read from a file or a socket is bytes wherever that is binary, which other rules see to. */
function isRead(node: Expression): boolean {
  const origin = soleOrigin(node);
  if (origin.kind === "subscript") return isRead(origin.object);
  return origin.kind === "call" && /^(read\w*|recv\w*|getvalue)$/.test(calledWord(origin));
}

function findingFor(value: Expression | undefined, taker: string, isBinary: boolean): Verdict {
  if (!value || isStarred(value) || isVersioned(value)) return undefined;
  const message = `${taker} takes only bytes on Python 3.`;
  const literal = value.kind === "string" && asBytesLiteral(value);
  if (literal) return safe(value, message, literal);
  const type = withoutNone(typeOf(value));
  const isEncoded = value.kind === "call" && calledWord(value) === "encode";
  if (isEncoded || seemsToBe(type, "bytes") || type.instances.length > 0) return undefined;
  if (isLikely(type, "str", "unicode") && !(value.kind === "subscript" && isBinary)) {
    // Binary data in a native string has one character for each byte.
    const isBytewise = isBinary || descendants(soleOrigin(value)).some((it) => isBuiltin(it, "chr"));
    const edit = replace(value, code`${value}.encode(${isBytewise ? quoted("latin-1") : ""})`);
    return review(
      value,
      `${message} Check that this is always text, and that ${isBytewise ? "each character is a byte" : "UTF-8 is right"}.`,
      edit,
    );
  }
  const isCopy =
    value.kind === "call" && /^builtins\.(bytes|bytearray|memoryview|buffer)$/.test(meaning(value.callee) ?? "");
  if (
    isRead(value) ||
    isCopy ||
    typeTestOf(value) ||
    (value.kind === "conditional" && value.statement.mentions("isinstance"))
  )
    return undefined;
  // What is hashed is as often text as bytes.
  if (/hash|md5|sha|hmac/.test(taker) && dottedName(value)) {
    const either = code`${value}.encode() if ${builtin("isinstance")}(${value}, ${builtin("str")}) else ${value}`;
    return review(
      value,
      `${message} The code does not show what this is, so the edit encodes it if it is text.`,
      replace(value, either),
    );
  }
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

export function packedStrings({ args: [format, ...values] }: Call): Verdict {
  if (format?.kind !== "string" || values.some(isStarred)) return undefined;
  const fields = [...format.content.matchAll(/(\d*)([a-wyzA-Z?])/g)].flatMap(([, count, letter = ""]) =>
    Array<string>(/[sp]/.test(letter) ? 1 : Math.min(Number(count || 1), values.length)).fill(letter),
  );
  return fields.map(
    (letter, index) =>
      /[scp]/.test(letter) && findingFor(values[index], `The field \`${letter}\` of struct.pack()`, false),
  );
}

export function argumentOfMethod({ callee: { object, name }, args }: MethodCall): Verdict {
  const origin = soleOrigin(object);
  if (name === "write") {
    if (isBinaryFile(object)) return !isCsvFile(origin) && findingFor(args[0], "A binary file", false);
    // Another finding makes this file binary, and needs review.
    return (
      becomesBinary(origin) &&
      findingsOf(findingFor(args[0], "A binary file", false)).map((it) =>
        it.level === "safe" ? { ...it, level: "review" as const } : it,
      )
    );
  }
  const maker = origin.kind === "call" ? (meaning(origin.callee) ?? "") : "";
  if (name === "update")
    return [...HASHES, "hashlib.new", "hmac.new"].includes(maker) && findingFor(args[0], "A hash", false);
  return /^socket\.(socket|create_connection)$/.test(maker) && findingFor(args[0], "A socket", false);
}

function becomesBinary(file: Expression): boolean {
  const name = file.kind === "call" ? (meaning(file.callee) ?? "") : "";
  if (/^c?StringIO\.StringIO$/.test(name)) return holdsBytes((file as Call).callee);
  return /^builtins\.(open|file)$/.test(name) && Boolean(fileMode(file as Call));
}

const isCsvFile = (file: Expression): boolean =>
  aliasesOf(file).some(({ parent }) => parent?.kind === "call" && /^csv\./.test(meaning(parent.callee) ?? ""));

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
    const isBinary =
      read && (goesToBytes(read) || (read.parent?.kind === "attribute" && read.parent.name === "decode"));
    return isBinary ? read : write && isBytes(write.args[0]) ? write : undefined;
  };
  const [user] = aliasesOf(call).flatMap((it) => binaryUserOf(it) ?? writesBytes(it) ?? []);
  const message = "This file is used for bytes, so Python 3 must open it as binary. Check its other uses.";
  return (
    user &&
    !text.includes("U") &&
    withRelated(review(mode ?? call, message, withMode(`${text.replace("t", "")}b`)), placeAt(user, "needs bytes"))
  );
}
