import type { Transform } from "classport";
import boolMethod from "./bool-method/index.ts";
import classBody from "./class-body/index.ts";
import classicClass from "./classic-class/index.ts";
import cmpMethod from "./cmp-method/index.ts";
import compatShims from "./compat-shims/index.ts";
import divMethods from "./div-methods/index.ts";
import docDecorator from "./doc-decorator/index.ts";
import eqHash from "./eq-hash/index.ts";
import metaclass from "./metaclass/index.ts";
import methodAttributes from "./method-attributes/index.ts";
import movedBases from "./moved-bases/index.ts";
import nextMethod from "./next-method/index.ts";
import objectBase from "./object-base/index.ts";
import objectProtocols from "./object-protocols/index.ts";
import removedMethods from "./removed-methods/index.ts";
import sliceMethods from "./slice-methods/index.ts";
import stdlibBases from "./stdlib-bases/index.ts";
import superCall from "./super-call/index.ts";
import unicodeMethod from "./unicode-method/index.ts";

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
