import { entry } from "../collections.ts";
import { MODULE } from "../lexer/outline.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Expression } from "../syntax/expression.ts";
import { innerScopes, isTarget } from "../syntax/expression-queries.ts";
import type { Import } from "../syntax/imports.ts";
import type { Statement } from "../syntax/statement.ts";
import { isTestStatement, Timeline } from "./reaching.ts";

/** One place where a name gets, or loses, its value. */
export interface Binding {
  readonly name: string;
  readonly kind: "class" | "def" | "assign" | "import" | "parameter" | "del" | "other";
  readonly statement: Statement;
  readonly token: number;
  /** The offset from which it holds. */
  readonly since: number;
  readonly import?: Import | undefined;
  /** Made through `global` or `nonlocal`, so at a time that the text does not tell. */
  readonly foreign?: boolean;
}

const NO_BINDINGS: readonly Binding[] = [];

/** What a plain assignment binds. */
export const assignedValue = (binding: Binding | undefined): Expression | undefined =>
  binding?.kind === "assign" ? binding.statement.value : undefined;

/** False for a binding inside an expression, which may be skipped. */
export const isCertain = ({ kind, statement, token }: Binding): boolean =>
  kind !== "other" || statement.partHolding(token)?.role === "target";

function isCapture(statement: Statement, token: number): boolean {
  const { tokens } = statement.module;
  return token !== statement.keyword && !statement.partHolding(token) && tokens.kind(token + 1) !== T.Assign;
}

/** Whether a token stands between a `for` and its `in`, which spares parsing most statements. */
function followsFor({ module: { tokens }, keyword }: Statement, token: number): boolean {
  const passed = [T.Name, T.Comma, T.OpenParen, T.CloseParen, T.OpenSquare, T.CloseSquare];
  let at = token - 1;
  while (at > keyword && token - at < 64 && passed.includes(tokens.kind(at))) at--;
  return at > keyword && tokens.kind(at) === T.For;
}

/** Most occurrences are plain reads, and their statements need not even be looked at. */
function isPlainRead(tokens: Tokens, token: number): boolean {
  const before = tokens.kind(token - 1);
  if (before === T.Dot) return true;
  switch (tokens.kind(token + 1)) {
    case T.OpenParen:
      return before !== T.Def && before !== T.Class && tokens.end(token) === tokens.start(token + 1);
    case T.Dot:
      return before !== T.Import && before !== T.Comma;
    case T.CloseParen:
      return tokens.kind(tokens.partner(token + 1) - 2) === T.Class;
    default:
      return false;
  }
}

function bindingKind(statement: Statement, token: number): Binding["kind"] | undefined {
  const { module, kind } = statement;
  const { tokens } = module;
  if (statement.isDefinition && token === statement.keyword + 1) return kind as "class" | "def";
  if (kind === "import" || kind === "from") {
    return statement.imports.some((item) => item.token === token) ? "import" : undefined;
  }
  const after = token + 1 < statement.limit ? tokens.kind(token + 1) : T.None;
  if (after === T.Dot || after === T.OpenParen || after === T.OpenSquare) return undefined;
  if (after === T.Walrus || (kind === "case" && isCapture(statement, token))) return "other";
  const part = statement.partHolding(token);
  if (part?.role === "target" && part.to - part.from === 1 && kind === "assign") {
    return statement.parts.some(({ role }) => role === "value") ? "assign" : undefined;
  }
  const mayLeak = part !== undefined && followsFor(statement, token) && module.origin === 2;
  const node = part?.role === "target" || mayLeak ? module.expressionAt(token) : undefined;
  if (node?.kind !== "name" || !isTarget(node)) return undefined;
  // On Python 2 a list comprehension has no scope of its own.
  if (!innerScopes(node).every((inner) => inner.kind === "comprehension" && inner.form === "list")) return undefined;
  return kind === "del" ? "del" : "other";
}

interface Declaration {
  readonly kind: "global" | "nonlocal";
  readonly statement: Statement;
}

/** By each name that they declare. */
function declarationsIn(module: Module): Map<string, Declaration[]> {
  const byName = new Map<string, Declaration[]>();
  for (const kind of ["global", "nonlocal"] as const) {
    for (const statement of module.statementsWith(kind)) {
      if (statement.kind !== kind) continue;
      for (const name of module.wordsOutsideCalls({ from: statement.keyword + 1, to: statement.limit }))
        if (!byName.get(name)?.push({ kind, statement })) byName.set(name, [{ kind, statement }]);
    }
  }
  return byName;
}

/** A module, class or function. A name's bindings are found from its occurrences, so no other name costs anything. */
export class Scope {
  readonly kind: "module" | "class" | "def";
  private readonly known = new Map<string, readonly Binding[]>();
  private timelines: Map<string, Timeline<Binding>> | undefined;
  private readonly range: TokenRange;
  private knownNames: string[] | undefined;

  constructor(
    readonly module: Module,
    readonly definition: Statement | undefined,
  ) {
    this.kind = definition ? (definition.kind as "class" | "def") : "module";
    this.range = definition
      ? { from: definition.limit, to: definition.range.to }
      : { from: 0, to: module.tokens.count };
  }

  get parent(): Scope | undefined {
    return this.definition && this.module.scope(this.definition.owner);
  }

  /** In source order. A name that is declared `global` or `nonlocal` here has none. */
  bindings(name: string): readonly Binding[] {
    let found = this.known.get(name);
    if (!found) {
      if (!this.module.mentions(name)) return NO_BINDINGS;
      found = this.declaration(name) ? NO_BINDINGS : this.ownBindings(name).concat(this.foreignBindings(name));
      this.known.set(name, found);
    }
    return found;
  }

  /** What a name is at each point here. One that is bound elsewhere has only its tests. */
  timeline(name: string): Timeline<Binding> {
    this.timelines ??= new Map();
    return entry(this.timelines, name, () => {
      const { module, definition: scope } = this;
      const sites = this.bindings(name).filter(({ foreign }) => !foreign);
      const tests = module.statementsWith(name, scope).filter((it) => it.owner === scope && isTestStatement(it));
      return new Timeline({ scope, sites, tests, isCertain });
    });
  }

  declaration(name: string): "global" | "nonlocal" | undefined {
    if (this.kind === "module") return undefined;
    const declarations = this.module.once(declarationsIn).get(name);
    return declarations?.find(({ statement }) => statement.owner === this.definition)?.kind;
  }

  /** Every name that is bound here. */
  names(): readonly string[] {
    this.knownNames ??= this.findNames();
    return this.knownNames;
  }

  private findNames(): string[] {
    const { module } = this;
    const statements =
      this.definition?.ownStatements ?? module.body.flatMap((it) => (it.isDefinition ? it : [it, ...it.ownStatements]));
    const words = new Set<string>();
    for (const statement of statements) {
      if (statement.isDefinition) words.add(statement.name);
      const to = statement.isDefinition ? statement.keyword : statement.limit;
      for (let token = statement.keyword; token < to; token++) {
        if (module.tokens.kind(token) === T.Name && this.bindingAt(token, "")) words.add(module.tokens.text(token));
      }
    }
    return [...words];
  }

  private bindingAt(token: number, name: string): Binding | undefined {
    const { module } = this;
    if (isPlainRead(module.tokens, token)) return undefined;
    const index = module.outline.holding(token);
    if (module.outline.owner(index) !== (this.definition?.index ?? MODULE)) return undefined;
    const statement = module.statement(index);
    const kind = bindingKind(statement, token);
    if (!kind) return undefined;
    const isInner = kind === "other" && statement.partHolding(token)?.role !== "target";
    const end = kind === "class" || kind === "def" ? statement.end : statement.header.end;
    const imported = kind === "import" ? statement.imports.find((item) => item.token === token) : undefined;
    return { name, kind, statement, token, since: isInner ? module.tokens.end(token) : end, import: imported };
  }

  private ownBindings(name: string): Binding[] {
    const { definition, module } = this;
    const found: Binding[] = [];
    const { tokens } = module;
    if (definition && tokens.occurrencesIn(name, { from: definition.keyword, to: definition.limit }).length > 0) {
      for (const { binds } of definition.parameters) {
        const token = tokens.occurrencesIn(name, binds)[0];
        if (token === undefined) continue;
        const since = definition.header.end;
        found.push({ name, kind: "parameter", statement: definition, token, since, import: undefined });
      }
    }
    for (const token of module.tokens.occurrencesIn(name, this.range)) {
      const binding = this.bindingAt(token, name);
      if (binding) found.push(binding);
    }
    return found;
  }

  private foreignBindings(name: string): Binding[] {
    const all = this.kind === "class" ? undefined : this.module.once(declarationsIn).get(name);
    if (!all) return [];
    const { from, to } = this.range;
    const wanted = this.kind === "module" ? "global" : "nonlocal";
    const owners = new Set(
      all
        .filter(({ kind, statement }) => kind === wanted && from <= statement.keyword && statement.keyword < to)
        .map(({ statement }) => statement.owner),
    );
    owners.delete(this.definition);
    return [...owners].flatMap((owner) =>
      this.module
        .scope(owner)
        .ownBindings(name)
        .map((binding) => ({ ...binding, foreign: true })),
    );
  }
}
