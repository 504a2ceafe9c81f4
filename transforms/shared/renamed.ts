import {
  type Finding,
  handlesBothVersions,
  isTarget,
  type Module,
  manual,
  receiverOf,
  replace,
  type SourceClass,
  safeUnless,
  sameCode,
  supplier,
  supplierThrough,
  unknownAncestor,
} from "classport";
import { isUsedByName } from "./callers.ts";
import { isGuarded, placeOf, readsInBody } from "./members.ts";

// What the special methods that only changed their name have in common.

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
  if (!before || !after || before === after || isGuarded(cls, old) || isGuarded(cls, name)) return false;
  return !before.mentions(name) && !after.mentions(old) && !sameCode(before, after, normalise);
}

/** In code that runs on Python 3: an old method that nothing calls, and that has no successor in its class. */
export function dormant(cls: SourceClass, old: string, name: string): Finding[] {
  if (cls.defines(name) || isGuarded(cls, old) || readsInBody(cls, old).length > 0 || isUsedByName(cls, old)) return [];
  const advice = `Rename it to ${name} if it should run, which changes behaviour, or delete it.`;
  return [manual(placeOf(cls, old), `Python 3 never calls ${cls.name}.${old}. ${advice}`)];
}

/** Uses of the old name on objects that will not keep it. A class of the project keeps it as an alias. */
export function* foreignCallers(module: Module, old: string, name: string): Iterable<Finding> {
  const nodes = module.attributes(old);
  // Where the module itself sets the name on something, that is what it reads.
  for (const node of nodes.some(isTarget) ? [] : nodes) {
    if (handlesBothVersions(node)) continue;
    const receiver = receiverOf(node.object);
    const found = receiver && supplierThrough(receiver, old, 2);
    const isMigrated =
      receiver &&
      supplier(receiver.cls, name, 3)?.kind === "source" &&
      supplier(receiver.cls, name, 2)?.kind !== "source";
    if (receiver && (found ? found.kind === "source" : isMigrated || !unknownAncestor(receiver.cls))) continue;
    const rounding = name.includes("div") && "It no longer rounds integers down.";
    const doubt = found ? rounding : `Check that the object has ${name}.${rounding ? ` ${rounding}` : ""}`;
    yield safeUnless(
      doubt,
      node.nameSpan,
      `Python 3's own types have ${name} in place of ${old}.`,
      replace(node.nameSpan, name),
    );
  }
}
