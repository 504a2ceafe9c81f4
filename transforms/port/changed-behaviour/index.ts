import type { Call } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { PATTERN_FUNCTIONS } from "../../../src/python/syntax/regular-expressions.ts";
import { changedCalls } from "./calls.ts";
import { PARSERS, parserOptions } from "./config.ts";
import {
  cutVersion,
  floatAsInteger,
  identityOfLiteral,
  identityTests,
  integerFormats,
  oldPlatform,
  writtenLocals,
} from "./interpreter.ts";
import { emptyMatches, escapesInReplacement, largeOctal, literalsWithLargeOctal, unknownEscapes } from "./patterns.ts";
import { unforkedProcess } from "./processes.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({ select: on.module, check: changedCalls }),
  rule({ name: "escape", select: on.call(...PATTERN_FUNCTIONS), group: "file", check: unknownEscapes }),
  rule({
    name: "escape",
    select: on.any<Call>(on.methodCall("sub", "subn"), on.call("re.sub", "re.subn")),
    group: "file",
    check: escapesInReplacement,
  }),
  rule({ name: "escape", select: literalsWithLargeOctal, group: "file", check: largeOctal }),
  rule({
    name: "platform",
    select: (module) => (module.mentions("platform") ? module.strings("linux2") : []),
    group: "file",
    check: oldPlatform,
  }),
  rule({ name: "identity", select: identityTests, keepsPython2: true, group: "file", check: identityOfLiteral }),
  rule({
    name: "format",
    select: integerFormats,
    matches: "valid on both",
    keepsPython2: true,
    group: "file",
    check: floatAsInteger,
  }),
  rule({ name: "version", select: on.use("sys.version"), group: "file", check: cutVersion }),
  rule({ name: "locals", select: on.call("builtins.locals", "builtins.vars"), since: "3.13", check: writtenLocals }),
  rule({
    name: "process",
    select: on.call("multiprocessing.Process", "multiprocessing.Pool"),
    since: "3.14",
    check: unforkedProcess,
  }),
  rule({
    name: "empty-match",
    select: on.call("re.compile", "re.split", "re.sub", "re.subn"),
    form: "call",
    check: emptyMatches,
  }),
  rule({ name: "config", select: on.call(...PARSERS), form: "call", check: parserOptions }),
]);
