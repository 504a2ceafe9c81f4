import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { ABSTRACT_FORMS, abstractDecorator } from "./abstract.ts";
import { plantedMetaclass, ZOPE_ADVICE, zopeAdvice } from "./advice.ts";
import { defaultKeyword, HOOK, inClass } from "./in-class.ts";
import { atModuleLevel } from "./in-module.ts";
import { namespaceFilters } from "./namespace.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  rule("attribute", on.classDefining(HOOK), inClass),
  rule("module", on.module, atModuleLevel),
  rule("default", on.class, defaultKeyword),
  rule("abstract", on.use(...ABSTRACT_FORMS.map((form) => `abc.abstract${form}`)), abstractDecorator),
  rule("zope-advice", on.call(...Object.keys(ZOPE_ADVICE)), zopeAdvice),
  fromVersion(2, rule("namespace", on.module, namespaceFilters), rule("planted", on.string(HOOK), plantedMetaclass)),
);
