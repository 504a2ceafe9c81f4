import { alsoOnPython2, builtInTransform, inBulkForReview, oncePerFile } from "../../../src/engine/built-in.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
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

export default builtInTransform(
  page,
  rule(on.module, changedCalls),
  inBulkForReview(
    rule("escape", on.call(...PATTERN_FUNCTIONS), unknownEscapes),
    rule("escape", on.any<Call>(on.methodCall("sub", "subn"), on.call("re.sub", "re.subn")), escapesInReplacement),
    rule("escape", literalsWithLargeOctal, largeOctal),
    rule("platform", (module) => (module.mentions("platform") ? module.strings("linux2") : []), oldPlatform),
    alsoOnPython2(rule("identity", identityTests, identityOfLiteral)),
    fromVersion(2, alsoOnPython2(rule("format", integerFormats, floatAsInteger))),
  ),
  oncePerFile(rule("version", on.use("sys.version"), cutVersion)),
  rule("locals", on.call("builtins.locals", "builtins.vars"), writtenLocals),
  rule("process", on.call("multiprocessing.Process", "multiprocessing.Pool"), unforkedProcess),
  fromVersion(
    2,
    onBoth(
      "call",
      rule("empty-match", on.call("re.compile", "re.split", "re.sub", "re.subn"), emptyMatches),
      rule("config", on.call(...PARSERS), parserOptions),
    ),
  ),
);
