import type { Call, Edit } from "classport";
import { code, joined } from "../../src/engine/code.ts";
import { insert } from "../../src/engine/edits.ts";
import { keywordOf } from "../../src/python/analysis/ordering.ts";
import { filledIn } from "./patterns.ts";

/** Adds to a call those of some keywords that it lacks. Their values are patterns, as for `filledIn`. */
export function withKeywords(call: Call, keywords: Readonly<Record<string, string>>): Edit {
  const missing = Object.entries(keywords).filter(([name]) => !keywordOf(call, name));
  const text = joined(
    missing.map(([name, value]) => code`${name}=${filledIn(value, [])}`),
    ", ",
  );
  const last = call.args.at(-1);
  return missing.length > 0 && (last ? insert(last.outer.end, code`, ${text}`) : insert(call.end - 1, text));
}
