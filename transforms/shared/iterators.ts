import type { Expression, Module, PythonClass, SourceClass } from "classport";
import { methodKind, parameterName } from "../../src/python/classes/methods.ts";
import { definingClass, firstInOrder, resolutionOrder } from "../../src/python/classes/mro.ts";
import { identityOf } from "../../src/python/classes/subclasses.ts";
import { typeOf } from "../../src/python/flow/queries.ts";
import { whereReadable } from "../../src/python/lexer/source-error.ts";
import { assignedValue } from "../../src/python/names/scope.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import { callOf, isName } from "../../src/python/syntax/expression-queries.ts";
import { returnedBy } from "../../src/python/syntax/functions.ts";

/** Whether a class's own `next` can be called with no argument. */
export function hasPlainNext(cls: SourceClass): boolean {
  const method = cls.method("next");
  if (!method) {
    const value = assignedValue(cls.member("next"));
    return value?.kind === "lambda" || value?.kind === "attribute";
  }
  const isProperty = method.decorators.some(
    ({ value }) =>
      isBuiltin(value, "property") ||
      (value?.kind === "attribute" && value.name === "setter") ||
      typeOf(value as Expression).classes.some((it) => definingClass(it, "__get__", 2)),
  );
  const required = method.parameters.filter(({ kind, fallback }) => kind === "positional" && !fallback);
  return !isProperty && required.length <= (methodKind(method) === "static" ? 0 : 1);
}

export function iteratesOverItself(cls: PythonClass): boolean {
  const found = definingClass(cls, "__iter__", 2);
  if (found?.kind !== "source")
    return found !== undefined && definingClass(found, "next", 2) !== undefined && found.name !== "TarFile";
  const method = found.method("__iter__");
  const value = assignedValue(found.member("__iter__"));
  if (value?.kind === "lambda") return isName(value.body, value.parameters[0]?.name);
  return method !== undefined && returnedBy(method).some((node) => isName(node, parameterName(method, 0)));
}

/** The classes whose `next` serves the objects that a module hands out from an `__iter__`, or gives to `next()`. */
const usedAsIterators = (module: Module): ReadonlySet<string> =>
  module.project.fact(
    `iterators in ${module.path}`,
    () => new Set(whereReadable(() => findIterators(module)).map(identityOf)),
  );

function findIterators(module: Module): PythonClass[] {
  const returned = module
    .statementsWith("__iter__")
    .filter(({ kind }) => kind === "def")
    .flatMap(returnedBy);
  const advanced = module.names("next").flatMap((name) => (isBuiltin(name, "next") && callOf(name)?.args[0]) || []);
  const classes = [...returned, ...advanced].flatMap((node) => typeOf(node).instances);
  return classes.map((cls) => definingClass(cls, "next", 2) ?? cls);
}

function showsIteration(cls: PythonClass): boolean {
  if (cls.kind !== "source") return cls.defines("__next__");
  if (cls.defines("__next__")) return true;
  if (!cls.defines("next") || !hasPlainNext(cls)) return false;
  const raises = cls.module
    .statementsWith("StopIteration", cls.method("next") ?? cls.statement)
    .some(({ kind }) => kind === "raise");
  return raises || iteratesOverItself(cls) || usedAsIterators(cls.module).has(identityOf(cls));
}

/** Whether the class, or one that it derives from, has a `next` or `__next__` that is meant for iteration. */
export const isIterator = (cls: PythonClass): boolean => firstInOrder(cls, 3, showsIteration) !== undefined;

/** Whether another module's `__iter__` hands out a class's instances. It searches the project, so it is not kept. */
function isIteratedElsewhere(cls: PythonClass): boolean {
  if (cls.kind !== "source" || cls.statement.owner?.kind === "def") return false;
  return [...cls.module.project.tracing("iterated", cls.name)].some((module) =>
    usedAsIterators(module).has(identityOf(cls)),
  );
}

/** Whether anything in the project shows that iteration calls the `next` of a class. */
export const isIterated = (cls: PythonClass): boolean =>
  isIterator(cls) || iteratesOverItself(cls) || resolutionOrder(cls, 2).some(isIteratedElsewhere);
