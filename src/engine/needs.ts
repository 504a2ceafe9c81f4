import { entry } from "../python/collections.ts";
import { T } from "../python/lexer/tokens.ts";
import { isStandardModule, python3Has } from "../python/library/changes.ts";
import { isBuiltinName } from "../python/library/class-table.ts";
import type { Module } from "../python/module.ts";
import { lookup, lookupAt } from "../python/names/lookup.ts";
import type { Binding } from "../python/names/scope.ts";
import { builtinIsVisible } from "../python/names/values.ts";
import { isShown } from "../python/syntax/cells.ts";
import { isLaterClause } from "../python/syntax/functions.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, type Dependency, type Helper, piecesOf, plainSource } from "./code.ts";
import { addImports, type NewImport } from "./import-groups.ts";
import { blankLinesAbove, startOfCommented } from "./layout.ts";
import type { Plan } from "./plan.ts";

/** An attribute, a module's name and a method are no variables of the module. */
function isFree(module: Module, name: string): boolean {
  const { tokens } = module;
  // A builtin that Python 3 moved, such as `reduce`, is what the import is for.
  const isMovedBuiltin = isBuiltinName(name) && python3Has("builtins", name) === false;
  if (
    isMovedBuiltin &&
    module.names(name).every((it) => lookup(it).length === 0) &&
    module.scope().bindings(name).length === 0
  )
    return true;
  return tokens.occurrences(name).every((token) => {
    const before = tokens.kind(token - 1);
    return (
      before === T.Dot || before === T.From || (before === T.Def && module.statementAt(token).owner?.kind === "class")
    );
  });
}

const CLAUSES = ["except", "else", "finally"];

export function isPreamble(statement: Statement): boolean {
  const { kind, module, keyword } = statement;
  if (kind === "import" || kind === "from") return true;
  if (kind === "try") return statement.body.every(isPreamble);
  if (CLAUSES.includes(kind)) return true;
  if (statement.index === 0 && statement.isString) return !isShown(statement);
  return kind === "assign" && /^__(?!metaclass)\w+__$/.test(module.tokens.text(keyword));
}

/** With no blank line above it, a statement such as a call that sets up a module belongs to what it follows. */
const goesWithPrevious = (statement: Statement): boolean =>
  isLaterClause(statement) ||
  isPreamble(statement) ||
  blankLinesAbove(statement.module.text, startOfCommented(statement)).lines === 0;

const withoutLayout = (text: string): string => text.replace(/"""[\s\S]*?"""|\s/g, "").replaceAll("'", '"');

/** Generated code may run at once, or later from inside a method. */
export const canNameBuiltin = (name: string, user: Statement): boolean =>
  builtinIsVisible(name, user) && builtinIsVisible(name, user, true);

/** Gives a name to each import, builtin and helper that the edits use, and adds those that the file lacks. */
export class Needs {
  /** The helpers that another module must hold. */
  readonly shared = new Set<Helper>();
  /** The names of the helpers that are written into this module. */
  readonly copied = new Set<string>();
  private readonly spellings = new Map<Dependency, string>();
  private readonly provided = new Map<unknown, string>();
  private readonly taken = new Set<string>();
  private readonly imports: NewImport[] = [];
  private readonly wanted = new Set<Helper>();
  private readonly helpers: Code[] = [];
  private firstUse = Number.POSITIVE_INFINITY;

  /** `helpersIn` is the module that holds every helper, if there is one. */
  constructor(
    private readonly plan: Plan,
    private readonly helpersIn?: string,
  ) {}

  spelling(need: Dependency): string {
    return this.spellings.get(need) as string;
  }

  settle(): void {
    const { plan } = this;
    const { module } = plan;
    for (const piece of plan.pieces) if (typeof piece !== "string" && "helper" in piece) this.wanted.add(piece.helper);
    for (const added of plan.addedImports) this.addImport(added);
    for (const { start, code } of plan.splices) this.provideAll(code, module.statementAt(module.tokens.at(start)));
    for (const [statement, insertions] of [...plan.before, ...plan.after]) {
      for (const { code } of insertions) this.provideAll(code, statement);
    }
    for (const [{ statement }, { bases, keywords }] of plan.headers) this.provideAll([bases, keywords], statement);
    if (this.imports.length + this.helpers.length > 0) this.addBelowPreamble();
  }

  /** Names from one module share a line. */
  private addImport(added: NewImport): void {
    const isAlike = ({ module, alias, items }: NewImport): boolean =>
      module === added.module && alias === added.alias && items.length > 0 === added.items.length > 0;
    const index = this.imports.findIndex(isAlike);
    const items = [...new Set([...(this.imports[index]?.items ?? []), ...added.items])];
    this.imports[index < 0 ? this.imports.length : index] = { ...added, items };
  }

  private provideAll(text: Code, user: Statement): void {
    for (const piece of piecesOf(text)) {
      if (typeof piece === "string" || !("need" in piece)) continue;
      this.firstUse = Math.min(this.firstUse, user.index);
      const spelling = this.provide(piece, user);
      // One piece can stand in several places; the qualified spelling is right in all of them.
      if (spelling.length >= (this.spellings.get(piece)?.length ?? 0)) this.spellings.set(piece, spelling);
    }
  }

  private provide(need: Dependency, user: Statement): string {
    if (need.need === "helper") return this.provideHelper(need.helper, user);
    if (need.need === "import") return this.provideImport(need.module, need.name, need.style, user);
    return canNameBuiltin(need.name, user) ? need.name : this.provideImport("builtins", need.name, "module", user);
  }

  private freeName(wanted: string): string {
    const candidates = wanted.startsWith("_") ? [wanted] : [wanted, `_${wanted}`];
    const isUsable = (name: string): boolean => isFree(this.plan.module, name) && !this.taken.has(name);
    let name = candidates.find(isUsable);
    for (let number = 2; !name; number++) name = [`${candidates.at(-1)}${number}`].find(isUsable);
    this.taken.add(name);
    return name;
  }

  private isSoleMeaning(name: string, definition: Statement, user: Statement): boolean {
    const bindings = lookupAt(name, user);
    const isBefore = definition.index < user.index && !definition.parent;
    return isBefore && bindings.length === 1 && bindings[0]?.statement === definition;
  }

  private provideImport(source: string, name: string, style: "module" | "from", user: Statement): string {
    const { module } = this.plan;
    const bound = ({ token }: Import): string => module.tokens.text(token);
    const existing = module.imports.find(
      (item) =>
        item.module === source &&
        !(
          isStandardModule(source) &&
          module.project.find(module, `.${source}`) &&
          module.project.find(module, source)
        ) &&
        (item.name === name || item.name === undefined) &&
        !this.plan.removedImports.has(item) &&
        this.isSoleMeaning(bound(item), item.statement, user),
    );
    const within = (local: string): string => (name ? `${local}.${name}` : local);
    if (existing) return existing.name ? bound(existing) : within(existing.alias ?? source);
    const wanted = style === "from" ? name : source;
    const local = entry(this.provided, style === "from" ? `${source}:${name}` : source, () => {
      const [top = wanted] = wanted.split(".");
      // `import urllib.parse` binds `urllib`, which other imports of that package may bind too.
      const bindings = lookupAt(top, user);
      const isShareable =
        (top !== wanted || (style === "module" && bindings.length > 0)) &&
        bindings.every(({ import: item }) => !!item && !item.name && !item.alias && item.module.split(".")[0] === top);
      const free = isShareable ? wanted : this.freeName(wanted.replaceAll(".", "_"));
      const alias = free === wanted ? undefined : free;
      const item = alias ? `${name} as ${alias}` : name;
      this.addImport(style === "from" ? { module: source, items: [item] } : { module: source, alias, items: [] });
      return free;
    });
    return style === "from" ? local : within(local);
  }

  private provideHelper(asked: Helper, user: Statement): string {
    const { module } = this.plan;
    const largest = asked.larger ?? asked;
    const home = asked.sharedIn ?? this.helpersIn;
    if (home && home !== module.project.dottedName(module)) {
      this.shared.add({ ...largest, sharedIn: home });
      return this.provideImport(home, asked.name, "from", user);
    }
    const existing = existingHelper(module, asked) ?? existingHelper(module, largest);
    if (existing && this.isSoleMeaning(existing.name, existing.statement, user)) return existing.name;
    return entry(this.provided, asked.name, () => {
      const needsLargest = home || [...this.wanted].some((it) => it.name === asked.name && !it.larger);
      const helper = needsLargest ? largest : asked;
      this.copied.add(helper.name);
      const name = this.freeName(helper.name);
      const source = helper.source(name);
      this.helpers.push(source);
      this.provideAll(source, module.body.at(-1) as Statement);
      return name;
    });
  }

  /** Some code often stands among the imports. They end at the first definition, or at the first use of a helper. */
  private lastOfImports(): Statement | undefined {
    const { body, outline } = this.plan.module;
    const isLate = (it: Statement): boolean =>
      it.isDefinition || it.kind === "decorator" || outline.next(it.index) > this.firstUse;
    let length = body.findIndex(isLate);
    while (isLaterClause(body[length])) length--;
    let last = body.slice(0, length).findLast((it) => it.mentions("import"));
    while (last && body.indexOf(last) + 1 < length && goesWithPrevious(last.next as Statement)) last = last.next;
    return last;
  }

  private addBelowPreamble(): void {
    const { plan } = this;
    const { body } = plan.module;
    let length = body.findIndex((it) => !isPreamble(it) || plan.module.outline.next(it.index) > this.firstUse);
    while (CLAUSES.includes(body[length]?.kind ?? "")) length--;
    const preamble = body.slice(0, length);
    addImports(plan, preamble, this.imports, this.helpers.length > 0);
    const last = this.lastOfImports() ?? preamble.at(-1);
    for (const code of this.helpers) {
      if (last) plan.insert("after", last, code, 1);
      else plan.insert("before", body[0] as Statement, code, -1);
    }
  }
}

/** The names that a helper takes where its own is in use. */
export const helperNames = (name: string): string[] => ["", 2, 3, 4].map((suffix) => name + suffix);

/** A helper that an earlier run wrote, under whatever name it took. */
function existingHelper(module: Module, helper: Helper): Binding | undefined {
  return helperNames(helper.name)
    .flatMap((name) => module.scope().bindings(name))
    .find(
      ({ statement, name }) =>
        withoutLayout(module.textOf(statement)).replaceAll("builtins.", "") ===
        withoutLayout(plainSource(helper, name)),
    );
}

export const COPIES_WORTH_SHARING = 3;

/** The module in which the files of a package can share their helpers. */
export function homeOfHelpers(module: Module): string | undefined {
  const { project } = module;
  const parts = project.find(module, ".") ? project.dottedName(project.find(module, ".") as Module).split(".") : [];
  // Other distributions share the folder of a namespace package.
  const isOwn = (_: string, index: number): boolean =>
    !project.find(module, ".".repeat(parts.length - index))?.mentionsAny(["declare_namespace", "extend_path"]);
  const own = parts.slice(0, parts.findIndex(isOwn) + 1);
  return own.length > 0 && own.every((it) => /^[A-Za-z_]\w*$/.test(it)) ? `${own.join(".")}._helpers` : undefined;
}
