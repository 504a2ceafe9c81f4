import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { comprehensions } from "./comprehensions.ts";
import { extraArguments, extraInitArguments } from "./object-arguments.ts";
import page from "./README.md";
import { slotClash } from "./slots.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.module, comprehensions),
      rule(on.classDefining("__slots__"), slotClash),
      rule(on.methodCall("__new__"), extraArguments),
      rule(on.class, extraInitArguments),
    ),
  ],
});
