import type { Span } from "../lexer/lines.ts";
import { T, type TokenRange } from "../lexer/tokens.ts";
import { builtinClass, type LibraryClass, libraryClass } from "../library/classes.ts";
import type { Module } from "../module.ts";
import { finalBindings, lookup, lookupAt } from "../names/lookup.ts";
import type { ClassHistory, FileHistory, Origin } from "../names/project.ts";
import { assignedValue, type Binding, type Scope } from "../names/scope.ts";
import { definitionOf, isBuiltin, meaning, type Referent, resolve, valueOfBinding } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { isStarred, textOf } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { hasPython3Syntax } from "../syntax/version.ts";
import { isWithMetaclass } from "./metaclass-helpers.ts";
import { ancestorsFirst, type KnownOrders } from "./mro.ts";

export type Style = "classic" | "new" | "unknown";

/** A base that is computed, or comes from a package outside the project. */
class UnknownClass {
  readonly kind = "unknown";
  readonly orders: KnownOrders = { 2: undefined, 3: undefined };
  readonly style = "unknown";

  constructor(readonly name: string) {}

  bases(): [] {
    return [];
  }
  defines(): boolean {
    return false;
  }
}

export type PythonClass = SourceClass | LibraryClass | UnknownClass;

const PLAIN_SHIMS = ["six.Iterator", "future.types.newobject"];

const isCallOf = (node: Expression | undefined, names: readonly string[]): node is Call =>
  node?.kind === "call" && names.includes(meaning(node.callee) ?? "");

export function classOfValue(value: Referent | undefined, version: Origin): SourceClass | LibraryClass | undefined {
  switch (value?.kind) {
    case "definition":
      return value.statement.kind === "class" ? value.statement.module.classOf(value.statement) : undefined;
    case "external":
      return libraryClass(PLAIN_SHIMS.includes(value.name) ? "builtins.object" : value.name, version);
    case "expression":
      return isCallOf(value.expression, ["collections.namedtuple"]) ? builtinClass("tuple", version) : undefined;
    default:
      return undefined;
  }
}

/** The class that an expression names. */
export function classOf(expression: Expression, version: Origin): PythonClass {
  const value = resolve(expression.kind === "subscript" ? expression.object : expression);
  const name = value?.kind === "external" ? value.name : textOf(expression);
  const { project } = expression.statement.module;
  return classOfValue(value, version) ?? project.fact(`class ${name}`, () => new UnknownClass(name));
}

export const recordOf = (module: Module): FileHistory | undefined => module.project.history(module);

/** Where a port has begun, a class without bases may have lost its `object`. */
const showsPort = (module: Module): boolean => module.once(recordOf) !== undefined || hasPython3Syntax(module);

const mentionsMetaclasses = (module: Module): boolean =>
  ["metaclass", "__metaclass__", "with_metaclass", "add_metaclass"].some((word) => module.mentions(word));

function classKeys(module: Module): Map<SourceClass, string> {
  const counts = new Map<string, number>();
  return new Map(
    module.classes.map((cls) => {
      const name = qualifiedName(cls.statement);
      const ordinal = counts.get(name) ?? 0;
      counts.set(name, ordinal + 1);
      return [cls, ordinal === 0 ? name : `${name}#${ordinal + 1}`];
    }),
  );
}

export const qualifiedName = ({ owner, name }: Statement): string => (owner ? `${qualifiedName(owner)}.${name}` : name);

/** A class of the project. Questions that differ between the versions take the version. */
export class SourceClass {
  readonly kind = "source";
  readonly orders: KnownOrders = { 2: undefined, 3: undefined };
  readonly module: Module;
  readonly name: string;
  private readonly knownBases: Record<Origin, PythonClass[] | undefined> = { 2: undefined, 3: undefined };
  private knownListed: Expression[] | undefined;
  private knownStyle: Style | undefined;

  constructor(readonly statement: Statement) {
    this.module = statement.module;
    this.name = statement.name;
  }

  /** Names it in the record, and survives edits to the file. */
  get key(): string {
    return this.module.once(classKeys).get(this) as string;
  }

  get history(): ClassHistory | undefined {
    const classes = this.module.once(recordOf)?.classes;
    const history = classes && Object.hasOwn(classes, this.key) ? classes[this.key] : undefined;
    return history && this.agreesWith(history) ? history : undefined;
  }

  /** Its listed bases as the record spells them. */
  get basesText(): string {
    return this.listedBases.map((base) => textOf(base).replace(/\s/g, "")).join(", ");
  }

  agreesWith({ bases, style }: ClassHistory): boolean {
    // Format 1 did not keep the bases.
    if (bases === undefined) return style !== "classic" || !this.listedBases.some((base) => isBuiltin(base, "object"));
    return bases === this.basesText || (style === "classic" && this.listedBases.length === 0);
  }

  get scope(): Scope {
    return this.module.scope(this.statement);
  }

  /** What the header lists, without its keywords. */
  get listedBases(): readonly Expression[] {
    this.knownListed ??= this.statement.arguments.filter(
      (node) => node.kind !== "keyword" && !(isStarred(node) && node.operator === "**"),
    );
    return this.knownListed;
  }

  /** Whether its header holds a base or a keyword. Nothing is parsed for this. */
  get listsAnything(): boolean {
    const list = this.statement.parenthesized;
    return list !== undefined && list.from < list.to;
  }

  /** Nothing is parsed for this. */
  get hasCallAmongBases(): boolean {
    const { from = 0, to = 0 } = this.statement.parenthesized ?? {};
    for (let token = from; token < to; token++) if (this.module.tokens.kind(token) === T.OpenParen) return true;
    return false;
  }

  /** The `()` of a header that lists nothing. */
  get emptyParentheses(): Span | undefined {
    const list = this.statement.parenthesized;
    return list && list.from === list.to ? this.module.tokens.span(list.from - 1, list.to) : undefined;
  }

  /** The listed bases, seen through `with_metaclass`. */
  get baseExpressions(): readonly Expression[] {
    if (this.listedBases.every(({ kind }) => kind !== "call")) return this.listedBases;
    return this.listedBases.flatMap((base) => (isWithMetaclass(base) ? base.args.slice(1) : base));
  }

  get listsObject(): boolean {
    return this.history?.listedObject ?? this.listedBases.some((base) => isBuiltin(base, "object"));
  }

  bases(version: Origin): readonly PythonClass[] {
    let bases = this.knownBases[version];
    if (!bases) {
      // Only the library differs between the versions.
      const other = this.knownBases[version === 2 ? 3 : 2];
      bases = this.baseExpressions.map((base, index) =>
        other?.[index] && other[index].kind !== "library" ? other[index] : classOf(base, version),
      );
      this.knownBases[version] = bases;
    }
    return bases;
  }

  keyword(name: string): Expression | undefined {
    const found = this.statement.arguments.find((node) => node.kind === "keyword" && node.name === name);
    return found?.kind === "keyword" ? found.value : undefined;
  }

  /** The module-level `__metaclass__` that Python 2 applies to it. */
  get moduleMetaclass(): Binding[] {
    const { module, statement } = this;
    if (module.scope().bindings("__metaclass__").length === 0 || module.origin !== 2) return [];
    if (this.listedBases.length > 0 || this.listsObject || this.member("__metaclass__") || this.keyword("metaclass")) {
      return [];
    }
    let top = statement;
    for (; top.owner; top = top.owner)
      if (top.owner.kind === "def") return [...module.scope().bindings("__metaclass__")];
    return lookupAt("__metaclass__", top);
  }

  /** What the class itself names as its metaclass, in any of the ways that work where it runs today. */
  private get metaclassSource(): Expression | Binding | undefined {
    if (!this.module.once(mentionsMetaclasses) && !this.hasCallAmongBases) return undefined;
    const decorators = this.statement.decorators.map(({ value }) => value);
    const written =
      this.keyword("metaclass") ??
      this.listedBases.find(isWithMetaclass)?.args[0] ??
      decorators.find((decorator) => isCallOf(decorator, ["six.add_metaclass"]))?.args[0];
    // A lambda that only calls it gets a metaclass past Python 3's test for conflicts.
    const called =
      written?.kind === "lambda" && written.body.kind === "call" && written.body.args.every(isStarred)
        ? written.body.callee
        : written;
    if (called) return called;
    const binding = this.module.origin === 2 ? (this.member("__metaclass__") ?? this.moduleMetaclass[0]) : undefined;
    return assignedValue(binding) ?? binding;
  }

  get ownMetaclass(): PythonClass | undefined {
    const source = this.metaclassSource;
    if (!source || !("token" in source)) return source && classOf(source, this.module.origin);
    return classOfValue(valueOfBinding(source), 2) ?? new UnknownClass(source.name);
  }

  /** The plain function of the project that serves as its metaclass. */
  get metaclassFunction(): Statement | undefined {
    const source = this.metaclassSource;
    const definition = source && ("token" in source ? source.statement : definitionOf(source));
    return definition?.kind === "def" ? definition : undefined;
  }

  /** What it was on Python 2, before any edit. */
  get style(): Style {
    if (this.knownStyle) return this.knownStyle;
    ancestorsFirst(
      this,
      2,
      (cls) => cls.kind !== "source" || cls.knownStyle !== undefined,
      (cls) => {
        if (cls.kind === "source") cls.knownStyle = cls.ownStyle();
      },
    );
    return this.knownStyle ?? "unknown";
  }

  /** The last binding of a name in the body. */
  member(name: string): Binding | undefined {
    return this.statement.mentions(name) ? finalBindings(this.scope, name).at(-1) : undefined;
  }

  /** Python 2 never saw the members that classport wrote. */
  defines(name: string, version: Origin = 3): boolean {
    return this.member(name) !== undefined && !(version === 2 && this.history?.added?.includes(name));
  }

  /** The `def` behind a member, also through aliases such as `__rdiv__ = __div__`. */
  method(name: string): Statement | undefined {
    const binding = this.member(name);
    const value = binding && valueOfBinding(binding);
    return value?.kind === "definition" && value.statement.kind === "def" ? value.statement : undefined;
  }

  /** The name in the body that a member is a plain alias of. */
  aliasOf(name: string): string | undefined {
    const value = assignedValue(this.member(name));
    if (value?.kind !== "name") return undefined;
    return lookup(value).some(({ statement }) => statement.owner === this.statement) ? value.id : undefined;
  }

  private ownStyle(): Style {
    if (this.module.origin === 3) return "new";
    const recorded = this.history?.style;
    if (recorded) return recorded;
    const styles = this.bases(2).map((base) => (base.kind === "source" ? (base.knownStyle ?? "unknown") : base.style));
    if (styles.includes("new")) return "new";
    const metaclass = this.ownMetaclass;
    if (metaclass) return metaclass.name === "classobj" ? "classic" : "new";
    const provesNothing = styles.length === 0 && this.module.once(showsPort);
    return styles.includes("unknown") || provesNothing ? "unknown" : "classic";
  }
}

/** The class whose body holds a statement directly. */
export function classAround({ owner, module }: Statement): SourceClass | undefined {
  return owner?.kind === "class" ? module.classOf(owner) : undefined;
}

export const classesWithSeveralBases = (module: Module): readonly SourceClass[] => module.once(findSeveralBases);

function findSeveralBases(module: Module): SourceClass[] {
  const { tokens } = module;
  const hasComma = ({ from, to }: TokenRange): boolean => {
    for (let token = from; token < to; token++) if (tokens.kind(token) === T.Comma) return true;
    return false;
  };
  return module.classes.filter((cls) => {
    const list = cls.statement.parenthesized;
    // The `object` that an earlier run removed still counts on Python 2.
    return list && (hasComma(list) ? cls.baseExpressions.length > 1 : cls.history?.listedObject);
  });
}

/** The classes of a module that bind one of these names in their body. */
export function classesDefining(module: Module, ...names: string[]): SourceClass[] {
  if (!names.some((name) => module.mentions(name))) return [];
  const found = new Set<SourceClass>();
  for (const name of names) {
    for (const statement of module.statementsInClassBodies(name)) {
      const cls = classAround(statement);
      if (cls && !found.has(cls) && cls.member(name)) found.add(cls);
    }
  }
  return [...found];
}
