import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isGuarded } from "../../../src/python/analysis/members.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { besideSuccessor, dormant } from "../../shared/renamed.ts";
import { bytesFromElsewhere, encodedResults } from "./encoded-results.ts";
import { asksForInheritedText, findingFor, NEW, OLD, ofStandardClass } from "./methods.ts";
import page from "./README.md";

export default builtInTransform(
  page,
  fromVersion(
    2,
    rule(
      "method",
      on.classDefining(OLD),
      besideSuccessor(NEW, (cls) => !isGuarded(cls, OLD) && findingFor(cls)),
    ),
    rule("recursion", on.classDefining(NEW), asksForInheritedText),
    rule("call", on.attribute(OLD), ofStandardClass),
    attachedHooks(OLD, NEW, true),
    ...[NEW, "__repr__"].map((name) =>
      rule("encoded-result", on.classDefining(name), (cls, options) => [
        encodedResults(cls, name),
        bytesFromElsewhere(cls, name, options),
      ]),
    ),
  ),
  dormant(OLD, NEW),
);
