// What a transform is written against, the built-in ones included. docs/writing-transforms.md is the guide.

export {
  builtin,
  type Code,
  code,
  type Helper,
  helper,
  imported,
  importedFrom,
  joined,
  lines,
  moved,
  quoted,
} from "./engine/code.ts";
export {
  addBase,
  addKeyword,
  addMembers,
  decorate,
  decorateBelow,
  dropImportIfUnused,
  type Edit,
  insert,
  insertAfter,
  insertBefore,
  prepend,
  remove,
  removeBase,
  removeEmptyParentheses,
  removeImport,
  replace,
  wrap,
} from "./engine/edits.ts";
export { lifted } from "./engine/lifted.ts";
export {
  defineTransform,
  type Example,
  type Finding,
  type Level,
  manual,
  review,
  safe,
  safeUnless,
  type Transform,
  type TransformOptions,
} from "./engine/transform.ts";
export {
  classAround,
  classesDefining,
  classesWithSeveralBases,
  classOf,
  type PythonClass,
  type SourceClass,
  WITH_METACLASS,
} from "./python/classes.ts";
export { trailingComment } from "./python/comments.ts";
export { computedDocstrings } from "./python/docstrings.ts";
export { isUsedElsewhere } from "./python/exports.ts";
export {
  type Attribute,
  type Call,
  callOf,
  descendants,
  dottedName,
  type Expression,
  innerScopes,
  isName,
  isStarred,
  isTarget,
  type Name,
  namesIn,
  plainArguments,
  type StringLiteral,
  textOf,
} from "./python/expression.ts";
export { callsIn, namesUsedIn, runsAt, sameCode, wordsReachedFrom } from "./python/footprint.ts";
export { catches, guardedFor, handlersAround, handlesBothVersions, isFeatureProbe } from "./python/guards.ts";
export type { Import } from "./python/imports.ts";
export {
  enclosingClass,
  instanceValues,
  methodKind,
  methodOfSelf,
  parameterName,
  type Receiver,
  receiverOf,
  supplierThrough,
} from "./python/instances.ts";
export { isBuiltinName, MOVED_CLASSES } from "./python/library.ts";
export { contains, type Span } from "./python/lines.ts";
export { isInnerName, lookup, lookupAt } from "./python/lookup.ts";
export type { Module } from "./python/module.ts";
export {
  derivesFrom,
  firstAncestor,
  firstInOrder,
  hasNoOrder,
  inheritedSupplier,
  isObject,
  isSubclass,
  metaclassOf,
  resolutionOrder,
  supplier,
  unknownAncestor,
} from "./python/order.ts";
export type { Origin } from "./python/project.ts";
export { assignedValue, type Binding } from "./python/scope.ts";
export { whereReadable } from "./python/source-error.ts";
export type { Statement } from "./python/statement.ts";
export { throwersOf } from "./python/throwers.ts";
export { builtinIsVisible, definitionOf, isBuiltin, meaning, resolve, usesOf } from "./python/values.ts";
