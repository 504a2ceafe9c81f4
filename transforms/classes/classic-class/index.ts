import { builtInTransform } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { ifClassic } from "../../shared/member-edits.ts";
import { forwarding, onInstances, onInstancesByString, WOKEN, woken } from "./hooks.ts";
import { changedOrder, changedSuper } from "./mro.ts";
import page from "./README.md";
import { changedBases, FROM_OBJECT, namespaceWrite, probe, readOfBases, typeOfInstance } from "./reflection.ts";
import { classicSetters } from "./setters.ts";

export default builtInTransform(
  page,
  fromVersion(
    2,
    onBoth(
      "class",
      rule("order", on.classWithSeveralBases, changedOrder),
      rule("super-order", on.classWithSeveralBases, changedSuper),
      rule("getattr", on.classDefining("__getattr__"), (cls) => ifClassic(cls, () => forwarding(cls))),
      ...Object.keys(WOKEN).map((name) =>
        rule("ignored-hook", on.classDefining(name), (cls) => ifClassic(cls, () => woken(cls, name))),
      ),
      rule("instance-hook", on.module, onInstances),
      rule("instance-hook", on.module, onInstancesByString),
      rule("type", on.class, typeOfInstance),
      rule("class-dict", on.attribute("__dict__"), namespaceWrite),
      rule("bases", on.assignedAttribute("__bases__"), changedBases),
      rule("bases", on.attribute("__bases__"), readOfBases),
      rule("hasattr", on.string(...FROM_OBJECT), probe),
      rule("property", on.class, classicSetters),
    ),
  ),
);
