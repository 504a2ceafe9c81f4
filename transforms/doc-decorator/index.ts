import { computedDocstrings, defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { noDocstring } from "./computed-docstring.ts";
import { assignmentsAndOldNames } from "./decorators.ts";
import page from "./README.md";
import { wrappedClass } from "./wrapped-class.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    rule(on.module, assignmentsAndOldNames),
    rule(computedDocstrings, noDocstring),
    fromVersion(2, rule(on.call("functools.wraps"), wrappedClass)),
  ],
});
