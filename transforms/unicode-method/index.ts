import { fromVersion, on, rule } from "classport";
import { builtInTransform, isGuarded } from "classport/internal";
import { attachedHooks } from "../shared/attached.ts";
import { besideSuccessor, dormant } from "../shared/renamed.ts";
import { encodedResults } from "./encoded-results.ts";
import { asksForInheritedText, findingFor, NEW, OLD } from "./methods.ts";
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
    attachedHooks(OLD, NEW, true),
    ...[NEW, "__repr__"].map((name) =>
      rule("encoded-result", on.classDefining(name), (cls) => encodedResults(cls, name)),
    ),
  ),
  dormant(OLD, NEW),
);
