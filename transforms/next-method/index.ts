import { enclosingClass, fromVersion, handlesBothVersions, isTarget, on, rule } from "classport";
import {
  alsoOnPython2,
  builtInTransform,
  generatorsIn,
  hasPlainNext,
  inBulkForReview,
  iteratesOverItself,
} from "classport/internal";
import { stopsInGenerator } from "../shared/generators.ts";
import { besideSuccessor, dormant } from "../shared/renamed.ts";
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
