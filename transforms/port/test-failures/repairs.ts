// The edit and the message for each kind of repair.

import type { Call, Code, Expression, Module, SourceClass } from "classport";
import { addMembers, insert } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isNever } from "../../../src/python/flow/proofs.ts";
import type { Repair } from "../../../src/python/observed/repairs.ts";
import { type Mark, type MarkKind, prevailing } from "../../../src/python/strings/marks.ts";
import { editOf } from "../../shared/conversions.ts";
import { forwarders } from "../../shared/forwarders.ts";
import { orderByAddress } from "../../shared/member-edits.ts";
import { comparisonChoices, keyChoices, NONE_ORDERS } from "../../shared/sort-keys.ts";

function conversions(module: Module, repairs: readonly Repair[]): Report {
  const marks = repairs.flatMap(({ kind, span, group }): Mark | [] => {
    const node = module.expressionSpanning(span);
    return node ? { kind: kind as MarkKind, node, group, places: [] } : [];
  });
  const chosen = prevailing(marks).sort((a, b) => a.node.start - b.node.start);
  const places = chosen.length > 1 ? ` (${chosen.length} places in this file)` : "";
  return {
    at: chosen[0]?.node ?? (repairs[0] as Repair).span,
    message: `The edit treats the strings that meet there as bytes${places}.`,
    edit: chosen.map(editOf),
    needs: ["Check that none is needed as text."],
  };
}

function hookFinding(cls: SourceClass, repairs: readonly Repair[]): Report {
  const { name, statement } = cls;
  const adding = (message: string, ...members: Code[]): Report => ({
    at: statement.nameSpan,
    message,
    edit: members.map((it) => addMembers(cls, it)),
    needs: ["Check that this is right for all its objects."],
  });
  switch (repairs[0]?.kind) {
    case "next":
      return adding(
        `Python 2 called the next() of ${name}, and so does the edit.`,
        "def __next__(self):\n\treturn self.next()",
      );
    case "order":
      return adding(`Python 2 ordered ${name} objects by their addresses, and so does the edit.`, orderByAddress(cls));
    default:
      return adding(
        `As an old-style class, ${name} got special methods from __getattr__. The edit forwards those that were missed.`,
        ...forwarders(
          cls,
          repairs.flatMap(({ hook }) => hook ?? []),
        ),
      );
  }
}

function noneFinding(node: Expression, areRows: boolean): Report {
  const mayBeNone = (side: Expression): boolean => !isNever(side, "None", "None").isProved;
  const choices =
    node.kind === "binary"
      ? comparisonChoices(node, NONE_ORDERS, node.children.filter(mayBeNone))
      : keyChoices(node as Call, NONE_ORDERS, areRows);
  const first = choices["none-first"] || undefined;
  return {
    at: node.kind === "binary" ? node.operatorSpan : node,
    message: "Python 2 ordered None below everything else.",
    choices,
    edit: first?.edit,
    needs: ["Check that None is meant to come here."],
  };
}

/** The repairs of one group in a file, which are all of one kind or all conversions. */
export function reportOn(module: Module, repairs: readonly Repair[]): Report {
  const [{ kind, span }] = repairs as [Repair];
  switch (kind) {
    case "forwarder":
    case "next":
    case "order":
      return { ...hookFinding(module.classOf(module.statementAround(span.start)), repairs), rule: "hook" };
    case "none":
    case "none in rows":
      return { ...noneFinding(module.expressionSpanning(span) as Expression, kind === "none in rows"), rule: "none" };
    case "floor": {
      const message = "This division gave an integer on Python 2.";
      return {
        at: span,
        message,
        edit: insert(span.start, "/"),
        needs: ["Check that it never gets a float."],
        rule: "division",
      };
    }
    case "decode": {
      const message = "These bytes are used as text.";
      const edit = repairs.map((it) =>
        editOf({
          kind: it.conversion ?? "keep text",
          node: module.expressionSpanning(it.span) as Expression,
          group: "",
          places: [],
        }),
      );
      return { at: span, message, edit, needs: ["Check that they are always bytes, and UTF-8."], rule: "decode" };
    }
    default:
      return { ...conversions(module, repairs), rule: "bytes" };
  }
}
