import { whereReadable } from "../lexer/source-error.ts";
import { builtinClass } from "../library/classes.ts";
import { assignedValue } from "../names/scope.ts";
import { definitionOf } from "../names/values.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { argumentFor, callOf, isStarred } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { classAround, classesDefining, type PythonClass, type SourceClass } from "./classes.ts";
import { methodKind, methodOfSelf, receiverOf, supplierThrough } from "./instances.ts";
import type { Module } from "./module.ts";
import { resolutionOrder } from "./mro.ts";
import { familyOf, identityOf, isSameClass } from "./subclasses.ts";
import type { Certainty } from "./type.ts";

// Where the project gives a parameter or an attribute its values.

/** `undefined` stands for a value that is not written out. */
export interface Sources {
  readonly values: readonly (Expression | Statement | undefined)[];
  readonly certainty: Certainty;
}

/** A name that more files hold is too common to tell its uses apart, and too costly to follow. */
const MOST_FILES = 12;

/** For a common name: the module, and a few that name both it and the module. */
function nearestUsers(module: Module, name: string): Module[] {
  const found = [module];
  const isFunction = module
    .scope()
    .bindings(name)
    .some(({ kind }) => kind === "def");
  for (const other of isFunction
    ? module.project.mentioning(name, module.project.dottedName(module).split(".").slice(-1))
    : []) {
    if (other.path !== module.path && found.push(other) >= MOST_FILES) break;
  }
  return found;
}

/** Where callers, subclasses and assignments are looked for. Imports are followed either way. */
export type Reach = "project" | "module";

function callsNamed(module: Module, name: string, reach: Reach): { uses: Expression[]; isWhole: boolean } {
  if (reach === "module")
    return { uses: whereReadable(() => [...module.names(name), ...module.attributes(name)]), isWhole: true };
  return module.project.remember(`uses of ${name} from ${module.path}`, () => {
    const isWhole = (module.project.countMentioning?.(name) ?? 0) <= MOST_FILES;
    const modules = isWhole ? [...module.project.mentioning(name)] : nearestUsers(module, name);
    return { uses: modules.flatMap((it) => whereReadable(() => [...it.names(name), ...it.attributes(name)])), isWhole };
  });
}

const isSameDefinition = (one: Statement | undefined, other: Statement): boolean =>
  one?.index === other.index && one.module.path === other.module.path;

/** A call that may reach a function, and how many of its parameters Python fills in itself. */
export interface Caller {
  readonly call: Call;
  readonly skipped: number;
}

function methodCallers(method: Statement, cls: SourceClass, reach: Reach): Caller[] {
  const skipped = methodKind(method) === "static" ? 0 : 1;
  if (method.name === "__init__" || method.name === "__new__") {
    const uses = callsNamed(cls.module, cls.name, reach).uses.filter((it) =>
      isSameDefinition(definitionOf(it), cls.statement),
    );
    return uses.flatMap((use) => callOf(use) ?? []).map((call) => ({ call, skipped }));
  }
  const { uses, isWhole } = callsNamed(cls.module, method.name, reach);
  // On an unknown object, the name shows the method only if nothing else has it.
  const isOnlyOne = (): boolean =>
    isWhole &&
    !isBuiltinMethod(method.name) &&
    [...new Set(uses.map((it) => it.statement.module))].every((it) =>
      classesDefining(it, method.name).every((other) => isSameClass(other, cls)),
    );
  const reachesUnknown = isOnlyOne();
  return uses.flatMap((use) => {
    const call = callOf(use);
    if (!call || use.kind !== "attribute") return [];
    const receiver = receiverOf(use.object);
    if (!receiver) return reachesUnknown ? { call, skipped } : [];
    const found = supplierThrough(receiver, method.name, 2);
    if (!found || !isSameClass(found, cls)) return [];
    return { call, skipped: receiver.kind === "class" && methodKind(method) === "instance" ? 0 : skipped };
  });
}

export const isBuiltinMethod = (name: string): boolean =>
  ["str", "list", "dict", "set", "file"].some((type) => builtinClass(type, 2).defines(name));

/** The project's calls of a function. They are proved to be all only for an inner function that is never passed on. */
export function callersOf(definition: Statement, reach: Reach): { callers: Caller[]; certainty: Certainty } {
  const { module, name, owner, decorators } = definition;
  return module.project.remember(`callers in the ${reach} of ${module.path} ${definition.index}`, () => {
    const cls = classAround(definition);
    if (cls) return { callers: methodCallers(definition, cls, reach), certainty: "likely" };
    const named = owner ? { uses: module.names(name, owner), isWhole: true } : callsNamed(module, name, reach);
    const uses = named.uses.filter((use) => isSameDefinition(definitionOf(use), definition));
    const callers = uses.flatMap((use) => callOf(use) ?? []).map((call) => ({ call, skipped: 0 }));
    if (callers.length < uses.length || !named.isWhole) return { callers, certainty: "partial" };
    return {
      callers,
      certainty: owner && decorators.length === 0 && uses.length === named.uses.length ? "proved" : "likely",
    };
  });
}

const MOST_CALLERS = 24;

export function argumentsPassedFor(definition: Statement, name: string, reach: Reach = "project"): Sources {
  const { parameters } = definition.syntax as SyntaxOf<"def">;
  const position = parameters.findIndex((it) => it.name === name);
  const fallback = parameters[position]?.default;
  const { callers, certainty } = callersOf(definition, reach);
  if (position < 0 || callers.length === 0) return { values: [fallback], certainty: "partial" };
  const values = callers
    .slice(0, MOST_CALLERS)
    .map(
      ({ call, skipped }) =>
        argumentFor(call, position - skipped, name) ?? (call.args.some(isStarred) ? undefined : fallback),
    );
  return {
    values: [...values, ...(fallback ? [fallback] : [])],
    certainty: callers.length > MOST_CALLERS ? "partial" : certainty,
  };
}

/** The value that a target is given, taken out of a tuple on both sides; or the statement, for one such as `+=`. */
export function valueAssignedTo(target: Expression): Expression | Statement | undefined {
  const { parent, statement } = target;
  if (!parent)
    return statement.kind === "update" ? statement : statement.kind === "assign" ? statement.value : undefined;
  if (parent.kind === "binary") return parent.right;
  const whole = parent.kind === "tuple" || parent.kind === "list" ? valueAssignedTo(parent) : undefined;
  if (!whole || "module" in whole || (whole.kind !== "tuple" && whole.kind !== "list")) return undefined;
  const isPlain = whole.children.length === parent.children.length && !whole.children.some(isStarred);
  return isPlain ? whole.children[parent.children.indexOf(target)] : undefined;
}

/** Whether instances can get attributes that no assignment in the code names. */
function setsAttributesUnseen(cls: PythonClass): boolean {
  if (cls.kind !== "source") return cls.kind === "unknown";
  const { statement, ownMetaclass } = cls;
  return (
    statement.decorators.length > 0 ||
    (ownMetaclass !== undefined && ownMetaclass.kind !== "library") ||
    ["setattr", "__dict__", "__setattr__", "__getattribute__", "vars", "exec"].some((word) => statement.mentions(word))
  );
}

/** What is assigned to an attribute of a class's instances: in its ancestors, its subclasses, and from outside. */
export function attributeSources(cls: SourceClass, name: string, reach: Reach): Sources {
  const { project } = cls.module;
  const family =
    reach === "module"
      ? resolutionOrder(cls, 2)
      : project.remember(`relatives of ${identityOf(cls)}`, () => [
          ...new Set(familyOf(cls).flatMap((member) => resolutionOrder(member, 2))),
        ]);
  const values: Sources["values"][number][] = [];
  let certainty: Certainty = reach === "module" || family.some(setsAttributesUnseen) ? "likely" : "proved";
  for (const member of family) {
    if (member.kind === "library" && member.defines(name)) values.push(undefined);
    if (member.kind !== "source") continue;
    if (member.defines(name)) values.push(assignedValue(member.member(name)));
    for (const node of member.module.assignedAttributes(name, member.statement))
      if (methodOfSelf(node.object) && node.statement.kind !== "del") values.push(valueAssignedTo(node));
  }
  let modules = 0;
  for (const module of reach === "module" ? [] : project.tracing("assigned", name)) {
    if (++modules > MOST_FILES) return { values, certainty: "likely" };
    if (module.stringsPassedTo("setattr", [name]).length > 0) certainty = "likely";
    for (const node of whereReadable(() => module.assignedAttributes(name))) {
      const owner = methodOfSelf(node.object) ? null : receiverOf(node.object)?.cls;
      if (owner === undefined) certainty = "likely";
      else if (owner && family.some((it) => isSameClass(it, owner))) values.push(valueAssignedTo(node));
    }
  }
  return { values, certainty };
}
