// The special methods that a class was seen to lack. Python's message names the class and the operation.

import { hasNoOrdering } from "../analysis/ordering.ts";
import type { SourceClass } from "../classes/classes.ts";
import { definingClass, metaclassOf, resolutionOrder } from "../classes/mro.ts";
import { descendsFrom, familyOf } from "../classes/subclasses.ts";
import { typeOf } from "../flow/queries.ts";
import type { Module } from "../module.ts";
import { evidenceOf } from "../strings/evidence.ts";
import { kindOfString, stringsAt } from "../strings/makers.ts";
import { returnedBy } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Failure } from "./causes.ts";
import { type Repair, repairAt } from "./repairs.ts";
import { operandsOf } from "./sources.ts";

const OPERATORS: Readonly<Record<string, string>> = { "+": "add", "-": "sub", "*": "mul", "%": "mod", "/": "truediv" };

const MISSING_HOOKS: readonly (readonly [message: RegExp, hooks: string])[] = [
  [/^object of type '(\w+)' has no len/, "__len__"],
  [/^'(\w+)' object is not subscriptable/, "__getitem__"],
  [/^'(\w+)' object does not support item assignment/, "__setitem__"],
  [/^'(\w+)' object does(?:n't| not) support item deletion/, "__delitem__"],
  [/^'(\w+)' object is not iterable/, "__iter__"],
  [/^cannot unpack non-iterable (\w+) object/, "__iter__"],
  [/^argument of type '(\w+)' is not (?:a container or )?iterable/, "__contains__"],
  [/^'(\w+)' object is not callable/, "__call__"],
  [/^'(?:[\w.<>]+\.)?(\w+)' object does not support the context manager/, "__enter__ __exit__"],
  [/^int\(\) argument must be .*, not '(\w+)'/, "__int__"],
  [/^float\(\) argument must be .*, not '(\w+)'/, "__float__"],
];

const NO_ITERATOR =
  /^(?:iter\(\) returned non-iterator of type '|.*__iter__\(\) must return an iterator, not (?:[\w.]+\.)?|'(?=\w+' object is not an iterator))(\w+)/;

/** By a value that was seen, or else because the project has only one of that name. */
function classCalled(name: string, { seen, statement: { module } }: Failure): SourceClass | undefined {
  const { project } = module;
  const home = [...seen.values()].find(({ type }) => type === name)?.home;
  const inModule = (it: Module | undefined): SourceClass[] => it?.classes.filter((cls) => cls.name === name) ?? [];
  const paths = project.pathsMentioning(name, ["class"]);
  const [cls, other] = (home && paths.includes(home) ? [home] : paths).flatMap((it) => inModule(project.moduleAt(it)));
  return other ? undefined : cls;
}

const inClass = (kind: Repair["kind"], { module, statement }: SourceClass, hook?: string): Repair =>
  repairAt(kind, module, statement.nameSpan, hook);

function missingHooks({ message }: Failure): { name: string; hooks: string[] } | undefined {
  const [, operator = "", left] = /^unsupported operand type\(s\) for (\S+?)=?: '(\w+)'/.exec(message) ?? [];
  if (left && OPERATORS[operator]) return { name: left, hooks: [`__${OPERATORS[operator]}__`] };
  const [pattern, hooks] = MISSING_HOOKS.find(([it]) => it.test(message)) ?? [];
  return pattern && hooks ? { name: pattern.exec(message)?.[1] as string, hooks: hooks.split(" ") } : undefined;
}

/** An old-style class got its special methods from `__getattr__` too. */
function forwarders(failure: Failure): Repair[] {
  const missing = missingHooks(failure);
  const cls = missing && classCalled(missing.name, failure);
  const holder = cls && cls.style !== "new" ? definingClass(cls, "__getattr__", 2) : undefined;
  if (!cls || holder?.kind !== "source") return [];
  return (missing?.hooks ?? [])
    .filter((it) => !definingClass(cls, it, 3))
    .map((it) => inClass("forwarder", holder, it));
}

function nextMethod(failure: Failure): Repair[] {
  const name = NO_ITERATOR.exec(failure.message)?.[1];
  const cls = name ? classCalled(name, failure) : undefined;
  // next-method ports one that is written out.
  const hasNeither = cls && !definingClass(cls, "__next__", 3) && !definingClass(cls, "next", 3);
  return cls && hasNeither ? [inClass("next", cls)] : [];
}

/** Python 2 ordered objects by their addresses. Between those of unrelated classes there is no order worth keeping. */
function order(failure: Failure): Repair[] {
  const names = /^'[<>]' not supported between instances of '(\w+)' and '(\w+)'/.exec(failure.message)?.slice(1) ?? [];
  const [one, other] = names.map((it) => classCalled(it, failure));
  const base = one && other && resolutionOrder(one, 3).find((it) => it.kind === "source" && descendsFrom(other, it));
  // A decorator or a metaclass may have given it a __cmp__.
  const isPlain = (it: SourceClass): boolean =>
    it.statement.decorators.length === 0 && !metaclassOf(it) && !definingClass(it, "__le__", 2);
  return base && hasNoOrdering(base) && familyOf(base).every(isPlain) ? [inClass("order", base)] : [];
}

/** The method of a value that was seen, where Python says that it returned bytes. */
export function methodReturningBytes(failure: Failure): Statement | undefined {
  const name = /(__str__|__repr__)(?: returned non-string \(type bytes\)|\(\) must return a str, not bytes)/.exec(
    failure.message,
  )?.[1];
  if (!name) return undefined;
  const classes = operandsOf(failure).flatMap((node) => {
    const type = failure.seen.get(node)?.type;
    return type ? (classCalled(type, failure) ?? []) : typeOf(node).instances;
  });
  const holders = new Set(classes.map((it) => definingClass(it, name, 3)).filter((it) => it?.kind === "source"));
  return holders.size === 1 ? [...holders][0]?.method(name) : undefined;
}

/** What never was text cannot be decoded, and a method with several results may give text too. */
function textResult(failure: Failure): Repair[] {
  const method = methodReturningBytes(failure);
  const [node, other] = method ? returnedBy(method) : [];
  const { binaryIn, textIn } = evidenceOf(failure.statement.module);
  const strings = node && !other ? stringsAt({ node, path: [] }) : [];
  const isEncodedText = strings.every((it) =>
    // What a call that is not known gives may be in any encoding, or in none.
    kindOfString(it) === "unknown" ? node?.kind !== "call" : !binaryIn.from(it) && !textIn.from(it),
  );
  return node && strings.length > 0 && isEncodedText ? [repairAt("decode", node.statement.module, node)] : [];
}

export const hookRepairs = (failure: Failure): Repair[] =>
  failure.error === "TypeError" ? [forwarders, nextMethod, order, textResult].flatMap((it) => it(failure)) : [];
