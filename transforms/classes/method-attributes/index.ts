import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { guardedFor } from "../../../src/python/names/version-tests.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { ALL_NAMES, attributeFinding, leftover, lookupByString, OLD_NAMES } from "./attributes.ts";
import { NAMES, optionalInstanceType, starImportOfNew } from "./library-names.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    rule(
      "attribute",
      on.attribute(...ALL_NAMES),
      (node) => !isTarget(node) && !guardedFor(node.statement) && attributeFinding(node, node.statement.module),
    ),
    rule(
      "lookup",
      (module) => lookupsByString(module, ...OLD_NAMES),
      ({ node }) => lookupByString(node),
    ),
    rule("type", on.import("new"), starImportOfNew),
    rule("type", on.string("InstanceType"), optionalInstanceType),
    ...Object.entries(NAMES).map(([name, check]) =>
      rule("type", on.use(name), (node) => !handlesBothVersions(node) && check(node)),
    ),
  ),
  fromVersion(
    3,
    rule(
      "attribute",
      on.attribute(...OLD_NAMES),
      (node) => !isTarget(node) && !handlesBothVersions(node) && leftover(node),
    ),
  ),
);
