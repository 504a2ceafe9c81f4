import {
  type Call,
  callOf,
  descendants,
  type Expression,
  insert,
  isBuiltin,
  isTarget,
  manual,
  meaning,
  on,
  replace,
  review,
  type StringLiteral,
  textOf,
  wrap,
} from "classport";
import { removeWithComments } from "../../src/engine/edits.ts";
import { findingsOf, type Selector, type Verdict } from "../../src/engine/rules.ts";
import { placeAt, withRelated } from "../../src/engine/transform.ts";
import { isVersioned } from "../../src/python/names/guards.ts";
import type { MethodCall } from "../../src/python/syntax/expression.ts";
import { isLaterClause } from "../../src/python/syntax/functions.ts";
import type { SyntaxOf } from "../../src/python/syntax/statement-syntax.ts";
import { typeOf } from "../../src/python/types/inference.ts";
import { isBinaryFile, iterableOfVariable, soleOrigin } from "../../src/python/types/origins.ts";
import { FUNCTION_RESULTS } from "../../src/python/types/results.ts";
import { isLikely, mayBe, UNKNOWN } from "../../src/python/types/type.ts";
import { aliasesOf, asBytesLiteral, isBytes, TAKE_DATA } from "../shared/bytes.ts";
import { calledWord } from "../shared/members.ts";

// Bytes that meet native strings.

const GIVE_ASCII = /^(base64\.\w*encode\w*|binascii\.(hexlify|b2a_\w+))$/;
const SOURCE_FUNCTIONS = [...FUNCTION_RESULTS].flatMap(([name, type]) => (type === "bytes" ? name : []));

/** The calls that may give bytes. Their type is asked last, as few of them meet text. */
export const bytesSources: Selector<Call> = (module) => [
  ...on.call(...SOURCE_FUNCTIONS, "subprocess.check_output")(module),
  ...on.methodCall("read", "readline", "digest", "recv", "encode")(module),
];

const TAKE_ALIKE = /^(startswith|endswith|r?split|r?partition|[lr]?strip|r?find|r?index|count|replace)$/;

/** The native literals that an expression is compared, joined or searched with. */
function literalsBeside(node: Expression): Expression[] {
  const { parent } = node;
  if (parent?.kind === "subscript" && parent.object === node && parent.indices[0]?.kind === "slice")
    return literalsBeside(parent);
  if (parent?.kind === "attribute") return TAKE_ALIKE.test(parent.name) ? [...(callOf(parent)?.args ?? [])] : [];
  if (parent?.kind !== "binary" || !/^(\+|==|!=|<>|in|not in)$/.test(parent.operator)) return [];
  const other = parent.left === node ? parent.right : parent.left;
  const own =
    other.kind === "tuple" || other.kind === "list"
      ? other.children
      : [other.kind === "binary" && other.operator === "*" ? other.left : other];
  return [...own, ...(parent.operator === "+" ? literalsBeside(parent) : [])];
}

function isShownAsText({ parent, statement }: Expression): boolean {
  const whole = parent?.kind === "tuple" ? parent.parent : parent;
  if (!whole) return statement.kind === "print" && !(statement.syntax as SyntaxOf<"print">).destination;
  if (whole.kind === "call")
    return /^(print|format)$/.test(calledWord(whole)) || (isBuiltin(whole.callee, "str") && whole.args.length === 1);
  return (
    whole.kind === "binary" &&
    whole.operator === "%" &&
    whole.left.kind === "string" &&
    whole.left.form === "text" &&
    whole.left.content.includes("%s")
  );
}

export function usesOfBytes(source: Call): Verdict {
  const uses = aliasesOf(source).filter((it) => it === source || (!isTarget(it) && soleOrigin(it) === source));
  const literals = [...new Set(uses.flatMap(literalsBeside))].filter(
    (it): it is StringLiteral => it.kind === "string" && !!asBytesLiteral(it),
  );
  const shown = uses.find(isShownAsText);
  const [first] = literals;
  if (!first && !shown) return undefined;
  const { callee } = source;
  if (isVersioned(source) || !(isBytes(source) || meaning(callee) === "subprocess.check_output")) return undefined;
  const place = placeAt((shown ?? first) as Expression, "meets text");
  const isAscii = GIVE_ASCII.test(meaning(callee) ?? "") || meaning(callee) === "subprocess.check_output";
  if (isAscii)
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
    (shown || literals.some(({ parent }) => parent?.kind === "binary" && parent.operator === "+")) &&
    !goesToBytesTaker(uses)
  )
    return withRelated(
      review(
        source,
        "This was encoded to be used as a native string, and Python 3's are text. Check its other uses.",
        replace(source, callee.object),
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

/** An item of bytes is a number already. */
export function ordOfByte(call: Call): Verdict {
  const [value] = call.args;
  if (!value || isVersioned(call)) return undefined;
  const origin = soleOrigin(value);

  const whole =
    origin.kind === "subscript" && origin.indices[0]?.kind !== "slice" ? origin.object : iterableOfVariable(origin);
  const type = whole ? typeOf(whole) : UNKNOWN;
  const message = "On Python 3 an item of bytes is a number already.";
  if (isLikely(type, "bytes"))
    return review(call, `${message} Check that this always gets bytes.`, replace(call, value));
  if (!mayBe(type, "bytes")) return undefined;
  const index = value.kind === "subscript" ? value.indices[0] : undefined;
  if (!index || index.kind === "unary" || descendants(index).some(({ kind }) => kind === "call"))
    return manual(call, `${message} This can get both bytes and text.`);
  const next = index.kind === "number" ? String(Number(index.text) + 1) : `${textOf(index)} + 1`;
  return review(
    call,
    `${message} This can get both bytes and text, and a slice serves for both; check that the index is not negative.`,
    insert(index.outer.end, `:${next}`),
  );
}

/** Text was encoded as ASCII to get a native string: with its other characters escaped, or only if it was unicode. */
export function encodedToNative(call: MethodCall): Verdict {
  const { callee, args, statement, parent } = call;
  const [codec, errors] = args;
  const isAscii = !codec || (codec.kind === "string" && /^(us-)?ascii$/i.test(codec.content));
  // unicode-method sees to what these methods return.
  if (["__str__", "__repr__"].includes(statement.owner?.name ?? "")) return undefined;
  if (!isAscii || parent?.kind === "attribute" || isVersioned(call) || goesToBytesTaker(aliasesOf(call)))
    return undefined;
  const message =
    "This gave a native string, and gives bytes on Python 3. The edit keeps it text; decline it if bytes are needed.";
  if (errors)
    return findingsOf(usesOfBytes(call)).length === 0 && review(callee.nameSpan, message, wrap(call, "", ".decode()"));
  const branch = statement.parent;
  const [subject, type] = branch?.kind === "if" && branch.value?.kind === "call" ? branch.value.args : [];
  const isInPlace =
    !parent && [subject, statement.targets[0]].every((it) => it && textOf(it) === textOf(callee.object));
  const isAlone = branch?.body.length === 1 && !isLaterClause(branch.next);
  return (
    isInPlace && isAlone && isBuiltin(type, "unicode") && review(callee.nameSpan, message, removeWithComments(branch))
  );
}
