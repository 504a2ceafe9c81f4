import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { ASSERTIONS, FUNCTION_ATTRIBUTES } from "../../../src/python/library/traits.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
import { PATTERN_FUNCTIONS } from "../../../src/python/syntax/regular-expressions.ts";
import { defaultDigest, lateFlags, localeFlag, OPENERS, textsWithFlags, universalNewlines } from "./arguments.ts";
import { assertion, attributeString, attributeStrings, functionAttribute, subsetAssertion } from "./members.ts";
import { lostMethod, lostWithoutSuccessor, usesOfLostMethods } from "./methods.ts";
import { computedName, removedFromModules } from "./modules.ts";
import { noseAssertion, noseAssertions } from "./nose.ts";
import { declaredNamespace, packageResources } from "./package-resources.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({ name: "name", select: on.module, group: "file", check: removedFromModules }),
  rule({ name: "computed-name", select: on.call("builtins.getattr"), group: "file", check: computedName }),
  rule({
    name: "pkg-resources",
    select: on.methodCall("declare_namespace"),
    group: "file",
    check: declaredNamespace,
  }),
  rule({
    name: "assertion",
    select: on.methodCall("assertDictContainsSubset"),
    group: "file",
    since: "3.12",
    check: subsetAssertion,
  }),
  rule({ name: "method", select: on.module, matches: "valid on both", group: "file", check: lostWithoutSuccessor }),
  rule({
    name: "newline-mode",
    select: on.any<Call>(on.call(...OPENERS), on.methodCall("makefile")),
    group: "file",
    since: "3.11",
    check: universalNewlines,
  }),
  rule({ name: "pattern-flags", select: on.call(...PATTERN_FUNCTIONS), group: "file", check: localeFlag }),
  rule({ name: "pattern-flags", select: textsWithFlags, group: "file", since: "3.11", check: lateFlags }),
  rule({ name: "digestmod", select: on.call("hmac.new"), group: "file", check: defaultDigest }),
  rule({ name: "pkg-resources", select: on.import("pkg_resources"), group: "file", check: packageResources }),
  rule({ name: "method", select: usesOfLostMethods, group: "file", check: lostMethod }),
  rule({ name: "assertion", select: on.attribute(...Object.keys(ASSERTIONS)), group: "file", check: assertion }),
  rule({ name: "assertion", select: noseAssertions, group: "file", check: noseAssertion }),
  rule({
    name: "function-attribute",
    select: on.attribute(...Object.keys(FUNCTION_ATTRIBUTES)),
    matches: "only Python 2",
    keepsPython2: true,
    group: "file",
    check: functionAttribute,
  }),
  rule({
    name: "function-attribute",
    select: (module) => attributeStrings(module),
    matches: "valid on both",
    group: "file",
    check: attributeString,
  }),
]);
