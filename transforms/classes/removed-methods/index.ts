import type { Rule, SourceClass, TransformOptions, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isGuarded } from "../../../src/python/analysis/members.ts";
import { besideSuccessor, foreignCallers } from "../../shared/renamed.ts";
import { hexAndOct } from "./hex-and-oct.ts";
import { listedAttributes } from "./listed-attributes.ts";
import { coerce, long, rounding } from "./numbers.ts";
import { initArguments } from "./pickling.ts";
import page from "./README.md";

/** A rule for the classes that define one of some methods, unless that is under a test of the version. */
const methodRule = (
  name: string,
  names: string[],
  check: (cls: SourceClass, options: TransformOptions) => Verdict,
): Rule =>
  rule({
    name,
    select: on.classDefining(...names),
    matches: "valid on both",
    check: (cls, options) => !names.some((it) => cls.defines(it) && isGuarded(cls, it)) && check(cls, options),
  });

export default builtInTransform(page, [
  methodRule("coerce", ["__coerce__"], coerce),
  methodRule("hex-and-oct", ["__hex__", "__oct__"], besideSuccessor("__index__", hexAndOct)),
  methodRule("long", ["__long__"], besideSuccessor("__int__", long)),
  methodRule("getinitargs", ["__getinitargs__"], initArguments),
  methodRule("round", ["__float__"], rounding),
  foreignCallers("__long__", "__int__"),
  rule({ name: "members", select: on.module, matches: "valid on both", check: listedAttributes }),
]);
