import { defineTransform, fromVersion, guardedFor, handlesBothVersions, isTarget, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { lookupsByString } from "../shared/callers.ts";
import { ALL_NAMES, attributeFinding, leftover, lookupByString, OLD_NAMES } from "./attributes.ts";
import { NAMES, starImportOfNew } from "./library-names.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(
        on.attribute(...ALL_NAMES),
        (node) => !isTarget(node) && !guardedFor(node.statement) && attributeFinding(node, node.statement.module),
      ),
      rule(
        (module) => lookupsByString(module, ...OLD_NAMES),
        ({ node }) => lookupByString(node),
      ),
      rule(on.import("new"), starImportOfNew),
      ...Object.entries(NAMES).map(([name, check]) =>
        rule(on.use(name), (node) => !handlesBothVersions(node) && check(node)),
      ),
    ),
    fromVersion(
      3,
      rule(on.attribute(...OLD_NAMES), (node) => !isTarget(node) && !handlesBothVersions(node) && leftover(node)),
    ),
  ],
});
