import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { ABSTRACT_FORMS, abstractDecorator } from "./abstract.ts";
import { plantedMetaclass, ZOPE_ADVICE, zopeAdvice } from "./advice.ts";
import { defaultKeyword, HOOK, inClass } from "./in-class.ts";
import { atModuleLevel } from "./in-module.ts";
import { namespaceFilters } from "./namespace.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({ name: "attribute", select: on.classDefining(HOOK), check: inClass }),
  rule({ name: "module", select: on.module, check: atModuleLevel }),
  rule({ name: "default", select: on.class, check: defaultKeyword }),
  rule({
    name: "abstract",
    select: on.use(...ABSTRACT_FORMS.map((form) => `abc.abstract${form}`)),
    check: abstractDecorator,
  }),
  rule({ name: "zope-advice", select: on.call(...Object.keys(ZOPE_ADVICE)), check: zopeAdvice }),
  rule({ name: "namespace", select: on.module, form: "class", check: namespaceFilters }),
  rule({ name: "planted", select: on.string(HOOK), matches: "valid on both", check: plantedMetaclass }),
]);
