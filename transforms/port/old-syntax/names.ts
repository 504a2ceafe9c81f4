import type { Attribute, Module, Name, Statement, Verdict } from "classport";
import { prepend, remove, replace } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import type { Report } from "../../../src/engine/reports.ts";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { starNamesOf } from "../../../src/python/library/changes.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";
import { isSkippedOnPython2 } from "../../../src/python/names/fallbacks.ts";
import { namesUsedIn } from "../../../src/python/names/footprint.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { innerScopes, isName, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";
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
    const message = `\`${word}\` is a keyword on Python 3, and becomes \`${name}\`.`;
    return (
      spans[0] &&
      (module.mentions(name)
        ? { at: spans[0], message: `\`${word}\` is a keyword on Python 3. Rename it.` }
        : {
            at: spans[0],
            message,
            edit: spans.map((span) => replace(span, name)),
            needs: ["Check strings that name it, and code outside the project."],
          })
    );
  });
}

/** Code for Python 2.2 defined `True` and `False` itself. */
export function assignedConstant(node: Name): Verdict {
  const { statement } = node;

  const names = statement.targets.flatMap(namesIn);
  const message = `Python 3 refuses an assignment to ${node.id}.`;
  if (statement.kind !== "assign" || !names.every(({ id }) => id === "True" || id === "False"))
    return { at: node, message };
  const isDefinition = ({ kind, targets }: Statement): boolean =>
    kind === "assign" && targets.flatMap(namesIn).every(({ id }) => id === "True" || id === "False");
  const { parent } = statement;
  const isShim =
    parent && isSkippedOnPython2(statement) && parent.body.every(isDefinition) && !isLaterClause(parent.next);
  const edit = isShim ? [remove(parent.previous as Statement), remove(parent)] : remove(statement);
  return (
    names[0] === node && {
      at: node,
      message,
      edit,
      needs: [!isShim && "Check that it had its usual value."],
      group: together("Python 3 refuses assignments to True and False."),
    }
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
  return {
    at: item,
    message: "Python 3 allows `import *` only at the top of a module.",
    edit,
    needs: ["Check that these are all the names that are needed."],
  };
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
  return {
    at: statement,
    message,
    edit: [remove(statement), owner && prepend(owner, module.textOf(statement))],
    needs: [],
  };
}

export const mixedTabs = (statement: Statement): Report => ({
  at: statement.header,
  message:
    "Python 3 refuses indentation that depends on the width of a tab. The edit expands tabs as Python 2 counted them.",
  edit: (plan) => {
    plan.expandsTabs = true;
  },
  needs: [],
});

export const constantAttribute = (node: Attribute): Report =>
  isTarget(node)
    ? { at: node.nameSpan, message: `${node.name} is a keyword on Python 3, and can be no attribute. Rename it.` }
    : {
        at: node.nameSpan,
        message: `${node.name} is a keyword on Python 3.`,
        edit: replace(node, node.name),
        needs: ["Check that this attribute is just that constant."],
      };

/** `def f(True=True)` made the constant a quick local variable. */
export function constantParameters(definition: StatementOf<"def">): Verdict {
  if (!definition.parameters.some(({ name }) => name === "True" || name === "False")) return undefined;
  const { parameters } = definition.syntax;
  return parameters.map(({ name, span, default: value }) => {
    if (name !== "True" && name !== "False") return undefined;
    const message = `Python 3 refuses a parameter called ${name}.`;
    if (!value || !isName(value, name)) return { at: span, message };

    const whole = {
      start: span.start,
      end: value.end + (/^\s*,\s*/.exec(definition.module.text.slice(value.end))?.[0].length ?? 0),
    };
    return {
      at: span,
      message,
      edit: replace(whole, ""),
      needs: ["Check that no caller passes it, or a later one by its position."],
    };
  });
}
