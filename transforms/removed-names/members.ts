import {
  type Attribute,
  builtin,
  callOf,
  classesDefining,
  code,
  type Expression,
  handlesBothVersions,
  instanceValues,
  isBuiltin,
  isFeatureProbe,
  isTarget,
  type Module,
  manual,
  meaning,
  methodOfSelf,
  plainArguments,
  receiverOf,
  replace,
  review,
  type StringLiteral,
  safe,
  safeUnless,
  supplier,
  supplierThrough,
  textOf,
  whereReadable,
} from "classport";
import {
  familyOf,
  isProved,
  isVersioned,
  type MethodCall,
  mayBe,
  soleOrigin,
  staysOnPython2,
  typeOf,
  type Verdict,
} from "classport/internal";
import { lookupsByString } from "../shared/callers.ts";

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

export const METHODS = byNewName({
  read_file: "readfp",
  tobytes: "tostring",
  frombytes: "fromstring",
  is_alive: "isAlive",
  iter: "getiterator",
  __iter__: "xreadlines",
  gettext: "ugettext",
  ngettext: "ungettext",
});

export const FUNCTION_ATTRIBUTES = byNewName({
  __name__: "func_name",
  __code__: "func_code",
  __defaults__: "func_defaults",
  __globals__: "func_globals",
  __closure__: "func_closure",
  __dict__: "func_dict",
});

/** Whether some class of the project has a member of this name. */
export function isDefinedInProject({ project }: Module, name: string): boolean {
  return project.fact(`a member ${name}`, () => {
    const defines = (module: Module): boolean =>
      classesDefining(module, name).length > 0 ||
      module.assignedAttributes(name).some(({ object }) => methodOfSelf(object));
    for (const module of project.mentioning(name)) if (whereReadable(() => [defines(module)])[0]) return true;
    return false;
  });
}

/** Whose member an attribute is, as far as the class before the dot shows. */
function ownerOf({ object, name }: Attribute): "project" | "library" | undefined {
  const receiver = receiverOf(object);
  if (!receiver) return undefined;
  const { cls } = receiver;
  const found = supplierThrough(receiver, name, 2);
  if (found?.kind === "source" || (cls.kind === "source" && instanceValues(cls, name).length > 0)) return "project";
  if (found) return "library";
  const others = cls.kind === "source" ? familyOf(cls).flatMap((it) => supplier(it, name, 2) ?? []) : [];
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
  if (cls && supplier(cls, name, 2)?.kind === "source" && node.statement.owner?.name === name)
    return review(node.nameSpan, message, replace(node, code`${builtin("super")}().${name}`));
  const unsure = "unittest's old names of assertions were removed. Check that these objects are test cases.";
  const edit = replace(node.nameSpan, name);
  return owner ? safe(node.nameSpan, message, edit) : { ...review(node.nameSpan, unsure, edit), bundle: unsure };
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

/** `tostring` is also a function of ElementTree, and a method of arrays and images from other packages. */
function isArray(node: Expression): boolean {
  const origin = soleOrigin(node);
  return origin.kind === "call" && meaning(origin.callee) === "array.array";
}

export function removedMethod(node: Attribute): Verdict {
  const { module } = node.statement;
  const name = METHODS[node.name] as string;
  const isOfModule = meaning(node.object) !== undefined && receiverOf(node.object)?.kind !== "class";
  const owner = isTarget(node) || handlesBothVersions(node) || isOfModule ? "project" : ownerOf(node);
  const isOfArray = node.name.endsWith("string");
  const isSure = owner === "library" || (isOfArray && isArray(node.object));
  if (owner === "project" || (!isSure && isDefinedInProject(module, node.name))) return undefined;
  if (
    isOfArray &&
    !isSure &&
    (!module.imports.some((it) => it.module === "array") || callOf(node)?.args.length !== (name === "tobytes" ? 0 : 1))
  )
    return undefined;
  const message = `The standard library's ${node.name}() was removed, and ${name}() does the same.`;
  return safeUnless(
    !isSure && `Check that \`${textOf(node.object)}\` is of a standard class.`,
    node.nameSpan,
    message,
    replace(node.nameSpan, name),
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
  const edit = replace(node.nameSpan, name);
  return isProved(type, "function")
    ? safe(node.nameSpan, `Functions have ${name} in place of ${node.name}.`, edit)
    : { ...review(node.nameSpan, ON_FUNCTIONS, edit), bundle: ON_FUNCTIONS };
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
    !isHandled && {
      ...review(node, ON_FUNCTIONS, replace(node, textOf(node).replace(node.content, isTest ? "__code__" : name))),
      bundle: ON_FUNCTIONS,
    }
  );
}
