import { alsoOnPython2, builtInTransform } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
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
