import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lostMembersInHandler } from "../../shared/exceptions.ts";
import { lostMembersInMethods, skippedInit } from "./exception-members.ts";
import { movedImport } from "./imports.ts";
import page from "./README.md";
import { raisedClass } from "./raised-classes.ts";
import { clashingExceptions, removedBase, standardError } from "./removed-bases.ts";

export default builtInTransform(
  page,
  rule("import", on.import("collections"), movedImport),
  rule("layout", on.classWithSeveralBases, clashingExceptions),
  fromVersion(
    2,
    rule("import", on.import("UserDict", "UserList", "UserString", "exceptions"), movedImport),
    rule("standard-error", on.name("StandardError"), standardError),
    rule("removed", on.class, removedBase),
    rule("raised-class", on.class, raisedClass),
    rule("exception-members", on.class, lostMembersInMethods),
    rule("exception-args", on.class, skippedInit),
    rule("exception-members", on.statement("except"), (handler) => lostMembersInHandler(handler, true)),
  ),
);
