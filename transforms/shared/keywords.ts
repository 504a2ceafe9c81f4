import { type Call, code, type Edit, insert, joined } from "classport";
import { keywordOf } from "classport/internal";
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
