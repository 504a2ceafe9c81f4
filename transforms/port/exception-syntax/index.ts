import { alsoOnPython2, builtInTransform, forSyntax, inBulk, inBulkForReview } from "../../../src/engine/built-in.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lostMembersInHandler, lostMessageOfArgument } from "../../shared/exceptions.ts";
import { oldHandler } from "./handlers.ts";
import { mergedErrors, nestedTuple } from "./matching.ts";
import page from "./README.md";
import { oldRaise } from "./raise.ts";
import { lateInspection, lateReraise, READERS_OF_EXCEPTION } from "./state.ts";

export default builtInTransform(
  page,
  forSyntax(
    inBulkForReview(
      rule("raise", on.statement("raise"), (it) =>
        keepingPython2(oldRaise(it), !it.syntax.traceback && it.syntax.exception?.kind !== "tuple"),
      ),
    ),
    inBulk(alsoOnPython2(rule("except", on.statement("except"), oldHandler))),
  ),
  fromVersion(
    2,
    inBulk(rule("nested-tuple", on.statement("except"), nestedTuple)),
    rule("members", on.attribute("message"), lostMessageOfArgument),
    rule("merged-errors", on.statement("except"), mergedErrors),
    rule("ended-handler", on.statement("raise"), lateReraise),
    rule("ended-handler", on.call(...READERS_OF_EXCEPTION), lateInspection),
  ),
  inBulkForReview(
    inEitherVersion(rule("members", on.statement("except"), (handler) => lostMembersInHandler(handler, false))),
  ),
);
