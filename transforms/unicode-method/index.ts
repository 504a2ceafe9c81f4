import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { attachedHooks } from "../shared/attached.ts";
import { isGuarded } from "../shared/members.ts";
import { besideSuccessor, dormant } from "../shared/renamed.ts";
import { encodedResults } from "./encoded-results.ts";
import { asksForInheritedText, findingFor, NEW, OLD } from "./methods.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      rule(
        on.classDefining(OLD),
        besideSuccessor(NEW, (cls) => !isGuarded(cls, OLD) && findingFor(cls)),
      ),
      rule(on.classDefining(NEW), asksForInheritedText),
      attachedHooks(OLD, NEW, true),
      ...[NEW, "__repr__"].map((name) => rule(on.classDefining(name), (cls) => encodedResults(cls, name))),
    ),
    dormant(OLD, NEW),
  ],
});
