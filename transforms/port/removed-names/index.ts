import { alsoOnPython2, builtInTransform, inBulk, inBulkForReview } from "../../../src/engine/built-in.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { PATTERN_FUNCTIONS } from "../../../src/python/syntax/regular-expressions.ts";
import { defaultDigest, lateFlags, localeFlag, OPENERS, textsWithFlags, universalNewlines } from "./arguments.ts";
import {
  ASSERTIONS,
  assertion,
  attributeString,
  attributeStrings,
  FUNCTION_ATTRIBUTES,
  functionAttribute,
  subsetAssertion,
} from "./members.ts";
import { lostMethod, lostWithoutSuccessor, usesOfLostMethods } from "./methods.ts";
import { computedName, removedFromModules } from "./modules.ts";
import { declaredNamespace, packageResources } from "./package-resources.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  inBulk(
    rule("name", on.module, removedFromModules),
    rule("computed-name", on.call("builtins.getattr"), computedName),
    rule("pkg-resources", on.methodCall("declare_namespace"), declaredNamespace),
    rule("assertion", on.methodCall("assertDictContainsSubset"), subsetAssertion),
    fromVersion(2, rule("method", on.module, lostWithoutSuccessor)),
    rule("newline-mode", on.call(...OPENERS), universalNewlines),
    rule("pattern-flags", on.call(...PATTERN_FUNCTIONS), localeFlag),
    rule("pattern-flags", textsWithFlags, lateFlags),
    rule("digestmod", on.call("hmac.new"), defaultDigest),
  ),
  inBulkForReview(
    rule("pkg-resources", on.import("pkg_resources"), packageResources),
    rule("method", usesOfLostMethods, lostMethod),
    rule("assertion", on.attribute(...Object.keys(ASSERTIONS)), assertion),
    inEitherVersion(
      alsoOnPython2(rule("function-attribute", on.attribute(...Object.keys(FUNCTION_ATTRIBUTES)), functionAttribute)),
    ),
    fromVersion(
      2,
      rule("function-attribute", (module) => attributeStrings(module), attributeString),
    ),
  ),
);
