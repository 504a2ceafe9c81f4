import { lastAtMost } from "./lines.ts";
import { T, type Tokens } from "./tokens.ts";

export const MODULE = -1;

export interface OutlineArrays {
  readonly firsts: Int32Array;
  readonly limits: Int32Array;
  readonly parents: Int32Array;
  readonly nexts: Int32Array;
  readonly owners: Int32Array;
}

export function skipAsync(tokens: Tokens, first: number): number {
  if (tokens.kind(first) !== T.Name) return first;
  const next = tokens.kind(first + 1);
  const sameLine = () => !/[\r\n]/.test(tokens.source.slice(tokens.end(first), tokens.start(first + 1)));
  const follows = next === T.Def || next === T.For || next === T.With;
  return follows && tokens.is(first, "async") && sameLine() ? first + 1 : first;
}

/**
 * A file's statements and their nesting, in source order. Each clause (`if`, `else`) and each decorator is a statement
 * of its own.
 */
export class Outline {
  readonly count: number;
  private readonly firsts: Int32Array;
  private readonly limits: Int32Array;
  private readonly parents: Int32Array;
  private readonly nexts: Int32Array;
  private readonly owners: Int32Array;

  constructor(
    readonly tokens: Tokens,
    arrays: OutlineArrays,
  ) {
    this.count = arrays.firsts.length;
    this.firsts = arrays.firsts;
    this.limits = arrays.limits;
    this.parents = arrays.parents;
    this.nexts = arrays.nexts;
    this.owners = arrays.owners;
  }

  first(statement: number): number {
    return this.firsts[statement] as number;
  }

  /** The token after a simple statement, or after a header's colon. */
  limit(statement: number): number {
    return this.limits[statement] as number;
  }

  parent(statement: number): number {
    return this.parents[statement] as number;
  }

  /** The statement after this one and all that it holds. */
  next(statement: number): number {
    return this.nexts[statement] as number;
  }

  holding(token: number): number {
    return lastAtMost(this.firsts, token);
  }

  /** The token of a statement's keyword, past any `async`. */
  keyword(statement: number): number {
    return skipAsync(this.tokens, this.first(statement));
  }

  /** The `class` or `def` in whose body a statement stands. */
  owner(statement: number): number {
    return this.owners[statement] as number;
  }
}
