import type { SourceClass } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { firstArguments, firstUse } from "../../../src/python/analysis/class-uses.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { disagree, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { unlessNo } from "../../../src/python/answers.ts";
import { definingBase, definingClass, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { eitherMethod, renameMember } from "../../shared/member-edits.ts";
import { callsSuccessor } from "../../shared/renamed.ts";

export function coerce(cls: SourceClass): Report | undefined {
  // Operators asked only old-style classes.
  if (cls.style === "new") return undefined;
  const message = `Python 2 called ${cls.name}.__coerce__ before arithmetic and comparisons, and Python 3 does not.`;
  return {
    at: placeOf(cls, "__coerce__"),
    message: `${message} Convert the operand in __add__, __radd__, __eq__ and the others that it needs.`,
  };
}

const asInt = (token: string): string => token.replace(/^long$/, "int").replace(/^(\d+)L$/i, "$1");

export function long(cls: SourceClass): Report | undefined {
  const at = placeOf(cls, "__long__");
  const message = `Python 3 ignores ${cls.name}.__long__, as \`long(x)\` becomes \`int(x)\`.`;
  if (cls.defines("__int__"))
    return disagree(cls, "__long__", "__int__", asInt)
      ? {
          at,
          message: `${message} Its __int__ differs; make them agree.`,
          choices: eitherMethod(cls, "__long__", "__int__"),
        }
      : undefined;
  const recursion = callsSuccessor(cls, "__long__");
  if (recursion) return recursion;
  const base = definingBase(cls, "__int__", 2) ?? definingClass(cls, "__trunc__", 2);
  const reason = base && `\`int(x)\` used to reach another method of ${base.name}.`;
  return {
    at,
    message,
    edit: renameMember(cls, "__long__", "__int__", isUsedByName(cls, "__long__", "__int__")),
    needs: [reason],
  };
}

export function rounding(cls: SourceClass): Report | undefined {
  const isServed = definingClass(cls, "__round__", 3) || definingBase(cls, "__float__", 2)?.kind === "source";
  const rounded =
    !isServed && !unknownAncestor(cls) && unlessNo(firstUse(cls, firstArguments("builtins.round"), "is rounded"));
  if (!rounded) return undefined;
  const method = code`def __round__(self, digits=0):\n\treturn ${builtin("round")}(${builtin("float")}(self), digits)`;
  const message = `round() used ${cls.name}.__float__ on Python 2, and needs __round__ on Python 3.`;
  return {
    at: placeOf(cls, "__float__"),
    message,
    edit: addMembers(cls, method, statementOf(cls, "__float__")),
    needs: ["That rounds halves to even."],
    related: [rounded],
  };
}
