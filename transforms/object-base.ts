import {
  defineTransform,
  type Expression,
  type Finding,
  isBuiltin,
  manual,
  metaclassOf,
  removeBase,
  removeEmptyParentheses,
  review,
  type SourceClass,
  safe,
  safeUnless,
} from "classport";
import { readsBases } from "./shared/metaclasses.ts";
import { describeChanges, orderChanges, pinsFor } from "./shared/order-changes.ts";

function beforeOtherBases(cls: SourceClass, base: Expression): Finding[] {
  const later = cls.bases(2).slice(cls.listedBases.indexOf(base) + 1);
  // Before a new-style class it is an error on both versions, and a test may want just that.
  if (cls.module.origin === 3 || later.some(({ style, name }) => style === "new" || name.startsWith("builtins.")))
    return [];
  const refusal = `Python 3 refuses \`object\` before another base of ${cls.name}.`;
  const changes = orderChanges(cls);
  if (changes.length === 0) {
    const unknown = later.find(({ style }) => style === "unknown");
    const doubt = unknown && `Without it, an __init__, __repr__ or __hash__ of ${unknown.name} begins to count.`;
    return [safeUnless(doubt, base, refusal, removeBase(base))];
  }
  const pins = pinsFor(cls, changes);
  const message = `${refusal} Without it, ${describeChanges(cls, changes)}`;
  return [pins ? review(base, `${message} The edit keeps the former.`, removeBase(base), pins) : manual(base, message)];
}

function findingsFor(cls: SourceClass, base: Expression): Finding[] {
  if (base !== cls.listedBases.at(-1)) return beforeOtherBases(cls, base);
  const metaclass = metaclassOf(cls);
  if (metaclass && readsBases(metaclass)) return [];
  const doubt = metaclass?.kind === "unknown" && `Check that ${metaclass.name} does not look for it among the bases.`;
  return [
    safeUnless(doubt, base, `${cls.name} derives from \`object\` on Python 3 without saying so.`, removeBase(base)),
  ];
}

export default defineTransform({
  name: "object-base",
  summary: "strips `object` and empty `()` from the bases",
  explanation:
    "Every class of Python 3 is new-style, so listing `object` says nothing. It stays where the name has been given to " +
    "something else, and where the class's metaclass looks at the list of bases.\n\n" +
    "Python 2 allowed `object` before a classic base, where it hid that base's `__init__` and `__repr__`. Python 3 " +
    "refuses the order, so `object` goes, and what it hid stays hidden.",
  example: {
    before: "class Shelf(object):\n    class Slot():\n        pass\n",
    after: "class Shelf:\n    class Slot:\n        pass\n",
  },
  words: ["class"],
  *find(module) {
    for (const cls of module.classes) {
      const { statement } = cls;
      const list = statement.parenthesized;
      if (list && list.from === list.to) {
        const at = { start: module.spanOf(list.from - 1).start, end: module.spanOf(list.to).end };
        yield safe(at, `${cls.name} needs no empty parentheses.`, removeEmptyParentheses(cls));
      } else if (list && module.textOf(statement.header).includes("object")) {
        for (const base of cls.listedBases) if (isBuiltin(base, "object")) yield* findingsFor(cls, base);
      }
    }
  },
});
