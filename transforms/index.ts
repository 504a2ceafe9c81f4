import type { Transform } from "classport";
import boolMethod from "./bool-method.ts";
import classBody from "./class-body.ts";
import classicClass from "./classic-class.ts";
import cmpMethod from "./cmp-method.ts";
import compatShims from "./compat-shims.ts";
import divMethods from "./div-methods.ts";
import docDecorator from "./doc-decorator.ts";
import eqHash from "./eq-hash.ts";
import metaclass from "./metaclass.ts";
import methodAttributes from "./method-attributes.ts";
import movedBases from "./moved-bases.ts";
import nextMethod from "./next-method.ts";
import objectBase from "./object-base.ts";
import removedMethods from "./removed-methods.ts";
import sliceMethods from "./slice-methods.ts";
import superCall from "./super-call.ts";
import unicodeMethod from "./unicode-method.ts";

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
];
