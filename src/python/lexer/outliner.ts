import { LIMITS } from "../limits.ts";
import { errorAt } from "./lines.ts";
import { MODULE, type OutlineArrays, skipAsync } from "./outline.ts";
import type { Scan } from "./scanner.ts";
import { T, Tokens } from "./tokens.ts";

const BLOCK_KEYWORDS = new Uint8Array(T.Yield + 1);
for (const kind of [T.Class, T.Def, T.If, T.Elif, T.Else, T.For, T.While, T.Try, T.Except, T.Finally, T.With]) {
  BLOCK_KEYWORDS[kind] = 1;
}

/** The clauses that each later clause can follow. */
const FOLLOWS: Partial<Record<T, readonly T[]>> = {
  [T.Elif]: [T.If, T.Elif],
  [T.Else]: [T.If, T.Elif, T.For, T.While, T.Except],
  [T.Except]: [T.Try, T.Except],
  [T.Finally]: [T.Try, T.Except, T.Else],
};

const buffers = (size: number): OutlineArrays => ({
  firsts: new Int32Array(size),
  limits: new Int32Array(size),
  parents: new Int32Array(size),
  nexts: new Int32Array(size),
  owners: new Int32Array(size),
});

/** Reused from file to file. */
let scratch = buffers(0);

/** Finds the statements in logical lines, and their nesting in the indentation. */
class Outliner {
  private count = 0;
  private readonly decorators: number[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly scanned: Scan,
  ) {
    if (scratch.firsts.length < tokens.count) scratch = buffers(Math.max(tokens.count, 2 * scratch.firsts.length));
  }

  run(): OutlineArrays {
    this.readLines();
    for (const statement of this.decorators) this.checkDecorator(statement);
    const { firsts, limits, parents, nexts, owners } = scratch;
    const { count } = this;
    return {
      firsts: firsts.subarray(0, count),
      limits: limits.subarray(0, count),
      parents: parents.subarray(0, count),
      nexts: nexts.subarray(0, count),
      owners: owners.subarray(0, count),
    };
  }

  private checkDecorator(statement: number): void {
    const { tokens } = this;
    const hasNext = statement + 1 < this.count && scratch.parents[statement + 1] === scratch.parents[statement];
    const next = hasNext ? tokens.kind(skipAsync(tokens, this.first(statement + 1))) : T.None;
    if (next !== T.At && next !== T.Def && next !== T.Class)
      throw this.error(this.first(statement), "no 'def' or 'class' follows this decorator");
  }

  private checkClause(keyword: number, parent: number): void {
    const kind = this.tokens.kind(keyword);
    const allowed = FOLLOWS[kind];
    if (!allowed) return;
    const previous = this.lastBefore(this.count, parent);
    const kindOf = (statement: number): T =>
      statement === parent ? T.None : this.tokens.kind(skipAsync(this.tokens, this.first(statement)));
    const endsNoTry =
      kind === T.Finally && kindOf(previous) === T.Else && kindOf(this.lastBefore(previous, parent)) !== T.Except;
    if (endsNoTry || !allowed.includes(kindOf(previous)))
      throw this.error(keyword, `this '${this.tokens.text(keyword)}' continues no statement that can have one`);
  }

  /** The statement of a block that comes before another, or else the block itself. */
  private lastBefore(statement: number, block: number): number {
    let last = statement - 1;
    while (last !== block && scratch.parents[last] !== block) last = scratch.parents[last] as number;
    return last;
  }

  private first(statement: number): number {
    return scratch.firsts[statement] as number;
  }

  /** Past any `async`, which a glance at the second token mostly rules out. */
  private keyword(from: number, to: number): number {
    const mayBeAsync = to - from > 1 && BLOCK_KEYWORDS[this.scanned.kinds[from + 1] as T] === 1;
    return mayBeAsync ? skipAsync(this.tokens, from) : from;
  }

  private readLines(): void {
    const { tokens } = this;
    const { lines } = this.scanned;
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
          scratch.nexts[blocks.pop() as number] = this.count;
        }
        if (indent !== indents[indents.length - 1]) throw this.error(from, "the indentation matches no open block");
      }
      const to = line + 2 < lines.length ? (lines[line + 2] as number) : tokens.count;
      opened = this.readLine(from, to, blocks[blocks.length - 1] as number);
    }
    if (opened !== MODULE) throw this.noBody(opened);
    for (const block of blocks.slice(1)) scratch.nexts[block] = this.count;
  }

  /** Returns the statement whose block the next line must begin, if any. */
  private readLine(from: number, to: number, parent: number): number {
    const { tokens } = this;
    const { kinds } = this.scanned;
    const endsInColon = kinds[to - 1] === T.Colon;
    const keyword = this.keyword(from, to);
    const lead = kinds[keyword] as T;
    if ((lead === T.Def || lead === T.Class) && tokens.kind(keyword + 1) !== T.Name)
      throw this.error(keyword, `this '${tokens.text(keyword)}' has no name`);
    const isHeader =
      BLOCK_KEYWORDS[lead] === 1 ||
      (endsInColon && tokens.is(from, "match")) ||
      (parent !== MODULE && kinds[this.first(parent)] === T.Name && tokens.is(this.first(parent), "match"));
    if (!isHeader) {
      if (endsInColon) throw this.error(from, "this line ends in ':' and opens no block");
      this.readSimple(from, to, parent);
      return MODULE;
    }
    this.checkClause(keyword, parent);
    if (endsInColon) return this.add(from, to, parent);
    const colon = tokens.find(T.Colon, from, to);
    if (colon === to) throw this.error(from, `this '${tokens.text(from)}' has no ':'`);
    const header = this.add(from, colon + 1, parent);
    this.readSimple(colon + 1, to, header);
    if (this.count === header + 1) throw this.noBody(header);
    scratch.nexts[header] = this.count;
    return MODULE;
  }

  private readSimple(from: number, to: number, parent: number): void {
    for (let start = from; start < to; ) {
      const end = this.scanned.hasSemicolons ? this.tokens.find(T.Semicolon, start, to) : to;
      if (BLOCK_KEYWORDS[this.scanned.kinds[this.keyword(start, end)] as T] === 1)
        throw this.error(start, `this '${this.tokens.text(start)}' must begin a line`);
      if (end > start) this.add(start, end, parent);
      start = end + 1;
    }
  }

  private add(first: number, limit: number, parent: number): number {
    const statement = this.count++;
    if (this.scanned.kinds[first] === T.At) this.decorators.push(statement);
    scratch.firsts[statement] = first;
    scratch.limits[statement] = limit;
    scratch.parents[statement] = parent;
    scratch.nexts[statement] = this.count;
    scratch.owners[statement] =
      parent === MODULE || this.isDefinition(parent) ? parent : (scratch.owners[parent] as number);
    return statement;
  }

  private isDefinition(header: number): boolean {
    const { kinds } = this.scanned;
    const first = this.first(header);
    return kinds[first] === T.Def || kinds[first] === T.Class || kinds[first + 1] === T.Def;
  }

  private noBody(header: number): Error {
    return this.error(this.first(header), `this '${this.tokens.text(this.first(header))}' has no indented body`);
  }

  private error(token: number, message: string): Error {
    return errorAt(this.tokens.source, this.tokens.start(token), message);
  }
}

/** The arrays are reused by the next outline. */
export const outlineOf = (text: string, scanned: Scan): OutlineArrays =>
  new Outliner(new Tokens(text, scanned), scanned).run();
