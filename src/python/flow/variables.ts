import { effectOf } from "../classes/decorators.ts";
import { methodOfSelf } from "../classes/methods.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { isStandardModule } from "../library/changes.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { entryOf } from "../library/table.ts";
import type { Module } from "../module.ts";
import { isSkippedOnPython2 } from "../names/fallbacks.ts";
import { finalBindings, isInnerName, sharedLookup } from "../names/lookup.ts";
import type { Binding, Scope } from "../names/scope.ts";
import { callsTo, memberOf, type Referent, resolve, valueOfBinding } from "../names/values.ts";
import type { Attribute, Expression, Name } from "../syntax/expression.ts";
import { innerScopes, isStarred, isTarget } from "../syntax/expression-queries.ts";
import type { Import } from "../syntax/imports.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { resultsOfSpecialMethod } from "./attributes.ts";
import { valuesOfParameter } from "./callers.ts";
import { computedAssignmentIn } from "./computed-names.ts";
import { partsOfAll, unpackedFrom } from "./containers.ts";
import { resultOfOperator } from "./expressions.ts";
import { type Flow, unlessOnPython2 } from "./flow.ts";
import { valuesOfShape } from "./library-calls.ts";
import { valuesAt } from "./narrowing.ts";
import { modulesAssigning } from "./search.ts";
import { doubted, isOfType, NOTHING, type Node, Type, union } from "./type.ts";

// What a variable holds where it is read.

/** What a name, module or class statement stands for without any flow. */
export function valueOfReferent(flow: Flow, referent: Referent | undefined, at: Node): Type | undefined {
  switch (referent?.kind) {
    case "module":
      return flow.flows.intern(at, referent.module, () => ({ ...referent, at }));
    case "external": {
      const { name } = referent;
      const entry = entryOf(name);
      if (entry?.is) return valuesOfShape(flow, shapeOfResult(entry.is), at, { entry, args: [], receiver: undefined });
      return flow.flows.intern(at, name, () => ({ kind: "external", name, at }));
    }
    case "definition":
      return valueOfDefinition(flow, referent.statement);
    default:
      return undefined;
  }
}

function valueOfDefinition(flow: Flow, statement: Statement): Type {
  const isClass = statement.kind === "class";
  const value = isClass
    ? flow.object("class", statement.module.classOf(statement), statement, true)
    : flow.function(statement, false);
  const decorator = statement.decorators.find((it) => effectOf(it.value) !== "keeps");
  if (!decorator) return value;
  return isClass
    ? doubted(value, placeAt(decorator, "may put another class in its place"))
    : union([value, flow.unknown(decorator)]);
}

/** Where other code may assign to a name of a module or class from outside. */
export function assignmentFromOutside(flow: Flow, holder: Module, name: string, use: Node): Place | undefined {
  if (!flow.canSearch) return placeAt(use, "may be assigned in another module");
  const computed = computedAssignmentIn(holder);
  if (computed || holder.project.pathsTracing("assigned", name).length === 0) return computed;
  const modules = modulesAssigning(flow, name, use);
  const mayBeHolder = ({ object }: Attribute): boolean => {
    const referent = resolve(object);
    return referent?.kind === "module" ? referent.module.path === holder.path : !referent && !methodOfSelf(object);
  };
  const [assignment] = modules.items.flatMap((it) => [
    ...it.assignedAttributes(name).filter(mayBeHolder),
    ...it.stringsPassedTo("setattr", [name]),
  ]);
  return assignment ? placeAt(assignment, "may assign to it") : modules.stoppedAt;
}

/** The statements that can give a module's variables values without naming them. */
function wholesaleAssignments(module: Module): Statement[] {
  const isWritten = ({ parent }: Expression): boolean => {
    if (parent?.kind === "attribute") return parent.name === "update";
    return parent?.kind === "subscript" ? isTarget(parent) : parent?.statement.mentions("execfile") === true;
  };
  const isOfProject = ({ module: source }: Import): boolean => !isStandardModule(source);
  return [
    ...module.imports.filter((it) => it.name === "*" && isOfProject(it)).map(({ statement }) => statement),
    ...["exec", "execfile"]
      .flatMap((word) => module.statementsWith(word))
      .filter((it) => !it.owner || it.mentions("globals")),
    ...whereReadable(() => callsTo(module, "builtins.globals").filter(isWritten)).map(({ statement }) => statement),
  ];
}

/** Where a module's variable may get another value, as from `from local_settings import *` below it. */
function unnamedAssignment(bindings: readonly Binding[]): Place | undefined {
  const first = bindings.find(({ kind }) => kind === "assign");
  const later = first?.statement.module
    .once(wholesaleAssignments)
    .find((it) => it.owner || it.index > first.statement.index);
  return later && placeAt(later, "can assign to it");
}

/** What a module or class body leaves under a name. */
const finalValues = (flow: Flow, scope: Scope, name: string): Type =>
  union(finalBindings(scope, name).map((it) => valuesOfBinding(flow, it)));

export function valuesOfName(flow: Flow, node: Name): Type {
  const { statement, id } = node;
  const { module, owner } = statement;
  const bindings = sharedLookup(node);
  if (bindings.length === 0) return valueOfReferent(flow, resolve(node), node) ?? valuesOfStarred(flow, node);
  if (isInnerName(node)) return union(bindings.map((it) => valuesOfBinding(flow, it)));
  const scope = module.scope(owner);
  const own = scope.bindings(id);
  const runsLater = innerScopes(node).some((it) => it.kind === "lambda" || it.form === "generator");
  const isLocal = own.length > 0 && !own.at(-1)?.foreign && bindings.every((it) => scopeOf(it) === owner);
  const anyBinding = (): Type => union(bindings.map((it) => valuesOfBinding(flow, it)));
  // A variable of an outer scope is narrowed by the tests here, unless it is also assigned here.
  const followsTimeline = !runsLater && (isLocal || (own.length === 0 && !scope.declaration(id)));
  const type = followsTimeline
    ? valuesAt(flow, scope.timeline(id).at(node.start), node, {
        initial: isLocal ? () => NOTHING : anyBinding,
        assigned: valuesOfBinding,
      })
    : anyBinding();
  const isGlobal = owner !== undefined && bindings.some((it) => !scopeOf(it));
  const isExposed =
    owner?.kind === "def" && owner.mentions("exec") && placeAt(owner, "runs code that can assign to it");
  const isOfModule = bindings.some((it) => !scopeOf(it));
  return doubted(
    type,
    isExposed ||
      (isOfModule && unnamedAssignment(bindings)) ||
      (isGlobal && assignmentFromOutside(flow, module, id, node)),
  );
}

/** The function or class whose variable a binding is. One that `global` or `nonlocal` makes is counted as the module's. */
export function scopeOf({ kind, statement, foreign }: Binding): Statement | undefined {
  if (kind === "parameter") return statement;
  return foreign ? undefined : statement.owner;
}

/** A name that `import *` brings from a module of the project. */
function valuesOfStarred(flow: Flow, node: Name): Type {
  const referent = resolve(node);
  if (referent?.kind !== "expression") return flow.unknown(node);
  const { expression } = referent;
  const home = expression.statement.module;
  return doubted(flow.valuesOf(expression), replacementOnTheWay(flow, node.statement.module, home, node));
}

/** What a module of the project has under a name. */
export function valuesOfGlobal(flow: Flow, module: Module, name: string, use: Node): Type {
  const isBound = finalBindings(module.scope(), name).some((it) => !it.import);
  const referent = isBound ? undefined : memberOf({ kind: "module", module }, name);
  const type = isBound
    ? finalValues(flow, module.scope(), name)
    : (valueOfReferent(flow, referent, use) ??
      (referent?.kind === "expression" ? flow.valuesOf(referent.expression) : flow.unknown(use)));
  return doubted(
    type,
    unnamedAssignment(finalBindings(module.scope(), name)) ?? assignmentFromOutside(flow, module, name, use),
  );
}

export function valuesOfBinding(flow: Flow, binding: Binding): Type {
  const { statement, kind } = binding;
  // The variable of a comprehension or a lambda gets a new binding at each lookup.
  const key = kind === "other" ? (statement.module.expressionAt(binding.token) ?? binding) : binding;
  return flow.ask(binding.name, key, statement, (own) => {
    if (kind === "parameter") return valuesOfParameter(own, binding);
    return unlessOnPython2(statement, () => valuesBoundBy(own, binding));
  });
}

function valuesBoundBy(flow: Flow, binding: Binding): Type {
  const { kind, statement, token, import: item } = binding;
  const { module } = statement;
  if (kind === "del") return NOTHING;
  if (kind === "class" || kind === "def") return valueOfDefinition(flow, statement);
  if (item) {
    if (isSkippedOnPython2(statement) && module.origin === 2) return NOTHING;
    const referent = valueOfBinding(binding);
    const source = item.name && referent?.kind !== "external" ? module.project.find(module, item.module) : undefined;
    if (source && referent?.kind !== "module") return valuesOfGlobal(flow, source, item.name as string, statement);
    return valueOfReferent(flow, referent, statement) ?? flow.unknown(statement);
  }
  const target = module.expressionAt(token);
  if (target?.kind === "lambda") return valuesOfParameter(flow, binding, target);
  return target?.kind === "name" ? valuesOfTarget(flow, target) : flow.unknown(statement);
}

/** What a `for` statement or clause loops over to assign to this target. */
function iterableBehind(target: Expression): Expression | undefined {
  const { parent, statement } = target;
  if (parent?.kind === "comprehension") return parent.clauses.find((it) => it.target === target)?.iterable;
  return !parent && statement.kind === "for" && statement.value !== target ? statement.value : undefined;
}

/** What a name, attribute or item is given where it is a target. */
export function valuesOfTarget(flow: Flow, target: Expression): Type {
  const { parent, statement } = target;
  if (!parent && statement.kind === "assign" && statement.value) return flow.valuesOf(statement.value);
  return flow.ask("target", target, target, (own) => {
    const iterable = iterableBehind(target);
    if (iterable) return partsOfAll(own, own.valuesOf(iterable), "item");
    if (parent?.kind === "binary") return own.valuesOf(parent.right);
    if (parent && isStarred(parent)) return own.unknown(target);
    if (parent) {
      const position = parent.children.some(isStarred) ? "item" : parent.children.indexOf(target);
      return unpackedFrom(own, valuesOfTarget(own, parent), position, target);
    }
    return valuesOfHeaderTarget(own, target);
  });
}

function valuesOfHeaderTarget(flow: Flow, target: Expression): Type {
  const { statement } = target;
  const { syntax } = statement;
  if (syntax.kind === "update") return resultOfOperator(flow, statement, target, syntax.operator, syntax.value);
  if (syntax.kind === "except" && syntax.type) {
    const caught = syntax.type.kind === "tuple" ? syntax.type.children : [syntax.type];
    const { classes, certainty, doubt } = union(caught.map((it) => flow.valuesOf(it)));
    const instances = union(classes.map((cls) => flow.object("instance", cls, statement, false)));
    return doubted(certainty === "partial" ? union([instances, flow.unknown(target)]) : instances, doubt);
  }
  const context = syntax.kind === "with" ? syntax.items.find((it) => it.target === target)?.context : undefined;
  if (!context) return flow.unknown(target);
  return flow.valuesOf(context).flatMap((value) => {
    const entered = resultsOfSpecialMethod(flow, value, "__enter__", target);
    if (entered) return entered;
    // The standard library's files, sockets and archives give themselves.
    return isOfType(value, "file") || value.call ? new Type([value]) : flow.unknown(target);
  });
}

/** Where a module through which `import *` brings a variable, or the variable's `home`, may give it another value. */
function replacementOnTheWay(flow: Flow, importer: Module, home: Module, { id, statement }: Name): Place | undefined {
  const way = new Set([importer]);
  for (const module of way)
    for (const it of module === home ? [] : module.once(wholesaleAssignments)) {
      const source = it.imports[0] && module.project.find(module, it.imports[0].module);
      if (!source) return placeAt(it, "can assign to it");
      way.add(source);
    }
  return unnamedAssignment(finalBindings(home.scope(), id)) ?? assignmentFromOutside(flow, home, id, statement);
}
