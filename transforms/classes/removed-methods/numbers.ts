import { builtin, code } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import { type Finding, manual, review, safeUnless, withRelated } from "../../../src/engine/transform.ts";
import { firstArguments, firstUse } from "../../../src/python/analysis/instance-uses.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { disagree, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import type { SourceClass } from "../../../src/python/classes/classes.ts";
import { definingBase, definingClass, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { renameMember } from "../../shared/member-edits.ts";
import { callsSuccessor } from "../../shared/renamed.ts";

export function coerce(cls: SourceClass): Finding | undefined {
  // Operators asked only old-style classes.
  if (cls.style === "new") return undefined;
  const message = `Python 2 called ${cls.name}.__coerce__ before arithmetic and comparisons, and Python 3 does not.`;
  return manual(
    placeOf(cls, "__coerce__"),
    `${message} Convert the operand in __add__, __radd__, __eq__ and the others that it needs.`,
  );
}

const asInt = (token: string): string => token.replace(/^long$/, "int").replace(/^(\d+)L$/i, "$1");

export function long(cls: SourceClass): Finding | undefined {
  const at = placeOf(cls, "__long__");
  const message = `Python 3 ignores ${cls.name}.__long__, as \`long(x)\` becomes \`int(x)\`.`;
  if (cls.defines("__int__"))
    return disagree(cls, "__long__", "__int__", asInt)
      ? manual(at, `${message} Its __int__ differs; make them agree.`)
      : undefined;
  const recursion = callsSuccessor(cls, "__long__");
  if (recursion) return recursion;
  const base = definingBase(cls, "__int__", 2) ?? definingClass(cls, "__trunc__", 2);
  const reason = base && `\`int(x)\` used to reach another method of ${base.name}.`;
  return safeUnless(
    reason,
    at,
    message,
    renameMember(cls, "__long__", "__int__", isUsedByName(cls, "__long__", "__int__")),
  );
}

export function rounding(cls: SourceClass): Finding | undefined {
  const isServed = definingClass(cls, "__round__", 3) || definingBase(cls, "__float__", 2)?.kind === "source";
  const rounded = !isServed && !unknownAncestor(cls) && firstUse(cls, firstArguments("builtins.round"));
  if (!rounded) return undefined;
  const method = code`def __round__(self, digits=0):\n\treturn ${builtin("round")}(${builtin("float")}(self), digits)`;
  const message = `round() used ${cls.name}.__float__ on Python 2, and needs __round__ on Python 3. That rounds halves to even.`;
  return withRelated(
    review(placeOf(cls, "__float__"), message, addMembers(cls, method, statementOf(cls, "__float__"))),
    placeAt(rounded, "is rounded"),
  );
}
