import type { Edit, Expression, Verdict } from "classport";
import { builtin, code } from "../../src/engine/code.ts";
import { dropImportIfUnused, insert, replace } from "../../src/engine/edits.ts";
import { together } from "../../src/engine/groups.ts";
import { asTypeTest, typeNamed } from "../../src/python/flow/narrowing.ts";
import { destinationsOf, makersOf, nearbyTypeOf, typeOf } from "../../src/python/flow/queries.ts";
import { isOfType } from "../../src/python/flow/type.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import {
  bytesPassing,
  bytesUseAfter,
  encodingAfter,
  isStringType,
  kindTestedBy,
  testWithType,
  typesAskedBeside,
  typesToldFrom,
} from "../../src/python/strings/type-tests.ts";
import { callOf } from "../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../src/python/syntax/place.ts";

// The edits for tests of a string's type. On Python 2 `str` meant bytes wherever the code tells it from `unicode`.

const TOLD_APART = "This code tells `str` from `unicode`, which are `bytes` and `str` on Python 3.";

/** The edit that lets bytes pass a test too. */
function withBytes(type: Expression): Edit {
  const both = code`${builtin("str")}, ${builtin("bytes")}`;
  const test = testWithType(type)?.test;
  // A tuple within the tuple would do for `isinstance`, but not for `in`.
  if (test !== type.parent) return [replace(type, builtin("str")), insert(type.outer.end, code`, ${builtin("bytes")}`)];
  if (test?.kind !== "binary" || test.operator.endsWith("in")) return replace(type, code`(${both})`);
  const subject = test.left === type ? test.right : test.left;
  return replace(test, code`${subject} ${asTypeTest(test)?.isNegated ? "not in" : "in"} (${both})`);
}

/** The finding for an old name of a string type, where `str` alone would not do. */
export function stringTypeTest(node: Expression, message: string): Verdict {
  const others = typesToldFrom(node);
  if (others[0]) {
    // Each plain `str` is edited with the first `unicode` that it is told from.
    const own = others.filter((it) => isBuiltin(it, "str") && typesToldFrom(it)[0] === node);
    const edits = [
      replace(node, builtin(kindTestedBy(node) === "text" ? "str" : "bytes")),
      own.map((it) => replace(it, builtin("bytes"))),
    ];
    return {
      at: node,
      message,
      edit: [edits, dropImportIfUnused(node)],
      needs: ["Check that native literals may now count as text."],
      related: [placeAt(others[0], "has the other type")],
      group: together(TOLD_APART),
    };
  }
  const test = testWithType(node);
  const listsNative = test?.types.some((it) => it !== node && typeNamed(it) === "str");
  const takesNative = typeNamed(node) !== "text" || listsNative;
  const bytes = takesNative ? bytesPassing(node) : undefined;
  if (bytes) {
    const finding = {
      at: node,
      message,
      edit: [listsNative ? replace(node, builtin("bytes")) : withBytes(node), dropImportIfUnused(node)],
      needs: ["Bytes passed this test too."],
    };
    return { ...finding, related: [bytes] };
  }
  const text =
    test?.types.length === 1 &&
    typeNamed(node) === "str" &&
    typeOf(test.subject).values.find((it) => isOfType(it, "unicode"));
  if (text) {
    const finding = {
      at: node,
      message,
      edit: [replace(node, builtin("str")), dropImportIfUnused(node)],
      needs: ["What was `unicode` passes this test too there."],
    };
    return { ...finding, related: [placeAt(text.at, "gives `unicode`")] };
  }
  // Written alone, this `str` would look as if it were told from the `unicode` beside it.
  const unicode = typesAskedBeside(node).find((it) => typeNamed(it) === "text" && !isBuiltin(it, "str"));
  const isCompared = test !== undefined || node.parent?.kind === "binary";
  const laterTest =
    takesNative || isCompared || callOf(node) ? undefined : destinationsOf(node).nodes.find(testWithType);
  if (takesNative ? typeNamed(node) !== "basestring" || !unicode : !isCompared && !laterTest) return undefined;
  const finding = {
    at: node,
    message,
    edit: [replace(node, builtin("str")), dropImportIfUnused(node)],
    needs: [
      `${takesNative ? "Native strings also pass the test for `unicode` beside this one there." : "Native strings pass this test too there."}`,
    ],
  };
  return {
    ...finding,
    group: { within: "file", cause: "native strings" },
    related: [laterTest && placeAt(laterTest, "tests for it")],
  };
}

/** A test for `str` that has no `unicode` beside it. */
export function testForStr(node: Expression): Verdict {
  const test = typeNamed(node) === "str" ? testWithType(node) : undefined;
  if (!test || test.types.some((it) => it !== node && isStringType(it)) || typesToldFrom(node).length > 0)
    return undefined;
  const bytes = bytesPassing(node);
  const use = bytesUseAfter(test) ?? (bytes && encodingAfter(test));
  if (use)
    return {
      at: node,
      message: "This told encoded strings from unicode, and those are `bytes` on Python 3.",
      edit: replace(node, builtin("bytes")),
      needs: ["Check that native literals may now fail the test."],
      related: [use],
    };
  const message = "This is given bytes, which are no longer a `str`.";
  if (bytes)
    return { at: node, message, edit: withBytes(node), needs: ["Check what follows the test."], related: [bytes] };
  const unicode = makersOf(nearbyTypeOf(test.subject).filter((it) => isOfType(it, "unicode")));
  const maker = unicode.find(({ statement }) => statement.owner === node.statement.owner);
  return (
    maker && {
      at: node,
      message: "This is given `unicode`, which failed the test on Python 2 and passes it on Python 3.",
      related: [placeAt(maker, "makes it")],
    }
  );
}
