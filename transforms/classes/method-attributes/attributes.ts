import type { Attribute, Call, Expression, Module, StringLiteral, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { asTypeTest } from "../../../src/python/flow/narrowing.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { conditionsAround } from "../../../src/python/syntax/conditions.ts";
import { callOf, dottedName, namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { mayBeClass, mayBeUnbound, methodValue } from "./method-values.ts";

const RENAMED: Record<string, string> = { im_func: "__func__", im_self: "__self__", im_class: "__self__" };

export const OLD_NAMES = Object.keys(RENAMED);

export const ALL_NAMES = [...OLD_NAMES, "__func__", "__self__"];

function ofUnbound(node: Attribute, owner: Expression): Report {
  const message = `\`${textOf(node.object)}\` is a plain function on Python 3, with no ${node.name}.`;
  if (node.name.includes("func"))
    return { at: node.nameSpan, message, edit: replace(node, node.object.outer), needs: [] };
  if (node.name.includes("self")) return { at: node.nameSpan, message, edit: replace(node, "None"), needs: [] };
  return node.object.kind === "attribute"
    ? { at: node.nameSpan, message, edit: replace(node, owner.outer), needs: [] }
    : { at: node.nameSpan, message: `${message} Pass the class along with it.` };
}

/** After the port, what passes a test for a method is bound. */
function isUnderTestForMethod(node: Expression): boolean {
  const asksForMethod = (test: Expression): boolean => {
    if (test.kind === "binary" && test.operator === "and") return test.children.some(asksForMethod);
    const typeTest = asTypeTest(test);
    if (typeTest)
      return (
        !typeTest.isNegated &&
        textOf(typeTest.subject) === textOf(node) &&
        typeTest.types.every((it) => meaning(it) === "types.MethodType")
      );
    return (
      test.kind === "call" &&
      meaning(test.callee) === "inspect.ismethod" &&
      textOf(test.args[0] ?? test) === textOf(node)
    );
  };
  return conditionsAround(node).some(({ test, outcome }) => outcome && asksForMethod(test));
}

export function attributeFinding(node: Attribute, module: Module): Report | undefined {
  const seen = methodValue(node.object);
  const method =
    seen && receiverOf(seen.owner)?.proof().isProved && isFunction(node.object).isProved ? seen : undefined;
  if (method?.isUnbound) return ofUnbound(node, method.owner);
  const isLookup =
    node.object.kind === "call" &&
    isBuiltin(node.object.callee, "getattr") &&
    namesIn(node.object).every((it) => !callOf(it) || it.id === "getattr");
  // `cls.method.__func__` already has the new name, and fails as well if the method is unbound.
  const needsBound =
    node.name === "__func__" &&
    !method &&
    !isUnderTestForMethod(node.object) &&
    !isFeatureProbe(node.statement) &&
    (isLookup || (node.object.kind === "attribute" && dottedName(node.object) && !receiverOf(node.object.object)));
  const name = needsBound ? node.name : RENAMED[node.name];
  // An object of the project may have an attribute of this name that is its own.
  const isOwn =
    receiverOf(node.object)?.cls.kind === "source" ||
    module.assignedAttributes(node.name).length > 0 ||
    module.names(node.name).some(({ statement }) => statement.owner?.kind === "class");
  if (!name || (!method && isOwn)) return undefined;
  const message = `${needsBound ? "Only bound methods have" : "Methods have no"} ${node.name} on Python 3.`;
  if (node.name === "im_class") {
    const reason = !method && "An unbound method is a plain function there, which does not know its class.";
    return { at: node.nameSpan, message, edit: replace(node.nameSpan, "__self__.__class__"), needs: [reason] };
  }
  if (method) return { at: node.nameSpan, message, edit: replace(node.nameSpan, name), needs: [], keepsPython2: true };
  if (isUnderTestForMethod(node.object))
    return {
      at: node.nameSpan,
      message,
      edit: replace(node.nameSpan, name),
      needs: ["An unbound one no longer passes the test before it."],
    };
  const fallback = node.name === "im_self" ? "None" : node.object;
  // Where the code catches the AttributeError, it is asking whether this is a method at all.
  if (isFeatureProbe(node.statement) || (fallback !== "None" && !dottedName(node.object) && !isLookup)) {
    return {
      at: node.nameSpan,
      message,
      edit: replace(node.nameSpan, name),
      needs: ["Check that it is bound: an unbound one is a plain function there."],
    };
  }
  const edit = replace(node, code`${builtin("getattr")}(${node.object}, ${quoted(name)}, ${fallback})`);
  return {
    at: node.nameSpan,
    message,
    edit,
    needs: ["The edit allows for an unbound one, which is a plain function there."],
  };
}

export function lookupByString(node: StringLiteral): Verdict {
  const old = node.content;
  const name = RENAMED[old] as string;
  if (handlesBothVersions(node) || node.statement.module.strings(name, node.statement.header).length > 0)
    return undefined;
  const message = `Methods have no ${old} on Python 3, and unbound ones are plain functions.`;
  const [subject] = (node.parent as Call).args as [Expression];
  const isOfClass = subject.kind === "attribute" && (subject.name === "__init__" || mayBeClass(subject.object));
  if (isOfClass || mayBeUnbound(subject))
    return { at: node, message: `${message} This can get one; ask inspect.isfunction too.` };
  return old === "im_class"
    ? { at: node, message: `${message} Use the type of __self__.` }
    : {
        at: node,
        message,
        edit: replace(node, textOf(node).replace(old, name)),
        needs: ["Check that this gets only bound methods."],
      };
}

/** On Python 3 the old names can only fail on a method. Where a test comes first, the author knows that. */
export function leftover(node: Attribute): Verdict {
  const { module, owner } = node.statement;
  return (
    module.strings(node.name, owner).length === 0 &&
    !owner?.mentions(RENAMED[node.name] as string) &&
    attributeFinding(node, module)
  );
}
