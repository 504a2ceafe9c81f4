import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { ifClassic } from "../../shared/member-edits.ts";
import { forwarding, onInstances, onInstancesByString, WOKEN, woken } from "./hooks.ts";
import { changedOrder, changedSuper } from "./mro.ts";
import page from "./README.md";
import { changedBases, FROM_OBJECT, namespaceWrite, probe, readOfBases, typeOfInstance } from "./reflection.ts";
import { classicSetters } from "./setters.ts";

export default builtInTransform(page, [
  rule({
    name: "order",
    select: on.classWithSeveralBases,
    form: "class",
    check: changedOrder,
  }),
  rule({
    name: "super-order",
    select: on.classWithSeveralBases,
    form: "class",
    check: changedSuper,
  }),
  rule({
    name: "getattr",
    select: on.classDefining("__getattr__"),
    form: "class",
    check: (cls) => ifClassic(cls, () => forwarding(cls)),
  }),
  ...Object.keys(WOKEN).map((name) =>
    rule({
      name: "ignored-hook",
      select: on.classDefining(name),
      form: "class",
      check: (cls) => ifClassic(cls, () => woken(cls, name)),
    }),
  ),
  rule({ name: "instance-hook", select: on.module, form: "class", check: onInstances }),
  rule({
    name: "instance-hook",
    select: on.module,
    form: "class",
    check: onInstancesByString,
  }),
  rule({ name: "type", select: on.class, form: "class", check: typeOfInstance }),
  rule({
    name: "class-dict",
    select: on.attribute("__dict__"),
    form: "class",
    check: namespaceWrite,
  }),
  rule({
    name: "bases",
    select: on.assignedAttribute("__bases__"),
    form: "class",
    check: changedBases,
  }),
  rule({
    name: "bases",
    select: on.attribute("__bases__"),
    form: "class",
    check: readOfBases,
  }),
  rule({ name: "hasattr", select: on.string(...FROM_OBJECT), form: "class", check: probe }),
  rule({ name: "property", select: on.class, form: "class", check: classicSetters }),
]);
