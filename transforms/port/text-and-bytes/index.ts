import type { Expression, Selector } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { inBackticks } from "../../../src/python/flow/proofs.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import type { Mark, MarkKind } from "../../../src/python/strings/marks.ts";
import { marksIn, questionsIn } from "../../../src/python/strings/module-marks.ts";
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
  undecidedSource,
} from "./boundaries.ts";
import { codecCall, decodeOfType } from "./codecs.ts";
import { argument, GROUP_MARKS, groupMember, oncePerGroup } from "./conversion.ts";
import { linesOfObject, relativeSeek, standardStream, TEMPORARY_FILES, temporaryText } from "./files.ts";
import { oldPickle, oldShelf, UNPICKLERS } from "./pickles.ts";
import page from "./README.md";
import { asciiTest, cutSuffix, defaultEncoding, deletedCharacters, iterableTest, rewoundBuffer } from "./strings.ts";

const marked =
  (...kinds: MarkKind[]): Selector<Mark> =>
  (module) =>
    marksIn(module).filter(({ kind }) => kinds.includes(kind));

/** `type("")` */
const typesOfLiterals: Selector<Expression> = (module) =>
  module.stringsPassedTo("type", [""]).flatMap(({ parent }) => (parent && !runsOnlyOn(parent) ? parent : []));

const UNICODE_ERRORS = ["UnicodeError", "UnicodeEncodeError", "UnicodeDecodeError"];

const meeting = oncePerGroup(
  "meeting",
  (node) =>
    `Text and bytes meet at ${inBackticks(node)}, which Python 2 allowed. Choose one, and convert the other where it is made.`,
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
  (node) => !enclosingClass(node.statement) || !nearbyTypeOf(node).mayBe("bytes"),
);

export default builtInTransform(page, [
  rule({ name: "codec", select: on.methodCall("encode", "decode"), matches: "only Python 2", check: codecCall }),
  rule({ name: "argument", select: marked("argument"), matches: "valid on both", group: "file", check: argument }),
  rule({
    name: "group",
    select: marked(...GROUP_MARKS),
    form: "other",
    group: "file",
    check: groupMember,
  }),
  rule({
    name: "encode",
    select: marked("encode", "encode if text"),
    form: "other",
    group: "file",
    check: encoding,
  }),
  rule({
    name: "decode",
    select: marked("no decoding", "decode if bytes"),
    form: "decode",
    check: decoding,
  }),
  rule({ name: "native", select: marked("keep text"), form: "encode", group: "file", check: keptText }),
  rule({ name: "shown", select: marked("shown"), form: "other", check: shownBytes }),
  rule({ name: "shown", select: on.module, form: "other", check: shownBinary }),
  rule({ name: "shown", select: on.call("builtins.str"), form: "other", check: contentOfBuffer }),
  rule({ name: "text-file", select: marked("text mode", "text stream"), form: "file", check: textMode }),
  rule({ name: "pipes", select: marked("text pipes"), form: "file", check: textPipes }),
  rule({
    name: "text-file",
    select: on.call(...TEMPORARY_FILES),
    form: "call",
    check: temporaryText,
  }),
  rule({
    name: "binary-file",
    select: on.use("sys.stdin", "sys.stdout", "sys.stderr"),
    form: "other",
    check: standardStream,
  }),
  rule({ name: "seek", select: on.methodCall("seek"), form: "other", check: relativeSeek }),
  rule({ name: "meeting", select: on.module, form: "other", check: meeting }),
  rule({ name: "returned", select: on.module, form: "other", check: notText }),
  rule({ name: "unknown", select: questionsIn, form: "other", check: undecidedSource }),
  rule({ name: "pickle", select: on.call(...UNPICKLERS), form: "other", group: "file", check: oldPickle }),
  rule({ name: "pickle", select: on.call("shelve.open"), form: "other", group: "file", check: oldShelf }),
  rule({ name: "meeting", select: on.call("csv.reader", "csv.DictReader"), form: "other", check: linesOfObject }),
  rule({
    name: "codec",
    select: (module) => module.attributesOf("str", "decode"),
    matches: "valid on both",
    check: decodeOfType,
  }),
  rule({
    name: "type-test",
    select: on.any<Expression>(builtinUses("str"), typesOfLiterals),
    form: "type-test",
    check: testForStr,
  }),
  rule({
    name: "iterable-test",
    select: on.string("__iter__"),
    form: "type-test",
    check: iterableTest,
  }),
  rule({
    name: "ascii-test",
    select: (module) => (module.mentionsAny(UNICODE_ERRORS) ? on.call("builtins.str", "builtins.unicode")(module) : []),
    form: "other",
    check: asciiTest,
  }),
  rule({ name: "translate", select: on.methodCall("translate"), matches: "valid on both", check: deletedCharacters }),
  rule({
    name: "rewind",
    select: on.methodCall("truncate", "reset"),
    form: "file",
    group: "file",
    check: rewoundBuffer,
  }),
  rule({
    name: "default-encoding",
    select: on.call("sys.setdefaultencoding"),
    matches: "valid on both",
    check: defaultEncoding,
  }),
  rule({
    name: "number-text",
    select: on.call("builtins.hex", "builtins.oct", "builtins.repr"),
    form: "other",
    check: cutSuffix,
  }),
]);
