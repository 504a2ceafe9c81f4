import type { Expression, Module, Proof, StringLiteral, Value, Verdict } from "classport";
import { ALSO_HERE } from "../../../src/engine/groups.ts";
import { entry } from "../../../src/python/collections.ts";
import { inBackticks, proofOf } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { isOfType } from "../../../src/python/flow/type.ts";
import { kindOfFile } from "../../../src/python/strings/makers.ts";
import { DROPPED_ORD, type Mark, type MarkKind } from "../../../src/python/strings/marks.ts";
import { marksIn } from "../../../src/python/strings/module-marks.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { asBytesLiteral } from "../../shared/bytes.ts";
import { CONVERSIONS } from "../../shared/conversions.ts";

// One finding converts all that a file holds of a group of bytes.

const GROUP = "These strings meet bytes, which Python 3 neither joins to text nor finds equal to it.";

const NO_TEXT = "The edit makes them bytes; check that none is needed as text.";

const ITEMS = "On Python 3 an item of bytes is a number.";

export const GROUP_MARKS = Object.keys(CONVERSIONS) as MarkKind[];

export function groupMember(mark: Mark): Verdict {
  const { node, kind, group } = mark;
  const edit = CONVERSIONS[kind]?.(node);
  const message = ["literal", "chr", "number", "binary mode", "empty", "empty bytes"].includes(kind) ? GROUP : ITEMS;
  const finding = edit
    ? { at: node, message, edit, needs: [message === GROUP ? NO_TEXT : "Check that this always gets bytes."] }
    : { at: node, message: `${ITEMS} Call ord() only on text.` };
  return {
    ...finding,
    related: mark.places,
    mark: kind === "ord" ? DROPPED_ORD : undefined,
    group: { within: "file", cause: group },
  };
}

/** A method takes only bytes if its object is what it seems: a file, always one that is binary by itself. */
function takesOnlyBytes(receiver: Expression): Proof {
  const isFixed = (value: Value): boolean =>
    isOfType(value, "file")
      ? kindOfFile(value).endsWith("binary")
      : value.kind === "instance" && value.call !== undefined;
  return proofOf(receiver, `${inBackticks(receiver)} always takes bytes`, isFixed, typeOf(receiver).withoutNone());
}

export function argument(mark: Mark): Verdict {
  const { node, consumer, receiver, group } = mark;
  const evidence = receiver && takesOnlyBytes(receiver);
  const edit = asBytesLiteral(node as StringLiteral);
  // A file that the port makes binary takes its literals with it.
  if (evidence && !evidence.isProved)
    return {
      at: node,
      message: GROUP,
      edit,
      needs: [NO_TEXT],
      related: mark.places,
      rule: "group",
      group: { within: "file", cause: group },
    };
  return { at: node, message: `${consumer} takes only bytes on Python 3.`, edit, needs: [] };
}

/** One finding for all the places at which a group has the same trouble. */
export function oncePerGroup(
  kind: MarkKind,
  message: (node: Expression) => string,
  isWanted = (_: Expression): boolean => true,
): (module: Module) => Verdict {
  return (module) => {
    const byGroup = new Map<string, Mark[]>();
    for (const mark of marksIn(module))
      if (mark.kind === kind && isWanted(mark.node)) entry(byGroup, mark.group, () => []).push(mark);
    return [...byGroup.values()].map(([first, ...others]) => {
      const { node, group } = first as Mark;
      const likewise = others.map((it) => placeAt(it.node, ALSO_HERE));
      const finding = {
        at: node,
        message: message(node),
        related: [...(first as Mark).places, ...likewise],
      };
      return { ...finding, group: { within: "project", cause: `${kind} ${group}` } };
    });
  };
}
