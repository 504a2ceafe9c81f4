import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { ALL_NAMES, attributeFinding, leftover, lookupByString, OLD_NAMES } from "./attributes.ts";
import { NAMES, optionalInstanceType, starImportOfNew } from "./library-names.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({
    name: "attribute",
    select: on.attribute(...ALL_NAMES),
    matches: "valid on both",
    check: (node) => !isTarget(node) && attributeFinding(node, node.statement.module),
  }),
  rule({
    name: "lookup",
    select: (module) => lookupsByString(module, ...OLD_NAMES),
    matches: "valid on both",
    check: ({ node }) => lookupByString(node),
  }),
  rule({ name: "type", select: on.import("new"), matches: "valid on both", check: starImportOfNew }),
  rule({ name: "type", select: on.string("InstanceType"), matches: "valid on both", check: optionalInstanceType }),
  ...Object.entries(NAMES).map(([name, check]) =>
    rule({
      name: "type",
      select: on.use(name),
      matches: "valid on both",
      check: (node) => !handlesBothVersions(node) && check(node),
    }),
  ),
  rule({
    name: "attribute",
    select: on.attribute(...OLD_NAMES),
    matches: "Python 3",
    check: (node) => !isTarget(node) && !handlesBothVersions(node) && leftover(node),
  }),
]);
