import { classesDefining, classOf, type PythonClass } from "../classes/classes.ts";
import { definingClass, derivesFrom, unknownAncestor } from "../classes/mro.ts";
import { familyOf } from "../classes/subclasses.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { KEEPS_MESSAGE } from "../library/traits.ts";
import type { Module } from "../module.ts";
import { lookup } from "../names/lookup.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { callOf, isTarget, plainArguments } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { firstUse } from "./class-uses.ts";

// What Python 2's BaseException had and Python 3's lacks: `message`, and the items of `args`.

export const setsMessage = (cls: PythonClass): boolean =>
  cls.kind === "source"
    ? cls.defines("message") || cls.defines("__getattr__") || cls.module.assignedAttributes("message").length > 0
    : cls.kind === "library" && KEEPS_MESSAGE.has(cls.dottedName);

export const isException = (cls: PythonClass | undefined): boolean =>
  cls !== undefined && cls.style === "new" && derivesFrom(cls, "builtins.BaseException", 2) && !unknownAncestor(cls);

/** Whether the project makes such an exception with no argument or with several, which left its `message` empty. */
export function mayLackMessage(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const family = familyOf(cls);
  if (family.some((it) => definingClass(it, "__init__", 2)?.kind === "source")) return true;
  const uses = (module: Module): Expression[] =>
    family.flatMap(({ name }) => [...module.names(name), ...module.attributes(name)]);
  const isOdd = (node: Expression): boolean => {
    const call = callOf(node);
    const { syntax } = node.statement;
    return call
      ? plainArguments(call)?.length !== 1
      : syntax.kind === "raise" && (!syntax.argument || syntax.argument.kind === "tuple");
  };
  return firstUse(cls, uses, "makes one", isOdd).kind !== "no";
}

export const wasItsArguments = (cls: PythonClass): boolean =>
  definingClass(cls, "__getitem__", 2)?.name === "BaseException" && !definingClass(cls, "__iter__", 2);

/** Whether a class of the project that may be an exception has items of its own. */
export const hasIndexedException = ({ project }: Module): boolean =>
  project.fact("an exception with items", () =>
    ["__getitem__", "__iter__"].some((name) =>
      [...project.tracing("member", name)]
        .flatMap((module) => whereReadable(() => classesDefining(module, name)))
        .flatMap(familyOf)
        .some((it) => derivesFrom(it, "builtins.BaseException", 2)),
    ),
  );

export function isUsedAsSequence(node: Expression): boolean {
  const { parent, statement } = node;
  if (parent) return parent.kind === "subscript" && parent.object === node && !isTarget(parent);
  const unpacks =
    statement.kind === "assign" && statement.targets.every(({ kind }) => kind === "tuple" || kind === "list");
  return statement.value === node && (unpacks || statement.kind === "for");
}

export const caughtBy = ({ value }: Statement): PythonClass[] =>
  (value?.kind === "tuple" ? value.children : value ? [value] : []).map((it) => classOf(it, 2));

/** Where a handler reads the exception that it caught. */
export function usesOfCaught(handler: Statement): Name[] {
  const [target] = handler.targets;
  if (target?.kind !== "name") return [];
  return handler.module
    .names(target.id, handler)
    .filter((node) => node !== target && lookup(node).every(({ statement }) => statement === handler));
}
