// What the built-in transforms use beside the API, as `classport/internal`. Any of it can change in any release.

export { analyse } from "./engine/analyse.ts";
export { apply } from "./engine/apply.ts";
export { alsoOnPython2, builtInTransform, forSyntax, inBulk, inBulkForReview, oncePerFile } from "./engine/built-in.ts";
export { together } from "./engine/bundles.ts";
export { piecesOf, verbatim } from "./engine/code.ts";
export { readDirectives } from "./engine/directives.ts";
export {
  type DoctestExample,
  examplesIn,
  HIDDEN_BACKSLASH,
  isDoctestFile,
  OUTPUT_MARK,
  withPrompts,
} from "./engine/doctest.ts";
export {
  addImport,
  deferImport,
  dropOwnImportIfUnused,
  erase,
  removeItem,
  removeWithComments,
} from "./engine/edits.ts";
export { inEitherVersion, onBoth, validOnBoth } from "./engine/forms.ts";
export type { NewImport } from "./engine/import-groups.ts";
export { lineOfImport } from "./engine/import-groups.ts";
export { keepingPython2, waitsForCutover } from "./engine/keep-2.ts";
export { blankLinesAbove, blankLinesBelow, sharesLine, startOfCommented, startOfLines } from "./engine/layout.ts";
export { isPreamble } from "./engine/needs.ts";
export { functionsUsing } from "./engine/remaining-imports.ts";
export { findingsOf, named, type Rule, type Selector, type Verdict } from "./engine/rules.ts";
export type { StatementOf } from "./engine/selectors.ts";
export { restingOn, withRelated } from "./engine/transform.ts";
export { unwrap } from "./engine/unwrap.ts";
export { isNotebook } from "./files/notebook.ts";
export { formatOf } from "./files/project-files.ts";
export { admits } from "./project/metadata.ts";
export type { Requirement } from "./project/packaging.ts";
export { classifiersIn, pythonRequirementsIn, requirementsIn } from "./project/packaging.ts";
export type { Item } from "./project/settings.ts";
export { settingsIn } from "./project/settings.ts";
export { entryOfMember } from "./python/flow/attributes.ts";
export { BUDGET } from "./python/flow/budget.ts";
export { codecOf } from "./python/flow/calls.ts";
export { constantIndex } from "./python/flow/containers.ts";
export { type Evidence, evidenceOf, inBackticks, isA, isFunction, isNever, isProved } from "./python/flow/evidence.ts";
export { argumentsWithRoles, libraryCallsOf } from "./python/flow/library-calls.ts";
export { asTypeTest, isNoneTest, typeNamed } from "./python/flow/narrowing.ts";
export {
  destinationsOf,
  entriesCalledBy,
  flowAt,
  functionsCalledBy,
  itemTypeOf,
  letsThrough,
  literalsOf,
  localUsesOf,
  makerOf,
  makersOf,
  nearbyItemTypeOf,
  nearbyTypeOf,
  noneBehind,
  otherReadsOf,
  typeOf,
} from "./python/flow/questions.ts";
export { definingClassVia, isLibraryMember, isReceiverOf } from "./python/flow/receivers.ts";
export { importedName, isDefinedInProject, isInProject, modulesUsing, soleOwnerOf } from "./python/flow/search.ts";
export {
  type Builtin,
  hasOptions,
  isLikely,
  isOfType,
  mayBe,
  NOTHING,
  STRINGS,
  seemsToBe,
  Type,
  union,
  type Value,
  withoutNone,
} from "./python/flow/type.ts";
export { usageOf } from "./python/flow/usage.ts";
export { follow } from "./python/flow/uses.ts";
export { assignmentFromOutside } from "./python/flow/variables.ts";
export { ENCODING_DECLARATION, lineEnd, lineStart, nextLineStart } from "./python/lexer/lines.ts";
export { concatMap, entry } from "./python/lexer/maps.ts";
export { hashWord, T } from "./python/lexer/tokens.ts";
export type { ArgumentTest, ChangedRow, Remedy } from "./python/library/behaviour.ts";
export {
  aliasedBy,
  type ClassChanges,
  changesOfClass,
  isStandardModule,
  lostNamesOf,
  python3Has,
  RENAMED_MODULES,
  removedIn,
  renamedForms,
  splitDotted,
  starNamesOf,
} from "./python/library/changes.ts";
export { LibraryClass, libraryClass } from "./python/library/classes.ts";
export type { LibraryName } from "./python/library/compat-layers.ts";
export { isOwnerOf, methodEntries } from "./python/library/methods.ts";
export { CHANGED_ROWS } from "./python/library/rows/changed.ts";
export { type Entry, entriesWhere, entryOf, hasSuccessor, isMethodRow, type Row } from "./python/library/table.ts";
export { isReexport, isTakenByName } from "./python/names/exports.ts";
export { isSkippedOnPython2 } from "./python/names/fallbacks.ts";
export { isUnderHandlerOf } from "./python/names/guards.ts";
export { finalBindings, soleBinding } from "./python/names/lookup.ts";
export { isSix, memberOf, starredValue } from "./python/names/values.ts";
export { isVersioned, outcomeWithoutPython2, staysOnPython2 } from "./python/names/version-tests.ts";
export type { Diagnosis } from "./python/observed/diagnosis.ts";
export type { Repair } from "./python/observed/repairs.ts";
export { keysWithout, NAME_TEMPLATES, namesMember, patchesOf, stemsOf } from "./python/questions/attached-members.ts";
export { classicOf, isUsedAsClassic } from "./python/questions/classic-classes.ts";
export { hasSideEffects, MUTATORS } from "./python/questions/effects.ts";
export {
  caughtBy,
  hasIndexedException,
  isException,
  isUsedAsSequence,
  mayLackMessage,
  setsMessage,
  usesOfCaught,
  wasItsArguments,
} from "./python/questions/exceptions.ts";
export { advances, generatorsIn, isCaught, isEndless, stopBehind, stopsIn } from "./python/questions/generators.ts";
export { type Hash, hashMakerOf, hashOnPython2, inheritedOnPython3 } from "./python/questions/hashes.ts";
export {
  boundName,
  hasWorkingFallback,
  isExported,
  isLibraryImport,
  isNamedInText,
  isTakenElsewhere,
  type LibraryUse,
  libraryUses,
  namesBoundBy,
  otherSideOf,
  worksOnPython3,
} from "./python/questions/imports.ts";
export { firstArguments, firstUse, mayHoldInstance } from "./python/questions/instance-uses.ts";
export { hasPlainNext, isIterated, isIterator, iteratesOverItself } from "./python/questions/iterators.ts";
export { failsUnlessList, isExhaustedAtOnce, type Laziness, needsList } from "./python/questions/laziness.ts";
export { isUsedByName, lookupsByString } from "./python/questions/lookups-by-name.ts";
export {
  calledWord,
  disagree,
  isGuarded,
  isMangled,
  mayBeAttributeError,
  memberPlace,
  placeOf,
  readsInBody,
  SUCCESSORS,
  spanOf,
  statementOf,
} from "./python/questions/members.ts";
export {
  CLASSCELL_HELPER,
  functionReadsBases,
  mayLoseClassCell,
  metaclassesIn,
  ownNamespaces,
  readOfSpecialNames,
  readsBases,
} from "./python/questions/metaclasses.ts";
export { isNextOfIterator, ownerOfNext } from "./python/questions/next-calls.ts";
export { type OrderChange, orderChanges, superChange } from "./python/questions/order-changes.ts";
export {
  columnsOf,
  hasNoOrdering,
  keywordOf,
  plainClassIn,
  type Sorting,
  sortingsIn,
  unorderable,
  unorderableAmong,
} from "./python/questions/ordering.ts";
export { builtinUses } from "./python/questions/ported.ts";
export { settledTry, versionAround } from "./python/questions/probes.ts";
export { isReachedFromOutside } from "./python/questions/replaced-names.ts";
export { type ShimUse, shimBindingsIn, shimUsesIn } from "./python/questions/shim-uses.ts";
export type { Shim } from "./python/questions/shims.ts";
export {
  builtinNameOf,
  isCompatModule,
  layerImportedBy,
  meansBuiltinAt,
  shimNamed,
  shimOf,
  shimOfBinding,
} from "./python/questions/shims.ts";
export { isKeptAsSet, isTypeList, isUsedAsSet } from "./python/questions/type-lists.ts";
export { consumerOf } from "./python/strings/consumers.ts";
export { callsOfMember, usesOfFile } from "./python/strings/files.ts";
export {
  isBinaryByDefault,
  kindOfFile,
  kindOfString,
  modeOf,
  numbersJoinedBy,
  stringsAt,
} from "./python/strings/makers.ts";
export type { MarkKind, Reason } from "./python/strings/marks.ts";
export { DROPPED_ORD } from "./python/strings/marks.ts";
export { type MarkedNode, markOn, marksIn, placesOfMark, withoutRivals } from "./python/strings/module-marks.ts";
export {
  bytesPassing,
  bytesUseAfter,
  encodingAfter,
  isStringType,
  kindTestedBy,
  testWithType,
  typesAskedBeside,
  typesToldFrom,
} from "./python/strings/type-tests.ts";
export { joinCells, KERNEL, splitCells } from "./python/syntax/cells.ts";
export { ambiguousIndentation, commentsIn } from "./python/syntax/comments.ts";
export { conditionsAround } from "./python/syntax/conditions.ts";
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
export {
  argumentFor,
  isBare,
  isBareTuple,
  isRead,
  methodCallOn,
  siblingsOf,
} from "./python/syntax/expression-queries.ts";
export {
  bodyOf,
  canFallThrough,
  clausesOf,
  isGenerator,
  isLaterClause,
  returnedBy,
  soleResult,
} from "./python/syntax/functions.ts";
export type { ParameterNode } from "./python/syntax/parameters.ts";
export { inWords, type Place, placeAt } from "./python/syntax/place.ts";
export { isComparison } from "./python/syntax/precedence.ts";
export {
  charactersOf,
  type Escape,
  escapesIn,
  PATTERN_FUNCTIONS,
  patternIn,
  tokensOfPattern,
  widthsOf,
} from "./python/syntax/regular-expressions.ts";
export type { SyntaxOf } from "./python/syntax/statement-syntax.ts";
export { hasPython2Syntax, python2Keywords } from "./python/syntax/version.ts";
export {
  backticksIn,
  binariesWith,
  literalsMatching,
  spansOfWord,
  statementsOfKind,
  stringsBefore,
  updatesWith,
} from "./python/syntax/walk.ts";
export { classOfValue } from "./python/types/classes.ts";
export { effectOf } from "./python/types/decorators.ts";
export { type Form, UNICODE_ESCAPE } from "./python/types/forms.ts";
export { isWithMetaclass, onlyAppliesMetaclass } from "./python/types/metaclass-helpers.ts";
export { Module } from "./python/types/module.ts";
export { definingBase, definingClass } from "./python/types/mro.ts";
export { hasPython2Code, mayBeGuarded } from "./python/types/python2-code.ts";
export { descendsFrom, familyOf, identityOf, isSameClass } from "./python/types/subclasses.ts";
