import { fromVersion, on, rule, type SourceClass, type TransformOptions } from "classport";
import { builtInTransform, onBoth, type Rule, type Verdict } from "classport/internal";
import { entityHooks } from "./html-parser.ts";
import { OLD_VISITORS, oldVisitor, reprOfNumber, withMixedInRepr } from "./inherited-behaviour.ts";
import {
  collisions,
  ignoredMembers,
  lostMembers,
  oldSignatures,
  type StandardBase,
  standardBaseOf,
} from "./members.ts";
import page from "./README.md";

const ruleForSubclasses = (
  name: string,
  check: (cls: SourceClass, base: StandardBase, options: TransformOptions) => Verdict,
): Rule =>
  rule(name, on.class, (cls, options) => {
    const base = cls.listsAnything ? standardBaseOf(cls) : undefined;
    return base && check(cls, base, options);
  });

export default builtInTransform(
  page,
  rule("visitor", on.classDefining(...OLD_VISITORS), oldVisitor),
  fromVersion(
    2,
    onBoth("class", rule("number-text", on.any(on.classDefining("__repr__"), withMixedInRepr), reprOfNumber)),
    onBoth("class", ruleForSubclasses("collision", collisions)),
    ruleForSubclasses("removed-member", lostMembers),
    ruleForSubclasses("unused-member", ignoredMembers),
    ruleForSubclasses("signature", oldSignatures),
    onBoth("class", ruleForSubclasses("html-parser", entityHooks)),
  ),
);
