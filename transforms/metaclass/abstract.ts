import {
  builtin,
  callOf,
  code,
  dropImportIfUnused,
  type Expression,
  importedFrom,
  lifted,
  meaning,
  replace,
  safe,
  usesOf,
  whereReadable,
} from "classport";
import type { Verdict } from "classport/internal";
import { splitDotted } from "classport/internal";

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
  return safe(node, message, replace(node.outer, code`${builtin(form)}\n@${abstract}`), dropImportIfUnused(node));
}
