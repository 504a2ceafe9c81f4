import type { Attribute, Code, Edit, Expression, SourceClass, Span, Statement } from "classport";
import { code, lines } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { on } from "../../../src/engine/selectors.ts";
import { firstUse, mayHoldInstance } from "../../../src/python/analysis/class-uses.ts";
import { readsInBody, statementOf } from "../../../src/python/analysis/members.ts";
import { methodOfSelf, parameterName } from "../../../src/python/classes/methods.ts";
import { definingBase, definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { tokensOfBody } from "../../../src/python/names/footprint.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { commentsIn } from "../../../src/python/syntax/comments.ts";
import { isName, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf, canFallThrough, isGenerator } from "../../../src/python/syntax/functions.ts";
import { PROTOCOLS, type Protocol } from "./protocols.ts";

// A slice method that only hands its two bounds on can take the slice itself.

/** The method's statements, and the places in them where both bounds stand. */
export interface Foldable {
  readonly method: Statement;
  readonly statements: readonly Statement[];
  readonly pairs: readonly Pair[];
}

interface Pair {
  /** `object[i:j]`, or `object.__getslice__(i, j)`. */
  readonly whole: Expression;
  readonly bounds: Span;
  readonly callee: Attribute | undefined;
}

/** `max(i, 0)` did what Python 3 does for any slice. */
function clampAround(node: Expression): Expression {
  const { parent } = node;
  const isClamp =
    parent?.kind === "call" &&
    isBuiltin(parent.callee, "max") &&
    parent.args.length === 2 &&
    parent.args.some((it) => textOf(it) === "0");
  return isClamp ? parent : node;
}

function pairAt(low: Expression, high: Expression | undefined, { slice }: Protocol): Pair | undefined {
  const { parent } = low;
  if (!high || high.parent !== parent) return undefined;
  const bounds = { start: low.outer.start, end: high.outer.end };
  if (parent?.kind === "slice")
    return parent.lower === low && !parent.step
      ? { whole: parent.parent as Expression, bounds: parent, callee: undefined }
      : undefined;
  if (parent?.kind !== "call" || parent.args.indexOf(high) !== parent.args.indexOf(low) + 1) return undefined;
  const { callee } = parent;
  return callee.kind === "attribute" && callee.name === slice ? { whole: parent, bounds, callee } : undefined;
}

function foldable(method: Statement | undefined, protocol: Protocol): Foldable | undefined {
  const names = [1, 2].flatMap((index) => (method && parameterName(method, index)) ?? []);
  if (!method || names.length < 2 || method.decorators.length > 0 || isGenerator(method)) return undefined;
  const isClamping = ({ kind, targets, value }: Statement): boolean =>
    kind === "assign" &&
    !!value &&
    names.some(
      (id) => isName(targets[0], id) && value.children.some((it) => isName(it, id) && clampAround(it) === value),
    );
  const statements = bodyOf(method).filter((it) => !isClamping(it));
  const [lows = [], highs = []] = names.map((id) =>
    method.module
      .names(id, method)
      .filter((it) => !isClamping(it.statement))
      .map(clampAround),
  );
  const pairs = lows.flatMap((low, index) => pairAt(low, highs[index], protocol) ?? []);
  return pairs.length > 0 && pairs.length === lows.length && pairs.length === highs.length
    ? { method, statements, pairs }
    : undefined;
}

/** A body's tokens with plain names for its parameters, and `object[key]` for each way to pass the key on. */
function normalForm(
  method: Statement,
  statements: readonly Statement[],
  pairs: readonly Pair[],
  names: readonly string[],
): string {
  const { tokens } = method.module;
  const roles = new Map(method.parameters.map(({ name }, index) => [name, names[index] ?? name]));
  const normalise = (text: string, token: number): string => {
    const bounds = pairs.find((it) => contains(it.bounds, tokens.span(token)))?.bounds;
    if (bounds) return bounds.start === tokens.start(token) ? "<key>" : "";
    const isMember = tokens.kind(token - 1) === T.Dot;
    return (isMember ? PROTOCOLS.find(({ slice }) => slice === text)?.item : roles.get(text)) ?? text;
  };
  return tokensOfBody(statements, normalise).join("\n").replaceAll("\n.\n__getitem__\n(\n<key>\n)", "\n[\n<key>\n]");
}

/** Whether a slice gets from the item method what it got from the slice method. */
export function doesTheSame({ method, statements, pairs }: Foldable, cls: SourceClass, protocol: Protocol): boolean {
  const found = definingClass(cls, protocol.item, 2);
  const item = found?.kind === "source" ? found.method(protocol.item) : undefined;
  const [only, other] = statements;
  if (!item) {
    const call = pairs[0]?.whole;
    const passesValueOn = !protocol.takesValue || isName(call?.children.at(-1), parameterName(method, 3));
    const receiver = passesValueOn && pairs[0]?.callee && receiverOf(pairs[0].callee.object);
    return (
      !other &&
      only?.value === pairs[0]?.whole &&
      found?.kind === "library" &&
      !!receiver &&
      receiver.kind !== "instance"
    );
  }
  const own = normalForm(method, statements, pairs, ["<self>", "", "", "<value>"]);
  return own === normalForm(item, bodyOf(item), [], ["<self>", "<key>", "<value>"]);
}

/** The body as a branch of the item method, whose parameters have these names. */
export function asBranch(
  { method, statements, pairs }: Foldable,
  { item }: Protocol,
  [self = "", key = "", value = ""]: readonly string[],
): { text: Code; edits: Edit } | undefined {
  const renamed = [
    [parameterName(method, 0), self],
    [parameterName(method, 3), value],
  ].filter(([old, name]) => old && old !== name) as [string, string][];
  const [, low, high] = method.parameters.map(({ name }) => name);
  const isTaken = (name: string): boolean => name !== low && name !== high && method.mentions(name);
  if (isTaken(key) || renamed.some(([, name]) => isTaken(name))) return undefined;
  if (pairs.some(({ bounds }) => commentsIn(method.module, bounds).length > 0)) return undefined;
  const ending = canFallThrough(method) && "\treturn";
  return {
    text: lines(...statements.map(({ start, end }) => code`\t${{ start, end }}`), ending),
    edits: [
      pairs.map(({ bounds, callee }) => [replace(bounds, key), callee && replace(callee.nameSpan, item)]),
      renamed.map(([old, name]) => method.module.names(old, method).map((node) => replace(node, name))),
    ],
  };
}

/** How a class's own slice method can be folded, where nothing else needs it. */
export function ownFoldable(cls: SourceClass, protocol: Protocol): Foldable | undefined {
  const found =
    cls.defines(protocol.slice) && canBeDeleted(cls, protocol)
      ? foldable(cls.method(protocol.slice), protocol)
      : undefined;
  // The item method of `self` would get the slice again.
  const isCircular = found?.pairs.some(({ whole, callee }) => methodOfSelf(callee?.object ?? whole.children[0]));
  return isCircular ? undefined : found;
}

export function canBeDeleted(cls: SourceClass, { slice, item }: Protocol): boolean {
  const statement = statementOf(cls, slice);
  if (statement.kind !== "def" || statement.parent !== cls.statement || readsInBody(cls, slice).length > 0)
    return false;
  if (cls.module.project.isLibrary || definingBase(cls, slice, 2)?.kind === "source") return false;
  // A subclass's item method never saw the slices that this one took, and it may call this one.
  const isInvolved = (it: SourceClass): boolean => it.statement.mentions(slice) || it.defines(item);
  const isCalledHere = cls.module
    .attributes(slice)
    .some((it) => it.statement.owner !== statement && receiverOf(it.object)?.cls === cls);
  return (
    !isCalledHere &&
    !familyOf(cls).slice(1).some(isInvolved) &&
    firstUse(
      cls,
      on.attribute(slice),
      "calls it",
      (it) => it.statement.owner?.name !== slice && mayHoldInstance((it as Attribute).object, cls),
    ).kind === "no"
  );
}
