import { firstUse } from "../python/analysis/class-uses.ts";
import { changesDuring } from "../python/analysis/effects.ts";
import { classOf } from "../python/classes/classes.ts";
import { definingClass } from "../python/classes/mro.ts";
import { familyOf } from "../python/classes/subclasses.ts";
import { entry } from "../python/collections.ts";
import { absenceOf, isA, isNever, proofOf } from "../python/flow/proofs.ts";
import { destinationsOf, itemTypeOf, typeOf } from "../python/flow/queries.ts";
import { receiverOf } from "../python/flow/receivers.ts";
import type { Module } from "../python/module.ts";
import { lookup } from "../python/names/lookup.ts";
import { meaning } from "../python/names/values.ts";
import { runsOnlyOn } from "../python/names/version-tests.ts";
import { argumentFor, textOf } from "../python/syntax/expression-queries.ts";
import { builtin, code, helper, imported, importedFrom, quoted } from "./code.ts";
import {
  addBase,
  addKeyword,
  addMembers,
  decorate,
  dropImportIfUnused,
  insert,
  insertAfter,
  insertBefore,
  prepend,
  remove,
  removeBase,
  removeImport,
  replace,
  wrap,
} from "./edits.ts";
import type { TransformOptions } from "./transform.ts";

/** What a rule can ask of the code. */
const QUESTIONS = {
  typeOf,
  itemTypeOf,
  destinationsOf,
  receiverOf,
  meaning,
  lookup,
  textOf,
  argumentFor,
  classOf,
  familyOf,
  definingClass,
  runsOnlyOn,
  firstUse,
  changesDuring,
  isA,
  isNever,
  proofOf,
  absenceOf,
};

/** The edits that a rule can ask for, and the code that they write. */
const EDITS = {
  replace,
  wrap,
  insert,
  remove,
  insertBefore,
  insertAfter,
  prepend,
  decorate,
  addMembers,
  addBase,
  removeBase,
  addKeyword,
  removeImport,
  dropImportIfUnused,
  code,
  builtin,
  imported,
  importedFrom,
  helper,
  quoted,
};

/** What every rule's check is given, a user's as well as a built-in one. */
export interface Context extends TransformOptions {
  readonly module: Module;
  readonly code: typeof QUESTIONS;
  readonly edit: typeof EDITS;
}

const contextsOf = (): Map<TransformOptions, Context> => new Map();

export const contextFor = (module: Module, options: TransformOptions): Context =>
  entry(module.once(contextsOf), options, () => ({ ...options, module, code: QUESTIONS, edit: EDITS }));
