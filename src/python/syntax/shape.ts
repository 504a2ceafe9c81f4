import { parser } from "@lezer/python";
import { lastAtMost } from "../lexer/lines.ts";
import { LIMITS } from "../limits.ts";

/** A node of Lezer's tree, over a skeleton's pieces `first` to `last`. */
export interface Shape {
  readonly name: string;
  readonly first: number;
  readonly last: number;
  readonly children: Shape[];
}

export type ShapeFault = "invalid" | "too deep";

const MOST_CACHED_CHARACTERS = 500_000;
const strictParser = parser.configure({ strict: true });

// A code base has few distinct skeletons, so most expressions never reach Lezer.
const cache = new Map<string, Shape | ShapeFault>();
let cachedCharacters = 0;

function parse(source: string, pieces: readonly string[]): Shape | ShapeFault {
  let cursor: ReturnType<ReturnType<typeof parser.parse>["cursor"]>;
  try {
    cursor = strictParser.parse(source).cursor();
  } catch (error) {
    // Lezer gives up on a very long chain in the same way as on bad syntax.
    return error instanceof RangeError || pieces.length > 2 * LIMITS.expressionDepth ? "too deep" : "invalid";
  }
  const offsets: number[] = [];
  let offset = 0;
  for (const piece of pieces) {
    offsets.push(offset);
    offset += piece.length + 1;
  }
  const root: Shape = { name: "", first: 0, last: 0, children: [] };
  const path = [root];
  for (;;) {
    const first = lastAtMost(offsets, cursor.from);
    const shape: Shape = { name: cursor.name, first, last: lastAtMost(offsets, cursor.to - 1), children: [] };
    path[path.length - 1]?.children.push(shape);
    if (cursor.firstChild()) {
      if (path.push(shape) > LIMITS.expressionDepth) return "too deep";
      continue;
    }
    while (!cursor.nextSibling()) {
      // Script, then ExpressionStatement, then the expression.
      if (!cursor.parent()) return root.children[0]?.children[0]?.children[0] ?? "invalid";
      path.pop();
    }
  }
}

export function shapeOf(pieces: readonly string[]): Shape | ShapeFault {
  const source = pieces.join(" ");
  let shape = cache.get(source);
  if (!shape) {
    cachedCharacters += source.length;
    if (cachedCharacters > MOST_CACHED_CHARACTERS) {
      cache.clear();
      cachedCharacters = 0;
    }
    shape = parse(source, pieces);
    cache.set(source, shape);
  }
  return shape;
}
