import { type Attribute, type Call, callOf, fromVersion, type Module, on, rule } from "classport";
import {
  builtInTransform,
  inBulk,
  lookupsByString,
  needsList,
  together,
  type Verdict,
  wasPorted,
} from "classport/internal";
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

export default builtInTransform(
  page,
  fromVersion(
    2,
    inBulk(
      rule("has-key", on.attribute("has_key"), hasKey),
      rule("iterator", on.attribute(...NAMES.map((name) => `iter${name}`)), iterMethod),
      rule("view", on.module, listsAndViews),
    ),
    rule(
      "lookup",
      (module) => lookupsByString(module, ...OLD_METHODS.keys()),
      ({ node }) => probe(node),
    ),
    rule("own-method", on.classDefining(...OLD_METHODS.keys()), ownMethods),
  ),
);
