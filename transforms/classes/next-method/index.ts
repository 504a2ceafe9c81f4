import { alsoOnPython2, builtInTransform, inBulkForReview } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { generatorsIn, stopsInGenerator } from "../../shared/generators.ts";
import { hasPlainNext, iteratesOverItself } from "../../shared/iterators.ts";
import { besideSuccessor, dormant } from "../../shared/renamed.ts";
import { caller, leftoverCall, ownIterator, probes } from "./callers.ts";
import { attached, definitions } from "./definitions.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    alsoOnPython2(
      rule(
        "method",
        on.any(on.classDefining("next", "__iter__"), on.classWithSeveralBases),
        besideSuccessor("__next__", definitions),
      ),
    ),
    alsoOnPython2(rule("attached", on.module, attached)),
    inBulkForReview(
      rule(
        "call",
        on.attribute("next"),
        (node, options) => !isTarget(node) && !handlesBothVersions(node) && caller(node, options),
      ),
    ),
    alsoOnPython2(
      rule("stop-iteration", generatorsIn, (generator) => enclosingClass(generator) && stopsInGenerator(generator)),
    ),
    rule("lookup", on.module, probes),
  ),
  fromVersion(
    3,
    rule(
      "call",
      on.methodCall("next"),
      ({ callee }, options) => !handlesBothVersions(callee) && (leftoverCall(callee) || ownIterator(callee, options)),
    ),
  ),
  dormant("next", "__next__", (cls) => hasPlainNext(cls) && iteratesOverItself(cls)),
);
