// What a transform is written against. docs/writing-transforms.md is the guide.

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
export type { Context } from "./engine/context.ts";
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
export type { Group } from "./engine/groups.ts";
export { lifted } from "./engine/lifted.ts";
export { fromVersion, manual, review, safe, safeUnless } from "./engine/released.ts";
export type { Report as RuleReport, Verdict } from "./engine/reports.ts";
export { type Rule, type RuleDeclaration, rule, type Selector } from "./engine/rules.ts";
export { on } from "./engine/selectors.ts";
export {
  defineTransform,
  type Example,
  type Finding,
  type Level,
  type Transform,
  type TransformOptions,
} from "./engine/transform.ts";
export type { Answer } from "./python/answers.ts";
export {
  classAround,
  classesDefining,
  classesWithSeveralBases,
  classOf,
  type PythonClass,
  type SourceClass,
} from "./python/classes/classes.ts";
export { WITH_METACLASS } from "./python/classes/metaclass-helpers.ts";
export {
  enclosingClass,
  instanceValues,
  methodKind,
  methodOfSelf,
  parameterName,
} from "./python/classes/methods.ts";
export {
  definingBase as inheritedSupplier,
  definingClass as supplier,
  derivesFrom,
  firstAncestor,
  firstInOrder,
  hasNoOrder,
  isObject,
  isSubclass,
  metaclassOf,
  resolutionOrder,
  unknownAncestor,
} from "./python/classes/mro.ts";
export type { Proof } from "./python/flow/proofs.ts";
export { definingClassVia as supplierThrough, type Receiver, receiverOf } from "./python/flow/receivers.ts";
export type { Type, Value } from "./python/flow/type.ts";
export { contains, type Span } from "./python/lexer/lines.ts";
export { whereReadable } from "./python/lexer/source-error.ts";
export { isBuiltinName } from "./python/library/class-table.ts";
export { MOVED_CLASSES } from "./python/library/classes.ts";
export type { Module } from "./python/module.ts";
export { isUsedElsewhere } from "./python/names/exports.ts";
export { callsIn, namesUsedIn, runsAt, sameCode, wordsReachedFrom } from "./python/names/footprint.ts";
export { catches, handlersAround, handlesBothVersions, isFeatureProbe } from "./python/names/guards.ts";
export { isInnerName, lookup, lookupAt } from "./python/names/lookup.ts";
export type { Origin } from "./python/names/project.ts";
export { assignedValue, type Binding } from "./python/names/scope.ts";
export { throwersOf } from "./python/names/throwers.ts";
export { builtinIsVisible, definitionOf, isBuiltin, meaning, resolve, usesOf } from "./python/names/values.ts";
export { runsOnlyOn as guardedFor } from "./python/names/version-tests.ts";
export { trailingComment } from "./python/syntax/comments.ts";
export { computedDocstrings } from "./python/syntax/docstrings.ts";
export type {
  Attribute,
  Binary,
  Call,
  Expression,
  MethodCall,
  Name,
  StringLiteral,
} from "./python/syntax/expression.ts";
export {
  callOf,
  descendants,
  dottedName,
  innerScopes,
  isName,
  isStarred,
  isTarget,
  namesIn,
  plainArguments,
  textOf,
} from "./python/syntax/expression-queries.ts";
export type { Import } from "./python/syntax/imports.ts";
export type { Statement } from "./python/syntax/statement.ts";
