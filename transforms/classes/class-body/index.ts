import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { comprehensions } from "./comprehensions.ts";
import { extraArguments, extraInitArguments } from "./object-arguments.ts";
import { boundPartial } from "./partials.ts";
import page from "./README.md";
import { slotClash } from "./slots.ts";

export default builtInTransform(page, [
  rule({ name: "partial", select: on.call("functools.partial"), since: "3.14", check: boundPartial }),
  rule({ name: "comprehension", select: on.module, matches: "valid on both", check: comprehensions }),
  rule({ name: "slots", select: on.classDefining("__slots__"), matches: "valid on both", check: slotClash }),
  rule({
    name: "object-arguments",
    select: on.methodCall("__new__"),
    matches: "valid on both",
    keepsPython2: true,
    check: extraArguments,
  }),
  rule({
    name: "object-arguments",
    select: on.class,
    matches: "valid on both",
    keepsPython2: true,
    check: extraInitArguments,
  }),
]);
