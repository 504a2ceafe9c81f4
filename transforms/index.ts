import type { Transform } from "classport";
import boolMethod from "./classes/bool-method/index.ts";
import classBody from "./classes/class-body/index.ts";
import classicClass from "./classes/classic-class/index.ts";
import cmpMethod from "./classes/cmp-method/index.ts";
import compatShims from "./classes/compat-shims/index.ts";
import divMethods from "./classes/div-methods/index.ts";
import docDecorator from "./classes/doc-decorator/index.ts";
import eqHash from "./classes/eq-hash/index.ts";
import metaclass from "./classes/metaclass/index.ts";
import methodAttributes from "./classes/method-attributes/index.ts";
import movedBases from "./classes/moved-bases/index.ts";
import nextMethod from "./classes/next-method/index.ts";
import objectBase from "./classes/object-base/index.ts";
import objectProtocols from "./classes/object-protocols/index.ts";
import removedMethods from "./classes/removed-methods/index.ts";
import sliceMethods from "./classes/slice-methods/index.ts";
import stdlibBases from "./classes/stdlib-bases/index.ts";
import superCall from "./classes/super-call/index.ts";
import unicodeMethod from "./classes/unicode-method/index.ts";
import compatLayers from "./clean-up/compat-layers/index.ts";
import oldMarkers from "./clean-up/old-markers/index.ts";
import versionBranches from "./clean-up/version-branches/index.ts";
import changedBehaviour from "./port/changed-behaviour/index.ts";
import dictMethods from "./port/dict-methods/index.ts";
import division from "./port/division/index.ts";
import doctests from "./port/doctests/index.ts";
import exceptionSyntax from "./port/exception-syntax/index.ts";
import execStatement from "./port/exec-statement/index.ts";
import generators from "./port/generators/index.ts";
import lazyBuiltins from "./port/lazy-builtins/index.ts";
import loading from "./port/loading/index.ts";
import oldBuiltins from "./port/old-builtins/index.ts";
import oldImports from "./port/old-imports/index.ts";
import oldSyntax from "./port/old-syntax/index.ts";
import ordering from "./port/ordering/index.ts";
import printStatement from "./port/print-statement/index.ts";
import projectFiles from "./port/project-files/index.ts";
import removedNames from "./port/removed-names/index.ts";
import testFailures from "./port/test-failures/index.ts";
import textAndBytes from "./port/text-and-bytes/index.ts";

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

/** It checks what the others leave. */
export const LOADING: Transform = loading;

/** What `--all` adds. */
export const REST_OF_PORT: readonly Transform[] = [
  ...CODE_PORT,
  doctests([...BUILT_IN, ...CODE_PORT]),
  projectFiles,
  loading,
];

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
