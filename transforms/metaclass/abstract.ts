import {
  builtin,
  code,
  dropImportIfUnused,
  type Expression,
  importedFrom,
  lifted,
  meaning,
  replace,
  safe,
} from "classport";
import type { Verdict } from "classport/internal";

export const ABSTRACT_FORMS = ["property", "classmethod", "staticmethod"];

export function abstractDecorator(node: Expression): Verdict {
  // abstractmethod marks a function, and cannot mark what another decorator makes of one.
  if (node.statement.kind !== "decorator" || node.parent || node.statement.next?.kind !== "def") return undefined;
  const form = (meaning(node) as string).replace("abc.abstract", "");
  const abstract =
    node.kind === "attribute" ? code`${lifted(node.object)}.abstractmethod` : importedFrom("abc", "abstractmethod");
  const message = `abc.abstract${form} is deprecated; ${form} and abstractmethod together do the same.`;
  return safe(node, message, replace(node.outer, code`${builtin(form)}\n@${abstract}`), dropImportIfUnused(node));
}
