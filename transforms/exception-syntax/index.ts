import { on, rule } from "classport";
import { builtInTransform, forSyntax, inBulk, inEitherVersion } from "classport/internal";
import { lostMembersInHandler } from "../shared/exceptions.ts";
import { oldHandler } from "./handlers.ts";
import page from "./README.md";
import { oldRaise } from "./raise.ts";

export default builtInTransform(
  page,
  forSyntax(inBulk(rule("raise", on.statement("raise"), oldRaise), rule("except", on.statement("except"), oldHandler))),
  inEitherVersion(rule("members", on.statement("except"), (handler) => lostMembersInHandler(handler, false))),
);
