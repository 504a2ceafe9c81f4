import { defineTransform, enclosingClass, fromVersion, handlesBothVersions, isTarget, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { generatorsIn, stopsInGenerator } from "../shared/generators.ts";
import { hasPlainNext, iteratesOverItself } from "../shared/iterators.ts";
import { besideSuccessor, dormant } from "../shared/renamed.ts";
import { caller, leftoverCall, probes } from "./callers.ts";
import { attached, definitions } from "./definitions.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(
        on.any(on.classDefining("next", "__iter__"), on.classWithSeveralBases),
        besideSuccessor("__next__", definitions),
      ),
      rule(on.module, attached),
      rule(on.attribute("next"), (node) => !isTarget(node) && !handlesBothVersions(node) && caller(node)),
      rule(generatorsIn, (generator) => enclosingClass(generator) && stopsInGenerator(generator)),
      rule(on.module, probes),
    ),
    fromVersion(
      3,
      rule(on.methodCall("next"), ({ callee }) => !handlesBothVersions(callee) && leftoverCall(callee)),
    ),
    dormant("next", "__next__", (cls) => hasPlainNext(cls) && iteratesOverItself(cls)),
  ],
});
