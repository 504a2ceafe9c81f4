import type { Code, Expression } from "classport";
import { builtin, imported, quoted } from "../../src/engine/code.ts";
import { splitDotted } from "../../src/python/library/changes.ts";

/** Code from a pattern in which `$0` is an argument, `$1...` the arguments from that one on, and `<os.sep>` a name. */
export function filledIn(pattern: string, args: readonly Expression[]): Code {
  return pattern.split(/(\$\d(?:\.\.\.)?|<[\w.]+>|"[^"]*")/).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part.startsWith('"')) return quoted(part.slice(1, -1));
    if (part.startsWith("<")) return reference(part.slice(1, -1));
    const rest = args.slice(Number(part[1]));
    return part.length === 2
      ? (rest[0] as Expression).outer
      : rest[0]
        ? { start: rest[0].outer.start, end: (rest.at(-1) as Expression).outer.end }
        : "";
  });
}

/** A builtin, or with a dot a name in a module. */
export const reference = (dotted: string): Code =>
  dotted.includes(".") ? imported(...splitDotted(dotted)) : builtin(dotted);
