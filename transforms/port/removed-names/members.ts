import type { Attribute, MethodCall, Module, StringLiteral, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { amend } from "../../../src/engine/reports.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { libraryClass } from "../../../src/python/library/classes.ts";
import { ASSERTIONS, FUNCTION_ATTRIBUTES } from "../../../src/python/library/traits.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { callOf, isTarget, plainArguments, textOf } from "../../../src/python/syntax/expression-queries.ts";

// Members that were removed from functions and from standard classes. The project may have its own of the same name.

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

/** Python 3 kept the old aliases until 3.12, apart from one that it never had. */
export const lossOfAssertion = (old: string): string | undefined => (old === "assertItemsEqual" ? undefined : "3.12");

export function assertion(node: Attribute): Verdict {
  const name = ASSERTIONS[node.name] as string;
  const owner = isTarget(node) || runsOnlyOn(node) === 2 ? "project" : ownerOf(node);
  if (
    owner === "project" ||
    (!owner && !methodOfSelf(node.object) && isDefinedInProject(node.statement.module, node.name))
  )
    return undefined;
  const message = `unittest has ${name} in place of ${node.name}.`;
  const cls = receiverOf(node.object)?.cls;
  // The project wrote the new name in terms of the old one, for a Python that lacked it.
  if (cls && definingClass(cls, name, 2)?.kind === "source" && node.statement.owner?.name === name)
    return {
      at: node.nameSpan,
      message,
      edit: replace(node, code`${builtin("super")}().${name}`),
      needs: ["Check that the base's is the one that is meant."],
    };
  const overrider =
    cls?.kind === "source"
      ? familyOf(cls)
          .map((it) => definingClass(it, name, 2))
          .find((it) => it?.kind === "source")
      : undefined;
  const isNewName = !libraryClass("unittest.TestCase", 2)?.defines(name);
  const hasOwnKeywords = isNewName && callOf(node)?.args.some((it) => it.kind === "keyword" && it.name !== "msg");
  if (hasOwnKeywords)
    return { at: node.nameSpan, message: `${message} Its parameters have other names too; pass them by position.` };
  const reason = overrider && `${overrider.name} has its own ${name}, which this now calls.`;
  return {
    at: node.nameSpan,
    message,
    edit: replace(node.nameSpan, name),
    needs: [reason, isLibraryMember(node, "these objects are test cases")],
    since: lossOfAssertion(node.name),
    keepsPython2: !isNewName,
  };
}

export function subsetAssertion(call: MethodCall): Verdict {
  const { callee } = call;
  const [part, whole] = plainArguments(call) ?? [];
  if (runsOnlyOn(call) === 2 || isDefinedInProject(call.statement.module, callee.name)) return undefined;
  const message = "assertDictContainsSubset was removed in Python 3.12.";
  if (!part || !whole) return { at: callee.nameSpan, message };
  const items = [part, whole].map((it) => replace(it, code`${it}.items()`));
  return {
    at: callee.nameSpan,
    message,
    edit: [replace(callee.nameSpan, "assertLessEqual"), items],
    needs: ["Check that both are dictionaries."],
  };
}

const ON_FUNCTIONS = "Functions have `__name__`, `__code__` and the like in place of their func_* attributes.";

export function functionAttribute(node: Attribute): Verdict {
  const name = FUNCTION_ATTRIBUTES[node.name] as string;
  const type = typeOf(node.object);
  const isOwn =
    type.instances.length > 0 ||
    (!type.mayBe("function") &&
      node.statement.module.assignedAttributes(node.name).some(({ object }) => methodOfSelf(object)));
  if (isOwn || runsOnlyOn(node) === 2 || (node.statement.mentions(name) && isFeatureProbe(node.statement)))
    return undefined;
  const finding = {
    at: node.nameSpan,
    message: `Functions have ${name} in place of ${node.name}.`,
    edit: replace(node.nameSpan, name),
    needs: [],
  };
  return amend(finding, { needs: [isFunction(node.object, "these objects are functions")] });
}

export const attributeStrings = (module: Module): StringLiteral[] =>
  lookupsByString(module, ...Object.keys(FUNCTION_ATTRIBUTES), "func_doc")
    .filter(({ object }) => !receiverOf(object))
    .map(({ node }) => node);

export function attributeString(node: StringLiteral): Verdict {
  const name = FUNCTION_ATTRIBUTES[node.content] ?? "__doc__";
  const isHandled = runsOnlyOn(node) || node.statement.module.strings(name, node.statement.header).length > 0;
  // Classes and modules have a name, a dictionary and a docstring too, so a test for a function asks for its code.
  const isTest =
    node.parent?.kind === "call" &&
    isBuiltin(node.parent.callee, "hasattr") &&
    ["__name__", "__dict__", "__doc__"].includes(name);
  return (
    !isHandled && {
      at: node,
      message: ON_FUNCTIONS,
      edit: replace(node, textOf(node).replace(node.content, isTest ? "__code__" : name)),
      needs: ["Check that these objects are functions."],
    }
  );
}
