import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lostMembersInHandler } from "../../shared/exceptions.ts";
import { lostMembersInMethods, skippedInit } from "./exception-members.ts";
import { movedImport } from "./imports.ts";
import page from "./README.md";
import { raisedClass } from "./raised-classes.ts";
import { clashingBases, removedBase, standardError } from "./removed-bases.ts";

export default builtInTransform(page, [
  rule({ name: "import", select: on.import("collections"), check: movedImport }),
  rule({ name: "layout", select: on.classWithSeveralBases, check: clashingBases }),
  rule({
    name: "import",
    select: on.import("UserDict", "UserList", "UserString", "exceptions"),
    matches: "valid on both",
    check: movedImport,
  }),
  rule({ name: "standard-error", select: on.name("StandardError"), matches: "valid on both", check: standardError }),
  rule({ name: "removed", select: on.class, matches: "valid on both", check: removedBase }),
  rule({ name: "raised-class", select: on.class, matches: "valid on both", check: raisedClass }),
  rule({ name: "exception-members", select: on.class, matches: "valid on both", check: lostMembersInMethods }),
  rule({ name: "exception-args", select: on.class, form: "class", check: skippedInit }),
  rule({
    name: "exception-members",
    select: on.statement("except"),
    matches: "valid on both",
    check: (handler) => lostMembersInHandler(handler, true),
  }),
]);
