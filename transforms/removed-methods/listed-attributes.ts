import {
  addMembers,
  classesDefining,
  derivesFrom,
  enclosingClass,
  type Finding,
  isTarget,
  type Module,
  methodOfSelf,
  review,
  type SourceClass,
  type Span,
} from "classport";
import { definingClass, inWords, placeOf } from "classport/internal";

export function* listedAttributes(module: Module): Iterable<Finding> {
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
    const message = `On Python 3, dir() of ${cls.name} objects no longer lists their ${inWords([...names])}. Check that they are always set.`;
    yield review(at, message, addMembers(cls, `def __dir__(self):\n\treturn {*super().__dir__(), ${items}}`));
  }
}
