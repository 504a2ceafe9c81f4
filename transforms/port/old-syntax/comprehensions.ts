import type { Binding, Module, Name, Statement, Verdict } from "classport";
import { remove, replace, wrap } from "../../../src/engine/edits.ts";
import { entry } from "../../../src/python/collections.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { isInnerName, lookup } from "../../../src/python/names/lookup.ts";
import type { Comprehension } from "../../../src/python/syntax/expression.ts";
import {
  descendants,
  innerScopes,
  isBare,
  isBareTuple,
  isRead,
  namesIn,
} from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

export const bareTuples = ({ clauses }: Comprehension): Verdict =>
  clauses.map(
    ({ iterable }) =>
      isBareTuple(iterable) && {
        at: iterable,
        message: "Python 3 wants parentheses around this tuple.",
        edit: wrap(iterable, "(", ")"),
        needs: [],
      },
  );

export const yieldInside = (node: Comprehension): Verdict =>
  node.statement.mentions("yield") &&
  descendants(node).map(
    (it) =>
      it.kind === "yield" &&
      innerScopes(it)[0] === node && {
        at: it,
        message: "Python 3 allows no `yield` in a comprehension. Write a loop.",
      },
  );

/** For each binding of a variable, its first later use outside any comprehension that binds it. */
function firstOuterReads(module: Module): (id: string, owner: Statement | undefined) => ReadonlyMap<number, Name> {
  const known = new Map<string, Map<number, Name>>();
  return (id, owner) =>
    entry(known, `${owner?.index} ${id}`, () => {
      const first = new Map<number, Name>();
      const isUse = (it: Name): boolean =>
        it.statement.owner === owner && !isInnerName(it) && (isRead(it) || it.statement.kind === "del");
      for (const read of module.names(id, owner).filter(isUse))
        for (const { token, since } of lookup(read))
          if (since <= read.start && !first.has(token)) first.set(token, read);
      return first;
    });
}

/** Since Python 3.7 a generator that shares the parentheses of its call can have no comma after it. */
export function commaAfterGenerator(node: Comprehension): Verdict {
  const { tokens } = node.statement.module;
  const next = tokens.at(node.end - 1) + 1;
  const hasComma = !node.hasBrackets && isBare(node) && tokens.kind(next) === T.Comma;
  return (
    hasComma && {
      at: tokens.span(next),
      message: "Python 3 allows no comma after a generator without its own parentheses.",
      edit: replace(tokens.span(next), ""),
      needs: [],
    }
  );
}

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
    const token = module.tokens.at(target.start);
    const isLeak = (binding: Binding): boolean => binding.token === token;
    const read = module.once(firstOuterReads)(target.id, owner).get(token);
    if (!read) return undefined;
    const message = `On Python 2 this comprehension left \`${target.id}\` set, and on Python 3 it does not.`;
    const isOnlyLeak = (binding: Binding): boolean => {
      const bound = module.expressionAt(binding.token);
      return bound?.kind === "name" && isInnerName(bound);
    };
    if (read.statement.kind !== "del")
      return {
        at: target,
        message: `${message} Write a loop if its last value is meant.`,
        related: [placeAt(read, "reads it")],
      };
    const isLast = lookup(read).every(isOnlyLeak) && lookup(read).slice(0, 1).some(isLeak);
    return (
      isLast &&
      (read.parent
        ? { at: read, message: `${message} Do not delete it.` }
        : { at: read, message: `${message} So this would fail.`, edit: remove(read.statement), needs: [] })
    );
  });
}
