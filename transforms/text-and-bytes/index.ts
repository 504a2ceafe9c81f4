import { defineTransform, fromVersion, on, rule } from "classport";
import { bundled } from "../../src/engine/bundles.ts";
import { pageOf } from "../../src/engine/page.ts";
import { TAKE_BINARY, TAKE_DATA } from "../shared/bytes.ts";
import { codecCall, decodedArgument, decodedText, testForBytes } from "./codecs.ts";
import page from "./README.md";
import { argumentOfMethod, argumentsOfFunction, fileMode, packedStrings } from "./sinks.ts";
import { bytesSources, encodedToNative, ordOfByte, usesOfBytes } from "./sources.ts";
import { cutSuffix, defaultEncoding, deletedCharacters, iterableTest, rewoundBuffer } from "./strings.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "These literals go to functions that take only bytes on Python 3.",
        rule(on.call(...TAKE_DATA.keys(), ...TAKE_BINARY.keys()), argumentsOfFunction),
        rule(on.call("struct.pack"), packedStrings),
        rule(on.methodCall("write", "update", "send", "sendall"), argumentOfMethod),
      ),
      rule(bytesSources, usesOfBytes),
      rule(on.methodCall("encode"), encodedToNative),
      rule(on.call("builtins.ord"), ordOfByte),
      rule(on.call("builtins.open", "builtins.file"), fileMode),
      rule(on.methodCall("encode", "decode"), (call) => codecCall(call) ?? decodedText(call)),
      rule(on.call("builtins.unicode", "builtins.str"), decodedArgument),
      rule(on.call("builtins.isinstance"), testForBytes),
      rule(on.string("__iter__"), iterableTest),
      rule(on.methodCall("translate"), deletedCharacters),
      rule(on.methodCall("truncate", "reset"), rewoundBuffer),
      rule(on.call("sys.setdefaultencoding"), defaultEncoding),
      rule(on.call("builtins.hex", "builtins.oct", "builtins.repr"), cutSuffix),
    ),
  ],
});
