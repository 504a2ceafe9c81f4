import { defineTransform, fromVersion, handlesBothVersions, isTarget, on, rule } from "classport";
import { pageOf } from "../../src/engine/page.ts";
import { hasPlainNext, iteratesOverItself } from "../shared/iterators.ts";
import { dormant } from "../shared/renamed.ts";
import { caller, probes } from "./callers.ts";
import { attached, definitions } from "./definitions.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.any(on.classDefining("next", "__iter__"), on.classWithSeveralBases), definitions),
      rule(on.module, attached),
      rule(
        on.attribute("next"),
        (node) => !isTarget(node) && !handlesBothVersions(node) && caller(node, node.statement.module),
      ),
      rule(on.module, probes),
    ),
    dormant("next", "__next__", (cls) => hasPlainNext(cls) && iteratesOverItself(cls)),
  ],
});
