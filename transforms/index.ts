import type { Transform } from "classport";
import boolMethod from "./bool-method/index.ts";
import changedBehaviour from "./changed-behaviour/index.ts";
import classBody from "./class-body/index.ts";
import classicClass from "./classic-class/index.ts";
import cmpMethod from "./cmp-method/index.ts";
import compatLayers from "./compat-layers/index.ts";
import compatShims from "./compat-shims/index.ts";
import dictMethods from "./dict-methods/index.ts";
import divMethods from "./div-methods/index.ts";
import division from "./division/index.ts";
import docDecorator from "./doc-decorator/index.ts";
import doctests from "./doctests/index.ts";
import eqHash from "./eq-hash/index.ts";
import exceptionSyntax from "./exception-syntax/index.ts";
import execStatement from "./exec-statement/index.ts";
import generators from "./generators/index.ts";
import lazyBuiltins from "./lazy-builtins/index.ts";
import metaclass from "./metaclass/index.ts";
import methodAttributes from "./method-attributes/index.ts";
import movedBases from "./moved-bases/index.ts";
import nextMethod from "./next-method/index.ts";
import objectBase from "./object-base/index.ts";
import objectProtocols from "./object-protocols/index.ts";
import oldBuiltins from "./old-builtins/index.ts";
import oldImports from "./old-imports/index.ts";
import oldMarkers from "./old-markers/index.ts";
import oldSyntax from "./old-syntax/index.ts";
import ordering from "./ordering/index.ts";
import printStatement from "./print-statement/index.ts";
import projectFiles from "./project-files/index.ts";
import removedMethods from "./removed-methods/index.ts";
import removedNames from "./removed-names/index.ts";
import sliceMethods from "./slice-methods/index.ts";
import stdlibBases from "./stdlib-bases/index.ts";
import superCall from "./super-call/index.ts";
import testFailures from "./test-failures/index.ts";
import textAndBytes from "./text-and-bytes/index.ts";
import unicodeMethod from "./unicode-method/index.ts";
import versionBranches from "./version-branches/index.ts";

export const BUILT_IN: readonly Transform[] = [
  objectBase,
  docDecorator,
  superCall,
  metaclass,
  compatShims,
  boolMethod,
  nextMethod,
  unicodeMethod,
  divMethods,
  cmpMethod,
  eqHash,
  sliceMethods,
  removedMethods,
  methodAttributes,
  movedBases,
  classicClass,
  classBody,
  objectProtocols,
  stdlibBases,
];

/** The rest of the port, apart from doctests, whose examples these are applied to. */
const CODE_PORT: readonly Transform[] = [
  printStatement,
  execStatement,
  exceptionSyntax,
  oldSyntax,
  oldImports,
  oldBuiltins,
  removedNames,
  changedBehaviour,
  dictMethods,
  lazyBuiltins,
  division,
  ordering,
  generators,
  textAndBytes,
];

/** What `--all` adds. */
export const REST_OF_PORT: readonly Transform[] = [...CODE_PORT, doctests([...BUILT_IN, ...CODE_PORT]), projectFiles];

/** What `--drop-2` adds. */
export const CLEAN_UP: readonly Transform[] = [versionBranches, compatLayers, oldMarkers];

/** It runs with `--test`. */
export const FROM_TESTS: Transform = testFailures;

/** A user's transform may have had one of these names first, so it takes that one's place. */
export const OVERRIDABLE: readonly Transform[] = [
  objectProtocols,
  stdlibBases,
  ...REST_OF_PORT,
  ...CLEAN_UP,
  FROM_TESTS,
];
