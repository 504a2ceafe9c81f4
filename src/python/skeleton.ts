import { beginsAtom, endsOperand, isOpener, T, type TokenRange, type Tokens } from "./tokens.ts";

/**
 * An expression as Lezer sees it: every atom (a dotted name, a number, a run of strings) is `x`, and each form that
 * Lezer rejects is masked by one of the same structure. Piece `n` stands for the tokens `firsts[n]` to `lasts[n]`.
 */
export interface Skeleton {
  readonly pieces: string[];
  readonly firsts: number[];
  readonly lasts: number[];
}

interface Bracket {
  readonly kind: T;
  readonly isSubscript: boolean;
  clause: "none" | "targets" | "iterable";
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

/** The last token of the atom that starts at `first`, or -1 where none does. */
function atomEnd(tokens: Tokens, first: number, to: number, afterOperand: boolean): number {
  const next = first + 1 < to ? tokens.kind(first + 1) : T.None;
  switch (tokens.kind(first)) {
    case T.Name: {
      const opensList = next === T.OpenSquare && tokens.end(first) < tokens.start(first + 1);
      if ((beginsAtom(next) || opensList) && tokens.is(first, "await")) return -1;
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
    case T.Yield:
      return next === T.None || next === T.CloseParen ? first : -1;
    default:
      return -1;
  }
}

export const isAtom = (tokens: Tokens, { from, to }: TokenRange): boolean =>
  from < to && atomEnd(tokens, from, to, false) === to - 1;

/** The stand-in for a token that is no atom; empty where it is left out. */
function mask(tokens: Tokens, token: number, bracket: Bracket, afterOperand: boolean): string {
  switch (tokens.kind(token)) {
    case T.OpenBacktick:
      return "(";
    case T.CloseBacktick:
      return ")";
    case T.Star:
      return !afterOperand && (bracket.isSubscript || bracket.clause === "targets") ? "~" : "*";
    case T.Walrus:
      return bracket.kind === T.OpenBrace ? "or" : ":=";
    case T.Comma: {
      // Python 2's `[x for x in 1, 2]`
      if (bracket.kind !== T.OpenSquare || bracket.clause !== "iterable") return ",";
      const next = tokens.kind(token + 1);
      return next === T.CloseSquare || next === T.If || next === T.For ? "" : "or";
    }
    case T.For:
      bracket.clause = "targets";
      return "for";
    case T.In:
      if (bracket.clause === "targets") bracket.clause = "iterable";
      return "in";
    default:
      return tokens.text(token);
  }
}

const holdsGenerator = (tokens: Tokens, open: number): boolean =>
  tokens.find(T.For, open + 1, tokens.partner(open)) < tokens.partner(open);

export function skeletonOf(tokens: Tokens, { from, to }: TokenRange): Skeleton {
  // The parentheses let a bare tuple, `yield` or `*x` parse as one expression.
  const skeleton: Skeleton = { pieces: ["("], firsts: [from], lasts: [from] };
  const add = (piece: string, first: number, last: number): void => {
    skeleton.pieces.push(piece);
    skeleton.firsts.push(first);
    skeleton.lasts.push(last);
  };
  const brackets: Bracket[] = [{ kind: T.OpenParen, isSubscript: false, clause: "none" }];
  let afterOperand = false;
  for (let token = from; token < to; token++) {
    const kind = tokens.kind(token);
    if (afterOperand && tokens.kind(token + 1) === T.For && tokens.is(token, "async")) continue;
    const last = atomEnd(tokens, token, to, afterOperand);
    if (last >= 0) {
      add("x", token, last);
      token = last;
    } else if (kind === T.OpenParen && afterOperand && !holdsGenerator(tokens, token)) {
      // Each argument is parsed alone, which leaves far fewer distinct skeletons.
      add("(", token, token);
      token = tokens.partner(token);
      add(")", token, token);
      continue;
    } else if (kind === T.Lambda) {
      const colon = tokens.find(T.Colon, token + 1, to);
      // Python 2's `[x for x in lambda: 1, lambda: 2]`, where Lezer takes no lambda.
      const isIterated = brackets[brackets.length - 1]?.clause === "iterable";
      add(isIterated ? "not" : "lambda", token, isIterated ? colon : colon - 1);
      token = isIterated ? colon : colon - 1;
    } else {
      const piece = mask(tokens, token, brackets[brackets.length - 1] as Bracket, afterOperand);
      if (piece) add(piece, token, token);
      if (isOpener(kind)) brackets.push({ kind, isSubscript: kind === T.OpenSquare && afterOperand, clause: "none" });
      else if (kind !== T.Name && endsOperand(kind)) brackets.pop();
    }
    afterOperand = last >= 0 || (kind !== T.Name && endsOperand(kind));
  }
  add(")", to - 1, to - 1);
  return skeleton;
}
