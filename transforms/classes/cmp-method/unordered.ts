import type { Call, Edit, Module, SourceClass, Verdict } from "classport";
import type { Choice, ForeignEdit } from "../../../src/engine/choices.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import { hasCmp } from "../../../src/python/analysis/members.ts";
import { plainClassIn, type Sorting, sortingsIn } from "../../../src/python/analysis/ordering.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { definingClass, firstInOrder } from "../../../src/python/classes/mro.ts";
import { isStandardModule } from "../../../src/python/library/changes.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { orderByAddress } from "../../shared/member-edits.ts";

/** Gives a class an order by address, in its own file. */
function anyOrder(cls: SourceClass, { statement: { module } }: Call): Choice {
  const edit = (home: Module): Edit => {
    const own = home.classes.find(({ key }) => key === cls.key);
    return own && addMembers(own, orderByAddress(own));
  };
  const isHere = cls.module.path === module.path;
  const elsewhere = (): ForeignEdit[] => (isHere ? [] : [{ path: cls.module.path, edit }]);
  return { summary: `order ${cls.name} objects by address`, edit: isHere ? edit(module) : [], elsewhere };
}

export function orderedInstances(sorting: Sorting): Verdict {
  const cls = plainClassIn(sorting);
  if (!cls) return undefined;
  const message = definingClass(cls, "__le__", 2)
    ? `This orders ${cls.name} objects, for which Python 2's heapq fell back on __le__. Python 3 needs __lt__.`
    : `This orders ${cls.name} objects, which Python 2 did by their addresses and Python 3 refuses. Sort by a key, break ties with a counter, or define __lt__.`;
  return {
    at: sorting.call,
    message,
    choices: { "any-order": anyOrder(cls, sorting.call) },
    related: [placeAt(cls.statement, "has no ordering")],
  };
}

/** The methods that a mixin gets would hide the rich methods of a base that is only known at run time. */
export function joinedAtRunTime({ args, callee }: Call): Verdict {
  const bases =
    args.length === 3 && isBuiltin(callee, "type") && args[1]?.kind === "tuple" ? args[1].children.slice(0, -1) : [];
  const base = bases.find((it) => firstInOrder(classOf(it, 2), 2, hasCmp));
  return (
    base && {
      at: base,
      message: `Python 2 asked the later bases for __eq__ and __lt__ before it turned to the __cmp__ of ${textOf(base)}. On Python 3 the comparisons of ${textOf(base)} come first; check that they should.`,
    }
  );
}

/** Items are only followed within a function or a class, so that must make an instance too. */
export function sortingsOfInstances(module: Module): Sorting[] {
  if (!["sorted", "sort", "heapq", "bisect"].some((word) => module.mentions(word))) return [];
  const imported = module.imports
    .filter((it) => it.name && !isStandardModule(it.module))
    .map(({ token }) => module.tokens.text(token));
  const makers = [...new Set([...module.classes.map(({ name }) => name), ...imported])].flatMap((name) =>
    module.statementsCalling(name),
  );
  const owners = new Set(
    makers.flatMap(({ owner }) => [owner, ...(owner?.mentions("append") && owner.owner ? [owner.owner] : [])]),
  );
  return sortingsIn(
    module,
    ({ owner }) => owners.has(owner) || (owner?.owner !== undefined && owners.has(owner.owner)),
  );
}
