import {
  defineTransform,
  type Expression,
  fromVersion,
  insert,
  type Module,
  manual,
  meaning,
  on,
  review,
  rule,
  type Span,
  type Statement,
  safe,
  textOf,
} from "classport";
import {
  type Binary,
  binariesWith,
  bundled,
  isLikely,
  isProved,
  isVersioned,
  mayBe,
  pageOf,
  readsOfVariable,
  seemsToBe,
  typeOf,
  updatesWith,
  type Verdict,
  withoutNone,
} from "classport/internal";
import { calledWord } from "../shared/members.ts";
import page from "./README.md";

const MESSAGE = "`/` rounded integers down on Python 2, and gives a float on Python 3.";

const INTEGER_TAKERS = /^builtins\.(x?range|chr|unichr|hex|oct|bin)$/;

/** Whether the result goes where only an integer will do. */
function mustBeWhole(node: Expression, depth = 0): boolean {
  const { parent } = node;
  if (!parent) return depth < 2 && (readsOfVariable(node)?.some((read) => mustBeWhole(read, depth + 1)) ?? false);
  if (parent.kind === "slice") return true;
  if (parent.kind === "subscript") return parent.object !== node && !seemsToBe(typeOf(parent.object), "dict");
  if (parent.kind === "call")
    return (
      INTEGER_TAKERS.test(meaning(parent.callee) ?? "") ||
      /^(read|seek|[lr]just|center|zfill|insert)$/.test(calledWord(parent))
    );
  if (parent.kind === "unary")
    return parent.operator === "~" || (parent.operator === "-" && mustBeWhole(parent, depth));
  if (parent.kind !== "binary") return false;
  const other = parent.left === node ? parent.right : parent.left;
  if (parent.operator === "*" && seemsToBe(typeOf(other), "str", "unicode", "bytes", "list", "tuple")) return true;
  return (
    /^(<<|>>|[&|^])$/.test(parent.operator) ||
    (/^[-+*%]$/.test(parent.operator) && other.kind !== "string" && mustBeWhole(parent, depth))
  );
}

/** Whether the quotient is multiplied by its divisor again, or the remainder is taken beside it. */
function isHalfOfDivmod(result: Expression, operands: readonly Expression[]): boolean {
  const { parent, statement } = result;
  const [dividend, divisor] = operands.map(textOf);
  if (parent?.kind === "binary" && parent.operator === "*" && parent.children.some((it) => textOf(it) === divisor))
    return true;
  // A test goes through the operators one after another.
  if (statement.kind === "assert" || statement.compactText.startsWith("self.assert")) return false;
  const near = { start: (statement.previous ?? statement).start, end: (statement.next ?? statement).header.end };
  return binariesWith(statement.module, "%", near).some(
    ({ left, right }) => textOf(left) === dividend && textOf(right) === divisor,
  );
}

function findingFor(at: Span, operands: readonly Expression[], result: Expression): Verdict {
  const types = operands.map((it) => withoutNone(typeOf(it)));
  if (types.some((it) => isLikely(it, "float", "complex")) || isVersioned(result)) return undefined;
  // An object divides by its own method, which div-methods ports.
  if (types.some(({ instances, builtins }) => instances.length > 0 && builtins.length === 0)) return undefined;
  const edit = insert(at.start, "/");
  if (types.every((it) => isProved(it, "int", "bool"))) return safe(at, MESSAGE, edit);
  const mayBeOther = types.some((it) => mayBe(it, "float", "complex") || it.instances.length > 0);
  if (!mayBeOther && mustBeWhole(result))
    return review(at, `${MESSAGE} The result is used as an integer; check that both sides are integers.`, edit);
  if (!mayBeOther && isHalfOfDivmod(result, operands))
    return review(at, `${MESSAGE} The code around it counts on that; check that both sides are integers.`, edit);
  if (types.every((it) => seemsToBe(it, "int", "bool")))
    return review(at, `${MESSAGE} Check that both sides are always integers.`, edit);
  // div-methods reports the divisions in a class's own.
  const isReported = /^__[ri]?(true)?div__$/.test(result.statement.owner?.name ?? "");
  if (isReported || types.some((it) => seemsToBe(it, "float", "complex"))) return undefined;
  return manual(
    at,
    `${MESSAGE} ${mayBeOther ? "This can get both integers and other numbers" : "The code does not show what this gets"}; write \`//\` for integers.`,
  );
}

const dividesAsPython2 = (module: Module): boolean => !module.hasFuture("division");

const inBinary = (node: Binary): Verdict => findingFor(node.operatorSpan, node.children, node);

function inUpdate({ syntax }: Statement): Verdict {
  return syntax.kind === "update" && findingFor(syntax.operatorSpan, [syntax.target, syntax.value], syntax.target);
}

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        `${MESSAGE} Both sides are integers here.`,
        rule((module) => (dividesAsPython2(module) ? on.operator("/")(module) : []), inBinary),
        rule((module) => (dividesAsPython2(module) ? updatesWith(module, "/") : []), inUpdate),
      ),
    ),
  ],
});
