import { isTypeList, isUsedAsSet } from "../python/analysis/type-lists.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { T } from "../python/lexer/tokens.ts";
import { lookup } from "../python/names/lookup.ts";
import type { Binding } from "../python/names/scope.ts";
import { isBuiltin } from "../python/names/values.ts";
import type { Call, Expression } from "../python/syntax/expression.ts";
import { callOf, descendants, dottedName, textOf } from "../python/syntax/expression-queries.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Edit, record, removeItem, replace } from "./edits.ts";
import { withoutIdleClauses } from "./idle-clauses.ts";
import type { Plan } from "./plan.ts";

// Edits that are each right can add up to code that nobody would write. The plans here are for the edited text.

/** `x = x`, where the variable is its scope's own and has a value already. */
function assignsToItself(statement: Statement): boolean {
  const { module, keyword, limit, owner } = statement;
  const { tokens } = module;
  const isShaped = limit === keyword + 3 && tokens.kind(keyword + 1) === T.Assign;
  if (!isShaped || tokens.text(keyword) !== tokens.text(keyword + 2) || statement.value?.kind !== "name") return false;
  const bindings = lookup(statement.value);
  return (
    bindings.length > 0 &&
    bindings.every((it) => (it.kind === "parameter" ? it.statement : it.statement.owner) === owner)
  );
}

/** Calling one of these on its own result does nothing more. */
const CONVERSIONS = ["list", "tuple", "set", "iter", "str", "int", "float", "bool", "bytes"];

function doubledConversions({ module, keyword, limit }: Statement): Call[] {
  const { tokens } = module;
  const doubled: Call[] = [];
  for (let token = keyword; token + 3 < limit; token++) {
    const isNested = tokens.kind(token + 1) === T.OpenParen && tokens.kind(token + 3) === T.OpenParen;
    const name = isNested ? CONVERSIONS.find((it) => tokens.is(token, it) && tokens.is(token + 2, it)) : undefined;
    const callee = name && module.expressionAt(token);
    const call = callee && isBuiltin(callee, name) ? callOf(callee) : undefined;
    const [inner, other] = call?.args ?? [];
    if (call && inner?.kind === "call" && !other && inner.callee.kind === "name") doubled.push(call);
  }
  return doubled;
}

const repeatedIn = ({ children }: Expression): Expression[] =>
  children.filter((item, index) => dottedName(item) && children.findIndex((it) => textOf(it) === textOf(item)) < index);

/** Two types can have one successor. */
function groupsWithRepeats(statement: Statement): Expression[] {
  const mayTestTypes = ["isinstance", "issubclass", "type", "except"].some((word) => statement.headerMentions(word));
  const nodes = mayTestTypes ? statement.expressions.flatMap(descendants) : [];
  return nodes.filter(
    (it) => (it.kind === "tuple" || it.kind === "list") && isUsedAsSet(it) && repeatedIn(it).length > 0,
  );
}

function withoutRepeats(group: Expression): Edit {
  const repeated = repeatedIn(group);
  const isSingle = group.children.length - repeated.length === 1 && isTypeList(group);
  return isSingle ? replace(group.outer, group.children[0] as Expression) : repeated.map(removeItem);
}

/** The items of an import that the same block imports above it, with no other binding between. */
function repeatedImports(statement: Statement): Import[] {
  const { module, owner, parent } = statement;
  const textOfItem = ({ module: source, name, alias }: Import): string => `${source} ${name} ${alias}`;
  return statement.imports.filter((item) => {
    const bindings = module.scope(owner).bindings(module.tokens.text(item.token));
    const isSamePackage = ({ import: other }: Binding): boolean => !!other && !other.name && !other.alias;
    const isTwin = ({ import: other }: Binding): boolean => !!other && textOfItem(other) === textOfItem(item);
    const inBlock = bindings.filter((it) => it.statement.parent === parent && isTwin(it));
    return inBlock[0]?.import !== item && inBlock.length > 1 && bindings.every((it) => isTwin(it) || isSamePackage(it));
  });
}

/** An added import can stand above its twin, which no edit has touched. */
const withOtherImports = ({ module, owner, imports }: Statement): Statement[] =>
  imports.flatMap(({ token }) => module.scope(owner).bindings(module.tokens.text(token))).map((it) => it.statement);

/** `formerOf` gives the statement that stood at a place before the edits. What its author wrote stays. */
export function tidy(plan: Plan, touched: readonly Statement[], formerOf: (offset: number) => Statement): void {
  const imports: Statement[] = [];
  const idle: Statement[] = [];
  for (const statement of touched) {
    const isNew = (finds: (statement: Statement) => readonly unknown[]): boolean =>
      whereReadable(() => [...finds(statement)]).length > 0 && finds(formerOf(statement.start)).length === 0;
    if (isNew((it) => (it.kind === "pass" || assignsToItself(it) ? [it] : []))) idle.push(statement);
    if (isNew(doubledConversions))
      record(
        doubledConversions(statement).map((call) => replace(call, call.args[0] as Expression)),
        plan,
      );
    if (isNew(groupsWithRepeats)) record(groupsWithRepeats(statement).map(withoutRepeats), plan);
    const isEditedImport =
      statement.imports.length > 0 && formerOf(statement.start).compactText !== statement.compactText;
    if (isEditedImport) imports.push(statement);
  }
  record(withoutIdleClauses(idle), plan);
  dropRepeatedImports(plan, imports);
}

export function dropRepeatedImports(plan: Plan, statements: readonly Statement[]): void {
  for (const item of [...new Set(statements.flatMap(withOtherImports))].flatMap(repeatedImports))
    plan.removeImport(item);
}
