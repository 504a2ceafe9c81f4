import type { Code, Edit, Expression, Import, Span, Statement, StringLiteral, Value, Verdict } from "classport";
import { builtin, code, imported, quoted } from "../../../src/engine/code.ts";
import { dropImportIfUnused, removeItem, removeWithComments, replace } from "../../../src/engine/edits.ts";
import { lifted } from "../../../src/engine/lifted.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isNever } from "../../../src/python/flow/proofs.ts";
import { destinationsOf, makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { testWithType } from "../../../src/python/strings/type-tests.ts";
import {
  callOf,
  dottedName,
  plainArguments,
  siblingsOf,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { isLaterClause } from "../../../src/python/syntax/functions.ts";
import { withoutDuplicate } from "../../shared/type-names.ts";
import { mayBeClass, mayBeUnbound } from "./method-values.ts";

const becomes = (node: Expression, text: Code, whole: Span = node): Edit => [
  replace(whole, text),
  dropImportIfUnused(node),
];

function methodConstructor(node: Expression, isRemoved: boolean): Report | undefined {
  const call = callOf(node);
  const [function_, instance, owner] = (call && plainArguments(call)) ?? [];
  const type = isRemoved ? imported("types", "MethodType") : node;
  const message = `Python 3 has no \`${textOf(node)}\`${isRemoved ? "" : " with three arguments"}; types.MethodType takes a function and an instance.`;
  if (!call || !function_ || !instance)
    return isRemoved
      ? { at: node, message, edit: becomes(node, type), needs: ["Unbound methods are not of that type."] }
      : undefined;
  const isOtherCallable = ({ kind }: Value): boolean => kind !== "function" && kind !== "unknown";
  if (isBuiltin(instance, "None") && typeOf(function_).withoutNone().values.some(isOtherCallable))
    return {
      at: node,
      message: `${message} This can get a callable that a class does not bind; wrap it in a function.`,
    };
  if (isBuiltin(instance, "None"))
    return {
      at: node,
      message,
      edit: becomes(node, lifted(function_, call), call),
      needs: ["An unbound method is the function itself; check that it is no other callable."],
    };
  if (!isRemoved && !owner) return undefined;
  const bound = code`${type}(${function_.outer}, ${instance.outer})`;
  const given = typeOf(instance);
  if (
    instance.kind === "name" &&
    dottedName(function_) &&
    (given.mayBe("None") || node.statement.owner?.name === "__get__")
  ) {
    const either = code`${function_} if ${instance} is None else ${bound}`;
    return {
      at: node,
      message,
      edit: becomes(node, either, call),
      needs: [`\`${instance.id}\` can be None, and the edit then gives the plain function.`],
    };
  }
  return { at: node, message, edit: becomes(node, bound, call), needs: [isNever(instance, "None", "None")] };
}

const testsType = (statement: Statement | undefined): boolean =>
  statement?.value?.children.some((node) => ["builtins.type", "types.TypeType"].includes(meaning(node) ?? "")) ?? false;

/** Whether a test singles old-style classes out: to skip them, beside a branch for the others, or for what they lack. */
function singlesOut({ parent, statement }: Expression): boolean {
  if (parent?.kind !== "call" && !(parent?.kind === "binary" && ["is", "=="].includes(parent.operator))) return false;
  const isWholeTest = statement.kind.endsWith("if") && !parent.parent;
  if (isWholeTest && statement.body.every(({ kind }) => kind === "continue" || kind === "pass")) return true;
  if (isWholeTest && [statement.previous, statement.next].some((it) => it?.kind.endsWith("if") && testsType(it)))
    return true;
  return !statement.mentions("type") && ["__mro__", "__subclasses__"].some((it) => statement.owner?.mentions(it));
}

function classType(node: Expression): Report {
  const message = `Python 3 has no \`${textOf(node)}\`: every class is a \`type\`.`;
  const twin = siblingsOf(node).find((it) => ["builtins.type", "types.TypeType"].includes(meaning(it) ?? ""));
  const removal = twin && withoutDuplicate(node, twin);
  if (removal) {
    const reason = node.parent?.kind === "dict" && "The edit drops this entry; check that the one for `type` serves.";
    return { at: node, message, edit: [removal, dropImportIfUnused(node)], needs: [reason] };
  }
  if (singlesOut(node)) {
    const edit = asFalse(node.parent as Expression);
    const cause = `${message} This test singles out old-style classes, and there are none`;
    return edit
      ? {
          at: node,
          message: `${cause}.`,
          edit: [edit, dropImportIfUnused(node)],
          needs: ["The edit drops it; check that no new-style class should pass it."],
        }
      : { at: node, message: `${cause}; delete its branch.` };
  }
  return {
    at: node,
    message,
    edit: becomes(node, builtin("type")),
    needs: ["Check that this need not tell old-style classes from the others."],
  };
}

/** Code asked for this type to tell the objects of its own classes from builtin values. */
const OPTIONAL_TYPE = "optional InstanceType";

const searchedForInstances = (node: Expression): Report => ({
  at: node,
  message:
    "This list is searched for exact types, and on Python 3 no type stands for all instances of what were old-style classes. Test for those in another way.",
});

function optional(node: Expression): Verdict {
  if (node.kind !== "attribute") return undefined;
  const lookup = code`${builtin("getattr")}(${textOf(node.object)}, ${quoted("InstanceType")}, None)`;
  const needs = ["The edit only lets this module load."];
  return {
    at: node,
    message: "Python 3 has no `types.InstanceType`.",
    edit: replace(node, lookup),
    needs,
    mark: OPTIONAL_TYPE,
  };
}

/** The edit that made the type optional must not hide what is left to do. */
export const optionalInstanceType = (node: StringLiteral): Verdict =>
  node.statement.module.hasPorted(OPTIONAL_TYPE) && node.parent?.kind === "call" && searchedForInstances(node.parent);

function instanceType(node: Expression): Verdict {
  const { parent: test } = node;
  const message = `Python 3 has no \`${textOf(node)}\`: an instance of what was an old-style class has that class as its type.`;
  const catchAll = siblingsOf(node).find((it) => isBuiltin(it, "object") || meaning(it) === "types.ObjectType");
  // `object` serves for any instance only where subclasses count.
  const isSearched = (use: Expression): boolean =>
    use.parent?.kind === "binary" && use.parent.right === use && use.parent.operator.endsWith("in");
  if (catchAll && node.parent?.kind !== "dict" && destinationsOf(node.parent as Expression).nodes.some(isSearched))
    return [searchedForInstances(node), optional(node)];
  if (catchAll)
    return {
      at: node,
      message,
      edit: [removeItem(node), dropImportIfUnused(node)],
      needs: ["The edit drops this entry; check that the one for `object` serves."],
    };
  const isComparison = test?.kind === "binary" && ["==", "!=", "is", "is not"].includes(test.operator);
  const typed = isComparison ? test.children.find((it) => it !== node) : undefined;
  const origin = typed && makerOf(typed);
  const subject =
    test?.kind === "call" && isBuiltin(test.callee, "isinstance") && test.args[1] === node && test.args[0];
  const type = subject
    ? code`${builtin("type")}(${subject})`
    : origin?.kind === "call" && isBuiltin(origin.callee, "type") && typed;
  if (!test || !type) return { at: node, message: `${message} Test for that.` };
  const sign = test.kind === "binary" && ["!=", "is not"].includes(test.operator) ? "==" : "!=";
  return {
    at: node,
    message,
    edit: becomes(node, code`${type}.__module__ ${sign} ${quoted("builtins")}`, test),
    needs: ["The edit tests for a type that is not builtin; check that new-style objects may pass too."],
  };
}

const renamedTo =
  (text: Code) =>
  (node: Expression): Report => ({
    at: node,
    message: `Python 3 has no \`${textOf(node)}\`.`,
    edit: becomes(node, text),
    needs: [],
  });

const removed =
  (advice: string) =>
  (node: Expression): Report => ({ at: node, message: `Python 3 has no \`${textOf(node)}\`. ${advice}` });

/** Beside `types.MethodType`, which was the same type, it was listed for the unbound ones. */
function unboundType(node: Expression): Report {
  const advice = "Bound methods are a types.MethodType, and unbound ones a types.FunctionType.";
  const listed = siblingsOf(node).map(meaning);
  const { parent } = node;
  if (parent?.kind === "call" && isBuiltin(parent.callee, "isinstance") && parent.args[1] === node)
    return {
      at: node,
      message: `Python 3 has no \`${textOf(node)}\`.`,
      edit: becomes(node, code`(${imported("types", "FunctionType")}, ${imported("types", "MethodType")})`),
      needs: [`${advice} Check that other functions may pass too.`],
    };
  if (!listed.includes("types.MethodType")) return removed(advice)(node);
  const edit = listed.includes("types.FunctionType")
    ? [removeItem(node), dropImportIfUnused(node)]
    : becomes(node, imported("types", "FunctionType"));
  return {
    at: node,
    message: `Python 3 has no \`${textOf(node)}\`. ${advice}`,
    edit,
    needs: ["Check that other functions may pass too."],
  };
}

/** What a test for a method asks about, unless it takes functions too. */
function subjectOfTest(node: Expression): Expression | undefined {
  const call = node.parent;
  if (call?.kind === "call" && call.callee === node) return call.args[0];
  const test = testWithType(node);
  const listsFunctions = test?.types.some((it) =>
    ["types.FunctionType", "types.LambdaType"].includes(meaning(it) ?? ""),
  );
  return listsFunctions ? undefined : test?.subject;
}

function testOfUnbound(node: Expression): Report | undefined {
  const { parent, statement } = node;
  const taker = parent?.kind === "keyword" ? parent.parent : parent;
  const listed = taker?.kind === "call" && meaning(taker.callee) === "inspect.getmembers" ? taker.args[0] : undefined;
  const subject = listed ? undefined : subjectOfTest(node);
  const isUnbound = listed ? mayBeClass(listed) : subject !== undefined && mayBeUnbound(subject);
  if (!isUnbound || statement.mentions("isfunction") || statement.mentions("isroutine")) return undefined;
  return {
    at: node,
    message:
      "A method that is taken from its class is a plain function on Python 3. Test with inspect.isfunction as well.",
  };
}

/** A test that passed over unbound methods, and now takes them. */
function testOfFunction(node: Expression): Verdict {
  const subject = callOf(node)?.args[0] ?? testWithType(node)?.subject;
  const takesMethodsToo = node.statement.module.mentionsAny(["ismethod", "MethodType", "UnboundMethodType"]);
  const isTest = meaning(node) === "inspect.isfunction" || !callOf(node);
  if (!subject || !isTest || takesMethodsToo || !mayBeUnbound(subject)) return undefined;
  return {
    at: node,
    message: "A method that is taken from its class is a plain function on Python 3, and passes this test.",
  };
}

export const NAMES: Record<string, (node: Expression) => Verdict> = {
  "new.instancemethod": (node) => methodConstructor(node, true),
  "types.MethodType": (node) => methodConstructor(node, false) ?? testOfUnbound(node),
  "inspect.ismethod": testOfUnbound,
  "inspect.isfunction": testOfFunction,
  "types.FunctionType": testOfFunction,
  "types.UnboundMethodType": (node) => (callOf(node) ? methodConstructor(node, true) : unboundType(node)),
  "new.classobj": classType,
  "types.ClassType": classType,
  "new.function": renamedTo(imported("types", "FunctionType")),
  "new.module": renamedTo(imported("types", "ModuleType")),
  "new.code": removed("types.CodeType takes other arguments; use the replace() of a code object."),
  "new.instance": removed("Call `cls.__new__(cls)`, and fill the result's __dict__."),
  "types.InstanceType": instanceType,
};

export function starImportOfNew(item: Import): Verdict {
  const { statement } = item;
  if (
    item.name !== "*" ||
    runsOnlyOn(statement) ||
    isFeatureProbe(statement) ||
    statement.module.project.find(statement.module, "new")
  )
    return undefined;
  return { at: item, message: "Python 3 has no module `new`. Take what the file uses from `types`." };
}

/** The edit that takes a test for false. */
function asFalse(test: Expression): Edit {
  const { parent, statement } = test;
  if (!parent) return statement.kind === "if" && !isLaterClause(statement.next) && removeWithComments(statement);
  const operand = parent.kind === "unary" && parent.operator === "not" ? parent : test;
  const both = operand.parent;
  const isNeutral = both?.kind === "binary" && both.operator === (operand === test ? "or" : "and");
  return isNeutral && replace(both, both.left === operand ? both.right : both.left);
}
