import { defineTransform, fromVersion, on, rule } from "classport";
import { bundled, pageOf } from "classport/internal";
import { lostMembersInHandler } from "../shared/exceptions.ts";
import { oldHandler } from "./handlers.ts";
import page from "./README.md";
import { oldRaise } from "./raise.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "Python 3 writes `raise Error(value)` and `except Error as name`.",
        rule(on.statement("raise"), oldRaise),
        rule(on.statement("except"), oldHandler),
      ),
      rule(on.statement("except"), (handler) => lostMembersInHandler(handler, false)),
    ),
  ],
});
