import { together } from "../../../src/engine/bundles.ts";
import { prepend, remove, replace } from "../../../src/engine/edits.ts";
import type { Verdict } from "../../../src/engine/rules.ts";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { type Finding, manual, review, safe, safeUnless } from "../../../src/engine/transform.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { starNamesOf } from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import type { Module } from "../../../src/python/module.ts";
import { isSkippedOnPython2 } from "../../../src/python/names/fallbacks.ts";
import { namesUsedIn } from "../../../src/python/names/footprint.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import type { Attribute, Name } from "../../../src/python/syntax/expression.ts";
import { innerScopes, isName, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { spansOfWord } from "../../../src/python/syntax/walk.ts";

/** `async` and `await` were names up to Python 3.6. */
export function newKeywords(module: Module): Verdict {
  const hasCoroutines = module
    .statementsWith("async")
    .some(({ kind, keyword, range }) => kind === "def" && keyword > range.from);
  const words = [...(hasCoroutines ? [] : ["async", "await"]), ...(module.origin === 2 ? ["nonlocal"] : [])];
  return words.map((word) => {
    const spans = spansOfWord(module, word).filter(({ start }) => module.statementAround(start).kind !== word);
    // The same in every file, so that callers and definitions still agree.
    const name = `${word}_`;
    const message = `\`${word}\` is a keyword on Python 3, and becomes \`${name}\`. Check strings that name it, and code outside the project.`;
    return (
      spans[0] &&
      (module.mentions(name)
        ? manual(spans[0], `\`${word}\` is a keyword on Python 3. Rename it.`)
        : review(
            spans[0],
            message,
            spans.map((span) => replace(span, name)),
          ))
    );
  });
}

/** Code for Python 2.2 defined `True` and `False` itself. */
export function assignedConstant(node: Name): Verdict {
  const { statement } = node;

  const names = statement.targets.flatMap(namesIn);
  const message = `Python 3 refuses an assignment to ${node.id}.`;
  if (statement.kind !== "assign" || !names.every(({ id }) => id === "True" || id === "False"))
    return manual(node, message);
  const isDefinition = ({ kind, targets }: Statement): boolean =>
    kind === "assign" && targets.flatMap(namesIn).every(({ id }) => id === "True" || id === "False");
  const { parent } = statement;
  const isShim =
    parent && isSkippedOnPython2(statement) && parent.body.every(isDefinition) && !isLaterClause(parent.next);
  const edit = isShim ? [remove(parent.previous as Statement), remove(parent)] : remove(statement);
  return (
    names[0] === node &&
    together(
      "Python 3 refuses assignments to True and False.",
      safeUnless(!isShim && "Check that it had its usual value.", node, message, edit),
    )
  );
}

export function starImportInFunction({ owner, imports: [item], module }: StatementOf<"from">): Verdict {
  if (!owner || item?.name !== "*") return undefined;
  const source = module.project.find(module, item.module);
  const gives = (name: Name): boolean => {
    const isKnown = source
      ? source.scope().bindings(name.id).length > 0 && !name.id.startsWith("_")
      : starNamesOf(item.module)?.includes(name.id);
    return isKnown ?? (lookup(name).length === 0 && !isBuiltinName(name.id));
  };
  const used = [...namesUsedIn(module, owner)].filter((id) =>
    module.names(id, owner).some((it) => lookup(it).every(({ statement }) => !contains(owner, statement)) && gives(it)),
  );
  const edit = used.length > 0 ? replace(item, used.sort().join(", ")) : remove(item.statement);
  return review(
    item,
    "Python 3 allows `import *` only at the top of a module. Check that these are all the names that are needed.",
    edit,
  );
}

/** Python 2 only warned of a name that was used above its `global`. */
export function lateGlobal(statement: StatementOf<"global">): Verdict {
  const { owner, module, syntax } = statement;
  const isEarlier = (name: string): boolean =>
    module
      .names(name, owner)
      .some((it) => it.start < statement.start && it.statement.owner === owner && innerScopes(it).length === 0);
  if (!syntax.names.some(({ name }) => isEarlier(name))) return undefined;
  const message = "Python 3 refuses a name that is used above its `global`.";
  return safe(statement, message, remove(statement), owner && prepend(owner, module.textOf(statement)));
}

export const mixedTabs = (statement: Statement): Finding =>
  safe(
    statement.header,
    "Python 3 refuses indentation that depends on the width of a tab. The edit expands tabs as Python 2 counted them.",
    (plan) => {
      plan.expandsTabs = true;
    },
  );

export const constantAttribute = (node: Attribute): Finding =>
  isTarget(node)
    ? manual(node.nameSpan, `${node.name} is a keyword on Python 3, and can be no attribute. Rename it.`)
    : review(
        node.nameSpan,
        `${node.name} is a keyword on Python 3. Check that this attribute is just that constant.`,
        replace(node, node.name),
      );

/** `def f(True=True)` made the constant a quick local variable. */
export function constantParameters(definition: StatementOf<"def">): Verdict {
  if (!definition.parameters.some(({ name }) => name === "True" || name === "False")) return undefined;
  const { parameters } = definition.syntax;
  return parameters.map(({ name, span, default: value }) => {
    if (name !== "True" && name !== "False") return undefined;
    const message = `Python 3 refuses a parameter called ${name}.`;
    if (!value || !isName(value, name)) return manual(span, message);

    const whole = {
      start: span.start,
      end: value.end + (/^\s*,\s*/.exec(definition.module.text.slice(value.end))?.[0].length ?? 0),
    };
    return review(
      span,
      `${message} Check that no caller passes it, or a later one by its position.`,
      replace(whole, ""),
    );
  });
}
