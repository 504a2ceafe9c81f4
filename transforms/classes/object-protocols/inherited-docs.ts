// Python 3's `inspect.getdoc` takes the docstring of a base where a class or method has none.

import type { Call, Expression, PythonClass, SourceClass, Statement, Value, Verdict } from "classport";
import { code, imported } from "../../../src/engine/code.ts";
import { dropImportIfUnused, replace } from "../../../src/engine/edits.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { isObject, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { argumentFor, dottedName } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

const hasDocstring = (definition: Statement | undefined): boolean => definition?.body[0]?.isString === true;

const isDocumented = (cls: PythonClass): boolean =>
  cls.kind === "source"
    ? hasDocstring(cls.statement) || cls.defines("__doc__")
    : cls.kind === "library" && !isObject(cls);

const ancestorsOf = (cls: SourceClass): readonly PythonClass[] => resolutionOrder(cls, 3).slice(1);

const asHeir = (cls: SourceClass): Statement[] =>
  !isDocumented(cls) && ancestorsOf(cls).some(isDocumented) ? [cls.statement] : [];

function methodAsHeir(cls: SourceClass, name: string): Statement[] {
  const method = cls.method(name);
  const documents = (it: PythonClass): boolean =>
    it.kind === "source" ? hasDocstring(it.method(name)) : it.kind === "library" && it.defines(name);
  return method && !hasDocstring(method) && ancestorsOf(cls).some(documents) ? [method] : [];
}

function heirsAmong(value: Value): Statement[] {
  if (value.kind === "class" && value.cls.kind === "source")
    return (value.isExact ? [value.cls] : familyOf(value.cls)).flatMap(asHeir);
  if (value.kind !== "function" || !("module" in value.definition)) return [];
  const { definition, isBound } = value;
  const cls = classAround(definition);
  return cls ? (isBound ? familyOf(cls) : [cls]).flatMap((it) => methodAsHeir(it, definition.name)) : [];
}

/** What comes from a registry or from `getattr` cannot be followed, so the classes of the module stand for it. */
function heirsBeside({ statement: { module } }: Expression): Statement[] {
  const heirs = module.classes.flatMap(familyOf).filter((cls) => ancestorsOf(cls).some((it) => it.kind === "source"));
  const ownMethods = (cls: SourceClass): string[] => cls.scope.names().filter((it) => !it.startsWith("_"));
  return heirs.flatMap((cls) => [...asHeir(cls), ...ownMethods(cls).flatMap((it) => methodAsHeir(cls, it))]);
}

export function inheritedDoc(call: Call): Verdict {
  const subject = argumentFor(call, 0, "object");
  if (!subject) return undefined;
  const type = typeOf(subject);
  const [heir] = type.values.every(({ kind }) => kind === "unknown")
    ? heirsBeside(subject)
    : type.values.flatMap(heirsAmong);
  if (!heir) return undefined;
  const own = code`${subject}.__doc__ and ${imported("inspect", "cleandoc")}(${subject}.__doc__)`;
  return {
    at: call.callee,
    message:
      "Python 2's getdoc() gave None for a class or method without a docstring, and Python 3's gives that of a base.",
    edit: dottedName(subject) && [replace(call, own), dropImportIfUnused(call.callee)],
    needs: ["The edit takes only its own."],
    related: [placeAt(heir, "has none, and inherits one")],
  };
}
