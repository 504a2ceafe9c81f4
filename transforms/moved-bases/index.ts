import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { lostMembersInHandler } from "../shared/exceptions.ts";
import { lostMembersInMethods, skippedInit } from "./exception-members.ts";
import { movedImport } from "./imports.ts";
import page from "./README.md";
import { raisedClass } from "./raised-classes.ts";
import { removedBase, standardError } from "./removed-bases.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    rule(on.import("collections"), movedImport),
    fromVersion(
      2,
      rule(on.import("UserDict", "UserList", "UserString", "exceptions"), movedImport),
      rule(on.name("StandardError"), standardError),
      rule(on.class, removedBase),
      rule(on.class, raisedClass),
      rule(on.class, lostMembersInMethods),
      rule(on.class, skippedInit),
      rule(on.statement("except"), (handler) => lostMembersInHandler(handler, true)),
    ),
  ],
});
