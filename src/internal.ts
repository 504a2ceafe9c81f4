// What the built-in transforms use beside the API, as `classport/internal`. Any of it can change in any release.

export { analyse } from "./engine/analyse.ts";
export { apply } from "./engine/apply.ts";
export { bundled, together } from "./engine/bundles.ts";
export { piecesOf, verbatim } from "./engine/code.ts";
export {
  type DoctestExample,
  examplesIn,
  HIDDEN_BACKSLASH,
  isDoctestFile,
  OUTPUT_MARK,
  withPrompts,
} from "./engine/doctest.ts";
export { deferImport, removeItem, removeWithComments } from "./engine/edits.ts";
export { sharesLine, startOfCommented, startOfLines } from "./engine/layout.ts";
export { pageOf } from "./engine/page.ts";
export { functionsUsing } from "./engine/remaining-imports.ts";
export { findingsOf, type Rule, runRules, type Selector, type Verdict } from "./engine/rules.ts";
export type { StatementOf } from "./engine/selectors.ts";
export { type Place, placeAt, withRelated } from "./engine/transform.ts";
export { ENCODING_DECLARATION, lineEnd } from "./python/lexer/lines.ts";
export { concatMap, entry } from "./python/lexer/maps.ts";
export { hashWord } from "./python/lexer/tokens.ts";
export {
  type ClassChanges,
  changesOfClass,
  isStandardModule,
  lostNamesOf,
  python3Has,
  RENAMED_MODULES,
  removedIn,
  splitDotted,
  starNamesOf,
} from "./python/library/changes.ts";
export { builtinClass, LibraryClass, libraryClass } from "./python/library/classes.ts";
export { isReexport } from "./python/names/exports.ts";
export { isSkippedOnPython2 } from "./python/names/fallbacks.ts";
export { isVersioned, staysOnPython2 } from "./python/names/guards.ts";
export { sharedLookup, soleBinding } from "./python/names/lookup.ts";
export { joinCells, splitCells } from "./python/syntax/cells.ts";
export { ambiguousIndentation, commentsIn } from "./python/syntax/comments.ts";
export type {
  Binary,
  Comprehension,
  Lambda,
  MethodCall,
  NumberLiteral,
  StringPiece,
  Subscript,
  Unary,
} from "./python/syntax/expression.ts";
export { argumentFor, isBare, isBareTuple } from "./python/syntax/expression-queries.ts";
export {
  bodyOf,
  canFallThrough,
  isGenerator,
  isLaterClause,
  returnedBy,
  soleResult,
} from "./python/syntax/functions.ts";
export type { ParameterNode } from "./python/syntax/parameters.ts";
export type { SyntaxOf } from "./python/syntax/statement-syntax.ts";
export { hasPython2Syntax, versionOfSyntax } from "./python/syntax/version.ts";
export {
  backticksIn,
  binariesWith,
  literalsMatching,
  spansOfWord,
  statementsOfKind,
  stringsBefore,
  updatesWith,
} from "./python/syntax/walk.ts";
export { isBinaryFile } from "./python/types/binary-files.ts";
export { classOfValue, recordOf } from "./python/types/classes.ts";
export {
  aliasesOf,
  calleesOf,
  isRead,
  methodCallOn,
  namesakesOf,
  nextUsesOf,
  reachedFrom,
  usesOfTarget,
} from "./python/types/flow.ts";
export { isReceiverProved, itemTypeOf, nearbyTypeOf, typeOf } from "./python/types/inference.ts";
export { Module } from "./python/types/module.ts";
export { farOrigin, itemSources, iterableOfVariable, soleOrigin } from "./python/types/origins.ts";
export { FUNCTION_RESULTS, KEEP_TYPE, STRINGS } from "./python/types/results.ts";
export { argumentsPassedFor, attributeSources, type Sources, valueAssignedTo } from "./python/types/sources.ts";
export { asStructCall, fieldBehind, fieldsOf, isStringField, isUnpacked } from "./python/types/structs.ts";
export { familyOf, identityOf, isSameClass, subclassesOf } from "./python/types/subclasses.ts";
export {
  type Builtin,
  hasOptions,
  isLikely,
  isProved,
  mayBe,
  seemsToBe,
  type Type,
  UNKNOWN,
  union,
  withoutNone,
} from "./python/types/type.ts";
export { attributesUsedOn, readsOfVariable, usageOf } from "./python/types/usage.ts";
