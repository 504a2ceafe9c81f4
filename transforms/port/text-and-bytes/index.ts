import { builtInTransform, inBulk, inBulkForReview, oncePerFile } from "../../../src/engine/built-in.ts";
import { inEitherVersion, onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule, type Selector } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { inBackticks } from "../../../src/python/flow/proofs.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { mayBe } from "../../../src/python/flow/type.ts";
import { isVersioned } from "../../../src/python/names/version-tests.ts";
import type { MarkKind } from "../../../src/python/strings/marks.ts";
import { type MarkedNode, marksIn } from "../../../src/python/strings/module-marks.ts";
import type { Expression } from "../../../src/python/syntax/expression.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { testForStr } from "../../shared/string-types.ts";
import {
  contentOfBuffer,
  decoding,
  encoding,
  keptText,
  shownBytes,
  textMode,
  textPipes,
  undecidedEncoding,
} from "./boundaries.ts";
import { codecCall, decodeOfType } from "./codecs.ts";
import { relativeSeek, standardStream, TEMPORARY_FILES, temporaryText } from "./files.ts";
import { argument, GROUP_MARKS, groupMember, oncePerGroup } from "./groups.ts";
import page from "./README.md";
import { asciiTest, cutSuffix, defaultEncoding, deletedCharacters, iterableTest, rewoundBuffer } from "./strings.ts";

const marked =
  (...kinds: MarkKind[]): Selector<MarkedNode> =>
  (module) =>
    marksIn(module).filter(({ kind }) => kinds.includes(kind));

/** `type("")` */
const typesOfLiterals: Selector<Expression> = (module) =>
  module.stringsPassedTo("type", [""]).flatMap(({ parent }) => (parent && !isVersioned(parent) ? parent : []));

const UNICODE_ERRORS = ["UnicodeError", "UnicodeEncodeError", "UnicodeDecodeError"];

const meeting = oncePerGroup(
  "meeting",
  (node) =>
    `Text and bytes meet at ${inBackticks(node)}, which Python 2 allowed. Choose one, and convert the other where it is made.`,
);

const unknown = oncePerGroup(
  "unknown",
  (node) =>
    `${inBackticks(node)} goes into bytes, and the code does not show what it is. If it is text, encode it where it is made.`,
);

const shownBinary = oncePerGroup(
  "shown binary",
  (node) => `${inBackticks(node)} can be bytes on Python 3, which show as b'...'.`,
);

const notText = oncePerGroup(
  "not text",
  ({ statement }) =>
    `${statement.owner?.name} must return text on Python 3, and this can be bytes. If they are what callers want, return them from __bytes__ and call bytes() on the object.`,
  // unicode-method reports what is bytes whatever its group is.
  (node) => !enclosingClass(node.statement) || !mayBe(nearbyTypeOf(node), "bytes"),
);

export default builtInTransform(
  page,
  inEitherVersion(rule("codec", on.methodCall("encode", "decode"), codecCall)),
  fromVersion(
    2,
    inBulkForReview(
      rule("argument", marked("argument"), argument),
      rule("group", marked(...GROUP_MARKS), groupMember),
      rule("encode", marked("encode", "encode if text"), encoding),
    ),
    onBoth("decode", rule("decode", marked("no decoding", "decode if bytes"), decoding)),
    onBoth("encode", rule("native", marked("keep text"), keptText)),
    oncePerFile(onBoth("encode", rule("native", marked("native or bytes"), undecidedEncoding))),
    rule("shown", marked("shown"), shownBytes),
    rule("shown", on.module, shownBinary),
    rule("shown", on.call("builtins.str"), contentOfBuffer),
    onBoth("file", rule("text-file", marked("text mode"), textMode)),
    onBoth("file", rule("pipes", marked("text pipes"), textPipes)),
    onBoth("call", rule("text-file", on.call(...TEMPORARY_FILES), temporaryText)),
    rule("binary-file", on.use("sys.stdin", "sys.stdout", "sys.stderr"), standardStream),
    rule("seek", on.methodCall("seek"), relativeSeek),
    rule("meeting", on.module, meeting),
    rule("returned", on.module, notText),
    rule("unknown", on.module, unknown),
    rule("codec", (module) => module.attributesOf("str", "decode"), decodeOfType),
    onBoth("type-test", rule("type-test", on.any<Expression>(builtinUses("str"), typesOfLiterals), testForStr)),
    onBoth("type-test", rule("iterable-test", on.string("__iter__"), iterableTest)),
    rule(
      "ascii-test",
      (module) => (module.mentionsAny(UNICODE_ERRORS) ? on.call("builtins.str", "builtins.unicode")(module) : []),
      asciiTest,
    ),
    rule("translate", on.methodCall("translate"), deletedCharacters),
    inBulk(onBoth("file", rule("rewind", on.methodCall("truncate", "reset"), rewoundBuffer))),
    rule("default-encoding", on.call("sys.setdefaultencoding"), defaultEncoding),
    rule("number-text", on.call("builtins.hex", "builtins.oct", "builtins.repr"), cutSuffix),
  ),
);
