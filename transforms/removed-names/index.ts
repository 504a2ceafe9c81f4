import { defineTransform, fromVersion, on, rule } from "classport";
import { bundled, pageOf } from "classport/internal";
import {
  defaultDigest,
  lateFlags,
  localeFlag,
  OPENERS,
  PATTERN_FUNCTIONS,
  textsWithFlags,
  universalNewlines,
} from "./arguments.ts";
import { REPLACED_METHODS, replacedMethod, unicodeSwitch } from "./library-objects.ts";
import {
  ASSERTIONS,
  assertion,
  attributeString,
  attributeStrings,
  FUNCTION_ATTRIBUTES,
  functionAttribute,
  METHODS,
  removedMethod,
  subsetAssertion,
} from "./members.ts";
import { computedName, removedFromModules } from "./modules.ts";
import { declaredNamespace, packageResources } from "./package-resources.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    bundled(
      "These names were removed from the standard library, and have exact successors.",
      rule(on.module, removedFromModules),
      rule(on.call("builtins.getattr"), computedName),
      rule(on.import("pkg_resources"), packageResources),
      rule(on.methodCall("declare_namespace"), declaredNamespace),
      rule(on.methodCall("assertDictContainsSubset"), subsetAssertion),
      rule(on.attribute(...Object.keys(ASSERTIONS)), assertion),
      rule(on.attribute(...Object.keys(METHODS)), removedMethod),
      rule(on.methodCall(...REPLACED_METHODS), replacedMethod),
      rule(on.attribute("returns_unicode"), unicodeSwitch),
      rule(on.call(...OPENERS), universalNewlines),
      rule(on.call(...PATTERN_FUNCTIONS), localeFlag),
      rule(textsWithFlags, lateFlags),
      rule(on.call("hmac.new"), defaultDigest),
      fromVersion(
        2,
        rule(on.attribute(...Object.keys(FUNCTION_ATTRIBUTES)), functionAttribute),
        rule((module) => attributeStrings(module), attributeString),
      ),
    ),
  ],
});
