import { errorAt } from "../lexer/lines.ts";
import { builtinClass } from "../library/classes.ts";
import { LIMITS } from "../limits.ts";
import type { Origin } from "../names/project.ts";
import type { PythonClass } from "./classes.ts";

/** A method resolution order (MRO) as a linked list, so that a class with one base shares its base's order and answers. */
interface Order {
  readonly cls: PythonClass;
  readonly rest: Order | undefined;
  answers?: Map<unknown, PythonClass | undefined>;
  /** C3 found no order, and this is the depth-first one. */
  readonly refused?: boolean;
}

/** Each class holds its own. In a WeakMap they would keep every module alive until a full collection. */
export type KnownOrders = Record<Origin, Order | undefined>;

/** Visits an undone class after its ancestors, with no recursion: a chain can be thousands long, or a cycle. */
export function ancestorsFirst(
  cls: PythonClass,
  version: Origin,
  isDone: (cls: PythonClass) => boolean,
  visit: (cls: PythonClass) => void,
): void {
  if (cls.bases(version).every(isDone)) {
    visit(cls);
    return;
  }
  const entered = new Set([cls]);
  const path = [cls];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const base: PythonClass | undefined = top.bases(version).find((it) => !isDone(it) && !entered.has(it));
    if (base) {
      entered.add(base);
      path.push(base);
    } else visit(path.pop() as PythonClass);
  }
}

function listed(order: Order | undefined): PythonClass[] {
  const classes: PythonClass[] = [];
  for (let at = order; at; at = at.rest) classes.push(at.cls);
  return classes;
}

function mergeC3(lists: PythonClass[][]): PythonClass[] | undefined {
  const inTails = new Map<PythonClass, number>();
  const count = (cls: PythonClass | undefined, by: number): unknown =>
    cls && inTails.set(cls, (inTails.get(cls) ?? 0) + by);
  for (const list of lists) for (let at = 1; at < list.length; at++) count(list[at], 1);
  const stacks = lists.map((list) => list.toReversed());
  const canGoNext = (stack: PythonClass[]): boolean => stack.length > 0 && !inTails.get(stack.at(-1) as PythonClass);
  const merged: PythonClass[] = [];
  for (;;) {
    const next = stacks.find(canGoNext)?.at(-1);
    if (!next) return stacks.every((stack) => stack.length === 0) ? merged : undefined;
    merged.push(next);
    for (const stack of stacks) {
      if (stack.at(-1) !== next) continue;
      stack.pop();
      count(stack.at(-1), -1);
    }
  }
}

function buildOrder(cls: PythonClass, version: Origin): Order {
  const object = builtinClass("object", version);
  if (cls === object) return { cls, rest: undefined };
  const known = (it: PythonClass): Order | undefined => (it === object ? orderOf(it, version) : it.orders[version]);
  const isClassic = (it: PythonClass): boolean => version === 2 && it.style === "classic";
  let bases = cls.bases(version).filter(known);
  // Wherever it is listed, `object` is either stripped or implied.
  if (version === 3 || (bases.at(-1) === object && !bases.some(isClassic))) bases = bases.filter((it) => it !== object);
  if (!isClassic(cls) && (bases.length === 0 || bases.every(isClassic))) bases = [...bases, object];
  if (bases.length <= 1) return { cls, rest: bases[0] && known(bases[0]) };
  const lists = bases.map((base) => listed(known(base)));
  if (cls.kind === "source" && lists.some((list) => list.length > LIMITS.ancestors)) {
    const cause = `${cls.name} has several bases and more than ${LIMITS.ancestors} ancestors`;
    throw errorAt(cls.module.text, cls.statement.start, cause);
  }
  const merged = isClassic(cls) ? undefined : mergeC3([...lists, bases]);
  const depthFirst = (): PythonClass[] => [...new Set(lists.flat())].sort((a, b) => +(a === object) - +(b === object));
  const rest = (merged ?? depthFirst()).reduceRight<Order | undefined>((rest, cls) => ({ cls, rest }), undefined);
  return { cls, rest, refused: !merged && !isClassic(cls) };
}

function orderOf(cls: PythonClass, version: Origin): Order {
  const order = cls.orders[version];
  if (order) return order;
  ancestorsFirst(
    cls,
    version,
    (it) => it.orders[version] !== undefined,
    (it) => {
      it.orders[version] = buildOrder(it, version);
    },
  );
  return cls.orders[version] as Order;
}

/** The class and its ancestors, in the order in which a version looks for attributes. */
export const resolutionOrder = (cls: PythonClass, version: Origin): PythonClass[] => listed(orderOf(cls, version));

export const hasNoOrder = (cls: PythonClass, version: Origin): boolean => orderOf(cls, version).refused === true;

type Test = (cls: PythonClass) => boolean;

function search(start: Order | undefined, question: unknown, test: Test): PythonClass | undefined {
  const passed: Order[] = [];
  let at = start;
  for (; at && !at.answers?.has(question) && !test(at.cls); at = at.rest) passed.push(at);
  const answer = at?.answers?.has(question) ? at.answers.get(question) : at?.cls;
  // Short walks are cheaper to repeat than to remember.
  if (passed.length > 8) for (const order of passed) order.answers = (order.answers ?? new Map()).set(question, answer);
  return answer;
}

/** The first class in the order that passes a test. Answers are kept under `question`, by default the test itself. */
export function firstInOrder(cls: PythonClass, version: Origin, test: Test, question: unknown = test) {
  return search(orderOf(cls, version), question, test);
}

/** As `firstInOrder`, without the class itself. */
export function firstAncestor(cls: PythonClass, version: Origin, test: Test, question: unknown = test) {
  return search(orderOf(cls, version).rest, question, test);
}

/** The first known class that defines an attribute. See `unknownAncestor` for whether that is certain. */
export const definingClass = (cls: PythonClass, name: string, version: Origin): PythonClass | undefined =>
  firstInOrder(cls, version, (it) => it.defines(name, version), name);

export const definingBase = (cls: PythonClass, name: string, version: Origin): PythonClass | undefined =>
  firstAncestor(cls, version, (it) => it.defines(name, version), name);

const isUnknown: Test = (cls) => cls.kind === "unknown";

export const unknownAncestor = (cls: PythonClass): PythonClass | undefined => firstInOrder(cls, 3, isUnknown);

/** Whether a class is, or derives from, a builtin or standard class such as `builtins.type`. */
export function derivesFrom(cls: PythonClass, dottedName: string, version: Origin = 3): boolean {
  const test: Test = (it) => it.kind === "library" && it.dottedName === dottedName;
  return firstInOrder(cls, version, test, `is ${dottedName}`) !== undefined;
}

export const isSubclass = (cls: PythonClass, ancestor: PythonClass): boolean =>
  firstInOrder(cls, 3, (it) => it === ancestor, ancestor) !== undefined;

export const isObject = (cls: PythonClass | undefined): boolean =>
  cls?.kind === "library" && cls.dottedName === "builtins.object";

const asksForMetaclass: Test = (cls) => cls.kind === "source" && cls.ownMetaclass !== undefined;

/** The nearest metaclass that the project asks for, in the class or an ancestor. */
export function metaclassOf(cls: PythonClass): PythonClass | undefined {
  const asking = firstInOrder(cls, 3, asksForMetaclass);
  return asking?.kind === "source" ? asking.ownMetaclass : undefined;
}
