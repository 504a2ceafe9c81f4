import {
  assignedValue,
  callOf,
  type Expression,
  firstInOrder,
  isBuiltin,
  isName,
  lookup,
  type Module,
  meaning,
  methodKind,
  type PythonClass,
  parameterName,
  receiverOf,
  resolutionOrder,
  type SourceClass,
  supplier,
  whereReadable,
} from "classport";
import { identityOf, returnedBy } from "classport/internal";

/** Whether a class's own `next` can be called with no argument. */
export function hasPlainNext(cls: SourceClass): boolean {
  const method = cls.method("next");
  if (!method) {
    const value = assignedValue(cls.member("next"));
    return value?.kind === "lambda" || value?.kind === "attribute";
  }
  const isProperty = method.decorators.some(({ value }) =>
    /property|\.setter$/i.test(meaning(value) ?? cls.module.textOf(value ?? method)),
  );
  const required = method.parameters.filter(({ kind, fallback }) => kind === "positional" && !fallback);
  return !isProperty && required.length <= (methodKind(method) === "static" ? 0 : 1);
}

export function iteratesOverItself(cls: PythonClass): boolean {
  const found = supplier(cls, "__iter__", 2);
  if (found?.kind !== "source")
    return found !== undefined && supplier(found, "next", 2) !== undefined && found.name !== "TarFile";
  const method = found.method("__iter__");
  const value = assignedValue(found.member("__iter__"));
  if (value?.kind === "lambda") return isName(value.body, value.parameters[0]?.name);
  return method !== undefined && returnedBy(method).some((node) => isName(node, parameterName(method, 0)));
}

/** What the module's own calls pass for a function's parameter. */
function argumentsFor(node: Expression): Expression[] {
  const [binding] = node.kind === "name" ? lookup(node) : [];
  if (binding?.kind !== "parameter" || binding.statement.owner) return [];
  const { module, name, parameters } = binding.statement;
  const index = parameters.findIndex((parameter) => parameter.name === binding.name);
  return module.names(name).flatMap((callee) => callOf(callee)?.args[index] ?? []);
}

/** The classes whose `next` serves the objects that a module hands out from an `__iter__`, or gives to `next()`. */
function usedAsIterators(module: Module): Set<PythonClass | undefined> {
  const returned = module
    .statementsWith("__iter__")
    .filter(({ kind }) => kind === "def")
    .flatMap(returnedBy);
  const advanced = module.names("next").flatMap((name) => (isBuiltin(name, "next") && callOf(name)?.args[0]) || []);
  const classes = [...returned, ...advanced, ...advanced.flatMap(argumentsFor)].map((node) => receiverOf(node)?.cls);
  return new Set(classes.map((cls) => cls && (supplier(cls, "next", 2) ?? cls)));
}

function showsIteration(cls: PythonClass): boolean {
  if (cls.kind !== "source") return cls.defines("__next__");
  if (cls.defines("__next__")) return true;
  if (!cls.defines("next") || !hasPlainNext(cls)) return false;
  const raises = cls.module
    .statementsWith("StopIteration", cls.method("next") ?? cls.statement)
    .some(({ kind }) => kind === "raise");
  return raises || iteratesOverItself(cls) || cls.module.once(usedAsIterators).has(cls);
}

/** Whether the class, or one that it derives from, has a `next` or `__next__` that is meant for iteration. */
export const isIterator = (cls: PythonClass): boolean => firstInOrder(cls, 3, showsIteration) !== undefined;

/** Whether another module's `__iter__` hands out a class's instances. It searches the project, so it is not kept. */
function isIteratedElsewhere(cls: PythonClass): boolean {
  if (cls.kind !== "source" || cls.statement.owner?.kind === "def") return false;
  return [...cls.module.project.tracing("iterated", cls.name)].some((module) =>
    whereReadable(() => [...module.once(usedAsIterators)]).some((it) => it && identityOf(it) === identityOf(cls)),
  );
}

/** Whether anything in the project shows that iteration calls the `next` of a class. */
export const isIterated = (cls: PythonClass): boolean =>
  isIterator(cls) || iteratesOverItself(cls) || resolutionOrder(cls, 2).some(isIteratedElsewhere);
