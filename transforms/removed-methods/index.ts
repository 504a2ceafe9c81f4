import { defineTransform, fromVersion, on, rule, type SourceClass } from "classport";
import { pageOf, type Rule, type Verdict } from "classport/internal";
import { isGuarded } from "../shared/members.ts";
import { besideSuccessor, foreignCallers } from "../shared/renamed.ts";
import { hexAndOct } from "./hex-and-oct.ts";
import { listedAttributes } from "./listed-attributes.ts";
import { coerce, long, rounding } from "./numbers.ts";
import { initArguments } from "./pickling.ts";
import page from "./README.md";

/** A rule for the classes that define one of some methods, unless that is under a test of the version. */
const methodRule = (names: string[], check: (cls: SourceClass) => Verdict): Rule =>
  rule(
    on.classDefining(...names),
    (cls) => !names.some((name) => cls.defines(name) && isGuarded(cls, name)) && check(cls),
  );

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      methodRule(["__coerce__"], coerce),
      methodRule(["__hex__", "__oct__"], besideSuccessor("__index__", hexAndOct)),
      methodRule(["__long__"], besideSuccessor("__int__", long)),
      methodRule(["__getinitargs__"], initArguments),
      methodRule(["__float__"], rounding),
      foreignCallers("__long__", "__int__"),
      rule(on.module, listedAttributes),
    ),
  ],
});
