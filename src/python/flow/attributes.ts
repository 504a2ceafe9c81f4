import { type Collected, stoppedAt } from "../answers.ts";
import { classAround, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { effectOf } from "../classes/decorators.ts";
import { methodKind, methodOfSelf } from "../classes/methods.ts";
import { definingBase, definingClass, firstInOrder, resolutionOrder } from "../classes/mro.ts";
import { isSameClass } from "../classes/subclasses.ts";
import { entry } from "../collections.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { LibraryClass } from "../library/classes.ts";
import { isOwnerOf, methodEntries } from "../library/methods.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { type Entry, entryOf } from "../library/table.ts";
import { finalBindings } from "../names/lookup.ts";
import { type Assignment, isTestStatement, Timeline } from "../names/reaching.ts";
import { assignedValue, type Binding } from "../names/scope.ts";
import { definitionOf, isBuiltin, meaning, memberOf, resolve } from "../names/values.ts";
import type { Attribute } from "../syntax/expression.ts";
import { argumentFor, callOf, dottedName, innerScopes, isRead, textOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { resultsOf } from "./calls.ts";
import { computedAssignmentTo } from "./computed-names.ts";
import { type Flow, unlessOnPython2 } from "./flow.ts";
import { valuesOfShape } from "./library-calls.ts";
import { valuesAt } from "./narrowing.ts";
import { importedName, modulesAssigning, modulesUsing, relativesOf, soleOwnerOf, subclassesWithin } from "./search.ts";
import { doubted, isOfType, NOTHING, type Node, STRINGS, Type, union, type Value } from "./type.ts";
import { valueOfReferent, valuesOfBinding, valuesOfGlobal, valuesOfTarget } from "./variables.ts";

// What an attribute holds: all that the project assigns to it, on any instance of the class.

export function valuesOfAttribute(flow: Flow, node: Attribute): Type {
  const referent = resolve(node);
  // `sys.stdout.write` is a method of a file, and not a name in a module.
  const isOfObject = entryOf(meaning(node.object) ?? "")?.is !== undefined;
  if (referent?.kind === "external" && !isOfObject) return valueOfReferent(flow, referent, node) as Type;
  const stored = (own: Flow, read: Attribute): Type =>
    own.valuesOf(read.object).flatMap((owner) => memberOfValue(own, owner, read));
  const type = stored(flow, node);
  const timeline = timelineOf(node);
  if (!timeline) return type;
  const latest = valuesAt(flow, timeline.at(node.start), node, {
    initial: (own) => stored(own, node),
    assigned: (own, { target }) => valuesOfTarget(own, target),
  });
  // A call on the way may have assigned to it again.
  const losesOptions = type.withoutNone().values.some((it) => !latest.values.some((other) => isSameKind(it, other)));
  return doubted(
    latest,
    type.doubt ?? (losesOptions && placeAt(node, "may have been assigned again by a call before it")),
  );
}

const isSameKind = (one: Value, other: Value): boolean =>
  one === other || (one.kind === "builtin" && isOfType(other, one.type));

interface AttributeAssignment extends Assignment {
  readonly target: Attribute;
}

const knownTimelines = (): Map<string, Timeline<AttributeAssignment> | undefined> => new Map();

/** An attribute that its function assigns or tests is followed there as a variable is. */
export function timelineOf(node: Attribute): Timeline<AttributeAssignment> | undefined {
  const { module, owner: scope } = node.statement;
  if (scope?.kind !== "def" || callOf(node) || !dottedName(node) || innerScopes(node).length > 0) return undefined;
  const text = textOf(node);
  return entry(module.once(knownTimelines), `${scope.index} ${text}`, () => {
    const isOwn = ({ owner }: Statement): boolean => owner === scope;
    const targets = module
      .assignedAttributes(node.name, scope)
      .filter((it) => textOf(it) === text && isOwn(it.statement));
    const sites = targets.map((target) => ({
      target,
      statement: target.statement,
      since: target.statement.header.end,
    }));
    const tests = module.statementsWith(node.name, scope).filter((it) => isOwn(it) && isTestStatement(it));
    return sites.length + tests.length > 0 ? new Timeline({ scope, sites, tests, isCertain: () => true }) : undefined;
  });
}

/** A name outside the project grows by one attribute at most, or `node = node.parent` would make names without end. */
function memberOfExternal(flow: Flow, owner: Value & { readonly kind: "external" }, node: Attribute): Type {
  const { at } = owner;
  const hasGrown = !("module" in at) && at.kind === "attribute" && resolve(at)?.kind !== "external";
  return hasGrown ? flow.unknown(node) : (valueOfReferent(flow, memberOf(owner, node.name), node) as Type);
}

function memberOfValue(flow: Flow, owner: Value, node: Attribute): Type {
  const { name } = node;
  if (owner.kind === "module") return valuesOfGlobal(flow, owner.module, name, node);
  if (owner.kind === "external") return memberOfExternal(flow, owner, node);
  if (name === "__class__" && owner.kind === "instance") return flow.object("class", owner.cls, node, owner.isExact);
  if (name === "__dict__" || name === "__name__")
    return doubted(flow.builtin(node, name === "__dict__" ? "dict" : "str"), placeAt(node, "is only usually that"));
  if (owner.kind === "builtin") return owner.type === "None" ? NOTHING : libraryMember(flow, owner, node);
  if (owner.kind === "unknown") {
    const cls = soleOwnerOf(flow, name);
    const likely = cls ? memberOfClass(flow, { kind: "instance", cls, isExact: false }, node) : NOTHING;
    return union([likely, flow.unknown(node)]);
  }
  if (!("cls" in owner)) return flow.unknown(node);
  const { cls, kind, isExact } = owner;
  return cls.kind === "source" ? memberOfClass(flow, { kind, cls, isExact }, node) : libraryMember(flow, owner, node);
}

/** The table's row for a member of a builtin value, or of a class that derives from a standard one. */
export function entryOfMember(owner: Value, name: string): Entry | undefined {
  const entries = methodEntries(name);
  if (owner.kind === "builtin")
    return entries.find((it) => it.owner === (STRINGS.includes(owner.type) ? "str" : owner.type));
  if (entries.length === 0 || !("cls" in owner)) return undefined;
  const isOwner = (it: PythonClass): boolean => it.kind === "library" && entries.some((row) => isOwnerOf(it, row));
  const found = firstInOrder(owner.cls, 2, isOwner, `has a row for ${name}`) as LibraryClass | undefined;
  return found && entries.find((row) => isOwnerOf(found, row));
}

function libraryMember(flow: Flow, owner: Value, at: Attribute): Type {
  const entry = owner.kind === "class" ? undefined : entryOfMember(owner, at.name);
  if (entry?.is) return valuesOfShape(flow, shapeOfResult(entry.is), at, { entry, args: [], receiver: at.object });
  return entry ? flow.flows.intern(at, entry, () => ({ kind: "method", entry, at })) : flow.unknown(at);
}

interface Access {
  readonly kind: "instance" | "class" | "super";
  readonly cls: SourceClass;
  readonly isExact: boolean;
}

/** The classes in which the lookup of a name can end. `undefined` stands for none of those that are known. */
function holdersOf(flow: Flow, { kind, cls, isExact }: Access, name: string): Collected<PythonClass | undefined> {
  const family: Collected<SourceClass> = isExact ? { items: [cls] } : subclassesWithin(flow, cls);
  const holderFor = (member: SourceClass): PythonClass | undefined => {
    if (kind !== "super") return definingClass(member, name, 2);
    if (member === cls || member.bases(2).length === 1) return definingBase(cls, name, 2);
    const order = resolutionOrder(member, 2);
    return order.slice(order.indexOf(cls) + 1).find((it) => it.defines(name, 2));
  };
  return { ...family, items: [...new Set(family.items.map(holderFor))] };
}

function memberOfClass(flow: Flow, access: Access, node: Attribute): Type {
  const { kind, cls, isExact } = access;
  const { name } = node;
  const own = flow.enter(cls.module) ?? flow;
  const question = `${kind} ${isExact} ${name}`;
  const { holders, isAssigned } = cls.module.project.remember(
    `${question} ${own.canSearch} ${cls.module.path} ${cls.statement.index}`,
    () => ({
      holders: holdersOf(own, access, name),
      isAssigned: kind === "instance" && ownAssignments(own, access, name).length > 0,
    }),
  );
  const ofProject = flow.ask(question, cls, cls.statement, (inner) => {
    const inBodies = holders.items.map((it) => (it?.kind === "source" ? valuesInBody(inner, it, name, kind) : NOTHING));
    const type = union([...inBodies, kind === "super" ? NOTHING : assignedValues(inner, access, name)]);
    return doubted(type, holders.stoppedAt);
  });
  const isInLibrary = holders.items.some((it) => it?.kind === "library");
  const isMissing = !isAssigned && !holders.items.some(Boolean);
  return isInLibrary || isMissing ? union([ofProject, libraryMember(flow, { ...access, at: node }, node)]) : ofProject;
}

/** The methods that Python may run for an operation on an instance whose class has one. A subclass can have another. */
export function specialMethodsOf(flow: Flow, value: Value, name: string): Type | undefined {
  if (value.kind !== "instance") return undefined;
  const { cls, isExact } = value;
  if (cls.kind !== "source" || definingClass(cls, name, 2)?.kind !== "source") return undefined;
  return flow.ask(`special ${isExact} ${name}`, cls, cls.statement, (own) => {
    const holders = holdersOf(own, { kind: "instance", cls, isExact }, name);
    const methods = holders.items.map((it) =>
      it?.kind === "source" ? valuesInBody(own, it, name, "instance") : own.unknown(cls.statement),
    );
    return doubted(union(methods), holders.stoppedAt);
  });
}

export const resultsOfSpecialMethod = (flow: Flow, value: Value, name: string, at: Node): Type | undefined =>
  specialMethodsOf(flow, value, name)?.flatMap((it) =>
    it.kind === "function" ? resultsOf(flow, it.definition) : flow.unknown(at),
  );

/** What a decorator, other than some builtins, may put in the place of a method. */
function fromDecorators(flow: Flow, definition: Statement, builtins: readonly string[]): Type {
  const wrapper = definition.decorators.find(
    ({ value }) =>
      !builtins.some((it) => isBuiltin(value, it)) &&
      effectOf(value) !== "keeps" &&
      meaning(value) !== "abc.abstractmethod",
  );
  return wrapper ? flow.unknown(wrapper) : NOTHING;
}

/** What a lookup makes of a member of a class body: it binds a function, and runs a property. */
function valuesInBody(flow: Flow, holder: SourceClass, name: string, through: Access["kind"]): Type {
  const asLookedUp = (definition: Statement): Type => {
    const kind = methodKind(definition);
    const method = flow.function(definition, kind === "class" || (kind === "instance" && through !== "class"));
    return union([method, fromDecorators(flow, definition, ["staticmethod", "classmethod"])]);
  };
  const getter = getterOf(holder, name);
  if (getter && through === "class") return flow.unknown(getter);
  if (getter) return union([resultsOf(flow, getter), fromDecorators(flow, getter, ["property"])]);
  const valuesOfMember = (binding: Binding): Type => {
    if (binding.kind === "def") return unlessOnPython2(binding.statement, () => asLookedUp(binding.statement));
    const assigned = assignedValue(binding);
    const wrapped =
      assigned?.kind === "call" && ["staticmethod", "classmethod"].find((it) => isBuiltin(assigned.callee, it));
    const values = wrapped && assigned.args[0] ? flow.valuesOf(assigned.args[0]) : valuesOfBinding(flow, binding);
    return values.flatMap((value) => {
      if (value.kind === "function" && !value.isBound)
        return flow.function(value.definition, wrapped ? wrapped === "classmethod" : through !== "class");
      const isDescriptor = value.kind === "instance" && definingClass(value.cls, "__get__", 2) !== undefined;
      return isDescriptor ? flow.unknown(binding.statement) : new Type([value]);
    });
  };
  return union(finalBindings(holder.scope, name).map(valuesOfMember));
}

function getterOf(cls: SourceClass, name: string): Statement | undefined {
  const keepsGetter = ({ statement: { decorators } }: Binding): boolean =>
    decorators.some(({ value }) => value && [`${name}.setter`, `${name}.deleter`].includes(textOf(value)));
  const [first, ...later] = cls.scope.bindings(name);
  if (first?.kind === "def" && isBuiltin(first.statement.decorators[0]?.value, "property") && later.every(keepsGetter))
    return first.statement;
  const value = assignedValue(cls.member(name));
  const getter =
    value?.kind === "call" && isBuiltin(value.callee, "property")
      ? definitionOf(argumentFor(value, 0, "fget"))
      : undefined;
  return getter?.kind === "def" ? getter : undefined;
}

const classesRunningOn = (flow: Flow, { cls, isExact }: Access): readonly PythonClass[] =>
  isExact ? resolutionOrder(cls, 2) : relativesOf(flow, cls).items;

/** The assignments to `self.name` and `cls.name` in the code that can run on an object. */
function ownAssignments(flow: Flow, access: Access, name: string): Attribute[] {
  return classesRunningOn(flow, access).flatMap((it) =>
    it.kind === "source" && it.statement.mentions(name)
      ? it.module
          .assignedAttributes(name, it.statement)
          .filter(({ object, statement }) => methodOfSelf(object) && statement.kind !== "del")
      : [],
  );
}

const SETS_ANY_ATTRIBUTE = ["setattr", "__dict__", "__setattr__", "__getattribute__", "vars", "exec"];

/** Where instances can get attributes that no assignment in the code names. */
function hiddenAssignment(cls: PythonClass, derived: SourceClass): Place | false {
  if (cls.kind !== "source")
    return (
      cls.kind === "unknown" && placeAt(derived.statement, `derives from ${cls.name}, which is not in the project`)
    );
  const { statement, ownMetaclass } = cls;
  const isWrapped = statement.decorators.length > 0 || (ownMetaclass !== undefined && ownMetaclass.kind !== "library");
  const isOpen = isWrapped || SETS_ANY_ATTRIBUTE.some((word) => statement.mentions(word));
  return isOpen && placeAt(statement, "can get attributes that no assignment names");
}

function assignedValues(flow: Flow, access: Access, name: string): Type {
  const { kind, cls } = access;
  const classes = classesRunningOn(flow, access);
  const valuesOf = (target: Attribute): Type => unlessOnPython2(target.statement, () => valuesOfTarget(flow, target));
  const isSeen = (target: Attribute): boolean =>
    kind === "instance" || methodKind(methodOfSelf(target.object) as Statement) === "class";
  const types = ownAssignments(flow, access, name).filter(isSeen).map(valuesOf);
  const assigners = modulesAssigning(flow, name, cls.statement);
  for (const module of assigners.items) {
    const [byString] = module.stringsPassedTo("setattr", [name]);
    if (byString) types.push(doubted(NOTHING, placeAt(byString, "may assign to it")));
    for (const target of module.assignedAttributes(name).filter(({ object }) => !methodOfSelf(object))) {
      const owners = flow.further(module).valuesOf(target.object);
      if (owners.values.some((it) => "cls" in it && mayBeAmong(it, classes))) types.push(valuesOf(target));
      else if (owners.doubt || owners.values.some((it) => it.kind === "unknown"))
        types.push(doubted(NOTHING, placeAt(target, "may assign to it")));
    }
  }
  const hidden = classes.map((it) => hiddenAssignment(it, cls)).find(Boolean);
  return doubted(union(types), hidden || assigners.stoppedAt || computedAssignmentTo(cls, classes));
}

const mayBeAmong = ({ cls }: { readonly cls: PythonClass }, classes: readonly PythonClass[]): boolean =>
  cls.kind === "source" && classes.some((it) => isSameClass(it, cls));

/** Where the project reads a member of a class, on the class or on any object that may be related to it. */
export function readsOfMember(flow: Flow, cls: SourceClass, name: string): Collected<Attribute> {
  const own = flow.enter(cls.module);
  if (!own) return { items: [], stoppedAt: stoppedAt(cls.statement) };
  return own.remember(`reads of ${name}`, cls, () => searchForReads(own, cls, name));
}

function searchForReads(own: Flow, cls: SourceClass, name: string): Collected<Attribute> {
  const relatives = relativesOf(own, cls);
  const found = modulesUsing(own, name, [cls.name, importedName(cls.module)], cls.statement);
  const modules = new Set([
    ...found.items,
    ...relatives.items.flatMap((it) => (it.kind === "source" ? it.module : [])),
  ]);
  const soleOwner = soleOwnerOf(own, name);
  const isOnlyOurs = soleOwner !== undefined && mayBeAmong({ cls: soleOwner }, relatives.items);
  let stop = found.stoppedAt ?? relatives.stoppedAt;
  const mayRead = (read: Attribute): boolean => {
    if (!isRead(read)) return false;
    const method = methodOfSelf(read.object);
    if (method) return mayBeAmong({ cls: classAround(method) as SourceClass }, relatives.items);
    if (isOnlyOurs) return resolve(read.object)?.kind !== "external" && resolve(read.object)?.kind !== "module";
    const { values } = own.further(read.statement.module).valuesOf(read.object);
    if (values.some(({ kind }) => kind === "unknown")) stop ??= placeAt(read, "may read it");
    return values.some((it) => "cls" in it && mayBeAmong(it, relatives.items));
  };
  const items = [...modules].flatMap((it) => whereReadable(() => it.attributes(name)).filter(mayRead));
  return { items, stoppedAt: stop };
}
