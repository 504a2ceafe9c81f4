import {
  type Binding,
  descendants,
  innerScopes,
  isInnerName,
  isTarget,
  lookup,
  manual,
  namesIn,
  remove,
  safe,
  wrap,
} from "classport";
import { type Comprehension, isBareTuple, placeAt, type Verdict, withRelated } from "classport/internal";

export const bareTuples = ({ clauses }: Comprehension): Verdict =>
  clauses.map(
    ({ iterable }) =>
      isBareTuple(iterable) &&
      safe(iterable, "Python 3 wants parentheses around this tuple.", wrap(iterable, "(", ")")),
  );

export const yieldInside = (node: Comprehension): Verdict =>
  node.statement.mentions("yield") &&
  descendants(node).map(
    (it) =>
      it.kind === "yield" &&
      innerScopes(it)[0] === node &&
      manual(it, "Python 3 allows no `yield` in a comprehension. Write a loop."),
  );

/** class-body reports the same in the body of a class. */
export function leakedVariables(node: Comprehension): Verdict {
  const { module, owner } = node.statement;
  if (
    node.form !== "list" ||
    owner?.kind === "class" ||
    !innerScopes(node).every((it) => it.kind === "comprehension" && it.form === "list")
  )
    return undefined;
  return node.targets.flatMap(namesIn).map((target) => {
    const isLeak = ({ token }: Binding): boolean => module.spanOf(token).start === target.start;
    const reads = module
      .names(target.id, owner)
      .filter((it) => it.start > node.end && it.statement.owner === owner && !isInnerName(it))
      .filter((it) => (!isTarget(it) || it.statement.kind === "del") && lookup(it).some(isLeak));
    const [read] = reads;
    if (!read) return undefined;
    const message = `On Python 2 this comprehension left \`${target.id}\` set, and on Python 3 it does not.`;
    const isOnlyLeak = (binding: Binding): boolean => {
      const bound = module.expressionAt(binding.token);
      return bound?.kind === "name" && isInnerName(bound);
    };
    if (read.statement.kind !== "del")
      return withRelated(
        manual(target, `${message} Write a loop if its last value is meant.`),
        placeAt(read, "is read"),
      );
    const isLast = lookup(read).every(isOnlyLeak) && lookup(read).slice(0, 1).some(isLeak);
    return (
      isLast &&
      (read.parent
        ? manual(read, `${message} Do not delete it.`)
        : safe(read, `${message} So this would fail.`, remove(read.statement)))
    );
  });
}
