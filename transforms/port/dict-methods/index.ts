import type { MethodCall, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { forList } from "../../shared/laziness.ts";
import { hasKey, iterMethod, listCall, viewMethod } from "./calls.ts";
import { OLD_METHODS, ownMethods, probe } from "./classes.ts";
import page from "./README.md";

const NAMES = ["keys", "values", "items"];

function neededList(call: MethodCall): Verdict {
  const {
    callee,
    statement: { module },
  } = call;
  // Python 3 has classes whose methods of these names give sequences, above all the `values` of a database query.
  const isOwnName = (): boolean => callee.name === "values" || isDefinedInProject(module, callee.name);
  const mayGiveList = module.origin === 3 && !nearbyTypeOf(callee.object).isLikely("dict") && isOwnName();
  return mayGiveList ? undefined : forList(call, "view", "view", listCall(call));
}

export default builtInTransform(page, [
  rule({
    name: "has-key",
    select: on.attribute("has_key"),
    matches: "only Python 2",
    keepsPython2: true,
    group: "file",
    check: hasKey,
  }),
  rule({
    name: "iterator",
    select: on.attribute(...NAMES.map((name) => `iter${name}`)),
    matches: "only Python 2",
    group: "file",
    check: iterMethod,
  }),
  rule({
    name: "view",
    select: on.methodCall(...NAMES),
    matches: "only Python 2",
    keepsPython2: true,
    group: "file",
    check: neededList,
  }),
  rule({
    name: "view",
    select: on.attribute(...NAMES.map((name) => `view${name}`)),
    matches: "only Python 2",
    group: "file",
    check: viewMethod,
  }),
  rule({
    name: "lookup",
    select: (module) => lookupsByString(module, ...OLD_METHODS.keys()),
    matches: "valid on both",
    check: ({ node }) => probe(node),
  }),
  rule({
    name: "own-method",
    select: on.classDefining(...OLD_METHODS.keys()),
    matches: "valid on both",
    keepsPython2: true,
    check: ownMethods,
  }),
]);
