// The loops over the members of a class, and which of their statements run for a given member.

import type { Expression, Module, Statement } from "classport";
import { enclosingClass, parameterName } from "../../../src/python/classes/methods.ts";
import { derivesFrom } from "../../../src/python/classes/mro.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { sourcesOf } from "../../../src/python/names/aliases.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import type { Comprehension } from "../../../src/python/syntax/expression.ts";
import { descendants, isName, textOf } from "../../../src/python/syntax/expression-queries.ts";

export interface MemberLoop {
  readonly loop: Statement | Comprehension;
  readonly iterable: Expression;
  /** What has the members. A metaclass's namespace has no such owner. */
  readonly owner: Expression | undefined;
  /** Whether it also lists what the owner gets from its class and bases, as `dir` does. */
  readonly isInherited: boolean;
  /** The variables for a member's name and value. */
  readonly key: string | undefined;
  readonly value: string | undefined;
}

const LISTING_WORDS = ["__dict__", "vars", "dir", "getmembers"];

const COPIERS = ["list", "tuple", "sorted", "dict", "set", "iter"].map((it) => `builtins.${it}`);

const VIEWS = new Map(
  ["keys", "values", "items"].flatMap((view) => ["", "iter", "view"].map((prefix) => [prefix + view, view] as const)),
);

export function isMethodOfMetaclass(method: Statement | undefined): boolean {
  const cls = method?.kind === "def" ? enclosingClass(method) : undefined;
  return !!cls && derivesFrom(cls, "builtins.type");
}

const takesNamespace = (method: Statement | undefined): method is Statement =>
  method?.kind === "def" &&
  ["__new__", "__init__"].includes(method.name) &&
  method.parameters.length >= 4 &&
  isMethodOfMetaclass(method);

type Listing = Pick<MemberLoop, "owner" | "isInherited"> & { readonly view: string };

function listingIn(given: Expression, view = "keys", seen = new Set<Expression>()): Listing | undefined {
  const { owner: method } = given.statement;
  if (given.kind === "name" && takesNamespace(method) && given.id === parameterName(method, 3))
    return { owner: undefined, isInherited: false, view };
  if (seen.has(given)) return undefined;
  seen.add(given);
  const [node] = sourcesOf(given);
  if (node !== given) return node && listingIn(node, view, seen);
  if (node.kind === "attribute")
    return node.name === "__dict__" ? { owner: node.object, isInherited: false, view } : undefined;
  if (node.kind !== "call") return undefined;
  const { callee, args } = node;
  const [first, second] = args;
  if (!first)
    return callee.kind === "attribute" && (VIEWS.has(callee.name) || callee.name === "copy")
      ? listingIn(callee.object, VIEWS.get(callee.name) ?? view, seen)
      : undefined;
  const called = meaning(callee) ?? "";
  if (called === "builtins.vars") return { owner: first, isInherited: false, view };
  if (called === "builtins.dir") return { owner: first, isInherited: true, view };
  if (called === "inspect.getmembers") return second ? undefined : { owner: first, isInherited: true, view: "items" };
  const viewOfShim = VIEWS.get(called.split(".").at(-1) as string);
  return viewOfShim || COPIERS.includes(called) ? listingIn(first, viewOfShim ?? view, seen) : undefined;
}

function asMemberLoop(loop: MemberLoop["loop"], target: Expression, iterable: Expression): MemberLoop[] {
  const listing = listingIn(iterable);
  if (!listing) return [];
  const variables =
    listing.view === "items" ? target.children : listing.view === "keys" ? [target] : [undefined, target];
  const [key, value] = variables.map((it) => (it?.kind === "name" ? it.id : undefined));
  return [{ ...listing, loop, iterable, key, value }];
}

function loopsOf(statement: Statement): MemberLoop[] {
  const { syntax, expressions } = statement;
  const inner = expressions.flatMap(descendants).flatMap((it) => {
    const clause = it.kind === "comprehension" ? it.clauses.at(-1) : undefined;
    return clause ? asMemberLoop(it as Comprehension, clause.target, clause.iterable) : [];
  });
  return syntax.kind === "for" ? [...asMemberLoop(statement, syntax.target, syntax.iterable), ...inner] : inner;
}

export function memberLoops(module: Module): MemberLoop[] {
  const listings = LISTING_WORDS.flatMap((word) => module.statementsWith(word));
  const usersOf = (it: Statement): Statement[] =>
    it.kind === "assign" && it.owner?.mentions("for") && module.tokens.kind(it.keyword + 1) === T.Assign
      ? module.statementsWith(module.tokens.text(it.keyword), it.owner)
      : [it];
  const direct = listings.flatMap(usersOf).filter((it) => it.headerMentions("for"));
  const makers = module.mentionsAny(["type", "ABCMeta"])
    ? ["__new__", "__init__"].flatMap((it) => module.statementsInClassBodies(it))
    : [];
  const inMetaclasses = makers.filter((it) => it.mentions("for") && takesNamespace(it));
  const statements = [...direct, ...inMetaclasses.flatMap((it) => module.statementsWith("for", it))];
  return [...new Set(statements)].flatMap(loopsOf);
}

/** A member with the builtin type of its value. */
export interface Member {
  readonly name: string;
  readonly type: "str" | "int" | "tuple";
}

/** The outcome of a test, or nothing where the code does not show it. */
type Outcome = boolean | undefined;

const not = (outcome: Outcome): Outcome => (outcome === undefined ? undefined : !outcome);

const any = (outcomes: readonly Outcome[]): Outcome =>
  outcomes.includes(true) || (outcomes.includes(undefined) ? undefined : false);

/** The items of a display that an expression is, or else the expression itself. */
export function itemsOf(node: Expression): readonly Expression[] {
  const maker = node.kind === "name" || node.kind === "attribute" ? makerOf(node) : node;
  if (["tuple", "list", "set"].includes(maker.kind)) return maker.children;
  if (maker.kind === "binary" && maker.operator === "+") return maker.children.flatMap(itemsOf);
  const isConverted = maker.kind === "call" && ["set", "frozenset"].some((it) => isBuiltin(maker.callee, it));
  return isConverted ? maker.args.flatMap(itemsOf) : [node];
}

const OLD_TYPE_NAMES: Readonly<Record<string, Member["type"]>> = {
  "builtins.basestring": "str",
  "six.string_types": "str",
  "six.integer_types": "int",
  "numbers.Number": "int",
  "numbers.Integral": "int",
  "types.IntType": "int",
  "types.TupleType": "tuple",
  "types.StringType": "str",
};

function isOfClass({ type }: Member, cls: Expression): Outcome {
  const dotted = meaning(cls) ?? "";
  const known = OLD_TYPE_NAMES[dotted] ?? (dotted.startsWith("builtins.") ? dotted.slice(9) : undefined);
  if (known) return known === type || known === "object";
  return dotted.startsWith("types.") || typeOf(cls).classes.some(({ kind }) => kind === "source") ? false : undefined;
}

const CALLABLE_TESTS = ["isfunction", "ismethod", "isclass", "isroutine"]
  .map((it) => `inspect.${it}`)
  .concat("builtins.callable");

/** One round of a loop, for one member. */
export class Round {
  /** What runs whatever the unknown tests give, and what may run. */
  readonly certain = new Set<Statement | Expression>();
  readonly possible = new Set<Statement | Expression>();

  constructor(
    private readonly over: MemberLoop,
    private readonly member: Member,
  ) {
    const { loop } = over;
    if ("module" in loop) this.run(loop.body, true);
    else
      this.note(loop.element, not(any((loop.clauses.at(-1)?.conditions ?? []).map((it) => not(this.outcomeOf(it))))));
  }

  /** Whether an expression is the member's value: the loop's variable, or a lookup by the member's name. */
  isValue(node: Expression | undefined): boolean {
    const { key, value } = this.over;
    const isLookup = (it: Expression): boolean =>
      it.kind === "subscript"
        ? isName(it.indices[0], key)
        : it.kind === "call" && isBuiltin(it.callee, "getattr") && isName(it.args[1], key);
    if (!node || isName(node, value)) return !!node;
    if (node.kind !== "name") return isLookup(node);
    return lookup(node).some(
      ({ kind, statement }) => kind === "assign" && !!statement.value && isLookup(statement.value),
    );
  }

  private note(code: Statement | Expression, runs: Outcome): void {
    if (runs) this.certain.add(code);
    if (runs !== false) this.possible.add(code);
  }

  /** Gives whether the code after the statements runs. */
  private run(statements: readonly Statement[], entered: Outcome): Outcome {
    const both = (one: Outcome, other: Outcome): Outcome => not(any([not(one), not(other)]));
    let runs = entered;
    let reachesClause: Outcome = false;
    let leavesBranch: Outcome = false;
    for (const statement of statements) {
      const { kind, value, body, next } = statement;
      if (kind === "if" || kind === "elif" || (kind === "else" && statement.previous?.kind.endsWith("if"))) {
        if (kind === "if") [reachesClause, leavesBranch] = [runs, false];
        const holds = value ? this.outcomeOf(value) : true;
        leavesBranch = any([leavesBranch, this.run(body, both(reachesClause, holds))]);
        reachesClause = both(reachesClause, not(holds));
        if (next?.kind !== "elif" && next?.kind !== "else") runs = any([leavesBranch, reachesClause]);
      } else if (kind === "continue") runs = false;
      else if (kind !== "pass" && !(kind === "assign" && this.isValue(statement.targets[0]) && this.isValue(value)))
        this.note(statement, runs);
    }
    return runs;
  }

  private nameIs(others: Expression, matches: (name: string, text: string) => boolean): Outcome {
    return any(itemsOf(others).map((it) => (it.kind === "string" ? matches(this.member.name, it.content) : undefined)));
  }

  private outcomeOf(test: Expression): Outcome {
    if (test.kind === "unary" && test.operator === "not") return not(this.outcomeOf(test.operand));
    if (test.kind === "call") return this.outcomeOfCall(test.callee, test.args);
    if (test.kind !== "binary") return undefined;
    const { left, right, operator } = test;
    if (operator === "or") return any([this.outcomeOf(left), this.outcomeOf(right)]);
    if (operator === "and") return not(any([not(this.outcomeOf(left)), not(this.outcomeOf(right))]));
    if (["==", "is", "in"].includes(operator)) return this.isAmong(left, right);
    return ["!=", "<>", "is not", "not in"].includes(operator) ? not(this.isAmong(left, right)) : undefined;
  }

  private isAmong(left: Expression, right: Expression): Outcome {
    if (isName(left, this.over.key)) return this.nameIs(right, (name, text) => name === text);
    if (this.isValue(left)) return textOf(right) === "None" ? false : undefined;
    const isType = left.kind === "call" && isBuiltin(left.callee, "type") && this.isValue(left.args[0]);
    return isType ? any(itemsOf(right).map((it) => isOfClass(this.member, it))) : undefined;
  }

  private outcomeOfCall(callee: Expression, [first, second]: readonly Expression[]): Outcome {
    if (first && callee.kind === "attribute" && isName(callee.object, this.over.key)) {
      if (callee.name === "startswith") return this.nameIs(first, (name, text) => name.startsWith(text));
      if (callee.name === "endswith") return this.nameIs(first, (name, text) => name.endsWith(text));
    }
    if (!this.isValue(first)) return undefined;
    if (second && isBuiltin(callee, "isinstance")) return any(itemsOf(second).map((it) => isOfClass(this.member, it)));
    return CALLABLE_TESTS.includes(meaning(callee) ?? "") ? false : undefined;
  }
}
