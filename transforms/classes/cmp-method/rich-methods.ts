import type { Name, SourceClass } from "classport";
import { code, lines } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { hasCmp, memberPlace, placeOf } from "../../../src/python/analysis/members.ts";
import { isTypeList } from "../../../src/python/analysis/type-lists.ts";
import { definingBase, firstAncestor } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { COMPARISONS, definerOfRich, mayDecline } from "../../shared/comparisons.ts";
import { hashToKeep } from "../../shared/hashes.ts";
import { routeTo } from "../../shared/member-edits.ts";

/** Where a rich method passed, Python 2 went on to `__cmp__`. */
export function* lostFallbacks(cls: SourceClass): Iterable<Report> {
  const passing = COMPARISONS.map(({ name }) => name).filter((name) => {
    const method = cls.defines(name, 2) ? cls.method(name) : undefined;
    return method?.mentions("NotImplemented") && !method.mentions("__cmp__");
  });
  // A __cmp__ that can pass as well mostly does so for the same values.
  if (!passing[0] || mayDecline(cls)) return;
  const message = `Where ${inWords(passing)} gave NotImplemented, Python 2 went on to ${cls.name}.__cmp__, and Python 3 will not. Call it there if its answer counts.`;
  yield {
    at: placeOf(cls, passing[0]),
    message,
    related: [memberPlace(cls, "__cmp__", "gave the answer on Python 2")],
  };
}

/** The methods that one base gets would hide the rich methods of a later one. */
export function hiddenByMixin(cls: SourceClass): Report | undefined {
  const mixin = firstAncestor(cls, 3, hasCmp);
  if (!mixin) return undefined;
  const hidden = COMPARISONS.flatMap(({ name }) => {
    const rich = !cls.defines(name) && !definerOfRich(mixin, name) ? definingBase(cls, name, 2) : undefined;
    const isLater =
      rich && firstAncestor(cls, 3, (it) => it === mixin || (it.name === rich.name && it.kind === rich.kind)) === mixin;
    const route = rich && rich === definerOfRich(cls, name) && isLater ? routeTo(cls, name, rich) : undefined;
    return route ? [{ name, line: code`${name} = ${route}.${name}` }] : [];
  });
  if (hidden.length === 0) return undefined;
  const hash = hidden[0]?.name === "__eq__" ? hashToKeep(cls, true) : undefined;
  const message = `${cls.name} took ${inWords(hidden.map(({ name }) => name))} from a later base, before ${mixin.name}.__cmp__.`;
  const edit = addMembers(cls, lines(...hidden.map(({ line }) => line), hash?.member));
  const name = hidden[0]?.name as string;
  return {
    at: cls.statement.nameSpan,
    message,
    edit,
    needs: ["The edit keeps it so."],
    related: [
      memberPlace(definerOfRich(cls, name), name, "came first on Python 2"),
      memberPlace(mixin, "__cmp__", "would come first now"),
    ],
  };
}

/** Whether it may stand before another base, whose rich methods its own would then hide: also in `type()` or `exec`. */
export function mayBeMixedIn(cls: SourceClass): boolean {
  const { module, name } = cls;
  const isAmongBases = ({ parent }: Name): boolean =>
    parent?.kind === "tuple" && parent.children.length > 1 && !isTypeList(parent) && !parent.statement.isDefinition;
  const isInExecutedCode =
    module.mentions("exec") && module.stringsWithWord(name).some(({ content }) => content.includes("class "));
  return (
    familyOf(cls)
      .slice(1)
      .some((it) => it.bases(2).length > 1) ||
    module.names(name).some(isAmongBases) ||
    isInExecutedCode
  );
}
