import type { Expression, Rule, SourceClass, TransformOptions, Verdict } from "classport";
import { replace } from "../../src/engine/edits.ts";
import { levelOf, type Report, reportsIn } from "../../src/engine/reports.ts";
import { rule } from "../../src/engine/rules.ts";
import { on } from "../../src/engine/selectors.ts";
import { isUsedByName } from "../../src/python/analysis/lookups-by-name.ts";
import { isGuarded, memberPlace, placeOf, readsInBody, SUCCESSORS } from "../../src/python/analysis/members.ts";
import { parameterName } from "../../src/python/classes/methods.ts";
import { definingClass, unknownAncestor } from "../../src/python/classes/mro.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../src/python/names/guards.ts";
import { isBuiltin } from "../../src/python/names/values.ts";
import { isTarget } from "../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../src/python/syntax/place.ts";
import { deleting, renameMember } from "./member-edits.ts";

// What the special methods that only changed their name have in common.

/** In code that runs on Python 3: an old method that nothing calls, and that has no successor in its class. */
export function dormant(old: string, name: string, applies = (_: SourceClass): boolean => true): Rule {
  const advice = `Rename it to ${name} if it should run, which changes behaviour, or delete it.`;
  const check = (cls: SourceClass): Verdict => {
    if (!applies(cls) || cls.defines(name) || isGuarded(cls, old)) return undefined;
    if (readsInBody(cls, old).length > 0 || isUsedByName(cls, old)) return undefined;
    return {
      at: placeOf(cls, old),
      message: `Python 3 never calls ${cls.name}.${old}. ${advice}`,
      choices: {
        rename: { summary: `it runs, as ${name}`, edit: renameMember(cls, old, name, false) },
        delete: deleting(cls, old),
      },
    };
  };
  return rule({ name: "dormant", select: on.classDefining(old), matches: "Python 3", check });
}

/** Uses of the old name on objects that will not keep it. A class of the project keeps it as an alias. */
export const foreignCallers = (old: string, name: string): Rule =>
  rule({
    name: "call",
    select: on.attribute(old),
    matches: "valid on both",
    check(node) {
      // Where the module itself sets the name on something, that is what it reads.
      if (isTarget(node) || node.statement.module.assignedAttributes(old).length > 0 || handlesBothVersions(node))
        return undefined;
      const receiver = receiverOf(node.object);
      const found = receiver && definingClassVia(receiver, old, 2);
      const isMigrated =
        receiver &&
        definingClass(receiver.cls, name, 3)?.kind === "source" &&
        definingClass(receiver.cls, name, 2)?.kind !== "source";
      if (receiver && (found ? found.kind === "source" : isMigrated || !unknownAncestor(receiver.cls)))
        return undefined;
      const rounding = name.includes("div") && "It no longer rounds integers down.";
      const message = `Python 3's own types have ${name} in place of ${old}.`;
      return {
        at: node.nameSpan,
        message,
        edit: replace(node.nameSpan, name),
        needs: [rounding, isLibraryMember(node, `the object has ${name}`)],
      };
    },
  });

/** Whether an expression reaches a special method of the object that it is, by that name or by an operator. */
function reaches(node: Expression, name: string): boolean {
  const { parent, statement } = node;
  if (parent?.kind === "attribute") return parent.name === name;
  if (parent?.kind === "call") return name === "__int__" && isBuiltin(parent.callee, "int");
  const isDividend =
    parent?.kind === "binary" && parent.operator === "/" && (parent.left === node) === (name === "__truediv__");
  return isDividend && ["__truediv__", "__rtruediv__"].includes(name) && statement.module.hasFuture("division");
}

/** The finding for an old method that asks `self` for its successor, and so would call itself under that name. */
export function callsSuccessor(cls: SourceClass, old: string): Report | undefined {
  const name = SUCCESSORS.get(old) as string;
  const method = cls.method(old);
  const self = method && parameterName(method, 0);
  const use = self && method.module.names(self, method).find((node) => reaches(node, name));
  if (!use) return undefined;
  const message = `Python 3 ignores ${cls.name}.${old}, and calls ${name}. Under that name it would call itself: rename it, and ask super() for ${name}.`;
  return { at: placeOf(cls, old), message, related: [placeAt(use.parent ?? use, `calls ${name}`)] };
}

/** Shows the class's method of the new name beside each finding that is not safe. */
export const besideSuccessor =
  (name: string, check: (cls: SourceClass, options: TransformOptions) => Verdict) =>
  (cls: SourceClass, options: TransformOptions): Verdict =>
    reportsIn(check(cls, options)).map((it) =>
      levelOf(it) === "safe" || it.related
        ? it
        : { ...it, related: [memberPlace(definingClass(cls, name, 3), name, "is what Python 3 calls")] },
    );
