import { builtin, type Code, code } from "../../../src/engine/code.ts";
import { type Edit, replace } from "../../../src/engine/edits.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import type { Verdict } from "../../../src/engine/rules.ts";
import { restingOn, safe, type TransformOptions } from "../../../src/engine/transform.ts";
import { hasSideEffects, MUTATORS } from "../../../src/python/analysis/effects.ts";
import { calledWord } from "../../../src/python/analysis/members.ts";
import type { PythonClass } from "../../../src/python/classes/classes.ts";
import { instanceValues, methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { type Evidence, evidenceOf, isNever, isProved } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, isLibraryMember, receiverOf } from "../../../src/python/flow/receivers.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { isOfType, type Value, withoutNone } from "../../../src/python/flow/type.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { isVersioned } from "../../../src/python/names/version-tests.ts";
import type { Attribute, Expression, MethodCall } from "../../../src/python/syntax/expression.ts";
import { callOf, descendants, isTarget, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { needsList } from "../../shared/laziness.ts";
import { OLD_METHODS } from "./classes.ts";

/** Whether an attribute is the project's own, or a module's function such as `six.iteritems`. */
function isOfProject({ object, name }: Attribute): boolean {
  const { values } = withoutNone(typeOf(object));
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

function findingFor(node: Attribute, message: string, edit: Edit): Verdict {
  const { object, name, nameSpan } = node;
  if (isTarget(node) || isVersioned(node) || isOfProject(node)) return undefined;
  // Python 3 has modules and classes with these names of its own, such as `curses` and `mailbox`.
  const { module } = node.statement;
  if (module.origin === 3 && (meaning(node) || isDefinedInProject(module, name))) return undefined;
  const claim = "the object is a dictionary, or acts like one";
  const evidence = evidenceOf(object, claim, (it) => isDictionary(it, name), withoutNone(typeOf(object)));
  return restingOn(
    [evidence, isProved(evidence) && isLibraryMember(node, claim), isProved(evidence) && keepsSuccessor(node)],
    safe(nameSpan, message, edit),
  );
}

/** The old method did not go through a subclass's new one. */
function keepsSuccessor({ object, name }: Attribute): Evidence {
  const successor = OLD_METHODS.get(name) ?? name.replace(/^view/, "");
  const isKept = (value: Value): boolean =>
    value.kind !== "instance" ||
    value.isExact ||
    value.cls.kind !== "source" ||
    familyOf(value.cls)
      .slice(1)
      .every((it) => !it.defines(successor));
  return evidenceOf(object, `no subclass has another ${successor}()`, isKept, withoutNone(typeOf(object)));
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
  descendants(node).some((it) => it.kind === "call" && (MUTATORS.has(calledWord(it)) || hasSideEffects(it.callee)));

export function hasKey(node: Attribute): Verdict {
  const call = callOf(node);
  const [key, more] = (call && plainArguments(call)) ?? [];
  const message = "Python 3's dictionaries have no has_key().";
  // A dictionary's takes nothing but the key.
  if (call && !isUnbound(node) && (more || call.args.some(({ kind }) => kind === "keyword"))) return undefined;
  if (!call || !key || isUnbound(node)) return findingFor(node, message, replace(node.nameSpan, "__contains__"));
  // `in` works out the key first.
  if (hasCall(key) && changesSomething(node.object))
    return findingFor(node, message, replace(node.nameSpan, "__contains__"));
  const base = bypassedBase(node, "__contains__");
  if (base === "super")
    return keepingPython2(findingFor(node, message, replace(call, code`super().__contains__(${key})`)), false);
  if (base) return findingFor(node, message, replace(call, code`${base}.__contains__(${node.object}, ${key})`));
  // `in` raises no AttributeError for what is no dictionary.
  const isProbe = isUnderHandlerOf(node, "AttributeError") && !isProved(isNever(node.object, "None", "None"));
  const negation = call.parent?.kind === "unary" && call.parent.operator === "not" ? call.parent : undefined;
  return findingFor(
    node,
    message,
    replace(negation ?? call, code`${key} ${negation ? "not in" : "in"} ${node.object}${isProbe ? ".keys()" : ""}`),
  );
}

const MAKES_LIST = "On Python 2 that makes a list; check that it may be large, and miss changes during the loop.";

export function iterMethod(node: Attribute, { keep2 }: TransformOptions): Verdict {
  const name = node.name.slice("iter".length);
  const call = callOf(node);
  const message = `Python 3's dictionaries have no ${node.name}().`;
  if (!call)
    return findingFor(node, `${message} ${name}() gives a view, which is no iterator.`, replace(node.nameSpan, name));
  if (call.args.length > (isUnbound(node) ? 1 : 0)) return undefined;
  const base = bypassedBase(node, name);
  const renamed = base
    ? replace(call, base === "super" ? `super().${name}()` : code`${base}.${name}(${node.object})`)
    : replace(node.nameSpan, name);
  // The result must not look like a list that needs to be made one on the next run.
  const usage = usageOf(call);
  const wrapper = ["advanced", "kept", "member", "tested"].includes(usage)
    ? "iter"
    : needsList(call, "view", []) && "list";
  const findings = keepingPython2(
    findingFor(node, message, [renamed, wrapper && inCallOf(wrapper, call)]),
    base !== "super",
  );
  return keep2 ? findings.map((it) => ({ ...it, level: "review", message: `${it.message} ${MAKES_LIST}` })) : findings;
}

export const viewMethod = (node: Attribute): Verdict =>
  findingFor(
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
  const isAssertion = parent?.kind === "call" && /^(assert|fail).*Equals?$/.test(calledWord(parent));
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
  const isOther = type.instances.length > 0 && !type.instances.some(isMapping);
  return (
    !isOther &&
    findingFor(callee, `${callee.name}() gives a view on Python 3, and this needs a list.`, inCallOf("list", call))
  );
}
