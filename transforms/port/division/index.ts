import type { Context, Expression, Group, Module, Span, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { methodOfSelf } from "../../../src/python/classes/methods.ts";
import { inBackticks, isA } from "../../../src/python/flow/proofs.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { STRINGS } from "../../../src/python/flow/type.ts";
import { descendants, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import type { SyntaxOf } from "../../../src/python/syntax/statement-syntax.ts";
import { binariesWith, updatesWith } from "../../../src/python/syntax/walk.ts";
import { flooring, OLD_DIVISION } from "../../shared/division.ts";
import page from "./README.md";
import { mustBeWhole } from "./whole-numbers.ts";

const ROUNDED = "`/` rounded integers down on Python 2, and gives a float on Python 3.";

/** A `/` or a `/=`. */
interface Division {
  readonly at: Span;
  readonly operands: readonly [Expression, Expression];
  readonly result: Expression;
}

function divisionsIn(module: Module): Division[] {
  // Where the import stands at the top, as it does outside a notebook, the file need not be searched.
  const firstCode = module.body.find(({ imports, isString }) => imports.length === 0 && !isString);
  if (module.hasFuture("division", firstCode)) return [];
  const updates = updatesWith(module, "/").map(({ syntax }) => syntax as SyntaxOf<"update">);
  return [
    ...binariesWith(module, "/").map(
      (it): Division => ({ at: it.operatorSpan, operands: [it.left, it.right], result: it }),
    ),
    ...updates.map((it): Division => ({ at: it.operatorSpan, operands: [it.target, it.value], result: it.target })),
  ].filter(({ at }) => !module.hasFuture("division", at));
}

/** Divisions that depend on the same variables have the same answer. An attribute of `self` is the same in all its file. */
function sharingOperands(operands: readonly Expression[]): Group {
  const leavesOf = (node: Expression): Expression[] =>
    node.kind === "binary" || node.kind === "unary" ? node.children.flatMap(leavesOf) : [node];
  const open = operands.flatMap(leavesOf).filter((it) => !isA(it, "", "int", "bool").isProved);
  // The items of one container are taken to be alike.
  const holders = open.map((it) => (it.kind === "subscript" && it.indices[0]?.kind !== "string" ? it.object : it));
  const { owner } = (operands[0] as Expression).statement;
  const scope = holders.every((it) => it.kind === "attribute" && methodOfSelf(it.object)) ? undefined : owner;
  return { within: "file", cause: `${scope?.index} ${[...new Set(holders.map(textOf))].sort()}` };
}

function check({ at, operands, result }: Division, { code, edit }: Context): Verdict {
  // A division by 0 is there to raise an error, which it does on both versions.
  if (code.textOf(operands[1]) === "0" || result.statement.owner?.name === OLD_DIVISION.name) return undefined;
  const types = operands.map((it) => code.typeOf(it).withoutNone());
  // A string stands beside an object that divides in its own way, such as a path.
  if (types.some((it) => it.isLikely(...STRINGS) || it.isLikely("float", "complex"))) return undefined;
  // An object divides by its own method, which div-methods ports.
  if (types.some(({ instances, builtins }) => instances.length > 0 && builtins.length === 0)) return undefined;
  const floor = flooring([at]);
  const quotient = edit.code`${edit.helper(OLD_DIVISION)}(${operands[0]}, ${operands[1]})`;
  const isRepeatable = descendants(result).every(({ kind }) => kind !== "call");
  const byType =
    result === operands[0]
      ? isRepeatable &&
        edit.replace(
          { start: at.start, end: operands[1].outer.end },
          edit.code`= ${edit.helper(OLD_DIVISION)}(${textOf(result)}, ${operands[1]})`,
        )
      : edit.replace(result, quotient);
  const choices = { floor, "by-type": { summary: "round only where both are integers", edit: byType } };
  const needs = operands.map((it) => code.isA(it, "always an integer", "int", "bool"));
  // Where some callers pass what is not known, the integers that others pass say little.
  const isInteger = (it: Expression): boolean =>
    code.typeOf(it).isLikely("int", "bool") ||
    [code.typeOf(it), nearbyTypeOf(it)].every((type) => type.seemsToBe("int", "bool"));
  const group = needs.every((it) => it.isProved) ? "file" : sharingOperands(operands);
  if (operands.every(isInteger))
    return { at, message: ROUNDED, edit: floor.edit, needs, choices: group === "file" ? { floor } : choices, group };
  const mayBeOther = types.some((it) => it.mayBe("float", "complex") || it.instances.length > 0);
  if (!mayBeOther && mustBeWhole(result))
    return { at, message: `${ROUNDED} The result is used as an integer.`, edit: floor.edit, needs, choices, group };
  // div-methods reports the divisions in a class's own.
  const isReported = DIVISION_METHODS.includes(result.statement.owner?.name ?? "");
  if (isReported || types.some((it) => it.seemsToBe("float", "complex"))) return undefined;
  const open = inWords(operands.filter((_, index) => !needs[index]?.isProved).map(inBackticks));
  const question = mayBeOther
    ? "This can get both integers and other numbers."
    : `The code does not show whether it divides integers. Look at ${open}.`;
  return { at, message: `${ROUNDED} ${question}`, choices, group };
}

const DIVISION_METHODS = ["__div__", "__rdiv__", "__idiv__", "__truediv__", "__rtruediv__", "__itruediv__"];

export default builtInTransform(page, [
  rule({
    name: "integers",
    select: divisionsIn,
    form: "division",
    keepsPython2: true,
    group: "file",
    check,
  }),
]);
