import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import type { Verdict } from "../../../src/engine/rules.ts";
import { manual, restingOn, review, safe, safeUnless } from "../../../src/engine/transform.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { mayBe } from "../../../src/python/flow/type.ts";
import type { Module } from "../../../src/python/module.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { isVersioned, staysOnPython2 } from "../../../src/python/names/version-tests.ts";
import type { Attribute, MethodCall, StringLiteral } from "../../../src/python/syntax/expression.ts";
import { callOf, isTarget, plainArguments, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { KEYWORDS } from "./successor-forms.ts";

// Members that were removed from functions and from standard classes. The project may have its own of the same name.

const byNewName = (table: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(table).flatMap(([name, olds]) => olds.split(" ").map((old) => [old, name])));

export const ASSERTIONS = byNewName({
  assertEqual: "assertEquals failUnlessEqual",
  assertNotEqual: "assertNotEquals failIfEqual",
  assertTrue: "assert_ failUnless",
  assertFalse: "failIf",
  assertRaises: "failUnlessRaises",
  assertAlmostEqual: "assertAlmostEquals failUnlessAlmostEqual",
  assertNotAlmostEqual: "assertNotAlmostEquals failIfAlmostEqual",
  assertCountEqual: "assertItemsEqual",
  assertRegex: "assertRegexpMatches",
  assertNotRegex: "assertNotRegexpMatches",
  assertRaisesRegex: "assertRaisesRegexp",
});

export const FUNCTION_ATTRIBUTES = byNewName({
  __name__: "func_name",
  __code__: "func_code",
  __defaults__: "func_defaults",
  __globals__: "func_globals",
  __closure__: "func_closure",
  __dict__: "func_dict",
});

/** Whose member an attribute is, as far as the class before the dot shows. */
function ownerOf({ object, name }: Attribute): "project" | "library" | undefined {
  const receiver = receiverOf(object);
  if (!receiver) return undefined;
  const { cls } = receiver;
  const found = definingClassVia(receiver, name, 2);
  if (found?.kind === "source" || (cls.kind === "source" && instanceValues(cls, name).length > 0)) return "project";
  if (found) return "library";
  const others = cls.kind === "source" ? familyOf(cls).flatMap((it) => definingClass(it, name, 2) ?? []) : [];
  return others.some(({ kind }) => kind === "source") ? "project" : others.length > 0 ? "library" : undefined;
}

export function assertion(node: Attribute): Verdict {
  const name = ASSERTIONS[node.name] as string;
  const owner = isTarget(node) || staysOnPython2(node) ? "project" : ownerOf(node);
  if (
    owner === "project" ||
    (!owner && !methodOfSelf(node.object) && isDefinedInProject(node.statement.module, node.name))
  )
    return undefined;
  const message = `unittest has ${name} in place of ${node.name}.`;
  const cls = receiverOf(node.object)?.cls;
  // The project wrote the new name in terms of the old one, for a Python that lacked it.
  if (cls && definingClass(cls, name, 2)?.kind === "source" && node.statement.owner?.name === name)
    return review(node.nameSpan, message, replace(node, code`${builtin("super")}().${name}`));
  const overrider =
    cls?.kind === "source"
      ? familyOf(cls)
          .map((it) => definingClass(it, name, 2))
          .find((it) => it?.kind === "source")
      : undefined;
  const isNewName = /Regex|Count/.test(name);
  const hasOwnKeywords = isNewName && callOf(node)?.args.some((it) => it.kind === "keyword" && it.name !== "msg");
  const reason = overrider
    ? `${overrider.name} has its own ${name}, which this now calls.`
    : hasOwnKeywords && KEYWORDS;
  return restingOn(isLibraryMember(node, "these objects are test cases"), {
    ...safeUnless(reason, node.nameSpan, message, replace(node.nameSpan, name)),
    keepsPython2: !isNewName,
  });
}

export function subsetAssertion(call: MethodCall): Verdict {
  const { callee } = call;
  const [part, whole] = plainArguments(call) ?? [];
  if (staysOnPython2(call) || isDefinedInProject(call.statement.module, callee.name)) return undefined;
  const message = "assertDictContainsSubset was removed in Python 3.12.";
  if (!part || !whole) return manual(callee.nameSpan, message);
  const items = [part, whole].map((it) => replace(it, code`${it}.items()`));
  return review(
    callee.nameSpan,
    `${message} Check that both are dictionaries.`,
    replace(callee.nameSpan, "assertLessEqual"),
    items,
  );
}

const ON_FUNCTIONS =
  "Functions have `__name__`, `__code__` and the like in place of their func_* attributes. Check that these objects are functions.";

export function functionAttribute(node: Attribute): Verdict {
  const name = FUNCTION_ATTRIBUTES[node.name] as string;
  const type = typeOf(node.object);
  const isOwn =
    type.instances.length > 0 ||
    (!mayBe(type, "function") &&
      node.statement.module.assignedAttributes(node.name).some(({ object }) => methodOfSelf(object)));
  if (isOwn || staysOnPython2(node) || (node.statement.mentions(name) && isFeatureProbe(node.statement)))
    return undefined;
  const finding = safe(node.nameSpan, `Functions have ${name} in place of ${node.name}.`, replace(node.nameSpan, name));
  return restingOn(isFunction(node.object, "these objects are functions"), finding);
}

export const attributeStrings = (module: Module): StringLiteral[] =>
  lookupsByString(module, ...Object.keys(FUNCTION_ATTRIBUTES), "func_doc")
    .filter(({ object }) => !receiverOf(object))
    .map(({ node }) => node);

export function attributeString(node: StringLiteral): Verdict {
  const name = FUNCTION_ATTRIBUTES[node.content] ?? "__doc__";
  const isHandled = isVersioned(node) || node.statement.module.strings(name, node.statement.header).length > 0;
  // Classes and modules have a name, a dictionary and a docstring too, so a test for a function asks for its code.
  const isTest = node.parent?.kind === "call" && isBuiltin(node.parent.callee, "hasattr") && /name|dict|doc/.test(name);
  return (
    !isHandled &&
    review(node, ON_FUNCTIONS, replace(node, textOf(node).replace(node.content, isTest ? "__code__" : name)))
  );
}
