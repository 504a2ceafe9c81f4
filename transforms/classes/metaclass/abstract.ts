import type { Expression, Verdict } from "classport";
import { builtin, code, importedFrom } from "../../../src/engine/code.ts";
import { dropImportIfUnused, replace } from "../../../src/engine/edits.ts";
import { lifted } from "../../../src/engine/lifted.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { meaning, usesOf } from "../../../src/python/names/values.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";

export const ABSTRACT_FORMS = ["property", "classmethod", "staticmethod"];

/** Whether the project tests for the class that the decorator is, which its successor is not. */
function isLookedFor(node: Expression): boolean {
  const dotted = meaning(node) as string;
  const { project } = node.statement.module;
  const isTested = (it: Expression): boolean => it.parent !== undefined && !callOf(it);
  return project.fact(`a test for ${dotted}`, () =>
    [...project.mentioning(splitDotted(dotted)[1])].some((it) =>
      whereReadable(() => usesOf(it, dotted)).some(isTested),
    ),
  );
}

export function abstractDecorator(node: Expression): Verdict {
  // abstractmethod marks a function, and cannot mark what another decorator makes of one.
  if (node.statement.kind !== "decorator" || node.parent || node.statement.next?.kind !== "def") return undefined;
  if (isLookedFor(node)) return undefined;
  const form = (meaning(node) as string).replace("abc.abstract", "");
  const abstract =
    node.kind === "attribute" ? code`${lifted(node.object)}.abstractmethod` : importedFrom("abc", "abstractmethod");
  const message = `abc.abstract${form} is deprecated; ${form} and abstractmethod together do the same.`;
  return {
    at: node,
    message,
    edit: [replace(node.outer, code`${builtin(form)}\n@${abstract}`), dropImportIfUnused(node)],
    needs: [],
  };
}
