import {
  classesWithSeveralBases,
  defineTransform,
  type Finding,
  hasNoOrder,
  isObject,
  isSubclass,
  manual,
  type PythonClass,
  removeBase,
  resolutionOrder,
  review,
  type SourceClass,
} from "classport";
import { classicHooks } from "./shared/classic-hooks.ts";
import { classicReflection } from "./shared/classic-reflection.ts";
import { classicSetters } from "./shared/classic-setters.ts";
import { inWords } from "./shared/members.ts";
import { describeChanges, orderChanges, pinsFor, superChange } from "./shared/order-changes.ts";

function refusedOrder(cls: SourceClass): Finding {
  const at = cls.statement.nameSpan;
  const bases = cls.bases(3).filter((base) => !isObject(base));
  const last = bases.at(-1) as PythonClass;
  const message = `Python 3 finds no consistent order for ${inWords(bases.map(({ name }) => name))}, and refuses ${cls.name}.`;
  const redundant = cls.listedBases.filter(
    (_, index) => cls.bases(3)[index] !== last && !isObject(cls.bases(3)[index]),
  );
  const canGo =
    cls.listedBases.length === cls.bases(3).length &&
    bases.every((base) => isSubclass(last, base)) &&
    redundant.length > 0;
  const changes = canGo ? orderChanges(cls, resolutionOrder(last, 3)) : [];
  const pins = pinsFor(cls, changes);
  if (!canGo || (changes.length > 0 && !pins))
    return manual(at, `${message} List each class before its own bases, and check who then supplies each attribute.`);
  const kept = changes.length > 0 ? `, and keeps where ${inWords(changes.map(({ name }) => name))} came from` : "";
  return review(
    at,
    `${message} The edit lists only ${last.name}, which derives from the rest${kept}.`,
    redundant.map(removeBase),
    pins,
  );
}

function changedOrder(cls: SourceClass): Finding | undefined {
  // `object` before another base is object-base's finding, and an order that Python 2 refused is no change.
  if (cls.bases(2).slice(0, -1).some(isObject) || hasNoOrder(cls, 2)) return undefined;
  if (hasNoOrder(cls, 3)) return refusedOrder(cls);
  const changes = orderChanges(cls);
  if (changes.length === 0) return undefined;
  const pins = pinsFor(cls, changes);
  const message = describeChanges(cls, changes);
  const at = cls.statement.nameSpan;
  return pins
    ? review(at, `${message} The edit keeps the former; decline it if the latter was meant.`, pins)
    : manual(at, `${message} Assign the right one in its body.`);
}

function changedSuper(cls: SourceClass): Finding | undefined {
  const change = hasNoOrder(cls, 2) || hasNoOrder(cls, 3) ? undefined : superChange(cls);
  if (!change) return undefined;
  const { caller, name, before, after } = change;
  return manual(
    cls.statement.nameSpan,
    `For ${cls.name} objects, \`super\` in ${caller.name}.${name} went on to ${before.name} on Python 2, and goes on to ${after.name} on Python 3. Check that ${after.name}.${name} should run there, and does not run twice.`,
  );
}

export default defineTransform({
  name: "classic-class",
  summary: "what changes when a classic class turns new-style",
  explanation:
    "A class that did not derive from `object` was classic, and on Python 3 none is. What differs:\n\n" +
    "- Bases were searched depth first, and now in C3 order. Each attribute that would come from another class is named, and " +
    "assigned in the body. A diamond in which nothing changes gets no finding.\n" +
    "- Python 3 refuses a base that is listed before its own subclass.\n" +
    "- Special methods were looked up on the instance, so `__getattr__` forwarded them and `self.__str__ = ...` worked.\n" +
    "- Property setters, `__new__`, `__slots__`, `__getattribute__` and `__reduce__` never ran. Its instances were no " +
    "descriptors.\n" +
    "- `type()` of an instance was not the class, the class's `__dict__` could be changed, and `hasattr` found nothing of `object`.",
  example: {
    before:
      "class Store:\n    def save(self): ...\nclass Cached(Store): ...\nclass Audited(Store):\n    def save(self): ...\n\nclass Both(Cached, Audited):\n    pass\n",
    after:
      "class Store:\n    def save(self): ...\nclass Cached(Store): ...\nclass Audited(Store):\n    def save(self): ...\n\nclass Both(Cached, Audited):\n    save = Store.save\n",
  },
  *find(module) {
    if (module.origin === 3) return;
    const orders = classesWithSeveralBases(module).flatMap((cls) => [changedOrder(cls), changedSuper(cls)]);
    for (const finding of [...orders, ...classicHooks(module), ...classicReflection(module), ...classicSetters(module)])
      if (finding) yield finding;
  },
});
