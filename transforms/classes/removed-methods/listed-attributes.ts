import type { Module, SourceClass, Span } from "classport";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { placeOf } from "../../../src/python/analysis/members.ts";
import { classesDefining } from "../../../src/python/classes/classes.ts";
import { enclosingClass, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass, derivesFrom } from "../../../src/python/classes/mro.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

export function* listedAttributes(module: Module): Iterable<Report> {
  const listed = new Map<SourceClass, { at: Span; names: Set<string> }>();
  for (const name of ["__members__", "__methods__"]) {
    const inBody = classesDefining(module, name).map((cls) => ({ cls, at: placeOf(cls, name) }));
    const onSelf = module.attributes(name).filter((node) => isTarget(node) && methodOfSelf(node.object));
    for (const { cls, at } of [
      ...inBody,
      ...onSelf.map((node) => ({ cls: enclosingClass(node.statement) as SourceClass, at: node.nameSpan })),
    ]) {
      listed.set(cls, { at: listed.get(cls)?.at ?? at, names: new Set([...(listed.get(cls)?.names ?? []), name]) });
    }
  }
  for (const [cls, { at, names }] of listed) {
    if (cls.defines("__dir__") || definingClass(cls, "__dir__", 2) || derivesFrom(cls, "builtins.type")) continue;
    const items = [...names].map((name) => `*self.${name}`).join(", ");
    const message = `On Python 3, dir() of ${cls.name} objects no longer lists their ${inWords([...names])}.`;
    yield {
      at,
      message,
      edit: addMembers(cls, `def __dir__(self):\n\treturn {*super().__dir__(), ${items}}`),
      needs: ["Check that they are always set."],
    };
  }
}
