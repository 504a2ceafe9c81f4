import type { MethodCall, SourceClass, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { amend } from "../../../src/engine/reports.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { definingClass, isObject, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { definingClassVia, receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { callOf, descendants, isStarred } from "../../../src/python/syntax/expression-queries.ts";

export function extraArguments(call: MethodCall): Verdict {
  const { object, name } = call.callee;
  const receiver = receiverOf(object, 3);
  if (!receiver || receiver.kind === "instance" || unknownAncestor(receiver.cls) || handlesBothVersions(call))
    return undefined;
  const count = name === "__new__" || receiver.kind === "class" ? 1 : 0;
  const extra = call.args.slice(count);
  if (!extra[0] || call.args.slice(0, count).some(isStarred) || !isObject(definingClassVia(receiver, name, 3)))
    return undefined;
  const reason =
    (receiver.kind === "super" && "Check that no subclass puts another base after this one, which needs them.") ||
    (extra.flatMap(descendants).some(({ kind }) => kind === "call") &&
      "Check that the calls among them can be dropped.");
  const start = call.args[count - 1]?.outer.end ?? extra[0].outer.start;
  const message = `Python 3 refuses further arguments to object.${name}, which Python 2 ignored.`;
  const finding = { at: extra[0], message, edit: replace({ start, end: call.end - 1 }, ""), needs: [reason] };
  return amend(finding, { needs: [receiver.proof()] });
}

/** Python 2 let arguments to object.__init__ pass only in a class that does not take its __new__ from object. */
export function extraInitArguments(cls: SourceClass): Verdict {
  if (cls.style !== "new" || isObject(definingClass(cls, "__new__", 2))) return undefined;
  const nodes = cls.module.attributes("__init__", cls.statement).filter((it) => enclosingClass(it.statement) === cls);
  return nodes.map((node) => callOf(node) && extraArguments(node.parent as MethodCall));
}
