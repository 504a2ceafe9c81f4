import type { Expression, SourceClass, Verdict } from "classport";
import { removeBase, removeEmptyParentheses } from "../../../src/engine/edits.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { functionReadsBases, readsBases } from "../../../src/python/analysis/metaclasses.ts";
import { metaclassOf } from "../../../src/python/classes/mro.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { competingPlaces, describeChanges, orderChanges, pinsFor } from "../../shared/order-changes.ts";
import page from "./README.md";

function beforeOtherBases(cls: SourceClass, base: Expression): Report[] {
  const later = cls.bases(2).slice(cls.listedBases.indexOf(base) + 1);
  // Before a new-style class it is an error on both versions, and a test may want just that.
  if (cls.module.origin === 3 || later.some(({ style, name }) => style === "new" || /^(builtins\.|type\()/.test(name)))
    return [];
  const refusal = `Python 3 refuses \`object\` before another base of ${cls.name}.`;
  const changes = orderChanges(cls);
  if (changes.length === 0) {
    const unknown = later.find(({ style }) => style === "unknown");
    const reason = unknown && `Without it, an __init__, __repr__ or __hash__ of ${unknown.name} begins to count.`;
    return [{ at: base, message: refusal, edit: removeBase(base), needs: [reason] }];
  }
  const pins = pinsFor(cls, changes);
  const message = `${refusal} Without it, ${describeChanges(cls, changes)}`;
  const finding = pins
    ? { at: base, message, edit: [removeBase(base), pins], needs: ["The edit keeps the former."] }
    : { at: base, message };
  const choices = { "let-go": { summary: "take Python 3's order", edit: removeBase(base) } };
  return [{ ...finding, choices, related: [...competingPlaces(changes)] }];
}

function reportsOn(cls: SourceClass, base: Expression): Report[] {
  if (base !== cls.listedBases.at(-1)) return beforeOtherBases(cls, base);
  const metaclass = metaclassOf(cls);
  if (metaclass && readsBases(metaclass)) return [];
  const { metaclassFunction } = cls;
  const isIndifferent = metaclassFunction !== undefined && !functionReadsBases(metaclassFunction);
  const reason =
    metaclass?.kind === "unknown" &&
    !isIndifferent &&
    `Check that ${metaclass.name} does not look for it among the bases.`;
  return [
    {
      at: base,
      message: `${cls.name} derives from \`object\` on Python 3 without saying so.`,
      edit: removeBase(base),
      needs: [reason],
    },
  ];
}

const objectBases = (cls: SourceClass): Verdict =>
  cls.listedBases.filter((base) => isBuiltin(base, "object")).map((base) => reportsOn(cls, base));

const emptyParentheses = (cls: SourceClass): Verdict =>
  cls.emptyParentheses && {
    at: cls.emptyParentheses,
    message: `${cls.name} needs no empty parentheses.`,
    edit: removeEmptyParentheses(cls),
    needs: [],
  };

export default builtInTransform(page, [
  rule({ name: "object", select: on.class, check: objectBases }),
  rule({ name: "empty-parentheses", select: on.class, keepsPython2: true, check: emptyParentheses }),
]);
