import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { hasEq, lostHash, namespaceWithoutHash } from "./hash.ts";
import { attachedEquality, changedInequality } from "./inequality.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.classDefining("__eq__"), (cls) => hasEq(cls) && changedInequality(cls)),
      rule(on.any(on.classDefining("__eq__"), on.classWithSeveralBases), lostHash),
      rule(on.module, namespaceWithoutHash),
      rule(on.assignedAttribute("__eq__"), attachedEquality),
    ),
  ],
});
