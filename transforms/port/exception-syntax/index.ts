import { builtInTransform } from "../../../src/engine/page.ts";
import { amend } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { lostMembersInHandler, lostMessageOfArgument, messageByName } from "../../shared/exceptions.ts";
import { oldHandler } from "./handlers.ts";
import { mergedErrors, nestedTuple } from "./matching.ts";
import page from "./README.md";
import { oldRaise } from "./raise.ts";
import { lateInspection, lateReraise, READERS_OF_EXCEPTION } from "./state.ts";

export default builtInTransform(page, [
  rule({
    name: "raise",
    select: on.statement("raise"),
    isSyntax: true,
    group: "file",
    check: (it) => amend(oldRaise(it), { keepsPython2: !it.syntax.traceback && it.syntax.exception?.kind !== "tuple" }),
  }),
  rule({
    name: "except",
    select: on.statement("except"),
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: oldHandler,
  }),
  rule({
    name: "nested-tuple",
    select: on.statement("except"),
    matches: "valid on both",
    group: "file",
    check: nestedTuple,
  }),
  rule({ name: "members", select: on.attribute("message"), matches: "valid on both", check: lostMessageOfArgument }),
  rule({
    name: "members",
    select: (module) => lookupsByString(module, "message"),
    matches: "valid on both",
    check: messageByName,
  }),
  rule({ name: "merged-errors", select: on.statement("except"), form: "other", check: mergedErrors }),
  rule({ name: "ended-handler", select: on.statement("raise"), form: "other", check: lateReraise }),
  rule({
    name: "ended-handler",
    select: on.call(...READERS_OF_EXCEPTION),
    form: "other",
    check: lateInspection,
  }),
  rule({
    name: "members",
    select: on.statement("except"),
    matches: "only Python 2",
    group: "file",
    check: (handler) => lostMembersInHandler(handler, false),
  }),
]);
