import { alsoOnPython2, builtInTransform, inBulk } from "../../../src/engine/built-in.ts";
import { insert } from "../../../src/engine/edits.ts";
import { onBoth } from "../../../src/engine/forms.ts";
import { fromVersion, rule, type Selector, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { manual, restingOn, review, safe } from "../../../src/engine/transform.ts";
import { calledWord } from "../../../src/python/analysis/members.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { localUsesOf, nearbyTypeOf, otherReadsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isLikely, mayBe, STRINGS, seemsToBe, withoutNone } from "../../../src/python/flow/type.ts";
import type { Span } from "../../../src/python/lexer/lines.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { isVersioned } from "../../../src/python/names/version-tests.ts";
import type { Binary, Expression } from "../../../src/python/syntax/expression.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { updatesWith } from "../../../src/python/syntax/walk.ts";
import page from "./README.md";

const MESSAGE = "`/` rounded integers down on Python 2, and gives a float on Python 3.";

const INTEGER_TAKERS = /^builtins\.(x?range|chr|unichr|hex|oct|bin)$/;

/** Whether the result goes where only an integer will do. */
function mustBeWhole(node: Expression, depth = 0): boolean {
  const { parent } = node;
  if (!parent)
    return depth < 2 && (localUsesOf(node)?.some((read) => read !== node && mustBeWhole(read, depth + 1)) ?? false);
  if (parent.kind === "slice") return true;
  if (parent.kind === "subscript") return parent.object !== node && !seemsToBe(typeOf(parent.object), "dict");
  const isByNumber = node.kind === "binary" && node.operator === "/" && node.right.kind === "number";
  if (parent.kind === "call")
    return (
      (isByNumber && isBuiltin(parent.callee, "int")) ||
      INTEGER_TAKERS.test(meaning(parent.callee) ?? "") ||
      /^(read|seek|[lr]just|center|zfill|insert)$/.test(calledWord(parent))
    );
  if (parent.kind === "unary")
    return parent.operator === "~" || (parent.operator === "-" && mustBeWhole(parent, depth));
  if (parent.kind !== "binary") return false;
  const other = parent.left === node ? parent.right : parent.left;
  if (parent.operator === "*" && isLikely(typeOf(other), ...STRINGS, "list", "tuple")) return true;
  return (
    /^(<<|>>|[&|^])$/.test(parent.operator) ||
    (/^[-+*%]$/.test(parent.operator) && other.kind !== "string" && mustBeWhole(parent, depth))
  );
}

/** `n / k * k`, and `n / k` where `n % k` is taken too, only make sense rounded down. */
function isRoundedOnPurpose([dividend, divisor]: readonly Expression[], result: Expression): boolean {
  const isBy = (operator: string) => (node: Expression) => {
    const { parent } = node;
    return (
      parent?.kind === "binary" &&
      parent.operator === operator &&
      parent.left === node &&
      textOf(parent.right) === textOf(divisor as Expression)
    );
  };
  // A test goes through the operators one after another, and compares each result.
  const isKept = (node: Expression): boolean =>
    node.statement.kind !== "assert" && !callsIn(node.statement).some((it) => calledWord(it).startsWith("assert"));
  const isPair = (read: Expression): boolean => isKept(read) && isKept(result);
  return (
    isBy("*")(result) ||
    otherReadsOf(dividend as Expression)
      .filter(isPair)
      .some(isBy("%"))
  );
}

function findingFor(at: Span, operands: readonly Expression[], result: Expression): Verdict {
  // It is there to raise an error, which it does on both versions.
  if (textOf(operands[1] as Expression) === "0") return undefined;
  const types = operands.map((it) => withoutNone(typeOf(it)));
  // A string stands beside an object that divides in its own way, such as a path.
  if (types.some((it) => isLikely(it, ...STRINGS))) return undefined;
  if (types.some((it) => isLikely(it, "float", "complex")) || isVersioned(result)) return undefined;
  // An object divides by its own method, which div-methods ports.
  if (types.some(({ instances, builtins }) => instances.length > 0 && builtins.length === 0)) return undefined;
  const edit = insert(at.start, "/");
  const mayBeOther = types.some((it) => mayBe(it, "float", "complex") || it.instances.length > 0);
  const evidence = operands.map((it) => isA(it, "always an integer", "int", "bool"));
  // Where some callers pass what is not known, the integers that others pass say little.
  const isInteger = (it: Expression): boolean =>
    isLikely(typeOf(it), "int", "bool") ||
    [typeOf(it), nearbyTypeOf(it)].every((type) => seemsToBe(type, "int", "bool"));
  if (operands.every(isInteger)) return restingOn(evidence, safe(at, MESSAGE, edit));
  if (!mayBeOther && (mustBeWhole(result) || isRoundedOnPurpose(operands, result)))
    return restingOn(evidence, review(at, `${MESSAGE} The result is used as an integer.`, edit));
  // div-methods reports the divisions in a class's own.
  const isReported = /^__[ri]?(true)?div__$/.test(result.statement.owner?.name ?? "");
  if (isReported || types.some((it) => seemsToBe(it, "float", "complex"))) return undefined;
  return manual(
    at,
    `${MESSAGE} ${mayBeOther ? "This can get both integers and other numbers" : "The code does not show what this gets"}; write \`//\` for integers.`,
  );
}

/** Where the import stands at the top, as it does outside a notebook, the file need not be searched. */
const beforeFutureImport =
  <Node extends Span>(selector: Selector<Node>): Selector<Node> =>
  (module) =>
    module.hasFuture(
      "division",
      module.body.find(({ imports, isString }) => imports.length === 0 && !isString),
    )
      ? []
      : [...selector(module)].filter((it) => !module.hasFuture("division", it));

const inBinary = (node: Binary): Verdict => findingFor(node.operatorSpan, node.children, node);

function inUpdate({ syntax }: Statement): Verdict {
  return syntax.kind === "update" && findingFor(syntax.operatorSpan, [syntax.target, syntax.value], syntax.target);
}

export default builtInTransform(
  page,
  fromVersion(
    2,
    alsoOnPython2(
      onBoth(
        "division",
        inBulk(
          rule("integers", beforeFutureImport(on.operator("/")), inBinary),
          rule(
            "integers",
            beforeFutureImport((module) => updatesWith(module, "/")),
            inUpdate,
          ),
        ),
      ),
    ),
  ),
);
