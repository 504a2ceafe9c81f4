import { LIMITS } from "./limits.ts";
import { errorAt } from "./lines.ts";
import { MODULE, type OutlineArrays, skipAsync } from "./outline.ts";
import { type Scan, scan } from "./scanner.ts";
import { T, Tokens } from "./tokens.ts";

/** All that is worked out for every file. */
export interface Structure {
  readonly scanned: Scan;
  readonly statements: OutlineArrays;
}

const BLOCK_KEYWORDS = new Uint8Array(T.Yield + 1);
for (const kind of [T.Class, T.Def, T.If, T.Elif, T.Else, T.For, T.While, T.Try, T.Except, T.Finally, T.With]) {
  BLOCK_KEYWORDS[kind] = 1;
}

/** Finds the statements in logical lines, and their nesting in the indentation. */
class Outliner {
  private count = 0;
  private readonly firsts: Int32Array;
  private readonly limits: Int32Array;
  private readonly parents: Int32Array;
  private readonly nexts: Int32Array;

  constructor(
    private readonly tokens: Tokens,
    private readonly scanned: Scan,
  ) {
    // A line holds a header and one statement, unless there are semicolons.
    const room = scanned.hasSemicolons ? tokens.count : scanned.lines.length;
    const memory = new Int32Array(4 * room);
    this.firsts = memory.subarray(0, room);
    this.limits = memory.subarray(room, 2 * room);
    this.parents = memory.subarray(2 * room, 3 * room);
    this.nexts = memory.subarray(3 * room);
  }

  run(): OutlineArrays {
    this.readLines();
    this.checkDefinitions();
    const { firsts, limits, parents, nexts } = this;
    return { firsts: firsts.subarray(0, this.count), limits, parents, nexts };
  }

  private checkDefinitions(): void {
    const { tokens, parents } = this;
    for (let statement = 0; statement < this.count; statement++) {
      const keyword = skipAsync(tokens, this.first(statement));
      const kind = tokens.kind(keyword);
      if ((kind === T.Def || kind === T.Class) && tokens.kind(keyword + 1) !== T.Name)
        throw this.error(keyword, `this '${tokens.text(keyword)}' has no name`);
      if (kind !== T.At) continue;
      const hasNext = statement + 1 < this.count && parents[statement + 1] === parents[statement];
      const next = hasNext ? tokens.kind(skipAsync(tokens, this.first(statement + 1))) : T.None;
      if (next !== T.At && next !== T.Def && next !== T.Class)
        throw this.error(keyword, "no 'def' or 'class' follows this decorator");
    }
  }

  private first(statement: number): number {
    return this.firsts[statement] as number;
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
      BLOCK_KEYWORDS[tokens.kind(skipAsync(tokens, from))] === 1 ||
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
      if (BLOCK_KEYWORDS[this.tokens.kind(start)] === 1)
        throw this.error(start, `this '${this.tokens.text(start)}' must begin a line`);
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

/** @throws SourceError where strings, brackets or indentation do not add up. */
export function structureOf(text: string): Structure {
  const scanned = scan(text);
  return { scanned, statements: new Outliner(new Tokens(text, scanned), scanned).run() };
}
