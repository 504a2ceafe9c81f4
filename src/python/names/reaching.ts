import { entry } from "../collections.ts";
import { lastAtMost } from "../lexer/lines.ts";
import { canFallThrough, clausesOf, isEndlessLoop } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";

// Which assignments to a variable can reach each point of its scope, and which tests were passed on the way.
// This is SSA form: `merged` is a phi node, and `tested` a pi node.

/** A place where the variable is given a value. */
export interface Assignment {
  readonly statement: Statement;
  /** The offset from which it holds. */
  readonly since: number;
}

export type Definition<Site extends Assignment> =
  | { readonly kind: "initial" }
  | { readonly kind: "assigned"; readonly site: Site }
  | { readonly kind: "merged"; readonly inputs: Definition<Site>[] }
  | {
      readonly kind: "tested";
      readonly input: Definition<Site>;
      readonly statement: Statement;
      readonly outcome: boolean;
    };

export interface Variable<Site extends Assignment> {
  /** The function or class, or nothing for the module. */
  readonly scope: Statement | undefined;
  /** In source order. */
  readonly sites: readonly Site[];
  /** The `if`, `elif`, `while` and `assert` statements that may test it. */
  readonly tests: readonly Statement[];
  /** False for one that may be skipped within its statement, as that of a comprehension is. */
  isCertain(site: Site): boolean;
}

function loopAround(statement: Statement): Statement | undefined {
  let at = statement.parent;
  while (at && at.kind !== "for" && at.kind !== "while") at = at.parent;
  return at;
}

/** The definition that holds at each offset of a scope. It visits only the blocks that assign or test the variable. */
export class Timeline<Site extends Assignment> {
  private readonly starts: number[] = [];
  private readonly definitions: Definition<Site>[] = [];
  private readonly assigned: Definition<Site>[] = [];
  private readonly sites = new Map<Statement, Site[]>();
  private readonly tests: ReadonlySet<Statement>;
  /** The statements that are still to be visited, the next one last. */
  private readonly pending: Statement[];

  constructor(private readonly variable: Variable<Site>) {
    const { scope, sites, tests } = variable;
    for (const site of sites) entry(this.sites, site.statement, () => []).push(site);
    this.tests = new Set(tests);
    this.pending = [...new Set([...this.sites.keys(), ...tests])].sort((a, b) => b.index - a.index);
    const initial = this.from(0, { kind: "initial" });
    this.block(scope, scope ? this.header(scope, initial) : initial);
  }

  at(offset: number): Definition<Site> {
    return this.definitions[lastAtMost(this.starts, offset)] as Definition<Site>;
  }

  private from(offset: number, definition: Definition<Site>): Definition<Site> {
    this.starts.push(Math.max(offset, this.starts.at(-1) ?? 0));
    this.definitions.push(definition);
    return definition;
  }

  private merged(inputs: readonly Definition<Site>[]): Definition<Site> {
    const distinct = [...new Set(inputs)];
    return distinct.length === 1 ? (distinct[0] as Definition<Site>) : { kind: "merged", inputs: distinct };
  }

  private tested(input: Definition<Site>, statement: Statement, outcome: boolean): Definition<Site> {
    return this.tests.has(statement) ? { kind: "tested", input, statement, outcome } : input;
  }

  private header(statement: Statement, before: Definition<Site>): Definition<Site> {
    if (this.pending.at(-1) === statement) this.pending.pop();
    let now = before;
    for (const site of this.sites.get(statement)?.toSorted((a, b) => a.since - b.since) ?? []) {
      const assigned: Definition<Site> = { kind: "assigned", site };
      this.assigned.push(assigned);
      now = this.from(site.since, this.variable.isCertain(site) ? assigned : this.merged([now, assigned]));
    }
    return now;
  }

  private block(block: Statement | undefined, before: Definition<Site>): Definition<Site> {
    const end = block ? block.module.outline.next(block.index) : Number.POSITIVE_INFINITY;
    let now = before;
    for (let next = this.pending.at(-1); next && next.index < end; next = this.pending.at(-1)) {
      while (next.parent !== block) next = next.parent as Statement;
      const clauses = next.isBlock && !next.isDefinition ? clausesOf(next) : undefined;
      now = this.from((clauses?.at(-1) ?? next).end, clauses ? this.compound(clauses, now) : this.simple(next, now));
    }
    return now;
  }

  private simple(statement: Statement, before: Definition<Site>): Definition<Site> {
    return this.tested(this.header(statement, before), statement, true);
  }

  private compound(clauses: readonly Statement[], before: Definition<Site>): Definition<Site> {
    const [first] = clauses as [Statement];
    if (first.kind === "if") return this.branches(clauses, before);
    if (first.kind === "for" || first.kind === "while") return this.loop(clauses, before);
    if (first.kind === "try") return this.attempt(clauses, before);
    const after = this.clause(first, before);
    return this.merged(first.kind === "case" ? [before, ...after] : after);
  }

  /** What leaves a clause at its end: one definition, or none where it jumps away. */
  private clause(clause: Statement, before: Definition<Site>): Definition<Site>[] {
    const entered = this.tested(this.header(clause, this.from(clause.start, before)), clause, true);
    const after = this.block(clause, this.from(clause.header.end, entered));
    return canFallThrough(clause) ? [after] : [];
  }

  /** What holds once a clause's test has failed. */
  private skipping(clause: Statement, before: Definition<Site>): Definition<Site> {
    const evaluated = this.sites.has(clause) ? this.merged([before, this.at(clause.header.end)]) : before;
    return this.tested(evaluated, clause, false);
  }

  private branches(clauses: readonly Statement[], before: Definition<Site>): Definition<Site> {
    const ends: Definition<Site>[] = [];
    let untaken = before;
    for (const clause of clauses) {
      ends.push(...this.clause(clause, untaken));
      untaken = this.skipping(clause, untaken);
    }
    return this.merged(clauses.at(-1)?.kind === "else" ? ends : [...ends, untaken]);
  }

  private loop(clauses: readonly Statement[], before: Definition<Site>): Definition<Site> {
    const [loop, otherwise] = clauses as [Statement, Statement?];
    const jumps = (word: string): Definition<Site>[] =>
      loop.module
        .statementsWith(word, loop)
        .filter((it) => loopAround(it) === loop)
        .map(({ start }) => this.at(start));
    const inputs = [before];
    const head: Definition<Site> = { kind: "merged", inputs };
    // A `for` works out its iterable once, before the first round.
    if (loop.kind === "for") this.from(loop.start, before);
    const entered = loop.kind === "for" ? this.header(loop, head) : this.header(loop, this.from(loop.start, head));
    const end = this.block(loop, this.from(loop.header.end, this.tested(entered, loop, true)));
    inputs.push(...(canFallThrough(loop) ? [end] : []), ...jumps("continue"));
    const exhausted = this.tested(loop.kind === "for" ? head : entered, loop, false);
    const breaks = jumps("break");
    const ends = otherwise ? this.clause(otherwise, exhausted) : [exhausted];
    return this.merged(isEndlessLoop(loop) ? breaks : [...ends, ...breaks]);
  }

  private attempt(clauses: readonly Statement[], before: Definition<Site>): Definition<Site> {
    const [body, ...later] = clauses as [Statement, ...Statement[]];
    const count = this.assigned.length;
    // An exception can come after any of the assignments so far.
    const interrupted = (): Definition<Site> => this.merged([before, ...this.assigned.slice(count)]);
    let completed = this.clause(body, before);
    const raised = interrupted();
    const handled: Definition<Site>[] = [];
    for (const clause of later) {
      if (clause.kind === "except") handled.push(...this.clause(clause, raised));
      else if (clause.kind === "else") completed = this.clause(clause, this.merged(completed));
      else {
        const always = interrupted();
        const after = this.clause(clause, always);
        if (after[0] !== always) return this.merged(after);
      }
    }
    return this.merged([...completed, ...handled]);
  }
}

export interface Reaching<Site> {
  readonly sites: Site[];
  /** Whether it can still be as it was when the scope began. */
  readonly mayBeInitial: boolean;
}

export function sitesOf<Site extends Assignment>(definition: Definition<Site>): Reaching<Site> {
  const sites: Site[] = [];
  let mayBeInitial = false;
  const seen = new Set([definition]);
  for (const it of seen) {
    if (it.kind === "initial") mayBeInitial = true;
    else if (it.kind === "assigned") sites.push(it.site);
    else for (const input of it.kind === "merged" ? it.inputs : [it.input]) seen.add(input);
  }
  return { sites, mayBeInitial };
}

export const isTestStatement = ({ kind }: Statement): boolean =>
  kind === "if" || kind === "elif" || kind === "while" || kind === "assert";
