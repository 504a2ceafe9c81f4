import {
  builtin,
  type Call,
  type Expression,
  type Finding,
  insert,
  isBuiltin,
  type Module,
  meaning,
  on,
  plainArguments,
  replace,
  resolutionOrder,
  resolve,
  review,
  type StringLiteral,
} from "classport";
import {
  asStructCall,
  builtinClass,
  classOfValue,
  entry,
  isLikely,
  isVersioned,
  type MethodCall,
  mayBe,
  methodCallOn,
  nearbyTypeOf,
  placeAt,
  type Rule,
  reachedFrom,
  runRules,
  type Selector,
  soleOrigin,
  usageOf,
  type Verdict,
  withRelated,
} from "classport/internal";
import { isBinaryStream, isBytesBuffer } from "../shared/binary-streams.ts";
import { asBytesLiteral, goesToBytes, isBytes, isHash, TAKE_DATA } from "../shared/bytes.ts";
import { calledWord } from "../shared/members.ts";
import { holdsBinary, nearStringsBehind, stringsBehind, wholesOf } from "../shared/string-parts.ts";
import { assertedEqualTo, isShownAsText, isUsedAsName, literalsBeside } from "./text-uses.ts";

// Binary data that is built as a native string, from `chr()` and literals, and has to be built as bytes.

const BINARY_ESCAPE = /(?<!\\)(\\\\)*\\(x(0[0-6ef]|1[0-9ac-f]|7f|[89a-f][\da-f])|0(?![0-7])|00[0-6]?|[23][0-7]{2})/i;

const IN_NATIVE_LITERAL = new RegExp(`^["'][^]*?${BINARY_ESCAPE.source}`, "i");

const isNativeLiteral = (node: Expression): node is StringLiteral => node.kind === "string" && !!asBytesLiteral(node);

const isChr = (node: Expression): node is Call =>
  node.kind === "call" && isBuiltin(node.callee, "chr") && plainArguments(node)?.length === 1;

/** Whether a piece of a string looks like binary data and not like text. */
const looksBinary = (node: Expression): boolean =>
  isChr(node) ||
  (isNativeLiteral(node) && !/r/i.test(node.pieces[0]?.prefix ?? "") && BINARY_ESCAPE.test(node.content));

export const binaryPieces: Selector<Expression> = (module) =>
  [...on.call("builtins.chr")(module), ...module.stringsWithEscape(IN_NATIVE_LITERAL)].filter(looksBinary);

/** What a value is added to or compared with. */
function partnersOf(node: Expression): Expression[] {
  const { parent, statement } = node;
  if (!parent)
    return statement.syntax.kind === "update"
      ? [statement.syntax.target, statement.syntax.value].filter((it) => it !== node)
      : [];
  if (parent.kind === "binary")
    return /^(\+|==|!=|<>)$/.test(parent.operator) ? parent.children.filter((it) => it !== node) : [];
  return assertedEqualTo(node);
}

const codecOf = (call: MethodCall | undefined): string | undefined =>
  call?.callee.name === "encode" ? (call.args[0]?.kind === "string" ? call.args[0].content : "") : undefined;

const isBinaryCodec = (codec: string | undefined): boolean => /^(hex|base.?64|zlib|zip|bz2)/i.test(codec ?? "");

/** An item of bytes is a number, and not bytes. */
const isItem = (node: Expression): boolean => node.kind === "subscript" && node.indices[0]?.kind !== "slice";

/** Whether a use shows that a value is binary data, however far it has come. */
function needsBinary(node: Expression): boolean {
  const { parent } = node;
  if (goesToBytes(node) || isBinaryCodec(codecOf(methodCallOn(node))) || partnersOf(node).some(holdsBinary))
    return true;
  if (parent?.kind !== "call" || parent.callee === node) return false;
  const struct = asStructCall(parent);
  if (struct) return struct.name === "pack" && struct.values.includes(node);
  if (isBytesBuffer(parent)) return true;
  const method = soleOrigin(parent.callee);
  return method.kind === "attribute" && method.name === "write" && isBinaryStream(method.object);
}

/** These uses need bytes too, but are often given text, which is better encoded there. */
function needsBytes(node: Expression): boolean {
  const { parent } = node;
  if (partnersOf(node).some((it) => !isItem(it) && isBytes(it))) return true;
  if (parent?.kind !== "call") return false;
  const { callee, args } = parent;
  if (callee.kind === "attribute" && callee.name === "update") return isHash(callee.object);
  return TAKE_DATA.get(meaning(callee) ?? "")?.includes(args.indexOf(node)) ?? false;
}

/** In a module that packs data, a binary literal that is searched for or written is part of that data. */
function isSignature({ parent, statement }: Expression): boolean {
  const method = parent?.kind === "call" && parent.callee.kind === "attribute" ? parent.callee : undefined;
  if (!method || !/^(startswith|endswith|r?find|r?index|write)$/.test(method.name)) return false;
  const isText = mayBe(nearbyTypeOf(method.object), "str", "unicode") || meaning(method.object) !== undefined;
  // The rules for files decide on one that is opened here.
  if (method.name === "write" && soleOrigin(method.object).kind === "call") return false;
  return statement.module.mentions("struct") && !isText;
}

export const termsOf = (node: Expression): Expression[] =>
  node.kind === "binary" && node.operator === "+" ? node.children.flatMap(termsOf) : [node];

const literalsAddedTo = (node: Expression): Expression[] =>
  node.kind === "binary" ? termsOf(node).filter(({ kind }) => kind === "string") : [];

/** Text that no edit here would make bytes. */
export const staysText = (node: Expression): boolean =>
  node.kind === "string"
    ? node.form !== "bytes" && !isNativeLiteral(node)
    : node.kind === "binary"
      ? node.operator === "%" && node.left.kind === "string" && node.left.form === "text"
      : node.kind === "call" &&
        !isChr(node) &&
        stringsBehind(node).length === 0 &&
        isLikely(nearbyTypeOf(node), "str", "unicode");

/** `str` and its subclasses make text such as `b'...'` of bytes. */
function isMadeString({ parent }: Expression): boolean {
  const cls = parent?.kind === "call" && parent.args.length === 1 ? classOfValue(resolve(parent.callee), 2) : undefined;
  return !!cls && resolutionOrder(cls, 2).includes(builtinClass("str", 2));
}

function needsText(node: Expression): boolean {
  const codec = codecOf(methodCallOn(node));
  const isFormat = node.parent?.kind === "binary" && node.parent.operator === "%";
  return (
    isFormat ||
    (node.parent?.kind === "subscript" && node.parent.object !== node) ||
    isMadeString(node) ||
    isShownAsText(node) ||
    (codec !== undefined && !isBinaryCodec(codec)) ||
    partnersOf(node).some((it) => staysText(soleOrigin(it)))
  );
}

/** Whether a value goes on to be used as text, and nowhere as bytes. */
export function isOnlyUsedAsText(value: Expression): boolean {
  const uses = [...reachedFrom([value], wholesOf)];
  const meetsText = (use: Expression): boolean =>
    isShownAsText(use) ||
    isUsedAsName(use) ||
    literalsBeside(use).some((it) => isNativeLiteral(it) && !looksBinary(it));
  const isSent = ({ parent }: Expression): boolean =>
    parent?.kind === "call" && /^(write|send|sendall)$/.test(calledWord(parent));
  return (
    uses.some(meetsText) &&
    !uses.some(
      (use) =>
        isSent(use) ||
        usageOf(use) === "looped" ||
        needsBinary(use) ||
        needsBytes(use) ||
        methodCallOn(use)?.callee.name === "decode",
    )
  );
}

/** Where a piece goes, and the first of those places that needs bytes, unless one needs text. */
interface Course {
  readonly uses: readonly Expression[];
  readonly user: Expression | undefined;
  readonly isText: boolean;
}

const knownCourses = (): Map<Expression, Course> => new Map();

function courseOf(piece: Expression): Course {
  return entry(piece.statement.module.once(knownCourses), piece, () => {
    const uses: Expression[] = [];
    for (const use of reachedFrom([piece], wholesOf)) {
      if (needsText(use) || isVersioned(use)) return { uses, user: undefined, isText: true };
      uses.push(use);
    }
    const isEvidence = (use: Expression): boolean => {
      if (needsBinary(use)) return true;
      if (!isChr(piece)) return needsBytes(use) || isSignature(use);
      // Functions that unescape text also call chr().
      return (
        (use.statement.owner === piece.statement.owner && needsBytes(use)) || literalsAddedTo(use).some(becomesBytes)
      );
    };
    return { uses, user: looksBinary(piece) ? uses.find(isEvidence) : undefined, isText: false };
  });
}

/** Whether this rule makes a piece bytes, in whichever module it stands. */
export const becomesBytes = (piece: Expression): boolean => looksBinary(piece) && courseOf(piece).user !== undefined;

export const allPiecesOf = (value: Expression): Expression[] => [...reachedFrom([value], stringsBehind)];

/** Whether some of a value is bytes once the code is ported. */
export const hasBytesIn = (value: Expression): boolean =>
  allPiecesOf(value).some((it) => becomesBytes(it) || (stringsBehind(it).length === 0 && isBytes(it)));

export const BUILT_AS_BYTES =
  "These native strings hold binary data, and meet what takes only bytes on Python 3. Check that none is used as text.";

/** Makes bytes of the pieces of some values that are written out in the module, and are not also used as text. */
export function madeBytes(values: readonly Expression[], module: Module, user: Expression): Finding[] {
  return [...reachedFrom(values, nearStringsBehind)]
    .filter((it) => it.statement.module === module && (isChr(it) || isNativeLiteral(it)) && !courseOf(it).isText)
    .map((piece) => {
      const edit = isChr(piece)
        ? [
            replace(piece.callee, builtin("bytes")),
            insert((piece.args[0] as Expression).outer.start, "["),
            insert(piece.end - 1, "]"),
          ]
        : asBytesLiteral(piece as StringLiteral);
      const finding = withRelated(review(piece, BUILT_AS_BYTES, edit), placeAt(user, "needs bytes"));
      return { ...finding, bundle: BUILT_AS_BYTES };
    });
}

/** A binary piece takes with it the literals that it is joined to and compared with. */
export function binaryPiece(piece: Expression): Verdict {
  const { module } = piece.statement;
  const { uses, user } = courseOf(piece);
  if (!user) return undefined;
  const own = uses.filter((it) => it.statement.module === module);
  const company = [
    ...own.filter((it) => it.kind !== "name"),
    ...own.flatMap((it) => [...partnersOf(it), ...literalsBeside(it)]),
  ];
  return madeBytes([piece, ...company], module, user);
}

/** Makes bytes of the literals that some bytes meet in their module. */
export function literalsMet(starts: readonly Expression[], source: Expression): Finding[] {
  const { module, owner } = source.statement;
  // Another function may be given text too.
  const isOnlyBytes = (use: Expression): boolean =>
    use.statement.module === module &&
    (use.statement.owner === owner || use.kind !== "name" || !stringsBehind(use).some(staysText));
  const uses = [...reachedFrom(starts, (it) => wholesOf(it).filter(isOnlyBytes))];
  const extended = uses.filter(({ parent }) => !parent).flatMap(partnersOf);
  return madeBytes([...uses.flatMap(literalsBeside), ...extended], module, source);
}

/** Several rules can come to one piece, and one rule to a value by several ways. */
export const editingEachPieceOnce =
  (...rules: Rule[]): Rule =>
  (module, options) => {
    const findings = runRules(rules, module, options);
    const pieces = new Map(findings.filter(({ bundle }) => bundle === BUILT_AS_BYTES).map((it) => [it.at.start, it]));
    const isOnPiece = ({ at }: Finding): boolean => pieces.get(at.start)?.at.end === at.end;
    const others = new Map(
      findings.filter((it) => !isOnPiece(it)).map((it) => [`${it.at.start} ${it.at.end} ${it.message}`, it]),
    );
    return [...others.values(), ...pieces.values()];
  };
