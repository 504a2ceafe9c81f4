import { beginsAtom, endsOperand, isOpener, T, type TokenRange, type Tokens } from "../lexer/tokens.ts";

/**
 * An expression as Lezer sees it: every atom (a dotted name, a number, a run of strings, a comprehension) is `x`, and
 * each form that Lezer rejects is masked by one of the same structure. Piece `n` stands for the tokens `firsts[n]` to
 * `lasts[n]`.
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
function atomEnd(tokens: Tokens, first: number, to: number, afterOperand: boolean): number {
  const next = first + 1 < to ? tokens.kind(first + 1) : T.None;
  switch (tokens.kind(first)) {
    case T.Name: {
      if (tokens.is(first, "await") && isAwaited(tokens, first, next)) return -1;
      if (tokens.kind(first - 1) === T.Dot) return first;
      let last = first;
      while (last + 2 < to && tokens.kind(last + 1) === T.Dot && tokens.kind(last + 2) === T.Name) last += 2;
      return last;
    }
    case T.Number:
      return first;
    case T.String:
    case T.OpenFormat:
      return stringsEnd(tokens, first, to);
    case T.Dot:
      return !afterOperand && first + 2 < to && next === T.Dot && tokens.kind(first + 2) === T.Dot ? first + 2 : -1;
    case T.OpenParen:
    case T.OpenSquare:
    case T.OpenBrace:
      return !afterOperand && holdsComprehension(tokens, first) ? tokens.partner(first) : -1;
    case T.Yield:
      // It takes all up to its closing parenthesis. Lezer would stop at a comma.
      return tokens.find(T.CloseParen, first, to) - 1;
    default:
      return -1;
  }
}

export const isAtom = (tokens: Tokens, { from, to }: TokenRange): boolean =>
  from < to && atomEnd(tokens, from, to, false) === to - 1;

export const holdsComprehension = (tokens: Tokens, open: number): boolean =>
  tokens.find(T.For, open + 1, tokens.partner(open)) < tokens.partner(open);

const MASKS: Partial<Record<T, string>> = { [T.OpenBacktick]: "(", [T.CloseBacktick]: ")" };

export function skeletonOf(tokens: Tokens, { from, to }: TokenRange): Skeleton {
  // The parentheses let a bare tuple, `yield` or `*x` parse as one expression.
  const skeleton: Skeleton = { pieces: ["("], firsts: [from], lasts: [from] };
  const add = (piece: string, first: number, last: number): number => {
    skeleton.pieces.push(piece);
    skeleton.firsts.push(first);
    skeleton.lasts.push(last);
    return last;
  };
  const brackets: T[] = [];
  let afterOperand = false;
  for (let token = from; token < to; token++) {
    const kind = tokens.kind(token);
    const last = atomEnd(tokens, token, to, afterOperand);
    if (last >= 0) token = add("x", token, last);
    else if (afterOperand && (kind === T.OpenParen || kind === T.OpenSquare)) {
      // Each argument and index is parsed alone, which leaves far fewer distinct skeletons.
      add("(", token, token);
      token = add(")", tokens.partner(token), tokens.partner(token));
      continue;
    } else if (kind === T.Lambda) token = add("lambda", token, tokens.find(T.Colon, token + 1, to) - 1);
    else {
      add(
        kind === T.Walrus && brackets.at(-1) === T.OpenBrace ? "or" : (MASKS[kind] ?? tokens.text(token)),
        token,
        token,
      );
      if (isOpener(kind)) brackets.push(kind);
      else if (kind !== T.Name && endsOperand(kind)) brackets.pop();
    }
    afterOperand = last >= 0 || (kind !== T.Name && endsOperand(kind));
  }
  add(")", to - 1, to - 1);
  return skeleton;
}
