import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { hasEq, lostHash, namespaceWithoutHash } from "./hash.ts";
import { attachedEquality, changedInequality } from "./inequality.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({
    name: "inequality",
    select: on.classDefining("__eq__"),
    form: "class",
    keepsPython2: true,
    check: (cls) => hasEq(cls) && changedInequality(cls),
  }),
  rule({
    name: "hash",
    select: on.any(on.classDefining("__eq__"), on.classWithSeveralBases),
    form: "class",
    keepsPython2: true,
    check: lostHash,
  }),
  rule({
    name: "hash",
    select: on.module,
    form: "class",
    keepsPython2: true,
    check: namespaceWithoutHash,
  }),
  rule({
    name: "inequality",
    select: on.assignedAttribute("__eq__"),
    form: "class",
    keepsPython2: true,
    check: attachedEquality,
  }),
]);
