import type { Expression } from "./expression.ts";
import { descendants, isStarred } from "./expression-queries.ts";
import type { Import } from "./imports.ts";
import { invalid } from "./parser.ts";
import type { Statement } from "./statement.ts";
import type { StatementKind } from "./statement-parts.ts";

function isAssignable(node: Expression): boolean {
  if (node.kind === "tuple" || node.kind === "list") return node.children.every(isAssignable);
  if (node.kind === "unary") return node.operator === "*" && isAssignable(node.operand);
  return node.kind === "name" || node.kind === "attribute" || node.kind === "subscript";
}

/** A keyword argument is followed only by others, or by a starred one. */
function hasArgumentsInOrder(args: readonly Expression[]): boolean {
  const first = args.findIndex(({ kind }) => kind === "keyword");
  return first < 0 || args.slice(first).every((it) => it.kind === "keyword" || isStarred(it));
}

const hasCallsInOrder = (root: Expression): boolean =>
  descendants(root).every((node) => node.kind !== "call" || hasArgumentsInOrder(node.args));

const CLAUSE_FOLLOWS: Partial<Record<StatementKind, readonly StatementKind[]>> = {
  elif: ["if", "elif"],
  else: ["if", "elif", "for", "while", "except"],
  except: ["try", "except"],
  finally: ["try", "except", "else"],
};

function standsInPlace(statement: Statement): boolean {
  const { kind } = statement;
  if (kind === "try") return statement.next?.kind === "except" || statement.next?.kind === "finally";
  return CLAUSE_FOLLOWS[kind]?.includes(statement.previous?.kind ?? "pass") ?? true;
}

const DOTTED_NAME = /^[.\w\u0080-\uffff]+$/;

function isWellFormed({ statement: { module }, start, end, alias, name, module: source }: Import): boolean {
  const written = module.text
    .slice(start, end)
    .replace(/\s*\.\s*/g, ".")
    .split(/[\s\\]+/);
  return (
    DOTTED_NAME.test(source) && (name === "*" || DOTTED_NAME.test(name ?? source)) && written.length === (alias ? 3 : 1)
  );
}

/** Parses all of a statement's own text or header. @throws SourceError where it is not Python. */
export function validate(statement: Statement): void {
  const { syntax } = statement;
  const isValid =
    standsInPlace(statement) &&
    statement.imports.every(isWellFormed) &&
    statement.targets.every(isAssignable) &&
    (syntax.kind !== "class" || hasArgumentsInOrder(syntax.arguments)) &&
    statement.expressions.every(hasCallsInOrder);
  if (!isValid) throw invalid(statement);
}
