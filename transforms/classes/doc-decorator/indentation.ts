import type { Attribute, Call, Expression, Selector, Verdict } from "classport";
import { destinationsOf, makerOf } from "../../../src/python/flow/queries.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { isTarget, methodCallOn } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { PATTERN_FUNCTIONS } from "../../../src/python/syntax/regular-expressions.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";

// Python 3.13 takes the common indentation out of a docstring when it compiles it.

/** Two spaces or a tab at the start of a text or of one of its lines, also as a pattern writes them. */
const INDENTED = /(^\^?|\\n|\n)( {2}|\\t|\t|( |\\s)\{[2-9])/;

const SEARCHING = "split rsplit partition rpartition find rfind index rindex replace startswith".split(" ");

function soughtIn(text: Expression): Expression | undefined {
  const { parent } = text;
  const method = methodCallOn(text);
  if (method) return SEARCHING.includes(method.callee.name) ? method.args[0] : undefined;
  if (parent?.kind === "binary")
    return parent.operator.endsWith("in") && parent.right === text ? parent.left : undefined;
  if (parent?.kind !== "call") return undefined;
  const compiled = parent.callee.kind === "attribute" ? makerOf(parent.callee.object) : undefined;
  const search = [parent, compiled].find(
    (it) => it?.kind === "call" && PATTERN_FUNCTIONS.includes(meaning(it.callee) ?? ""),
  );
  return (search as Call | undefined)?.args[0];
}

export const docstringsRead: Selector<Attribute> = (module) =>
  module.statementsWithAttribute("__doc__").length > 0 &&
  literalsMatching(module, "string", /^\w*["']\^?( {2}|\\t)|\\n( {2}|\\t)|\{[2-9]\}/).length > 0
    ? module.attributes("__doc__").filter((it) => !isTarget(it))
    : [];

export function cutAtIndentation(node: Attribute): Verdict {
  return destinationsOf(node).nodes.map((text) => {
    const sought = text.statement.module === node.statement.module ? soughtIn(text) : undefined;
    const literal = sought && makerOf(sought);
    // Runs of spaces are replaced to tidy a text, which does no harm where there are none.
    const isTidying =
      methodCallOn(text)?.callee.name === "replace" && literal?.kind === "string" && !/[^\s\\nt]/.test(literal.content);
    if (literal?.kind !== "string" || !INDENTED.test(literal.content) || isTidying || runsOnlyOn(text))
      return undefined;
    const message =
      "Python 3.13 takes the indentation out of docstrings, so this is no longer found. Search inspect.cleandoc() of it for text without indentation.";
    return { at: sought as Expression, message, related: [text !== node && placeAt(node, "reads the docstring")] };
  });
}
