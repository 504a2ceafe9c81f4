import { LIMITS } from "./limits.ts";
import { errorAt, lastAtMost } from "./lines.ts";
import type { Scan } from "./scanner.ts";
import { T, type Tokens } from "./tokens.ts";

export const MODULE = -1;

const BLOCK_KEYWORDS = new Uint8Array(T.Yield + 1);
for (const kind of [T.Class, T.Def, T.If, T.Elif, T.Else, T.For, T.While, T.Try, T.Except, T.Finally, T.With]) {
  BLOCK_KEYWORDS[kind] = 1;
}

/**
 * A file's statements and their nesting, in source order, as parallel arrays. Each clause (`if`, `else`) and each
 * decorator is a statement of its own.
 */
export class Outline {
  readonly tokens: Tokens;
  count = 0;
  private firsts: Int32Array;
  private readonly limits: Int32Array;
  private readonly parents: Int32Array;
  private readonly nexts: Int32Array;

  constructor(private readonly scanned: Scan) {
    this.tokens = scanned.tokens;
    // A line holds a header and one statement, unless there are semicolons.
    const room = scanned.hasSemicolons ? scanned.tokens.count : scanned.lines.length;
    const memory = new Int32Array(4 * room);
    this.firsts = memory.subarray(0, room);
    this.limits = memory.subarray(room, 2 * room);
    this.parents = memory.subarray(2 * room, 3 * room);
    this.nexts = memory.subarray(3 * room);
    this.readLines();
    this.firsts = this.firsts.subarray(0, this.count);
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
    return this.skipAsync(this.first(statement));
  }

  /** The `class` or `def` in whose body a statement stands. */
  owner(statement: number): number {
    let at = this.parent(statement);
    for (; at !== MODULE; at = this.parent(at)) {
      const kind = this.tokens.kind(this.keyword(at));
      if (kind === T.Def || kind === T.Class) break;
    }
    return at;
  }

  private skipAsync(first: number): number {
    const { tokens } = this;
    if (tokens.kind(first) !== T.Name) return first;
    const next = tokens.kind(first + 1);
    const sameLine = () => !/[\r\n]/.test(tokens.source.slice(tokens.end(first), tokens.start(first + 1)));
    const follows = next === T.Def || next === T.For || next === T.With;
    return follows && tokens.is(first, "async") && sameLine() ? first + 1 : first;
  }

  private readLines(): void {
    const { lines, tokens } = this.scanned;
    const blocks = [MODULE];
    const indents = [0];
    let opened = MODULE;
    for (let line = 0; line < lines.length; line += 2) {
      const from = lines[line] as number;
      const indent = lines[line + 1] as number;
      if (opened !== MODULE) {
        if (indent <= (indents[indents.length - 1] as number)) throw this.noBody(opened);
        if (blocks.length > LIMITS.blocks) throw this.error(from, `blocks are nested more than ${LIMITS.blocks} deep`);
        blocks.push(opened);
        indents.push(indent);
      } else if (indent !== indents[indents.length - 1]) {
        while (indent < (indents[indents.length - 1] as number)) {
          indents.pop();
          this.nexts[blocks.pop() as number] = this.count;
        }
        if (indent !== indents[indents.length - 1]) throw this.error(from, "the indentation matches no open block");
      }
      const to = line + 2 < lines.length ? (lines[line + 2] as number) : tokens.count;
      opened = this.readLine(from, to, blocks[blocks.length - 1] as number);
    }
    if (opened !== MODULE) throw this.noBody(opened);
    for (const block of blocks.slice(1)) this.nexts[block] = this.count;
  }

  /** Returns the statement whose block the next line must begin, if any. */
  private readLine(from: number, to: number, parent: number): number {
    const { tokens } = this;
    const endsInColon = tokens.kind(to - 1) === T.Colon;
    const isHeader =
      BLOCK_KEYWORDS[tokens.kind(this.skipAsync(from))] === 1 ||
      (endsInColon && tokens.is(from, "match")) ||
      (parent !== MODULE && tokens.kind(this.first(parent)) === T.Name && tokens.is(this.first(parent), "match"));
    if (!isHeader) {
      if (endsInColon) throw this.error(from, "this line ends in ':' and opens no block");
      this.readSimple(from, to, parent);
      return MODULE;
    }
    if (endsInColon) return this.add(from, to, parent);
    const colon = tokens.find(T.Colon, from, to);
    if (colon === to) throw this.error(from, `this '${tokens.text(from)}' has no ':'`);
    const header = this.add(from, colon + 1, parent);
    this.readSimple(colon + 1, to, header);
    if (this.count === header + 1) throw this.noBody(header);
    this.nexts[header] = this.count;
    return MODULE;
  }

  private readSimple(from: number, to: number, parent: number): void {
    for (let start = from; start < to; ) {
      const end = this.scanned.hasSemicolons ? this.tokens.find(T.Semicolon, start, to) : to;
      if (end > start) this.add(start, end, parent);
      start = end + 1;
    }
  }

  private add(first: number, limit: number, parent: number): number {
    const statement = this.count++;
    this.firsts[statement] = first;
    this.limits[statement] = limit;
    this.parents[statement] = parent;
    this.nexts[statement] = this.count;
    return statement;
  }

  private noBody(header: number): Error {
    return this.error(this.first(header), `this '${this.tokens.text(this.first(header))}' has no indented body`);
  }

  private error(token: number, message: string): Error {
    return errorAt(this.tokens.source, this.tokens.start(token), message);
  }
}
