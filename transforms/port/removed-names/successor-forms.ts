import type { Call, Code, Expression, StringLiteral, Verdict } from "classport";
import { builtin, code, imported, importedFrom, joined } from "../../../src/engine/code.ts";
import { remove, replace } from "../../../src/engine/edits.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { constantIndex } from "../../../src/python/flow/containers.ts";
import { literalsOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isInProject } from "../../../src/python/flow/search.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import type { Entry } from "../../../src/python/library/table.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { meaning } from "../../../src/python/names/values.ts";
import {
  callOf,
  descendants,
  isName,
  isStarred,
  isTarget,
  plainArguments,
} from "../../../src/python/syntax/expression-queries.ts";
import { filledIn } from "../../shared/patterns.ts";
import { fileType, mergedType } from "../../shared/type-names.ts";
import { refusalOf, untriedForm } from "./argument-forms.ts";

// The ways in which a removed name is rewritten. Most take the one that the table describes.

/** What takes the place of a removed name. */
export interface Successor {
  /** A name that can stand for it everywhere. */
  readonly name?: string | undefined;
  /** Or else an expression that can, as a pattern. */
  readonly value?: string | undefined;
  readonly reason?: string | undefined;
  readonly takesTargets?: boolean;
  /** Nothing, where this use has no edit. */
  port(node: Expression, message: string): Verdict;
}

/** The new name is written as the old one was: through its module, or on its own. */
function spelled(node: Expression, dotted: string): Code {
  const [module, name] = splitDotted(dotted);
  if (!module) return builtin(name);
  if (node.kind === "attribute" && meaning(node.object) === module) return code`${node.object}.${name}`;
  return (node.kind === "name" ? importedFrom : imported)(module, name);
}

/** The call's pattern, if the table has one for its arguments. `first` is the object of a method. */
export function callByTable({ calls, name }: Entry, call: Call, first: readonly Expression[] = []): Code | undefined {
  const pattern = calls?.[call.args.length] ?? calls?.more;
  const passesRestOn = pattern?.includes("...");
  const placed = passesRestOn ? call.args.slice(0, 1 - first.length) : call.args;
  const isPositional = placed.every((it) => it.kind !== "keyword" && !isStarred(it));
  const args = [...first, ...call.args];
  // The object of a method can be left out, unless it takes code of the project to make it.
  const isIdle = (it: Expression): boolean =>
    descendants(it).every(
      (part) => part.kind !== "call" || (part.args.length === 0 && classOf(part.callee, 2).kind === "library"),
    );
  const losesArgument = args.length > 0 && !pattern?.includes("$0") && !(first[0] && isIdle(first[0]));
  return pattern && isPositional && !losesArgument && (args.length > 0 || !pattern.includes("$0"))
    ? filledIn(pattern.replaceAll("$name", name), args)
    : undefined;
}

const OLD_TYPES: Record<string, "str" | "int"> = {
  "types.IntType": "int",
  "types.LongType": "int",
  "types.StringType": "str",
  "types.UnicodeType": "str",
};

function mayDiffer({ differsFor, differsWithBase, differsBeside }: Entry, node: Expression): boolean {
  if (differsBeside) return isInProject(node.statement.module, differsBeside);
  if (differsWithBase)
    return (
      callOf(node)
        ?.args.slice(1)
        .some((it) => !constantIndex(it)) ?? false
    );
  const argument = callOf(node)?.args[0];
  const literals = argument && differsFor !== undefined ? literalsOf(argument) : undefined;
  const isPlain = ({ content }: StringLiteral): boolean =>
    !content.includes(differsFor as string) && !content.includes("\\");
  return !literals?.every(isPlain) || typeOf(argument as Expression).certainty !== "proved";
}

/** A successor as the table of the standard library describes it. */
export function fromTable(entry: Entry): Successor {
  const { differs: reason, dotted, calls } = entry;
  const [name, value] = [entry.successor, entry.value].map((it) => it?.replaceAll("$name", entry.name));
  const port = (node: Expression, message: string): Verdict => {
    const merged = OLD_TYPES[dotted];
    if (merged) return mergedType(node, merged, message);
    const call = callOf(node);
    if (dotted === "types.FileType" && !call) return fileType(node, message);
    // `set = sets.Set` was there for a Python without the builtin.
    const { targets } = node.statement;
    if (name && !node.parent && targets.length === 1 && isName(targets[0], name) && isFeatureProbe(node.statement))
      return { at: node, message, edit: remove(node.statement), needs: [] };
    const refusal = call && refusalOf(entry, call);
    if (refusal) return { at: node, message: `${message} ${refusal}` };
    const needs = [mayDiffer(entry, node) && reason, call && untriedForm(entry, call)];
    if (name) return { at: node, message, edit: replace(node, spelled(node, name)), needs };
    const text = calls && call ? callByTable(entry, call) : value && filledIn(value, []);
    const mayGetBytes = calls && !call && "Check that it gets only native strings.";
    return (
      text !== undefined && {
        at: node,
        message,
        edit: replace((calls && call) ?? node, text),
        needs: [...needs, mayGetBytes],
      }
    );
  };
  return { name, value, reason, port };
}

/** A call that does nothing that Python 3 needs. */
export const statementOnly = (reason?: string): Successor => ({
  port: (node, message) =>
    callOf(node) &&
    usageOf(callOf(node) as Call) === "discarded" && {
      at: node,
      message,
      edit: remove(node.statement),
      needs: [reason],
    },
});

export const exitFunction: Successor = {
  takesTargets: true,
  port: (node, message) =>
    isTarget(node) &&
    node.statement.value && {
      at: node,
      message,
      edit: replace(node.statement, code`${imported("atexit", "register")}(${node.statement.value})`),
      needs: ["Check that no later assignment was meant to replace the function."],
    },
};

/** A module that its package loaded on first use, under an older name. */
export const submodule = (name: string): Successor => ({
  name,
  port: (node, message) =>
    node.parent?.kind === "attribute" && {
      at: node,
      message,
      edit: replace(node.parent, imported(name, node.parent.name)),
      needs: [],
    },
});

export const nestedContexts: Successor = {
  port(node, message) {
    const call = callOf(node);
    const { syntax } = node.statement;
    const item = syntax.kind === "with" ? syntax.items.find(({ context }) => context === call) : undefined;
    const contexts = call && plainArguments(call);
    const targets = item?.target?.children;
    if (
      !item ||
      !contexts?.length ||
      (targets && (item.target?.kind !== "tuple" || targets.length !== contexts.length))
    )
      return undefined;
    const items = contexts.map((it, index) => (targets ? code`${it} as ${targets[index] as Expression}` : it));
    const span = { start: item.context.outer.start, end: (item.target ?? item.context).outer.end };
    return {
      at: node,
      message,
      edit: replace(span, joined(items, ", ")),
      needs: ["Each is now entered before the next is made."],
    };
  },
};
