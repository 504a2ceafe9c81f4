import { alsoOnPython2, builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { comprehensions } from "./comprehensions.ts";
import { extraArguments, extraInitArguments } from "./object-arguments.ts";
import { boundPartial } from "./partials.ts";
import page from "./README.md";
import { slotClash } from "./slots.ts";

export default builtInTransform(
  page,
  rule("partial", on.call("functools.partial"), boundPartial),
  fromVersion(
    2,
    rule("comprehension", on.module, comprehensions),
    rule("slots", on.classDefining("__slots__"), slotClash),
    alsoOnPython2(rule("object-arguments", on.methodCall("__new__"), extraArguments)),
    alsoOnPython2(rule("object-arguments", on.class, extraInitArguments)),
  ),
);
