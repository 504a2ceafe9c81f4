import { fromVersion, on, rule } from "classport";
import { alsoOnPython2, builtInTransform, onBoth } from "classport/internal";
import { hasEq, lostHash, namespaceWithoutHash } from "./hash.ts";
import { attachedEquality, changedInequality } from "./inequality.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    alsoOnPython2(
      onBoth(
        "class",
        rule("inequality", on.classDefining("__eq__"), (cls) => hasEq(cls) && changedInequality(cls)),
        rule("hash", on.any(on.classDefining("__eq__"), on.classWithSeveralBases), lostHash),
        rule("hash", on.module, namespaceWithoutHash),
        rule("inequality", on.assignedAttribute("__eq__"), attachedEquality),
      ),
    ),
  ),
);
