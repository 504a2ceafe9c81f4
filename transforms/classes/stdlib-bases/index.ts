import { builtInTransform } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, type Rule, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import type { TransformOptions } from "../../../src/engine/transform.ts";
import type { SourceClass } from "../../../src/python/classes/classes.ts";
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
