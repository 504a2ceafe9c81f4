import type { Attribute, PythonClass, SourceClass, Verdict } from "classport";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { firstUse } from "../../../src/python/analysis/class-uses.ts";
import { isTotallyOrdered, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { definingClass, firstAncestor, firstInOrder, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { binariesWith } from "../../../src/python/syntax/walk.ts";
import { hasEq } from "./hash.ts";

export function changedInequality(cls: SourceClass): Report | undefined {
  if (cls.defines("__ne__") || definingClass(cls, "__ne__", 2) || definingClass(cls, "__cmp__", 2)) return undefined;
  // The base with an __eq__ has the finding.
  if (firstAncestor(cls, 3, hasEq) || firstInOrder(cls, 3, isTotallyOrdered)) return undefined;
  const at = placeOf(cls, "__eq__");
  const unknown = unknownAncestor(cls);
  const change = `\`!=\` compared ${cls.name} objects by identity on Python 2, and negates __eq__ on Python 3.`;
  const use = firstUse(
    cls,
    (module) =>
      ["!=", "<>"].flatMap((sign) =>
        binariesWith(module, sign, cls.statement.owner?.kind === "def" ? cls.statement.owner : undefined),
      ),
    "compares them with `!=`",
    (node) =>
      node.children.some(
        (it) => receiverOf(it)?.kind === "instance" && descendsFrom(receiverOf(it)?.cls as PythonClass, cls),
      ),
  );
  const advice = "That is mostly what was meant; check that no code relies on equal objects being `!=`.";
  return {
    at,
    message: `${unknown ? `Unless ${unknown.name} has __ne__, ` : ""}${change} ${advice}`,
    related: [use.kind === "yes" && use.at],
    choices: {
      identity: {
        summary: "`!=` goes on comparing identity",
        edit: addMembers(cls, "def __ne__(self, other):\n\treturn self is not other", statementOf(cls, "__eq__")),
      },
    },
  };
}

/** `Point.__eq__ = ...` changes `!=` too on Python 3. */
export function attachedEquality(node: Attribute): Verdict {
  const receiver = receiverOf(node.object);
  if (receiver?.kind !== "class" || ["__ne__", "__cmp__"].some((name) => definingClass(receiver.cls, name, 2)))
    return undefined;
  const message = `\`!=\` compared ${receiver.cls.name} objects by identity on Python 2, and negates this __eq__ on Python 3. Check that no code relies on that.`;
  return node.statement.module.assignedAttributes("__ne__").length === 0 && { at: node.nameSpan, message };
}
