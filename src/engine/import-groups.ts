import { isStandardModule } from "../python/library/changes.ts";
import { isShown } from "../python/syntax/cells.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Code, joined } from "./code.ts";
import { sharesLine, startOfCommented } from "./layout.ts";
import type { Plan } from "./plan.ts";

/** An import to add: `from module import item, ...`, or with no items `import module`. */
export interface NewImport {
  readonly module: string;
  readonly alias?: string | undefined;
  readonly items: readonly string[];
}

export const lineOfImport = ({ module, alias, items }: NewImport): string =>
  items.length > 0
    ? `from ${module} import ${items.toSorted().join(", ")}`
    : `import ${module}${alias ? ` as ${alias}` : ""}`;

/** As isort has it: plain imports first, each kind by the module's name. */
const sortKey = (isFrom: boolean, module: string): string => `${+isFrom}${module.toLowerCase()}`;
const keyOfNew = ({ items, module }: NewImport): string => sortKey(items.length > 0, module);
const keyOfStatement = ({ kind, imports }: Statement): string => sortKey(kind === "from", imports[0]?.module ?? "");

const isFutureImport = ({ imports }: Statement): boolean => imports[0]?.module === "__future__";

const isStandardImport = (statement: Statement): boolean =>
  !isFutureImport(statement) &&
  statement.imports.some(
    ({ module }) => isStandardModule(module) && !statement.module.project.find(statement.module, module),
  );

/** The first run of imports from the standard library. */
function standardGroup(preamble: readonly Statement[]): Statement[] {
  const rest = preamble.slice(Math.max(0, preamble.findIndex(isStandardImport)));
  const end = rest.findIndex((it) => !isStandardImport(it));
  return end < 0 ? rest : rest.slice(0, end);
}

function insertAbove(plan: Plan, next: Statement, text: Code, isDefinition: boolean, rank: number): void {
  const start = startOfCommented(next);
  const isLast = plan.module.body.every(
    (it) =>
      it.index < next.index ||
      (it.imports.every((item) => plan.removedImports.has(item)) && it.imports.length > 0 && !plan.after.has(it)),
  );
  const code = [text, isLast ? "\n" : isDefinition ? "\n\n\n" : "\n\n"];
  plan.splices.push({ start, end: start, code, rank, sources: [], lines: { block: undefined, indentation: "" } });
}

function startGroup(plan: Plan, preamble: readonly Statement[], text: Code, helpersFollow: boolean): void {
  const heading = preamble.findLast(isFutureImport) ?? preamble.find((it) => it.isString);
  const first = preamble.find((it) => it.imports.length > 0 && !isFutureImport(it));
  if (heading && !first) {
    plan.insert("after", heading, ["\n", text], 1);
    return;
  }
  const next = first ?? (plan.module.body[0] as Statement);
  const isDefinition = next.isDefinition || next.kind === "decorator" || (helpersFollow && !first);
  insertAbove(plan, next, text, isDefinition, 0);
}

/** It comes before all but the docstring. */
function addFuture(plan: Plan, line: string): void {
  const { body } = plan.module;
  const [first] = body as [Statement];
  // A later cell of a notebook can have one too.
  const last = body.findLast(
    (it, index) => isFutureImport(it) && body.slice(0, index).every((above) => above.isString || isFutureImport(above)),
  );
  if (last) plan.insert("after", last, line, 0);
  else if (first.isString && !isShown(first)) plan.insert("after", first, ["\n", line], 0);
  else insertAbove(plan, first, line, first.isDefinition || first.kind === "decorator", -1);
}

/** Puts each import into its group among the statements that open a module. */
export function addImports(
  plan: Plan,
  preamble: readonly Statement[],
  imports: readonly NewImport[],
  helpersFollow: boolean,
): void {
  const group = standardGroup(preamble).filter((it) => !sharesLine(it));
  const last = preamble.findLast((it) => it.imports.length > 0 && !isFutureImport(it));
  const homeless: string[] = [];
  for (const added of imports.toSorted((a, b) => (keyOfNew(a) < keyOfNew(b) ? -1 : 1))) {
    const line = lineOfImport(added);
    const isStandard = isStandardModule(added.module);
    const above = isStandard ? group.findLast((it) => keyOfStatement(it) <= keyOfNew(added)) : last;
    if (added.module === "__future__") addFuture(plan, line);
    else if (above) plan.insert("after", above, line, 1);
    else if (isStandard && group[0]) plan.insert("before", group[0], line, 1);
    else homeless.push(line);
  }
  if (homeless.length > 0) startGroup(plan, preamble, joined(homeless, "\n"), helpersFollow);
}
