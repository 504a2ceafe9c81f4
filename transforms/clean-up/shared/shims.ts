// A shim is a name that is there so that code runs on both versions: one of six or future, or an alias of the project's
// own. This says what it stands for on Python 3.

import path from "node:path";
import type { Binding, Expression, Import, Module } from "classport";
import { isOnEveryPython3, python3Has } from "../../../src/python/library/changes.ts";
import { isNameOfShim, type Standing, standingOf } from "../../../src/python/library/compat-layers.ts";
import { finalBindings, lookup, lookupAt } from "../../../src/python/names/lookup.ts";
import { builtinIsVisible, isBuiltin, isSix, meaning, starredValue } from "../../../src/python/names/values.ts";
import { outcomeWithoutPython2 } from "../../../src/python/names/version-tests.ts";
import { namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { soleResult } from "../../../src/python/syntax/functions.ts";
import type { Parameter } from "../../../src/python/syntax/parameters.ts";
import { isReachedFromOutside } from "./replaced-names.ts";
import { versionAround } from "./settled-tries.ts";

export type Shim =
  | Standing
  /** Any other part of six or future. */
  | { readonly kind: "layer"; readonly dotted: string };

/** What a name means on Python 3, and whether a shim leads there. */
export interface Meaning {
  readonly target: Shim | { readonly kind: "module"; readonly module: Module };
  readonly isShim: boolean;
  /** The project's own six, which may have more names than the original. */
  readonly copy?: Module | undefined;
}

const LAYER = /^(six|future|past)(\.|$)/;

/** Other packages bundle six. */
const BUNDLED = /^[\w.]*\.six(?=\.|$)/;

const ofLayer = (dotted: string): Meaning => ({
  target: standingOf(dotted) ?? { kind: "layer", dotted },
  isShim: true,
});

const ofProjectModule = (module: Module): Meaning =>
  isSix(module) ? { ...ofLayer("six"), copy: module } : { target: { kind: "module", module }, isShim: false };

const ofLibrary = (module: string, name?: string): Meaning => ({
  target: { kind: "library", module, name },
  isShim: false,
});

export const isCompatModule = ({ path: file }: Module): boolean =>
  /compat|^_?py(thon)?_?[23]/i.test(path.basename(file.replace(/[\\/]__init__\.py$/, "")));

function ofModule(importer: Module, name: string): Meaning | undefined {
  const { project } = importer;
  const module = project.find(importer, name);
  if (module) return ofProjectModule(module);
  const bundled = BUNDLED.exec(name)?.[0];
  const copy = bundled === undefined ? undefined : project.find(importer, bundled);
  const dotted = !copy || isSix(copy) ? name.replace(BUNDLED, "six") : name;
  if (LAYER.test(dotted)) return ofLayer(dotted);
  return isOnEveryPython3(name) ? ofLibrary(name) : undefined;
}

export function memberOn3({ target, isShim, copy }: Meaning, name: string): Meaning | undefined {
  if (target.kind === "layer") {
    const known = ofLayer(`${target.dotted}.${name}`);
    const added =
      copy && known.target.kind === "layer" ? ofBindings(finalBindings(copy.scope(), name), true) : undefined;
    return added?.isShim ? added : known;
  }
  if (target.kind === "library" && !target.name) {
    const inner = `${target.module}.${name}`;
    return { ...(isOnEveryPython3(inner) ? ofLibrary(inner) : ofLibrary(target.module, name)), isShim };
  }
  if (target.kind !== "module") return undefined;
  const { module } = target;
  const bindings = finalBindings(module.scope(), name);
  const own = bindings.length > 0 ? ofBindings(bindings, true) : undefined;
  const submodule = own || bindings.some((it) => !it.import) ? undefined : module.project.submodule(module, name);
  return submodule ? ofProjectModule(submodule) : own;
}

export function meaningOfImport({ statement: { module }, module: source, name, alias }: Import): Meaning | undefined {
  if (name === undefined) return ofModule(module, alias ? source : (source.split(".")[0] as string));
  const parent = ofModule(module, source);
  if (!parent) return name === "six" && !source.startsWith(".") ? ofLayer("six") : undefined;
  const member = name === "*" ? parent : memberOn3(parent, name);
  return member && source === "builtins" ? { ...member, isShim: true } : member;
}

const perMethod = (prefix: string): string[] => ["keys", "values", "items"].map((it) => prefix + it);

/** The functions of six and future that a project's own is recognised as, by what it returns. */
const IMITATED = [
  ...[...perMethod("iter"), ...perMethod("view"), "iterlists", "u", "b"].map((it) => `six.${it}`),
  ...["listvalues", "listitems"].map((it) => `future.utils.${it}`),
];

/** The expression as a pattern of the table, where it is made of calls on one parameter. */
function patternOf(node: Expression, parameter: string): string | undefined {
  if (node.kind === "name") return node.id === parameter ? "$0" : isBuiltin(node, node.id) ? `<${node.id}>` : undefined;
  if (node.kind === "string") return /^(latin-?1|iso-8859-1)$/i.test(node.content) ? '"latin-1"' : undefined;
  if (node.kind === "attribute") return `${patternOf(node.object, parameter)}.${node.name}`;
  if (node.kind !== "call") return undefined;
  const args = node.args.filter((it) => !(it.kind === "unary" && it.operator === "**"));
  return `${patternOf(node.callee, parameter)}(${args.map((it) => patternOf(it, parameter) ?? "?").join()})`;
}

function ofPattern(pattern: string | undefined): Meaning | undefined {
  const target = IMITATED.map(standingOf).find((it) => it?.kind === "function" && it.pattern === pattern);
  return target && { target, isShim: false };
}

function ofFunction(parameters: readonly Parameter[], result: Expression | undefined): Meaning | undefined {
  const [first] = parameters;
  const isPlain = parameters
    .slice(1)
    .every(({ name }) => result && namesIn(result).some((it) => it.id === name && it.parent?.kind === "unary"));
  return first && result && isPlain ? ofPattern(patternOf(result, first.name)) : undefined;
}

function ofValue(node: Expression, name: string): Meaning | undefined {
  const holds = outcomeWithoutPython2(node);
  if (holds !== undefined) return { target: { kind: "flag", holds }, isShim: true };
  switch (node.kind) {
    case "name":
      if (node.id === "True" || node.id === "False")
        return /py(thon)?_?[23]/i.test(name)
          ? { target: { kind: "flag", holds: node.id === "True" }, isShim: false }
          : undefined;
      return meaningOn3(node);
    case "attribute":
      return meaningOn3(node);
    case "conditional": {
      const outcome = outcomeWithoutPython2(node.test);
      const branch = outcome === undefined ? undefined : ofValue(node.branches[outcome ? 0 : 1] as Expression, name);
      return branch && { ...branch, isShim: true };
    }
    case "lambda":
      return ofFunction(node.parameters, node.body);
    case "call": {
      const [method, more] = meaning(node.callee) === "operator.methodcaller" ? node.args : [];
      return method?.kind === "string" && !more ? ofPattern(`$0.${method.content}()`) : undefined;
    }
    case "tuple": {
      const names = node.children.map((it) => builtinNameOf(meaningOn3(it)?.target) ?? "");
      const areTypes =
        names.length > 0 && names.every((it) => /^(str|bytes|bytearray|memoryview|int|float|type)$/.test(it));
      return areTypes ? { target: { kind: "types", names }, isShim: false } : undefined;
    }
    default:
      return undefined;
  }
}

export const builtinNameOf = (target: Meaning["target"] | undefined): string | undefined =>
  target?.kind === "library" && target.module === "builtins" ? target.name : undefined;

/** In a branch for Python 3, also where an earlier pass has taken that branch away. */
function isChosenByBranch({ name, statement }: Binding): boolean {
  const { module, parent } = statement;
  if (parent) return versionAround(statement) === 3;
  const before = module.project.asFirstRead?.(module)?.scope().bindings(name) ?? [];
  return before.length > 0 && before.every((it) => it.statement.parent !== undefined);
}

/** Outside a compat module, `digest = hashlib.md5` is the project's own word for a thing, and stays. */
function isThereForBoth(binding: Binding, { target }: Meaning): boolean {
  const isOwnWord =
    target.kind === "library" && target.module !== "builtins" && !binding.import && target.name !== binding.name;
  return (
    !binding.statement.owner && (isCompatModule(binding.statement.module) || (!isOwnWord && isChosenByBranch(binding)))
  );
}

/** `isTaken`: another module asks. A module's import of a standard name is a shim only for those others. */
function findMeaning(binding: Binding, isTaken: boolean): Meaning | undefined {
  const { kind, name, statement, import: item, foreign } = binding;
  if (item) {
    const found = meaningOfImport(item);
    const isHandedOn = isTaken && found?.target.kind === "library" && isThereForBoth(binding, found);
    return isHandedOn ? { ...found, isShim: true } : found;
  }
  const isCertain = !statement.parent || versionAround(statement) === 3;
  if (statement.owner || foreign || !isCertain) return undefined;
  const isAssigned = kind === "assign" && statement.value && statement.targets.every((it) => it.kind === "name");
  const isPlainFunction = kind === "def" && statement.decorators.length === 0;
  const found = isAssigned
    ? ofValue(statement.value as Expression, name)
    : isPlainFunction
      ? ofFunction(statement.parameters, soleResult(statement))
      : undefined;
  if (!found || found.target.kind === "module" || found.target.kind === "layer") return undefined;
  const isChosenByVersion = found.isShim && (found.target.kind === "flag" || statement.value?.kind === "conditional");
  const isNamedAsShim =
    kind === "assign" && name.length > 1 && isNameOfShim(name) && builtinNameOf(found.target) !== undefined;
  const isAlias =
    isChosenByVersion ||
    isThereForBoth(binding, found) ||
    isNamedAsShim ||
    (found.target.kind === "types" && isNameOfShim(name));
  return isAlias ? { ...found, isShim: true } : undefined;
}

/** Ends cycles of imports and aliases. */
const underWay = new Set<Binding>();

function ofBinding(binding: Binding, isTaken: boolean): Meaning | undefined {
  if (underWay.has(binding)) return undefined;
  underWay.add(binding);
  try {
    const found = findMeaning(binding, isTaken);
    const { name, statement, import: item } = binding;
    // Its users must go on looking it up there. A module's own import of six is rewritten under its name.
    const mayBeReplaced = found?.isShim && found.target.kind !== "flag" && !statement.owner && (isTaken || !item);
    return mayBeReplaced && isReachedFromOutside(statement.module, name) ? undefined : found;
  } finally {
    underWay.delete(binding);
  }
}

const runsOnPython3 = ({ statement }: Binding): boolean => versionAround(statement) !== 2;

const isSameTarget = (one: Meaning["target"], other: Meaning["target"] | undefined): boolean =>
  one.kind === "module" || other?.kind === "module"
    ? one.kind === "module" && other?.kind === "module" && one.module === other.module
    : JSON.stringify(one) === JSON.stringify(other);

function ofBindings(all: readonly Binding[], isTaken: boolean): Meaning | undefined {
  const [first, ...others] = all.filter(runsOnPython3).map((it) => ofBinding(it, isTaken));
  return first && others.every((it) => isSameTarget(first.target, it?.target)) ? first : undefined;
}

function throughStar(module: Module, name: string): Meaning | undefined {
  const sources = module.imports.filter((it) => it.name === "*").map((it) => module.project.find(module, it.module));
  const source = sources.findLast((it) => it && it.scope().bindings(name).length > 0);
  return source && starredValue(module, name) !== null
    ? memberOn3({ target: { kind: "module", module: source }, isShim: false }, name)
    : undefined;
}

export function meaningOn3(node: Expression): Meaning | undefined {
  if (node.kind === "attribute") {
    const owner = meaningOn3(node.object);
    return owner && memberOn3(owner, node.name);
  }
  if (node.kind !== "name") return undefined;
  const bindings = lookup(node);
  if (bindings.some(runsOnPython3)) return ofBindings(bindings, false);
  const isOfPython3 = python3Has("builtins", node.id) && (bindings.length > 0 || isBuiltin(node, node.id));
  return throughStar(node.statement.module, node.id) ?? (isOfPython3 ? ofLibrary("builtins", node.id) : undefined);
}

export const asShim = (found: Meaning | undefined): Shim | undefined =>
  found?.isShim && found.target.kind !== "module" ? found.target : undefined;

export const shimOf = (node: Expression): Shim | undefined => asShim(meaningOn3(node));

export const shimOfBinding = (binding: Binding): Shim | undefined =>
  runsOnPython3(binding) ? asShim(ofBinding(binding, false)) : undefined;

/** What a dotted name in a string, as for `mock.patch`, stands for. */
export function shimNamed(module: Module, dotted: string): { shim: Shim; rest: string[] } | undefined {
  const [top = "", ...rest] = dotted.split(".");
  let found = ofModule(module, top);
  while (found && rest.length > 0 && (found.target.kind === "layer" || found.target.kind === "module"))
    found = memberOn3(found, rest.shift() as string);
  const shim = asShim(found);
  return shim && { shim, rest };
}

/** Whether a name means that builtin on Python 3 at a place, if only through a shim. */
export function meansBuiltinAt(name: string, { statement, start }: Expression): boolean {
  const bindings = lookupAt(name, statement, start);
  if (!bindings.some(runsOnPython3)) return bindings.length > 0 || builtinIsVisible(name, statement);
  return builtinNameOf(ofBindings(bindings, false)?.target) === name;
}

/** The package on PyPI that an import needs, where that is six or future. */
export function layerImportedBy({ statement: { module }, module: source }: Import): "six" | "future" | undefined {
  const [top = ""] = source.split(".");
  if (!LAYER.test(top) || module.project.find(module, top)) return undefined;
  return top === "six" ? "six" : "future";
}
