import { lookup } from "../names/lookup.ts";
import { definitionOf, meaning } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { isName, isStarred } from "../syntax/expression-queries.ts";
import { returnedBy } from "../syntax/functions.ts";
import type { Statement } from "../syntax/statement.ts";
import { parameterName } from "./methods.ts";

const KEEPS_CLASS = new Set([
  ...["functools.total_ordering", "functools.wraps", "enum.unique", "typing.final", "typing.runtime_checkable"],
  ...["skip", "skipIf", "skipUnless", "expectedFailure"].map((name) => `unittest.${name}`),
  ...["six", "future.utils", "django.utils.encoding"].map((module) => `${module}.python_2_unicode_compatible`),
  "future.utils.implements_iterator",
  "zope.interface.implementer",
  ...["mock", "mock.mock", "unittest.mock"].flatMap((module) =>
    ["", ".dict", ".multiple", ".object"].map((form) => `${module}.patch${form}`),
  ),
  ...["django.test", "django.test.utils"].flatMap((module) =>
    ["override_settings", "modify_settings", "tag"].map((name) => `${module}.${name}`),
  ),
  ...["django.contrib.admin.register", "django.utils.deconstruct.deconstructible", "freezegun.freeze_time", "ddt.ddt"],
]);

export type Effect = "keeps" | "replaces" | "unknown";

const combined = (effects: readonly Effect[]): Effect =>
  effects.includes("replaces") ? "replaces" : effects.length > 0 && !effects.includes("unknown") ? "keeps" : "unknown";

function effectOfFunction(definition: Statement): Effect {
  const results = returnedBy(definition);
  const isGiven = (node: Expression): boolean =>
    node.kind === "name" &&
    isName(node, parameterName(definition, 0)) &&
    lookup(node).every(({ kind }) => kind === "parameter");
  if (results.length > 0 && results.every(isGiven)) return "keeps";
  return results.some(isGiven) ? "unknown" : "replaces";
}

/** Whether a decorator returns the object that it is given. */
export function effectOf(decorator: Expression | undefined): Effect {
  const callee = decorator?.kind === "call" ? decorator.callee : decorator;
  const name = meaning(callee) ?? "";
  if (KEEPS_CLASS.has(name) || name.startsWith("pytest.mark.")) return "keeps";
  // Options that come from a dict may ask for slots too.
  if (name === "dataclasses.dataclass" && decorator?.children.some(isStarred)) return "unknown";
  if (name === "dataclasses.dataclass") return decorator?.statement.mentions("slots") ? "replaces" : "keeps";
  if (/^attrs?\./.test(name)) return "replaces";
  const definition = definitionOf(callee);
  if (definition?.kind !== "def") return "unknown";
  if (decorator?.kind !== "call") return effectOfFunction(definition);
  const made = returnedBy(definition).map(definitionOf);
  return combined(made.map((inner) => (inner?.kind === "def" ? effectOfFunction(inner) : "unknown")));
}
