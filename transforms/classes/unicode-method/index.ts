import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isGuarded } from "../../../src/python/analysis/members.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { besideSuccessor, dormant } from "../../shared/renamed.ts";
import { bytesFromElsewhere, encodedResults } from "./encoded-results.ts";
import { asksForInheritedText, NEW, OLD, ofStandardClass, reportOn } from "./methods.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({
    name: "method",
    select: on.classDefining(OLD),
    matches: "valid on both",
    check: besideSuccessor(NEW, (cls) => !isGuarded(cls, OLD) && reportOn(cls)),
  }),
  rule({ name: "recursion", select: on.classDefining(NEW), matches: "valid on both", check: asksForInheritedText }),
  rule({ name: "call", select: on.attribute(OLD), matches: "valid on both", check: ofStandardClass }),
  attachedHooks(OLD, NEW, true),
  ...[NEW, "__repr__"].map((name) =>
    rule({
      name: "encoded-result",
      select: on.classDefining(name),
      matches: "valid on both",
      check: (cls, options) => [encodedResults(cls, name), bytesFromElsewhere(cls, name, options)],
    }),
  ),
  dormant(OLD, NEW),
]);
