// Data that Python 2 pickled outlives the port.

import type { Call, Expression, StringLiteral, Value, Verdict } from "classport";
import { fileBehind } from "../../../src/python/flow/containers.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { isBuffer } from "../../../src/python/strings/makers.ts";
import { argumentFor, isStarred } from "../../../src/python/syntax/expression-queries.ts";
import { withKeywords } from "../../shared/keywords.ts";

export const UNPICKLERS = ["pickle", "cPickle"].flatMap((home) =>
  ["load", "loads", "Unpickler"].map((it) => `${home}.${it}`),
);

const ENCODINGS = {
  "latin-1": "each byte is a character; dates need this",
  "utf-8": "its strings are UTF-8",
  bytes: "its strings stay bytes",
};

/** What the same run has pickled is of the same Python. */
function isMadeInThisRun(source: Expression): boolean {
  const isFresh = (value: Value): boolean => {
    const file = fileBehind(value) ?? value;
    const isInMemory =
      isBuffer(file) ||
      ["io.BytesIO", "os.pipe"].includes(file.call?.entry.dotted ?? "") ||
      file.call?.entry.stream === "temporary";
    if (isInMemory)
      return (file.call?.args ?? []).every((it) => file.call?.entry.stream === "temporary" || isMadeInThisRun(it));
    return value.call?.entry.name === "dumps";
  };
  const { values } = typeOf(source).withoutNone();
  return values.length > 0 && values.every(isFresh);
}

export function oldPickle(call: Call): Verdict {
  const [source] = call.args;
  if (!source || call.args.some((it) => it.kind === "keyword" || isStarred(it)) || isMadeInThisRun(source))
    return undefined;
  const choices = Object.entries(ENCODINGS).map(([name, summary]) => [
    name,
    { summary, edit: withKeywords(call, { encoding: `"${name}"` }) },
  ]);
  return {
    at: call.callee,
    message:
      "Python 3 reads the strings in a pickle of Python 2 as ASCII, and fails on other bytes and on dates. Look at whether old pickles come here.",
    choices: Object.fromEntries(choices),
  };
}

export const oldShelf = (call: Call): Verdict =>
  argumentFor(call, 1, "flag")?.kind !== "string" || (argumentFor(call, 1, "flag") as StringLiteral).content !== "n"
    ? {
        at: call.callee,
        message:
          "Python 3 may lack the database of a shelf that Python 2 wrote, and reads its strings as ASCII. Copy old shelves out with Python 2.",
      }
    : undefined;
