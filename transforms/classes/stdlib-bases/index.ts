import type { SourceClass, TransformOptions, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { entityHooks } from "./html-parser.ts";
import { OLD_VISITORS, oldVisitor, reprOfNumber, withMixedInRepr } from "./inherited-behaviour.ts";
import {
  collisions,
  ignoredMembers,
  lostMembers,
  oldSignatures,
  type StandardBase,
  standardBaseOf,
} from "./members.ts";
import page from "./README.md";

const ofSubclass =
  (check: (cls: SourceClass, base: StandardBase, options: TransformOptions) => Verdict) =>
  (cls: SourceClass, options: TransformOptions): Verdict => {
    const base = cls.listsAnything ? standardBaseOf(cls) : undefined;
    return base && check(cls, base, options);
  };

export default builtInTransform(page, [
  rule({ name: "visitor", select: on.classDefining(...OLD_VISITORS), since: "3.14", check: oldVisitor }),
  rule({
    name: "number-text",
    select: on.any(on.classDefining("__repr__"), withMixedInRepr),
    form: "class",
    check: reprOfNumber,
  }),
  rule({
    name: "collision",
    select: on.class,
    form: "class",
    check: ofSubclass(collisions),
  }),
  rule({ name: "removed-member", select: on.class, matches: "valid on both", check: ofSubclass(lostMembers) }),
  rule({ name: "unused-member", select: on.class, form: "class", check: ofSubclass(ignoredMembers) }),
  rule({ name: "signature", select: on.class, matches: "valid on both", check: ofSubclass(oldSignatures) }),
  rule({
    name: "html-parser",
    select: on.class,
    form: "class",
    check: ofSubclass(entityHooks),
  }),
]);
