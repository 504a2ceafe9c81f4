import { enclosingClass, fromVersion, handlesBothVersions, isTarget, on, rule } from "classport";
import { builtInTransform, generatorsIn, hasPlainNext, inBulkForReview, iteratesOverItself } from "classport/internal";
import { stopsInGenerator } from "../shared/generators.ts";
import { besideSuccessor, dormant } from "../shared/renamed.ts";
import { caller, leftoverCall, probes } from "./callers.ts";
import { attached, definitions } from "./definitions.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    rule(
      "method",
      on.any(on.classDefining("next", "__iter__"), on.classWithSeveralBases),
      besideSuccessor("__next__", definitions),
    ),
    rule("attached", on.module, attached),
    inBulkForReview(
      rule("call", on.attribute("next"), (node) => !isTarget(node) && !handlesBothVersions(node) && caller(node)),
    ),
    rule("stop-iteration", generatorsIn, (generator) => enclosingClass(generator) && stopsInGenerator(generator)),
    rule("lookup", on.module, probes),
  ),
  fromVersion(
    3,
    rule("call", on.methodCall("next"), ({ callee }) => !handlesBothVersions(callee) && leftoverCall(callee)),
  ),
  dormant("next", "__next__", (cls) => hasPlainNext(cls) && iteratesOverItself(cls)),
);
