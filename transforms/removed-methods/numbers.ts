import {
  addMembers,
  builtin,
  code,
  type Expression,
  type Finding,
  inheritedSupplier,
  manual,
  review,
  type SourceClass,
  safeUnless,
  supplier,
  unknownAncestor,
} from "classport";
import { nearbyTypeOf, placeAt, withRelated } from "classport/internal";
import { isUsedByName } from "../shared/callers.ts";
import { firstArguments, firstUse, mayHoldInstance } from "../shared/evidence.ts";
import { placeOf, renameMember, statementOf } from "../shared/members.ts";
import { callsSuccessor, disagree } from "../shared/renamed.ts";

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
  const base = inheritedSupplier(cls, "__int__", 2) ?? supplier(cls, "__trunc__", 2);
  const reason = base && `\`int(x)\` used to reach another method of ${base.name}.`;
  return safeUnless(
    reason,
    at,
    message,
    renameMember(cls, "__long__", "__int__", isUsedByName(cls, "__long__", "__int__")),
  );
}

export function rounding(cls: SourceClass): Finding | undefined {
  const isServed = supplier(cls, "__round__", 3) || inheritedSupplier(cls, "__float__", 2)?.kind === "source";
  // The results of a number's own arithmetic are seldom followed, so near such a class an unknown value counts.
  const isNumber = ["__abs__", "__neg__"].every((name) => supplier(cls, name, 2));
  const mayBeOne = (node: Expression): boolean =>
    mayHoldInstance(node, cls) || (isNumber && node.kind === "call" && nearbyTypeOf(node).certainty === "partial");
  const rounded = !isServed && !unknownAncestor(cls) && firstUse(cls, firstArguments("builtins.round"), mayBeOne);
  if (!rounded) return undefined;
  const method = code`def __round__(self, digits=0):\n\treturn ${builtin("round")}(${builtin("float")}(self), digits)`;
  const message = `round() used ${cls.name}.__float__ on Python 2, and needs __round__ on Python 3. That rounds halves to even.`;
  return withRelated(
    review(placeOf(cls, "__float__"), message, addMembers(cls, method, statementOf(cls, "__float__"))),
    placeAt(rounded, "is rounded"),
  );
}
