import { alsoOnPython2, builtInTransform, inBulkForReview } from "../../../src/engine/built-in.ts";
import { together } from "../../../src/engine/bundles.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import { findingsOf, fromVersion, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { isLikely } from "../../../src/python/flow/type.ts";
import type { Module } from "../../../src/python/module.ts";
import type { Attribute, Call, MethodCall } from "../../../src/python/syntax/expression.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { needsList } from "../../shared/laziness.ts";
import { forList } from "../../shared/lists.ts";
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
  const mayGiveList = module.origin === 3 && !isLikely(nearbyTypeOf(callee.object), "dict") && isOwnName();
  return mayGiveList ? undefined : forList(call, "view", "view", listCall(call));
}

/** Once `viewkeys()` is `keys()`, a view that is kept would look like a list, so those edits are one with the others. */
function listsAndViews(module: Module): Verdict {
  const calls = [...on.methodCall(...NAMES)(module)];
  const views = [...on.attribute(...NAMES.map((name) => `view${name}`))(module)];
  const findings = [
    keepingPython2(calls.map(neededList)),
    findingsOf(views.map(viewMethod)).map((it) => ({ ...it, ports: ["view"] })),
  ];
  const isKept = (node: Attribute): boolean =>
    !!viewMethod(node) && (!callOf(node) || needsList(callOf(node) as Call, "view", [node.object]));
  return views.some(isKept) ? together("keys(), values() and items() give views on Python 3.", findings) : findings;
}

export default builtInTransform(
  page,
  inEitherVersion(
    inBulkForReview(
      alsoOnPython2(rule("has-key", on.attribute("has_key"), hasKey)),
      rule("iterator", on.attribute(...NAMES.map((name) => `iter${name}`)), iterMethod),
      rule("view", on.module, listsAndViews),
    ),
  ),
  fromVersion(
    2,
    rule(
      "lookup",
      (module) => lookupsByString(module, ...OLD_METHODS.keys()),
      ({ node }) => probe(node),
    ),
  ),
  fromVersion(2, alsoOnPython2(rule("own-method", on.classDefining(...OLD_METHODS.keys()), ownMethods))),
);
