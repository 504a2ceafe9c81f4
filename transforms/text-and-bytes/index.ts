import { defineTransform, fromVersion, on, rule } from "classport";
import { bundled, pageOf } from "classport/internal";
import { TAKE_BINARY, TAKE_DATA } from "../shared/bytes.ts";
import { binaryPiece, binaryPieces, editingEachPieceOnce } from "./binary-strings.ts";
import { codecCall, decodedArgument, decodedText, decodeOfType, testForBytes, testForStrings } from "./codecs.ts";
import { mappedOrd, ordOfByte } from "./items.ts";
import { pipedProcess } from "./pipes.ts";
import page from "./README.md";
import { argumentOfMethod, argumentsOfFunction, fileMode, initialValue, packedStrings, writtenData } from "./sinks.ts";
import { bytesSources, encodedToNative, farUsesOfBinary, usesOfBytes } from "./sources.ts";
import { cutSuffix, defaultEncoding, deletedCharacters, iterableTest, rewoundBuffer } from "./strings.ts";
import { structCalls, unpackedStrings } from "./structs.ts";

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      editingEachPieceOnce(
        bundled(
          "These literals go to functions that take only bytes on Python 3.",
          rule(on.call(...TAKE_DATA.keys(), ...TAKE_BINARY.keys()), argumentsOfFunction),
          rule(structCalls, packedStrings),
          rule(on.call("StringIO.StringIO", "cStringIO.StringIO"), initialValue),
          rule(on.attribute("write"), writtenData),
          rule(on.methodCall("update", "send", "sendall"), argumentOfMethod),
        ),
        rule(binaryPieces, binaryPiece),
        rule(bytesSources, (call) => [usesOfBytes(call), farUsesOfBinary(call)]),
        rule(structCalls, unpackedStrings),
        rule(on.methodCall("encode", "decode"), (call) => codecCall(call) ?? decodedText(call)),
        rule(on.call("builtins.unicode", "builtins.str"), decodedArgument),
      ),
      rule(on.call("builtins.map"), mappedOrd),
      rule(on.methodCall("encode"), encodedToNative),
      rule(on.call("subprocess.Popen"), pipedProcess),
      rule(on.call("builtins.ord"), ordOfByte),
      rule(on.call("builtins.open", "builtins.file"), fileMode),
      rule((module) => module.attributesOf("str", "decode"), decodeOfType),
      rule(on.call("builtins.isinstance"), (call) => testForBytes(call) || testForStrings(call)),
      rule(on.string("__iter__"), iterableTest),
      rule(on.methodCall("translate"), deletedCharacters),
      rule(on.methodCall("truncate", "reset"), rewoundBuffer),
      rule(on.call("sys.setdefaultencoding"), defaultEncoding),
      rule(on.call("builtins.hex", "builtins.oct", "builtins.repr"), cutSuffix),
    ),
  ],
});
