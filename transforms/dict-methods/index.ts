import { type Attribute, type Call, callOf, defineTransform, fromVersion, type Module, on, rule } from "classport";
import { bundled, pageOf, together, type Verdict } from "classport/internal";
import { lookupsByString } from "../shared/callers.ts";
import { needsList } from "../shared/laziness.ts";
import { wasPorted } from "../shared/ported.ts";
import { hasKey, iterMethod, listCall, viewMethod } from "./calls.ts";
import { OLD_METHODS, ownMethods, probe } from "./classes.ts";
import page from "./README.md";

const NAMES = ["keys", "values", "items"];

/** Once `viewkeys()` is `keys()`, a view that is kept would look like a list, so those edits are one with the others. */
function listsAndViews(module: Module): Verdict {
  const calls = wasPorted(module, "views") ? [] : [...on.methodCall(...NAMES)(module)];
  const views = [...on.attribute(...NAMES.map((name) => `view${name}`))(module)];
  const findings = [calls.map(listCall), views.map(viewMethod)];
  const isKept = (node: Attribute): boolean =>
    !!viewMethod(node) && (!callOf(node) || needsList(callOf(node) as Call, "view", [node.object]));
  return views.some(isKept)
    ? together("keys(), values() and items() give views on Python 3.", findings, "views")
    : findings;
}

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "Python 3's dictionaries have `in` for has_key(), and views for their lists and iterators.",
        rule(on.attribute("has_key"), hasKey),
        rule(on.attribute(...NAMES.map((name) => `iter${name}`)), iterMethod),
        rule(on.module, listsAndViews),
      ),
      rule(
        (module) => lookupsByString(module, ...OLD_METHODS.keys()),
        ({ node }) => probe(node),
      ),
      rule(on.classDefining(...OLD_METHODS.keys()), ownMethods),
    ),
  ],
});
