import type {
  Attribute,
  Code,
  Edit,
  Expression,
  MethodCall,
  Proof,
  PythonClass,
  TransformOptions,
  Value,
  Verdict,
} from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { amend } from "../../../src/engine/reports.ts";
import { changesDuring, sideEffectOf } from "../../../src/python/analysis/effects.ts";
import { instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { isNever, proofOf } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { isOfType } from "../../../src/python/flow/type.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { ASSERTIONS, MUTATORS } from "../../../src/python/library/traits.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
import {
  calledWord,
  callOf,
  descendants,
  isTarget,
  plainArguments,
} from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { needsList } from "../../shared/laziness.ts";
import { OLD_METHODS } from "./classes.ts";

/** Whether an attribute is the project's own, or a module's function such as `six.iteritems`. */
function isOfProject({ object, name }: Attribute): boolean {
  const { values } = typeOf(object).withoutNone();
  const isOwn = (value: Value): boolean => {
    if (!("cls" in value))
      return value.kind === "module" || (value.kind === "external" && ["six", "future.utils"].includes(value.name));
    const { cls } = value;
    const found = definingClassVia(value, name, 2);
    return found
      ? found.kind === "source"
      : cls.kind === "source" && (instanceValues(cls, name).length > 0 || familyOf(cls).some((it) => it.defines(name)));
  };
  return values.length > 0 && values.every(isOwn);
}

function isDictionary(value: Value, name: string): boolean {
  if (value.kind === "external") return value.name === "builtins.dict";
  return "cls" in value ? definingClassVia(value, name, 2)?.name === "dict" : isOfType(value, "dict");
}

function reportOn(node: Attribute, message: string, edit: Edit): Verdict {
  const { object, name, nameSpan } = node;
  if (isTarget(node) || runsOnlyOn(node) || isOfProject(node)) return undefined;
  // Python 3 has modules and classes with these names of its own, such as `curses` and `mailbox`.
  const { module } = node.statement;
  if (module.origin === 3 && (meaning(node) || isDefinedInProject(module, name))) return undefined;
  const claim = "the object is a dictionary, or acts like one";
  const evidence = proofOf(object, claim, (it) => isDictionary(it, name), typeOf(object).withoutNone());
  const needs = [
    evidence,
    evidence.isProved && isLibraryMember(node, claim),
    evidence.isProved && keepsSuccessor(node),
  ];
  // The question is the same for every object that the code does not show.
  return { at: nameSpan, message, edit, needs, group: evidence.isProved ? "file" : "project" };
}

/** The old method did not go through a subclass's new one. */
function keepsSuccessor({ object, name }: Attribute): Proof {
  const successor = OLD_METHODS.get(name) ?? name.replace(/^view/, "");
  const isKept = (value: Value): boolean =>
    value.kind !== "instance" ||
    value.isExact ||
    value.cls.kind !== "source" ||
    familyOf(value.cls)
      .slice(1)
      .every((it) => !it.defines(successor));
  return proofOf(object, `no subclass has another ${successor}()`, isKept, typeOf(object).withoutNone());
}

/** The standard class whose method must be named, as the object's own class has another under the new name. */
function bypassedBase({ object, name }: Attribute, successor: string): Code | undefined {
  const receiver = receiverOf(object);
  const found = receiver?.kind === "instance" ? definingClass(receiver.cls, name, 2) : undefined;
  if (!receiver || found?.kind !== "library" || definingClass(receiver.cls, successor, 2)?.kind !== "source")
    return undefined;
  if (found.name === "dict") return builtin("dict");
  return methodOfSelf(object)?.name === successor ? "super" : undefined;
}

const isUnbound = ({ object }: Attribute): boolean => (receiverOf(object)?.kind ?? "instance") !== "instance";

const hasCall = (node: Expression): boolean => descendants(node).some(({ kind }) => kind === "call");

const changesSomething = (node: Expression): boolean =>
  descendants(node).some(
    (it) => it.kind === "call" && (MUTATORS.has(calledWord(it)) || sideEffectOf(it.callee).kind === "yes"),
  );

export function hasKey(node: Attribute): Verdict {
  const call = callOf(node);
  const [key, more] = (call && plainArguments(call)) ?? [];
  const message = "Python 3's dictionaries have no has_key().";
  // A dictionary's takes nothing but the key.
  if (call && !isUnbound(node) && (more || call.args.some(({ kind }) => kind === "keyword"))) return undefined;
  if (!call || !key || isUnbound(node)) return reportOn(node, message, replace(node.nameSpan, "__contains__"));
  // `in` works out the key first.
  if (hasCall(key) && changesSomething(node.object))
    return reportOn(node, message, replace(node.nameSpan, "__contains__"));
  const base = bypassedBase(node, "__contains__");
  if (base === "super")
    return amend(reportOn(node, message, replace(call, code`super().__contains__(${key})`)), { keepsPython2: false });
  if (base) return reportOn(node, message, replace(call, code`${base}.__contains__(${node.object}, ${key})`));
  // `in` raises no AttributeError for what is no dictionary.
  const isProbe = isUnderHandlerOf(node, "AttributeError") && !isNever(node.object, "None", "None").isProved;
  const negation = call.parent?.kind === "unary" && call.parent.operator === "not" ? call.parent : undefined;
  return reportOn(
    node,
    message,
    replace(negation ?? call, code`${key} ${negation ? "not in" : "in"} ${node.object}${isProbe ? ".keys()" : ""}`),
  );
}

const MAKES_LIST =
  "On Python 2 the new name copies the dictionary into a list; check that the dictionary is small enough for that.";

/** Python 2 let a loop put one key in the place of another, as the size stayed the same. */
function replacesKeys({ statement }: Call, container: Expression): boolean {
  const removes = statement.kind === "for" && (statement.mentions("del") || statement.mentions("pop"));
  return removes && changesDuring(statement, container).kind === "yes";
}

export function iterMethod(node: Attribute, { keep2 }: TransformOptions): Verdict {
  const name = node.name.slice("iter".length);
  const call = callOf(node);
  const message = `Python 3's dictionaries have no ${node.name}().`;
  if (!call)
    return reportOn(node, `${message} ${name}() gives a view, which is no iterator.`, replace(node.nameSpan, name));
  if (call.args.length > (isUnbound(node) ? 1 : 0)) return undefined;
  const base = bypassedBase(node, name);
  const renamed = base
    ? replace(call, base === "super" ? `super().${name}()` : code`${base}.${name}(${node.object})`)
    : replace(node.nameSpan, name);
  // The result must not look like a list that needs to be made one on the next run.
  const usage = usageOf(call);
  const wrapper = ["advanced", "kept", "member", "tested"].includes(usage)
    ? "iter"
    : (needsList(call, "view", []) || replacesKeys(call, node.object)) && "list";
  const verdict = reportOn(node, message, [renamed, wrapper && inCallOf(wrapper, call)]);
  return amend(verdict, { keepsPython2: base !== "super", needs: [keep2 && MAKES_LIST] });
}

export const viewMethod = (node: Attribute): Verdict =>
  reportOn(
    node,
    `Python 3's ${node.name.slice("view".length)}() is Python 2's ${node.name}().`,
    replace(node.nameSpan, node.name.slice("view".length)),
  );

/** Two views compare as sets. As lists they would now depend on the order in which the keys were put in. */
function isComparedWithView(call: MethodCall): boolean {
  const { parent, callee } = call;
  const isEquality = parent?.kind === "binary" && ["==", "!="].includes(parent.operator);
  const isView = (it: Expression): boolean =>
    it.kind === "call" && it.callee.kind === "attribute" && it.callee.name === callee.name;
  const isAssertion =
    parent?.kind === "call" &&
    ["assertEqual", "assertNotEqual"].includes(ASSERTIONS[calledWord(parent)] ?? calledWord(parent));
  return callee.name !== "values" && (isEquality || isAssertion) && parent?.children.filter(isView).length === 2;
}

export function listCall(call: MethodCall): Verdict {
  const { callee, args } = call;
  if (isComparedWithView(call)) return undefined;
  if (args.length > (isUnbound(callee) ? 1 : 0) || !needsList(call, "view", [args[0] ?? callee.object]))
    return undefined;
  const type = typeOf(callee.object);
  const isMapping = (cls: PythonClass): boolean =>
    cls.kind !== "library" || definingClass(cls, "iterkeys", 2) !== undefined;
  const isOther = type.instances.length > 0 && !type.instances.some(isMapping) && !type.mayBe("dict");
  return (
    !isOther &&
    reportOn(callee, `${callee.name}() gives a view on Python 3, and this needs a list.`, inCallOf("list", call))
  );
}
