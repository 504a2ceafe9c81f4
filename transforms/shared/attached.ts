import type { Module, Rule } from "classport";
import { code } from "../../src/engine/code.ts";
import { insertAfter } from "../../src/engine/edits.ts";
import type { Report } from "../../src/engine/reports.ts";
import { rule } from "../../src/engine/rules.ts";
import { on } from "../../src/engine/selectors.ts";
import { classAround } from "../../src/python/classes/classes.ts";
import { receiverOf } from "../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../src/python/names/guards.ts";
import { NAME_TEMPLATES, namesMember, stemsOf } from "./attached-members.ts";

/** A hook that a class gets from outside its body. `isAlias` says whether the same function will do as the successor. */
export const attachedHooks = (old: string, successor: string, isAlias = false): Rule =>
  rule({
    name: "attached",
    select: on.mention(old, ...NAME_TEMPLATES),
    matches: "valid on both",
    check: (module) => hooksAttachedIn(module, old, successor, isAlias),
  });

function* hooksAttachedIn(module: Module, old: string, successor: string, isAlias: boolean): Iterable<Report> {
  const assignments = module.assignedAttributes(old).filter(({ object }) => receiverOf(object)?.kind !== "instance");
  const strings = [
    ...module.specialStrings(old).filter((node) => namesMember(node, module)),
    ...module.keywords(old),
    ...(stemsOf(module, successor).length === 0 ? stemsOf(module, old) : []),
  ];
  const functions = module.statementsWith(old).filter((it) => it.kind === "def" && it.name === old && !classAround(it));
  const [loose] = assignments.length + strings.length === 0 && !module.mentions(successor) ? functions : [];
  if (loose)
    yield {
      at: loose.nameSpan,
      message: `If this function becomes the ${old} of a class: Python 3 ignores that, and calls ${successor}.`,
    };
  if (assignments.length + strings.length === 0) return;
  const successors = [
    ...module.assignedAttributes(successor),
    ...module.specialStrings(successor),
    ...module.keywords(successor),
  ];
  // Python 2 had `__str__` too, so a function of its own for that is no sign of a port.
  const areTwoFunctions =
    functions.length > 0 && module.statementsWith(successor).some((it) => it.kind === "def" && !classAround(it));
  const isHandled = successors.length > 0 && !(successor === "__str__" && areTwoFunctions);
  const message = `Python 3 ignores the ${old} that a class is given here, and calls ${successor}.`;
  for (const node of isHandled ? [] : assignments) {
    if (handlesBothVersions(node)) continue;
    if (node.statement.kind === "del")
      yield { at: node, message: `Python 3 calls ${successor} in place of ${old}. Delete that too.` };
    if (node.statement.kind !== "assign") continue;
    const edit = isAlias && insertAfter(node.statement, code`${node.object}.${successor} = ${node}`);
    yield edit
      ? { at: node, message, edit, needs: ["Check that the function suits it."], keepsPython2: true }
      : { at: node, message: `${message} Set that too.` };
  }
  const first = isHandled ? undefined : strings.find((node) => !handlesBothVersions(node));
  if (first)
    yield {
      at: first,
      message: `If this gives a class its ${old} or takes it away: Python 3 ignores that, and calls ${successor}. Change that too.`,
    };
}
