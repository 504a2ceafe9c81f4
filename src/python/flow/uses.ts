import type { Collected } from "../answers.ts";
import { entry } from "../collections.ts";
import { methodEntries } from "../library/methods.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { BUDGET } from "../limits.ts";
import { isInnerName, sharedLookup } from "../names/lookup.ts";
import type { Binding } from "../names/scope.ts";
import type { Attribute, Binary, Call, Expression, Lambda, Name, Subscript } from "../syntax/expression.ts";
import { callOf, isRead, isStarred, namesIn } from "../syntax/expression-queries.ts";
import type { ParameterNode } from "../syntax/parameters.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { readsOfMember } from "./attributes.ts";
import { callersOf, parametersOf } from "./callers.ts";
import { calleesOf, functionsCalled } from "./calls.ts";
import { constantIndex } from "./containers.ts";
import type { Flow } from "./flow.ts";
import { argumentsWithRoles, libraryCallsOf } from "./library-calls.ts";
import { survivesTests } from "./narrowing.ts";
import { type Holder, inside, pathsThrough, pathsTo } from "./paths.ts";
import { ownReadsOf, readsOfBinding } from "./reads.ts";
import { soleOwnerOf } from "./search.ts";
import { isOfType, type LibraryCall, type Node, Type, type Value } from "./type.ts";

// Follows a value forward: through variables, attributes, containers, arguments and results.

/** An expression that is a value, or that holds it at the end of a path of parts. */
export interface Use {
  readonly node: Expression;
  readonly path: readonly Holder[];
}

export interface Uses {
  readonly uses: readonly Use[];
  /** The first place where it goes out of sight, so that there may be other uses. */
  readonly lostAt: Place | undefined;
}

export interface Limits {
  /** True for a search of the flow's own. It stops where the value is returned, and asks its questions one step on. */
  readonly isSearch?: boolean;
  /** What is followed, so that it stops at the tests that turn it away. */
  readonly value?: Value;
  /** True to follow only the variables of the function, and to stop wherever else it is put. */
  readonly isLocal?: boolean;
}

/** The first expressions that have a value. There are none for one that is only a part of what its place makes. */
export function startsOf(flow: Flow, value: Value): Use[] {
  const { at, shape, call, takenFrom, tested } = value;
  const found = (nodes: readonly Expression[]): Use[] => nodes.map((node) => ({ node, path: [] }));
  if (tested) return startsOf(flow, tested);
  if (takenFrom) return [];
  if (value.kind === "unknown" && value.parameter) return found(ownReadsOf(value.parameter));
  if ("module" in at) return at.kind === "update" ? usesOfTarget(flow, at.targets[0] as Expression) : [];
  if (value.field !== undefined) return [{ node: at, path: [value.field] }];
  const result = call?.entry.returns ?? call?.entry.is;
  if (!shape || !result) return found([at]);
  return pathsTo(shape, shapeOfResult(result)).map((path) => ({ node: at, path }));
}

class Walk {
  readonly uses: (Use & { readonly flow: Flow })[] = [];
  lostAt: Place | undefined;
  private readonly seen = new Map<Expression, Set<string>>();
  private readonly entrances = new Map<Statement | Lambda, { calls: Set<Call>; returned: (readonly Holder[])[] }>();

  constructor(
    private flow: Flow,
    private readonly limits: Limits,
  ) {}

  run(starts: readonly Use[]): void {
    for (const { node, path } of starts) this.reach(node, path);
    for (const use of this.uses) {
      this.flow = use.flow;
      this.step(use);
    }
  }

  targetsOf(target: Expression): Use[] {
    this.assign(target, []);
    return this.uses;
  }

  private get asked(): Flow {
    return this.limits.isSearch ? this.flow.further() : this.flow;
  }

  private lose(at: Node, message = "takes it out of sight"): void {
    this.lostAt ??= placeAt(at, message);
  }

  /** `from` is the binding that the node reads. */
  private reach(node: Expression, path: readonly Holder[] | undefined, from?: Binding): void {
    const { value } = this.limits;
    if (!path || (value && path.length === 0 && !survivesTests(this.flow, node, new Type([value]), from))) return;
    const flow = this.flow.enter(node.statement.module);
    const paths = entry(this.seen, node, () => new Set());
    if (!flow || path.length > BUDGET.nesting) this.lose(node, "is too far away to be followed");
    else if (paths.size < paths.add(path.join()).size) this.uses.push({ node, path, flow });
  }

  private reachAll(
    { items, stoppedAt }: Collected<Expression>,
    path: readonly Holder[],
    at: Node,
    from?: Binding,
  ): void {
    for (const node of items)
      this.reach(
        node,
        path,
        node.statement.module === from?.statement.module && node.kind === "name" ? from : undefined,
      );
    if (stoppedAt) this.lose(at, "puts it where code that was not read can reach it");
  }

  private step(use: Use): void {
    const { node, path } = use;
    const { parent } = node;
    if (!parent) this.inStatement(use);
    else if (parent.kind === "conditional") this.reach(parent, node === parent.test ? undefined : path);
    else if (parent.kind === "binary") this.inBinary(use, parent);
    else if (this.limits.isLocal) return;
    else if (parent.kind === "call" || parent.kind === "keyword") this.asArgument(use);
    else if (parent.kind === "attribute") this.asReceiver(use, parent);
    else if (parent.kind === "subscript") this.inSubscript(use, parent);
    else this.inDisplay(use, parent);
  }

  private inBinary({ node, path }: Use, parent: Binary): void {
    const { operator, left } = parent;
    if (operator === ":=") this.assign(left, path);
    const isPassedOn = ["and", "or", ":="].includes(operator);
    const isJoined = path.length > 0 && (operator === "+" || operator === "*" || operator === "|");
    if (isPassedOn && (node !== left || operator === "or")) this.reach(parent, path);
    else if (isJoined) this.reach(parent, ["item", ...path.slice(1)]);
  }

  private inStatement({ node, path }: Use): void {
    const { statement } = node;
    const { kind, owner } = statement;
    if (kind === "assign") for (const target of statement.targets) this.assign(target, path);
    else if (kind === "for" && node === statement.value)
      this.assign(statement.targets[0] as Expression, inside(path, "item"));
    else if (kind === "update") this.assign(statement.targets[0] as Expression, path.length > 0 ? path : undefined);
    else if (kind === "with")
      this.assign((statement.syntax as SyntaxOf<"with">).items.find((it) => it.context === node)?.target, path);
    else if (kind === "return" && owner && !this.limits.isLocal) this.giveBack(owner, path);
    else if (kind === "def" && !this.limits.isLocal)
      this.pass(
        statement,
        parametersOf(statement).find((it) => it.default === node),
        path,
      );
  }

  private giveBack(definition: Statement | Lambda, path: readonly Holder[]): void {
    const entrances = this.entrances.get(definition);
    if (entrances) {
      entrances.returned.push(path);
      for (const call of entrances.calls) this.reach(call, path);
      return;
    }
    const { calls, hasOthers } = this.limits.isSearch
      ? { calls: [], hasOthers: true }
      : callersOf(this.flow, definition);
    for (const { call } of calls) this.reach(call, path);
    const isPublic = "module" in definition && definition.owner?.kind !== "def";
    if (hasOthers || isPublic) this.lose(definition, "gives it to its callers");
  }

  private assign(target: Expression | undefined, path: readonly Holder[] | undefined): void {
    if (!target || !path) return;
    if (target.kind === "name") this.bind(target, path);
    else if (this.limits.isLocal) return;
    else if (target.kind === "attribute") this.storeInAttribute(target, path);
    else if (target.kind === "subscript")
      this.storeIn(target.object, target.indices[0]?.kind === "slice" ? path : ["value", ...path]);
    else for (const [index, field] of target.children.entries()) this.assign(field, inside(path, index));
  }

  private bind(target: Name, path: readonly Holder[]): void {
    const { statement, id } = target;
    const { module, owner } = statement;
    const token = module.tokens.at(target.start);
    const scope = module.scope(module.scope(owner).declaration(id) === "global" ? undefined : owner);
    const binding = isInnerName(target) ? sharedLookup(target)[0] : scope.bindings(id).find((it) => it.token === token);
    if (!binding) this.lose(target);
    else if (this.limits.isLocal || isInnerName(target)) this.reachAll({ items: ownReadsOf(binding) }, path, target);
    else this.reachAll(readsOfBinding(this.flow, binding), path, target, binding);
    const isExposed = owner && ["locals", "vars", "exec", "eval"].some((word) => owner.mentions(word));
    if (isExposed || (this.limits.isLocal && (scope.kind !== "def" || scope.declaration(id)))) this.lose(target);
  }

  private storeInAttribute(target: Attribute, path: readonly Holder[]): void {
    for (const owner of this.asked.valuesOf(target.object).values) {
      const cls =
        "cls" in owner ? owner.cls : owner.kind === "unknown" ? soleOwnerOf(this.flow, target.name) : undefined;
      if (cls?.kind === "source") this.reachAll(readsOfMember(this.flow, cls, target.name), path, target);
      if (!("cls" in owner && cls?.kind === "source")) this.lose(target);
    }
  }

  /** The container holds it from the place where that is made. */
  private storeIn(container: Expression, path: readonly Holder[]): void {
    for (const value of this.asked.valuesOf(container).withoutNone().values) {
      const isSequence = isOfType(value, "list", "set") && path[0] === "value";
      const starts = value.kind === "instance" ? [] : startsOf(this.flow, value);
      for (const start of starts)
        this.reach(start.node, [...start.path, ...(isSequence ? ["item" as const, ...path.slice(1)] : path)]);
      if (starts.length === 0 || value.kind === "unknown" || value.tested) this.lose(container);
    }
  }

  private inDisplay({ node, path }: Use, parent: Expression): void {
    const { owner } = node.statement;
    if (parent.kind === "tuple") this.reach(parent, [parent.children.indexOf(node), ...path]);
    else if (parent.kind === "list" || parent.kind === "set") this.reach(parent, ["item", ...path]);
    else if (parent.kind === "dict")
      this.reach(parent, [parent.entries.some(({ key }) => key === node) ? "key" : "value", ...path]);
    else if (parent.kind === "comprehension") {
      if (node === parent.value) this.reach(parent, ["value", ...path]);
      else if (node === parent.element) this.reach(parent, [parent.value ? "key" : "item", ...path]);
      else this.assign(parent.clauses.find(({ iterable }) => iterable === node)?.target, inside(path, "item"));
    } else if (parent.kind === "lambda" && node === parent.body) this.giveBack(parent, path);
    else if (parent.kind === "yield" && owner) this.giveBack(owner, parent.isFrom ? path : ["item", ...path]);
    else if (parent.kind === "lambda" || (isStarred(parent) && path.length > 0)) this.lose(parent);
  }

  private inSubscript({ node, path }: Use, parent: Subscript): void {
    const [index] = parent.indices;
    if (node !== parent.object || !isRead(parent)) return;
    if (index?.kind === "slice") this.reach(parent, typeof path[0] === "number" ? ["item", ...path.slice(1)] : path);
    else this.reach(parent, inside(path, typeof path[0] === "number" ? (constantIndex(index) ?? "value") : "value"));
  }

  private asReceiver(use: Use, attribute: Attribute): void {
    const call = callOf(attribute);
    const entries = methodEntries(attribute.name);
    if (!call) {
      if (entries.some(({ takes }) => takes)) this.lose(attribute);
      return;
    }
    // What holds the value is a builtin container, so the flow need not be asked what the object is.
    const owners = use.path[0] === "key" || use.path[0] === "value" ? ["dict"] : ["list", "set", "tuple", "iterator"];
    const entry = use.path.length > 0 ? entries.find(({ owner }) => owners.includes(owner)) : undefined;
    const calls = entry
      ? [{ entry, args: call.args, receiver: use.node }]
      : entries.length > 0
        ? libraryCallsOf(this.asked, call)
        : [];
    for (const library of calls) this.throughLibrary(use, call, library);
  }

  private throughLibrary(use: Use, call: Call, library: LibraryCall): void {
    const { returns } = library.entry;
    for (const path of returns ? pathsThrough(shapeOfResult(returns), library, use) : []) this.reach(call, path);
    const role = argumentsWithRoles(library).find(({ node }) => node === use.node)?.role;
    const held = role === "stored items" ? inside(use.path, "item") : use.path;
    if (role?.startsWith("stored") && library.receiver && held)
      this.storeIn(library.receiver, [role === "stored key" ? "key" : "value", ...held]);
    else if (use.node.parent?.kind === "keyword" || (returns?.includes("?") && use.node !== library.receiver))
      this.lose(call);
  }

  private asArgument(use: Use): void {
    const { node, path } = use;
    const argument = node.parent?.kind === "keyword" ? node.parent : node;
    const call = argument.parent;
    if (call?.kind !== "call" || call.callee === node) return;

    for (const callee of calleesOf(this.asked, call)) {
      const functions = functionsCalled(callee);
      if (callee.kind === "library") this.throughLibrary(use, call, callee.call);
      else if (functions.length === 0) this.lose(call);
      for (const { definition, isBound } of functions) {
        this.enter(definition, call);
        this.pass(definition, parameterFor(definition, call, argument, isBound), path);
      }
    }
  }

  /** What a call passes to a function comes back to that call, and not to the function's other callers. */
  private enter(definition: Statement | Lambda, call: Call): void {
    const { calls, returned } = entry(this.entrances, definition, () => ({ calls: new Set<Call>(), returned: [] }));
    if (calls.size < calls.add(call).size) for (const path of returned) this.reach(call, path);
  }

  private pass(definition: Statement | Lambda, parameter: ParameterNode | undefined, path: readonly Holder[]): void {
    const module = moduleOf(definition);
    const token = parameter?.name ? module.tokens.at(parameter.span.start) : undefined;
    if (!parameter || token === undefined || parameter.kind === "*" || parameter.kind === "**") {
      this.lose(definition);
      return;
    }
    const isOwn = (read: Name): boolean => sharedLookup(read).some((it) => it.token === token);
    const binding = "module" in definition ? module.scope(definition).bindings(parameter.name)[0] : undefined;
    const reads =
      "module" in definition ? (binding ? ownReadsOf(binding) : []) : namesIn(definition.body).filter(isOwn);
    for (const read of reads) this.reach(read, path, binding);
  }
}

function parameterFor(
  definition: Statement | Lambda,
  call: Call,
  argument: Expression,
  isBound: boolean,
): ParameterNode | undefined {
  const parameters = parametersOf(definition);
  if (argument.kind === "keyword") return parameters.find(({ name }) => name === argument.name);
  const position = call.args.indexOf(argument);
  const parameter = call.args.slice(0, position).some(isStarred) ? undefined : parameters[position + Number(isBound)];
  return parameter?.kind === "positional" ? parameter : undefined;
}

/** Every expression that may have, or hold, what some expressions have. */
export function follow(flow: Flow, starts: readonly Use[], limits: Limits = {}): Uses {
  const walk = new Walk(flow, limits);
  walk.run(starts);
  return walk;
}

/** The first expressions that have what a target is given. */
export const usesOfTarget = (flow: Flow, target: Expression): Use[] => new Walk(flow, {}).targetsOf(target);
