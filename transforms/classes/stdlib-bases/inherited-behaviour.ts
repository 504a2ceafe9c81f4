import type { Selector, SourceClass, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import { isGuarded, placeOf } from "../../../src/python/analysis/members.ts";
import { classesWithSeveralBases } from "../../../src/python/classes/classes.ts";
import { definingBase, definingClass, derivesFrom } from "../../../src/python/classes/mro.ts";

// Changes of standard bases that no table of members shows.

const NUMBERS = ["int", "long", "float", "complex"];

export const withMixedInRepr: Selector<SourceClass> = (module) =>
  module.mentionsAny(NUMBERS)
    ? [...classesWithSeveralBases(module)].filter(
        (it) => !it.defines("__repr__") && definingClass(it, "__repr__", 2)?.kind === "source",
      )
    : [];

/** Since Python 3.8 the numbers have no `__str__` of their own, so a subclass's `__repr__` serves for both. */
export function reprOfNumber(cls: SourceClass): Verdict {
  const source = definingClass(cls, "__str__", 2);
  const isNumber = source?.kind === "library" && NUMBERS.includes(source.name);
  const isFirst = definingBase(cls, "__repr__", 2)?.kind !== "source" || cls.bases(2).length > 1;
  const own = cls.member("__repr__")?.statement;
  if (!isNumber || !isFirst || cls.defines("__str__") || (own && isGuarded(cls, "__repr__"))) return undefined;
  const type = source.name === "long" ? "int" : source.name;
  return {
    at: own ? placeOf(cls, "__repr__") : cls.statement.nameSpan,
    message: `str() of a ${cls.name} gave the plain number on Python 2, and calls its __repr__ on Python 3.`,
    edit: addMembers(cls, code`__str__ = ${builtin(type)}.__repr__`, own),
    needs: ["The edit keeps the number."],
  };
}

export const OLD_VISITORS = ["visit_Num", "visit_Str", "visit_Bytes", "visit_NameConstant", "visit_Ellipsis"];

export function oldVisitor(cls: SourceClass): Verdict {
  const name = OLD_VISITORS.find((it) => cls.defines(it)) as string;
  const isCalledByBase =
    definingClass(cls, "visit_Constant", 3)?.kind !== "source" && derivesFrom(cls, "ast.NodeVisitor");
  return (
    isCalledByBase && {
      at: placeOf(cls, name),
      message: `Python 3.14 no longer calls ${name}, as all literals are an ast.Constant. Define visit_Constant.`,
    }
  );
}
