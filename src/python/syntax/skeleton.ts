import { beginsAtom, isOpener, T, type TokenRange, type Tokens } from "../lexer/tokens.ts";

/**
 * An expression as Lezer sees it: every operand, with its brackets, attributes and calls, is `x`. Piece `n` stands for
 * the tokens `firsts[n]` to `lasts[n]`.
 */
export interface Skeleton {
  readonly pieces: string[];
  readonly firsts: number[];
  readonly lasts: number[];
}

function stringsEnd(tokens: Tokens, first: number, to: number): number {
  let last = first - 1;
  while (last + 1 < to) {
    if (tokens.kind(last + 1) === T.String) last++;
    else if (tokens.kind(last + 1) === T.OpenFormat) last = tokens.partner(last + 1);
    else break;
  }
  return last;
}

/** On Python 2 `await` is a name, which a space before a bracket tells from the keyword. */
const isAwaited = (tokens: Tokens, word: number, next: T): boolean =>
  beginsAtom(next) || ((next === T.OpenSquare || next === T.OpenParen) && tokens.end(word) < tokens.start(word + 1));

/** The last token of the atom that starts at `first`, or -1 where none does. */
export function atomEnd(tokens: Tokens, first: number, to: number): number {
  const kind = tokens.kind(first);
  switch (kind) {
    case T.Name:
      return first + 1 < to && isAwaited(tokens, first, tokens.kind(first + 1)) && tokens.is(first, "await")
        ? -1
        : first;
    case T.Number:
      return first;
    case T.String:
    case T.OpenFormat:
      return stringsEnd(tokens, first, to);
    case T.Dot:
      return first + 2 < to && tokens.kind(first + 1) === T.Dot && tokens.kind(first + 2) === T.ThirdDot
        ? first + 2
        : -1;
    case T.Yield:
      // It takes all that follows, commas included.
      return to - 1;
    default:
      return isOpener(kind) ? tokens.partner(first) : -1;
  }
}

/** The same, with the attributes, calls and subscripts that follow the atom. */
export function operandEnd(tokens: Tokens, first: number, to: number): number {
  let last = atomEnd(tokens, first, to);
  while (last >= 0 && last + 2 < to) {
    const next = tokens.kind(last + 1);
    if (next === T.OpenParen || next === T.OpenSquare) last = tokens.partner(last + 1);
    else if (next === T.Dot && tokens.kind(last + 2) === T.Name) last += 2;
    else break;
  }
  return last;
}

/** One operator stands for all that parse alike, which leaves fewer distinct skeletons. */
const STAND_INS = new Map(
  ["< > <= >= == != <>", "+ -", "/ // % @", "<< >>"].flatMap((group) =>
    group.split(" ").map((operator, _, [standIn]) => [operator, standIn as string] as const),
  ),
);

export function skeletonOf(tokens: Tokens, { from, to }: TokenRange): Skeleton {
  // The parentheses let `*x` or `x := y` parse as one expression.
  const skeleton: Skeleton = { pieces: ["("], firsts: [from], lasts: [from] };
  const add = (piece: string, first: number, last: number): number => {
    skeleton.pieces.push(piece);
    skeleton.firsts.push(first);
    skeleton.lasts.push(last);
    return last;
  };
  for (let token = from; token < to; token++) {
    const last = operandEnd(tokens, token, to);
    if (last >= 0) token = add("x", token, last);
    else if (tokens.kind(token) === T.Lambda) token = add("lambda", token, tokens.find(T.Colon, token + 1, to) - 1);
    else add(STAND_INS.get(tokens.text(token)) ?? tokens.text(token), token, token);
  }
  add(")", to - 1, to - 1);
  return skeleton;
}
