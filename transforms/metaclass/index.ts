import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { ABSTRACT_FORMS, abstractDecorator } from "./abstract.ts";
import { plantedMetaclass, ZOPE_ADVICE, zopeAdvice } from "./advice.ts";
import { defaultKeyword, HOOK, inClass } from "./in-class.ts";
import { atModuleLevel } from "./in-module.ts";
import { namespaceFilters } from "./namespace.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    rule(on.classDefining(HOOK), inClass),
    rule(on.module, atModuleLevel),
    rule(on.class, defaultKeyword),
    rule(on.use(...ABSTRACT_FORMS.map((form) => `abc.abstract${form}`)), abstractDecorator),
    rule(on.call(...Object.keys(ZOPE_ADVICE)), zopeAdvice),
    fromVersion(2, rule(on.module, namespaceFilters), rule(on.string(HOOK), plantedMetaclass)),
  ],
});
