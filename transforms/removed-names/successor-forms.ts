import {
  builtin,
  type Call,
  type Code,
  callOf,
  code,
  type Expression,
  imported,
  importedFrom,
  isStarred,
  isTarget,
  joined,
  meaning,
  plainArguments,
  remove,
  replace,
  review,
  safe,
  safeUnless,
} from "classport";
import { splitDotted, usageOf, type Verdict } from "classport/internal";
import { filledIn } from "../shared/ported.ts";
import { mergedType } from "../shared/type-names.ts";

// The ways in which a removed name is rewritten. successors.ts says which one each name takes.

/** What takes the place of a removed name. */
export interface Successor {
  /** A name that can stand for it everywhere. */
  readonly name?: string;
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

export const renamed = (name: string, reason?: string): Successor => ({
  name,
  reason,
  port: (node, message) => safeUnless(reason, node, message, replace(node, spelled(node, name))),
});

export const becomes = (pattern: string, reason?: string): Successor => ({
  port: (node, message) => safeUnless(reason, node, message, replace(node, filledIn(pattern, []))),
});

/** Patterns for a call, by its number of arguments. The last serves for more. `value` is for a use that is no call. */
export const called = (patterns: readonly (string | undefined)[], reason?: string, value?: string): Successor => ({
  value,
  port(node, message) {
    const call = callOf(node);
    if (!call)
      return (
        value !== undefined && becomes(value, reason ?? "Check that it gets only native strings.").port(node, message)
      );
    const isOpen = patterns.at(-1)?.includes("...");
    const isPositional = (isOpen ? call.args.slice(0, 1) : call.args).every(
      (it) => it.kind !== "keyword" && !isStarred(it),
    );
    const pattern = isPositional
      ? patterns[isOpen ? Math.min(call.args.length, patterns.length - 1) : call.args.length]
      : undefined;
    return pattern !== undefined && safeUnless(reason, node, message, replace(call, filledIn(pattern, call.args)));
  },
});

export const ofOne = (pattern: string, reason?: string): Successor => called([undefined, pattern], reason);

export const merged = (name: "str" | "int"): Successor => ({
  name,
  port: (node, message) => mergedType(node, name, message),
});

export const stringTypes: Successor = {
  port(node, message) {
    const isTested = node.parent?.kind === "call" || node.parent?.kind === "tuple";
    return safe(node, message, replace(node, isTested ? builtin("str") : code`(${builtin("str")},)`));
  },
};

export const statementOnly = (reason?: string): Successor => ({
  port: (node, message) =>
    callOf(node) &&
    usageOf(callOf(node) as Call) === "discarded" &&
    safeUnless(reason, node, message, remove(node.statement)),
});

export const exitFunction: Successor = {
  takesTargets: true,
  port: (node, message) =>
    isTarget(node) &&
    node.statement.value &&
    review(node, message, replace(node.statement, code`${imported("atexit", "register")}(${node.statement.value})`)),
};

/** A module that its package loaded on first use, under an older name. */
export const submodule = (name: string): Successor => ({
  name,
  port: (node, message) =>
    node.parent?.kind === "attribute" && safe(node, message, replace(node.parent, imported(name, node.parent.name))),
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
    return review(node, `${message} Each is now entered before the next is made.`, replace(span, joined(items, ", ")));
  },
};
