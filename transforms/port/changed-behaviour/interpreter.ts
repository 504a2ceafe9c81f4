import type { Binary, Call, Edit, Expression, Selector, StringLiteral, Verdict } from "classport";
import { builtin, code, imported, quoted } from "../../../src/engine/code.ts";
import { insert, replace } from "../../../src/engine/edits.ts";
import { constantIndex } from "../../../src/python/flow/containers.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { isBuiltin, usesOf } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { descendants, isTarget, siblingsOf, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import { inCallOf } from "../../shared/brackets.ts";

// What changed in the language and in what the interpreter says of itself.

export function oldPlatform(node: StringLiteral): Verdict {
  const { module, header } = node.statement;
  const isHandled =
    runsOnlyOn(node) ||
    module.strings("linux", header).length > 0 ||
    siblingsOf(node).some((it) => it.kind === "string" && it.content === "linux");
  if (isHandled || usesOf(module, "sys.platform").length === 0 || !node.parent) return undefined;
  return {
    at: node,
    message: '`sys.platform` is "linux" on Python 3.',
    edit: replace(node, textOf(node).replace(node.content, "linux")),
    needs: ["Check that this string is compared with it."],
  };
}

export function cutVersion(node: Expression): Verdict {
  const cut = node.parent?.kind === "subscript" ? node.parent.indices[0] : undefined;
  const takesThree = cut?.kind === "slice" && constantIndex(cut.upper) === 3;
  // Beside a version of Python 2, the first character decides.
  const isAboutPython2 = node.statement.expressions
    .flatMap(descendants)
    .some((it) => /^["']?[12]\.\d/.test(textOf(it)));
  return (
    takesThree &&
    !isAboutPython2 && {
      at: node.parent as Expression,
      message: "This gives `3.1` for Python 3.10 and later. Use sys.version_info.",
      choices: {
        "major-minor": {
          summary: "write it from sys.version_info",
          edit: replace(node.parent as Expression, code`${quoted("%d.%d")} % ${imported("sys", "version_info")}[:2]`),
        },
      },
    }
  );
}

const isLiteral = (node: Expression): boolean =>
  node.kind === "number" ||
  (node.kind === "string" && node.form !== "format") ||
  (node.kind === "tuple" && node.children.length === 0) ||
  (node.kind === "unary" && node.operator === "-" && node.operand.kind === "number");

/** The tokens show most comparisons to have no literal, so they need not be parsed. */
export const identityTests: Selector<Binary> = (module) => {
  const { tokens } = module;
  const isBesideLiteral = (token: number): boolean => {
    const right = tokens.is(token + 1, "not") ? token + 2 : token + 1;
    return (
      [token - 1, right].some((it) => [T.Number, T.String].includes(tokens.kind(it))) ||
      ["-", "("].includes(tokens.text(right))
    );
  };
  const nodes = tokens
    .occurrences("is")
    .filter(isBesideLiteral)
    .map((it) => module.expressionAt(it));
  return nodes.filter((it): it is Binary => it?.kind === "binary" && it.children.some(isLiteral));
};

export const identityOfLiteral = ({ operator, operatorSpan }: Binary): Verdict => ({
  at: operatorSpan,
  message: "`is` with a literal depends on which objects the interpreter shares, and Python 3 warns of it.",
  edit: replace(operatorSpan, operator === "is" ? "==" : "!="),
  needs: ["Check that equal values may pass."],
});

export const integerFormats: Selector<StringLiteral> = (module) =>
  /%[-#0 +]*\d*(\.\d+)?[xXo]/.test(module.text) ? literalsMatching(module, "string", /%[-#0 +]*\d*(\.\d+)?[xXo]/) : [];

export function floatAsInteger(template: StringLiteral): Verdict {
  const { parent } = template;
  if (parent?.kind !== "binary" || parent.operator !== "%" || parent.left !== template) return undefined;
  const letters = [...template.content.matchAll(/%[-#0 +]*\d*(?:\.\d+)?([a-zA-Z%])/g)]
    .map((it) => it[1])
    .filter((it) => it !== "%");
  const values = parent.right.kind === "tuple" ? parent.right.children : [parent.right];
  return (letters.length === values.length ? values : [])
    .filter((it, index) => /[xXo]/.test(letters[index] as string) && nearbyTypeOf(it).mayBe("float"))
    .map((it) => ({
      at: it,
      message: "Python 3 writes no float with `%x` or `%o`.",
      edit: inCallOf("int", it),
      needs: ["Check that the fraction can be dropped."],
    }));
}

const readsLocals = ({ callee, args }: Call): boolean =>
  isBuiltin(callee, "eval")
    ? args.length === 1
    : args.length === 0 && ["locals", "vars"].some((it) => isBuiltin(callee, it));

function isWrittenTo({ parent }: Expression): boolean {
  if (parent?.kind === "attribute") return ["update", "setdefault"].includes(parent.name);
  return parent?.kind === "subscript" && isTarget(parent);
}

/** Until Python 3.13 a function had one dictionary of its variables, which kept what was put into it. */
export function writtenLocals(call: Call): Verdict {
  const { owner, targets } = call.statement;
  if (owner?.kind !== "def" || call.args.length > 0) return undefined;
  const [variable] = call.parent ? [] : targets.filter((it) => it.kind === "name");
  const write = (variable ? owner.module.names(variable.id, owner) : [call]).find(isWrittenTo);
  if (!write) return undefined;
  const readers = owner.ownStatements.flatMap(callsIn).filter((it) => it.start > write.start && readsLocals(it));
  const message = "Since Python 3.13 each locals() is a copy, so later code does not see what is put into this one.";
  const areAllEval = readers.every(({ callee }) => isBuiltin(callee, "eval"));
  if (!readers[0] && !owner.mentions("exec")) return undefined;
  const passed = (it: Call): Edit =>
    insert((it.args[0] as Expression).outer.end, code`, ${builtin("globals")}(), ${variable?.id ?? ""}`);
  const finding =
    variable && readers[0] && areAllEval
      ? {
          at: call,
          message,
          edit: readers.map(passed),
          needs: ["The edit passes it on; check that no later variable is needed."],
        }
      : { at: call, message: `${message} Keep the values in a dictionary, and pass that on.` };
  return { ...finding, related: [readers[0] && placeAt(readers[0], "reads the variables")] };
}
