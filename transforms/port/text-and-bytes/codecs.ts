import type { Attribute, Call, Edit, Expression, MethodCall, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { codecOf } from "../../../src/python/flow/calls.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { entryOf } from "../../../src/python/library/table.ts";
import { catches, handlersAround } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { filledIn } from "../../shared/patterns.ts";

/** Bad hex digits were a TypeError, and are a ValueError. */
function catchingValueError({ statement }: Call): Edit {
  const handlers = handlersAround(statement);
  const type = handlers.find(({ value }) => isBuiltin(value, "TypeError"))?.value;
  const isFirst = (it: Expression): boolean =>
    statement.module.attributes("decode", it.statement.previous)[0]?.statement === statement;
  return (
    type &&
    isFirst(type) &&
    !handlers.some((it) => catches(it, "ValueError")) &&
    replace(type, code`(${type}, ${builtin("ValueError")})`)
  );
}

/** The codecs between two kinds of bytes. The group of the value sees to its type. */
export function codecCall(call: MethodCall): Verdict {
  const { object, name, nameSpan } = call.callee;
  const [codec] = call.args;
  const pattern = entryOf(`str.${name}(${codecOf(codec)})`)?.calls?.more;
  if (!codec || !pattern || meaning(object) || runsOnlyOn(call)) return undefined;
  const message = `Python 3's strings have no codec ${textOf(codec)}.`;
  if (pattern.startsWith("$0.encode(") && typeOf(object).mayBe("bytes"))
    return { at: nameSpan, message: `${message} What replaces it takes only text, and this can be bytes.` };
  return {
    at: nameSpan,
    message,
    edit: [name === "decode" && catchingValueError(call), replace(call, filledIn(pattern, [object]))],
    needs: ["Check that the value and the result have the right types."],
  };
}

/** `str.decode`, taken from the type. */
export const decodeOfType = ({ object }: Attribute): Verdict =>
  isBuiltin(object, "str") && {
    at: object,
    message: "Python 3's `str` has no decode().",
    edit: replace(object, builtin("bytes")),
    needs: ["Check that this method is given bytes."],
  };
