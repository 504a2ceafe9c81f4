import {
  type Attribute,
  builtin,
  type Call,
  catches,
  code,
  descendants,
  type Edit,
  type Expression,
  handlersAround,
  isBuiltin,
  lookup,
  manual,
  meaning,
  replace,
  review,
  type Statement,
  type StringLiteral,
  safe,
  textOf,
} from "classport";
import {
  argumentsPassedFor,
  isLikely,
  isVersioned,
  type MethodCall,
  placeAt,
  seemsToBe,
  soleOrigin,
  typeOf,
  type Verdict,
  withoutNone,
  withRelated,
} from "classport/internal";
import { isBytesBuffer } from "../shared/binary-streams.ts";
import { asBytesLiteral, onlyIf, typeTestOf } from "../shared/bytes.ts";
import { filledIn } from "../shared/ported.ts";
import { givesBinary } from "../shared/string-parts.ts";
import { allPiecesOf, becomesBytes, hasBytesIn } from "./binary-strings.ts";

/** Codecs between two kinds of bytes, with what each direction becomes. `$0` is the value. */
const CODECS: Record<string, { encode: string; decode: string }> = {
  hex: { encode: "$0.hex()", decode: "<bytes>.fromhex($0)" },
  base64: { encode: "<base64.encodebytes>($0).decode()", decode: "<base64.b64decode>($0)" },
  zlib: { encode: "<zlib.compress>($0)", decode: "<zlib.decompress>($0)" },
  zip: { encode: "<zlib.compress>($0)", decode: "<zlib.decompress>($0)" },
  bz2: { encode: "<bz2.compress>($0)", decode: "<bz2.decompress>($0)" },
  rot13: { encode: '<codecs.encode>($0, "rot13")', decode: '<codecs.decode>($0, "rot13")' },
  stringescape: {
    encode: '$0.encode("unicode_escape").decode()',
    decode: '$0.encode("latin-1").decode("unicode_escape")',
  },
};

/** Bad hex digits were a TypeError, and are a ValueError. */
function catchingValueError({ statement }: Call): Edit {
  const handlers = handlersAround(statement);
  const type = handlers.find(({ value }) => isBuiltin(value, "TypeError"))?.value;
  const isFirst = (it: Expression): boolean =>
    statement.module.attributes("decode", it.statement.previous)[0]?.statement === statement;
  return (
    type &&
    isFirst(type) &&
    !handlers.some((it) => catches(it, "ValueError")) &&
    replace(type, code`(${type}, ${builtin("ValueError")})`)
  );
}

export function codecCall(call: MethodCall): Verdict {
  const { object, name } = call.callee;
  const [codec] = call.args;
  const key = codec?.kind === "string" ? codec.content.toLowerCase().replace(/[-_]|codec$/g, "") : "";
  if (!Object.hasOwn(CODECS, key) || meaning(object) || isVersioned(call)) return undefined;
  const pattern = CODECS[key]?.[name as "encode"] as string;
  const needsBytes = name === "encode" && key !== "rot13" && key !== "stringescape";
  const literal = needsBytes && object.kind === "string" && asBytesLiteral(object);
  const isText = needsBytes && !literal && isLikely(typeOf(object), "str", "unicode") && !hasBytesIn(object);
  const message = `Python 3's strings have no codec ${textOf(codec as Expression)}. Check that ${needsBytes && !isText && !literal ? "this is given bytes" : "the result is used as the right type"}.`;
  return review(
    call.callee.nameSpan,
    message,
    !becomesBytes(object) && literal,
    name === "decode" && catchingValueError(call),
    replace(call, filledIn(isText ? pattern.replace("$0", '$0.encode("latin-1")') : pattern, [object])),
  );
}

const DECODED = "Python 3's native strings are text already, and cannot be decoded.";

/** A literal with bytes beyond ASCII that a caller passes for a parameter. */
function encodedLiteralFor(value: Expression): Expression | undefined {
  const [binding] = value.kind === "name" ? lookup(value) : [];
  const passed =
    binding?.kind === "parameter" ? argumentsPassedFor(binding.statement, binding.name).values : [soleOrigin(value)];
  return passed.find(
    (it): it is StringLiteral =>
      !!it &&
      it !== value &&
      it.kind === "string" &&
      it.form === "text" &&
      !it.isUnicode &&
      /\\x[89a-f]|\\[23]\d\d/i.test(it.content),
  );
}

function encodedElsewhere(value: Expression): Verdict {
  const literal = encodedLiteralFor(value) as StringLiteral | undefined;
  if (!literal || becomesBytes(literal)) return undefined;
  const message = `${DECODED} This is given encoded text in a native literal`;
  const edit = literal.statement.module === value.statement.module && asBytesLiteral(literal);
  if (!edit)
    return withRelated(manual(value, `${message}; make that a bytes literal.`), placeAt(literal, "the literal"));
  // Several calls can decode one literal, which gets one finding.
  return withRelated(
    review(
      literal,
      `${DECODED} This literal holds encoded text, so the edit makes it bytes; check its other uses.`,
      edit,
    ),
    placeAt(value, "decoded here"),
  );
}

export function decodedText(call: MethodCall): Verdict {
  const { object, name, nameSpan } = call.callee;
  if (name !== "decode" || meaning(object) || isVersioned(call) || call.args.length > 2) return undefined;
  const literal = object.kind === "string" && asBytesLiteral(object);
  if (literal) return safe(object, DECODED, literal);
  const encoded = encodedElsewhere(object);
  if (encoded || typeTestOf(object)) return encoded;
  const type = withoutNone(typeOf(object));
  if (isLikely(type, "str", "unicode"))
    return review(nameSpan, `${DECODED} Check that this never gets bytes.`, replace(call, object));
  const [codec] = call.args;
  const isCodec = codec !== undefined && (codec.kind === "string" || /enc|charset|codec/i.test(textOf(codec)));
  const read =
    object.kind === "call" && object.callee.kind === "attribute" && object.callee.name === "read"
      ? object.callee.object
      : undefined;
  // Such a file is opened as binary instead.
  const isOfOwnFile = read && /^builtins\.(open|file)$/.test(meaning(soleOrigin(read).children[0]) ?? "");
  if (!isCodec || isOfOwnFile || seemsToBe(type, "bytes") || type.instances.length > 0) return undefined;
  const edit = onlyIf("bytes", call, object);
  return edit
    ? review(nameSpan, `${DECODED} The edit decodes only bytes; check whether this gets any.`, edit)
    : manual(nameSpan, `${DECODED} Check that this gets bytes.`);
}

/** `str.decode`, taken from the type. */
export const decodeOfType = ({ object }: Attribute): Verdict =>
  isBuiltin(object, "str") &&
  !isVersioned(object) &&
  review(object, `${DECODED} Check that this method is given bytes.`, replace(object, builtin("bytes")));

export const decodedArgument = ({ args: [value, encoding] }: Call): Verdict =>
  value && encoding && encodedElsewhere(value);

/** `isinstance(x, str)` was also true of what is bytes now. */
export function testForStrings(call: Call): Verdict {
  const [value, type] = call.args;
  if (!value || !type || !isBuiltin(type, "str") || isVersioned(call)) return undefined;
  // A test that leads to encode() asks for text.
  if (call.statement.mentions("encode")) return undefined;
  const given = allPiecesOf(value).find((it) => becomesBytes(it) || givesBinary(it));
  const message =
    "This is given binary data, which is bytes on Python 3 and no longer a `str`. Check what follows the test.";
  return (
    given &&
    withRelated(
      review(type, message, replace(type, code`(${type}, ${builtin("bytes")})`)),
      placeAt(given, "gives bytes"),
    )
  );
}

/** `isinstance(x, str)` meant bytes where the branch decodes `x`, or where another branch is for unicode. */
export function testForBytes(call: Call): Verdict {
  const [value, type] = call.args;
  const { statement, parent } = call;
  if (
    !value ||
    !type ||
    !isBuiltin(type, "str") ||
    isVersioned(call) ||
    (parent?.kind === "unary" && parent.operator === "not")
  )
    return undefined;
  const branch =
    parent?.kind === "conditional"
      ? [parent.branches[0] as Expression]
      : statement.kind.endsWith("if")
        ? statement.ownStatements.flatMap(({ expressions }) => expressions)
        : [];
  const isValue = (it: Expression | undefined): boolean => !!it && textOf(it) === textOf(value);
  const decodes = (it: Expression): boolean =>
    it.kind === "call" &&
    (it.callee.kind === "attribute"
      ? it.callee.name === "decode" && isValue(it.callee.object) && !codecCall(it as MethodCall)
      : isBuiltin(it.callee, "unicode") && it.args.length > 1 && isValue(it.args[0]));
  const isBuffered = (it: Expression): boolean => it.kind === "call" && isValue(it.args[0]) && isBytesBuffer(it);
  const testsUnicode = (it: Statement | undefined): boolean =>
    it?.value?.kind === "call" &&
    isBuiltin(it.value.callee, "isinstance") &&
    isValue(it.value.args[0]) &&
    isBuiltin(it.value.args[1], "unicode");
  const hasTwin = !parent && statement.next?.kind === "elif" && testsUnicode(statement.next);
  const nodes = branch.flatMap(descendants);
  const testsAgain = nodes.some(
    (it) => it.kind === "call" && isBuiltin(it.callee, "isinstance") && isValue(it.args[0]),
  );
  const message = "This told encoded strings from unicode, and those are `bytes` on Python 3.";
  return (
    (hasTwin || (nodes.some((it) => decodes(it) || isBuffered(it)) && !testsAgain)) &&
    review(type, message, replace(type, builtin("bytes")))
  );
}
