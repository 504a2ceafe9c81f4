import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { ifClassic } from "../shared/classic-use.ts";
import { forwarding, onInstances, onInstancesByString, WOKEN, woken } from "./hooks.ts";
import { changedOrder, changedSuper } from "./mro.ts";
import page from "./README.md";
import { changedBases, FROM_OBJECT, namespaceWrite, probe, readOfBases, typeOfInstance } from "./reflection.ts";
import { classicSetters } from "./setters.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(on.classWithSeveralBases, changedOrder),
      rule(on.classWithSeveralBases, changedSuper),
      rule(on.classDefining("__getattr__"), (cls) => ifClassic(cls, () => forwarding(cls))),
      ...Object.keys(WOKEN).map((name) =>
        rule(on.classDefining(name), (cls) => ifClassic(cls, () => woken(cls, name))),
      ),
      rule(on.module, onInstances),
      rule(on.module, onInstancesByString),
      rule(on.class, typeOfInstance),
      rule(on.attribute("__dict__"), namespaceWrite),
      rule(on.assignedAttribute("__bases__"), changedBases),
      rule(on.attribute("__bases__"), readOfBases),
      rule(on.string(...FROM_OBJECT), probe),
      rule(on.class, classicSetters),
    ),
  ],
});
