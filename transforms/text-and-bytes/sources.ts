import {
  type Call,
  code,
  type Expression,
  isBuiltin,
  isTarget,
  manual,
  meaning,
  on,
  replace,
  review,
  type Statement,
  type StringLiteral,
  textOf,
  wrap,
} from "classport";
import {
  aliasesOf,
  FUNCTION_RESULTS,
  findingsOf,
  isBinaryFile,
  isLaterClause,
  isVersioned,
  type MethodCall,
  placeAt,
  removeWithComments,
  type Selector,
  soleOrigin,
  type Verdict,
  withRelated,
} from "classport/internal";
import { isBinaryStream } from "../shared/binary-streams.ts";
import { asBytesLiteral, isBytes, TAKE_DATA } from "../shared/bytes.ts";
import { calledWord } from "../shared/members.ts";
import { givesBinary } from "../shared/string-parts.ts";
import { becomesBytes, isOnlyUsedAsText, literalsMet } from "./binary-strings.ts";
import { isShownAsText, literalsBeside } from "./text-uses.ts";

// Bytes that meet native strings.

const GIVE_ASCII = /^(base64\.\w*encode\w*|binascii\.(hexlify|b2a_\w+))$/;
const SOURCE_FUNCTIONS = [...FUNCTION_RESULTS].flatMap(([name, type]) => (type === "bytes" ? name : []));

/** The calls that may give bytes. Their type is asked last, as few of them meet text. */
export const bytesSources: Selector<Call> = (module) => [
  ...on.call(...SOURCE_FUNCTIONS, "subprocess.check_output")(module),
  ...on.methodCall("read", "readline", "digest", "recv", "encode", "decode", "pack")(module),
];

/** Binary data beside a value shows that it is meant to be bytes. */
const meetsBytes = (uses: readonly Expression[]): boolean =>
  uses.flatMap(literalsBeside).some((it) => becomesBytes(it) || isBytes(it));

export function usesOfBytes(source: Call): Verdict {
  const uses = aliasesOf(source).filter((it) => it === source || (!isTarget(it) && soleOrigin(it) === source));
  const literals = [...new Set(uses.flatMap(literalsBeside))].filter(
    (it): it is StringLiteral => it.kind === "string" && !!asBytesLiteral(it),
  );
  const shown = uses.find(isShownAsText);
  const [first] = literals;
  if (!first && !shown) return undefined;
  const { callee } = source;
  const isRead = callee.kind === "attribute" && /^read/.test(callee.name) && isBinaryStream(callee.object);
  if (isVersioned(source) || !(isRead || isBytes(source) || meaning(callee) === "subprocess.check_output"))
    return undefined;
  const place = placeAt((shown ?? first) as Expression, "meets text");
  const isAscii = GIVE_ASCII.test(meaning(callee) ?? "") || meaning(callee) === "subprocess.check_output";
  const wantsText = !meetsBytes(uses);
  if (isAscii && wantsText)
    return withRelated(
      review(
        source,
        "This gives bytes on Python 3, and is used as text. Check its other uses.",
        wrap(source, "", ".decode()"),
      ),
      place,
    );
  if (
    callee.kind === "attribute" &&
    callee.name === "encode" &&
    wantsText &&
    (shown || literals.some(({ parent }) => parent?.kind === "binary" && parent.operator === "+")) &&
    !goesToBytesTaker(uses)
  )
    return withRelated(
      review(
        source,
        "This was encoded to be used as a native string, and Python 3's are text. Check its other uses.",
        // A handler of errors changes the text.
        source.args.length > 1
          ? wrap(source, "", code`.decode(${source.args[0] as Expression})`)
          : replace(source, callee.object),
      ),
      place,
    );
  if (!first && shown) {
    const message = "These are bytes on Python 3, which show as b'...'.";
    const isBinary = /^(pack|digest|urandom|compress|dumps)$/.test(calledWord(source));
    const finding = isBinary
      ? manual(shown, message)
      : review(shown, `${message} Check that they are UTF-8.`, wrap(shown, "", ".decode()"));
    return withRelated(finding, shown !== source && placeAt(source, "gives bytes"));
  }
  const message = "On Python 3 this meets bytes, which never equal text and cannot be joined to it.";
  return literals.map((it) => ({
    ...withRelated(review(it, message, asBytesLiteral(it)), placeAt(source, "gives bytes")),
    bundle: message,
  }));
}

/** Whether the result is written or sent, perhaps after something is added to it. */
const goesToBytesTaker = (uses: readonly Expression[]): boolean =>
  uses.some((use) => {
    let whole = use;
    while (whole.parent?.kind === "binary") whole = whole.parent;
    const call = whole.parent;
    return (
      call?.kind === "call" &&
      (TAKE_DATA.has(meaning(call.callee) ?? "") ||
        /^(send|sendall|update)$/.test(calledWord(call)) ||
        (call.callee.kind === "attribute" && isBinaryFile(call.callee.object)))
    );
  });

/** In a module that packs data, what is read or packed is followed further, to the literals that it meets. */
export function farUsesOfBinary(source: Call): Verdict {
  const { callee, statement } = source;
  if (!statement.module.mentions("struct") || isVersioned(source)) return undefined;
  const isRead = callee.kind === "attribute" && callee.name === "read" && isBinaryStream(callee.object);
  return (isRead || givesBinary(source)) && literalsMet([source], source);
}

/** The `if isinstance(text, unicode):` that holds nothing but `text = text.encode(...)`. */
function branchForUnicode({ callee, parent, statement }: MethodCall): Statement | undefined {
  const branch = statement.parent;
  const [subject, type] = branch?.kind === "if" && branch.value?.kind === "call" ? branch.value.args : [];
  const isInPlace =
    !parent && [subject, statement.targets[0]].every((it) => it && textOf(it) === textOf(callee.object));
  const isAlone = branch?.body.length === 1 && !isLaterClause(branch.next);
  return isInPlace && isAlone && isBuiltin(type, "unicode") ? branch : undefined;
}

/** Text was encoded to get a native string: as ASCII, or only if it was unicode. */
export function encodedToNative(call: MethodCall): Verdict {
  const { callee, args, statement, parent } = call;
  const [codec, errors] = args;
  const isAscii = !codec || (codec.kind === "string" && /^(us-)?ascii$/i.test(codec.content));
  const branch = branchForUnicode(call);
  // unicode-method sees to what these methods return.
  if (["__str__", "__repr__"].includes(statement.owner?.name ?? "") || !(isAscii || branch)) return undefined;
  if (parent?.kind === "attribute" || isVersioned(call) || goesToBytesTaker(aliasesOf(call))) return undefined;
  const message =
    "This gave a native string, and gives bytes on Python 3. The edit keeps it text; decline it if bytes are needed.";
  if (branch && !(isAscii && errors))
    return (isAscii || isOnlyUsedAsText(call)) && review(callee.nameSpan, message, removeWithComments(branch));
  // Without a codec it may be the method of another class.
  const isText = errors ? !meetsBytes(aliasesOf(call)) : codec && isOnlyUsedAsText(call);
  return (
    isText &&
    findingsOf(usesOfBytes(call)).length === 0 &&
    review(callee.nameSpan, message, wrap(call, "", ".decode()"))
  );
}
