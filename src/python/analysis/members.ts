import { classOf, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { derivesFrom, unknownAncestor } from "../classes/mro.ts";
import type { Span } from "../lexer/lines.ts";
import { sameCode } from "../names/footprint.ts";
import type { Binding } from "../names/scope.ts";
import { meaning } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { isTarget } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";

// Where a class has its members, and what its body does with them.

export const spanOf = ({ statement, token }: Binding): Span => statement.module.spanOf(token);

/** Where a member that the class is known to have gets its name. */
export const placeOf = (cls: SourceClass, name: string): Span => spanOf(cls.member(name) as Binding);

export const statementOf = (cls: SourceClass, name: string): Statement => (cls.member(name) as Binding).statement;

/** Whether a member exists only under a test such as `if PY2:`, so that its author has thought of both versions. */
export const isGuarded = (cls: SourceClass, name: string): boolean => runsOnlyOn(statementOf(cls, name)) !== undefined;

/** Where the class body itself reads a member, as in `__rdiv__ = __div__`. */
export const readsInBody = (cls: SourceClass, name: string): Name[] =>
  cls.module.names(name, cls.statement).filter((node) => node.statement.owner === cls.statement && !isTarget(node));

/** Whether a class body would put its own name in front. */
export const isMangled = (name: string): boolean => name.startsWith("__") && !name.endsWith("__");

/** Whether what a `raise` names is an AttributeError, or cannot be told from one. */
export function mayBeAttributeError(raised: Expression): boolean {
  const cls = classOf(raised.kind === "call" ? raised.callee : raised, 2);
  return unknownAncestor(cls) !== undefined || derivesFrom(cls, "builtins.AttributeError", 2);
}

/** Where a class of the project defines a member, as a related place. */
export function memberPlace(cls: PythonClass | undefined, name: string, message: string): Place | undefined {
  const binding = cls?.kind === "source" ? cls.member(name) : undefined;
  return binding && placeAt(binding.statement, message);
}

export const SUCCESSORS: ReadonlyMap<string, string> = new Map([
  ["__nonzero__", "__bool__"],
  ["next", "__next__"],
  ["__div__", "__truediv__"],
  ["__rdiv__", "__rtruediv__"],
  ["__idiv__", "__itruediv__"],
  ["__unicode__", "__str__"],
  ["__long__", "__int__"],
]);

/** Whether a class has both names for different work. */
export function disagree(cls: SourceClass, old: string, name: string, normalise?: (token: string) => string): boolean {
  const [before, after] = [cls.method(old), cls.method(name)];
  if (!before || !after || before === after) return false;
  if (isGuarded(cls, old) || isGuarded(cls, name)) return false;
  return !before.mentions(name) && !after.mentions(old) && !sameCode(before, after, normalise);
}

export const hasCmp = (cls: PythonClass): boolean => cls.kind === "source" && cls.defines("__cmp__", 2);

export const isTotallyOrdered = (cls: PythonClass): boolean =>
  cls.kind === "source" && cls.statement.decorators.some(({ value }) => meaning(value) === "functools.total_ordering");
