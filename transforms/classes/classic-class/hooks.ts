import type { Expression, Module, SourceClass, Statement } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { mayBeAttributeError, placeOf, SUCCESSORS } from "../../../src/python/analysis/members.ts";
import { methodOfSelf, parameterName } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { definitionOf, isBuiltin } from "../../../src/python/names/values.ts";
import { isName, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf, returnedBy } from "../../../src/python/syntax/functions.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { classicOf, isUsedAsClassic } from "../../shared/classic-classes.ts";
import { forwarderChoices, isForwarded } from "../../shared/forwarders.ts";
import { iteratesOverItself } from "../../shared/iterators.ts";
import { deleting, ifClassic } from "../../shared/member-edits.ts";

// What old-style instances did differently when an attribute was looked up or set.

const ARITHMETIC = "add sub mul div truediv floordiv mod pow lshift rshift and or xor".split(" ");
const SPECIAL_METHODS = [
  ..."str repr unicode call len iter contains hash nonzero cmp eq ne lt le gt ge getitem setitem delitem getslice setslice".split(
    " ",
  ),
  ..."delslice enter exit int long float index neg pos abs invert del".split(" "),
  ...ARITHMETIC.flatMap((name) => [name, `r${name}`, `i${name}`]),
].map((name) => `__${name}__`);

/** How a `__getattr__` answers for special methods, if it does. */
function specialAnswers(method: Statement): string | undefined {
  const { module } = method;
  const name = parameterName(method, 1);
  const named = SPECIAL_METHODS.filter((special) => module.specialStrings(special, method).length > 0);
  const raises = method.mentions("raise");
  const [first] = bodyOf(method);
  if (first?.kind === "raise" && first.value && !mayBeAttributeError(first.value))
    return "raised this error for bool(), hash(), `==` and the other special methods too";
  if (!name || (raises && ["_", "__"].some((prefix) => module.strings(prefix, method).length > 0))) return undefined;
  for (const { parent: call } of module.names(name, method)) {
    if (call?.kind !== "call") continue;
    const { callee, args } = call;
    const isHook = callee.kind === "attribute" && ["__getattr__", "__getattribute__"].includes(callee.name);
    const target =
      isBuiltin(callee, "getattr") && isName(args[1], name)
        ? args[0]
        : isHook && args.length === 1
          ? callee.object
          : undefined;
    // A call through a base, or a lookup on the class, is no forwarding to another object.
    const isOwnClass = target !== undefined && (receiverOf(target)?.kind ?? "instance") !== "instance";
    if (target && !methodOfSelf(target) && !isOwnClass && returnedBy(method).length > 0)
      return `forwarded special methods to \`${textOf(target)}\` too`;
  }
  if (named.length > 0) return `got ${inWords(named)} from __getattr__`;
  const isCallable = (node: Expression): boolean =>
    methodOfSelf(node) !== undefined ||
    definitionOf(node)?.kind === "def" ||
    nearbyTypeOf(node).mayBe("function") ||
    nearbyTypeOf(node).instances.some((it) => definingClass(it, "__call__", 2)?.kind === "source");
  return !raises && returnedBy(method).some(isCallable) ? "got its special methods from __getattr__ too" : undefined;
}

export function forwarding(cls: SourceClass): Report | undefined {
  const method = cls.method("__getattr__");
  // A class that has got forwarders is settled.
  const answers = method && !cls.history?.added?.some(isForwarded) && specialAnswers(method);
  const missing = answers
    ? ["__len__", "__iter__", "__getitem__", "__str__", "__eq__", "__call__"].filter((it) => !definingClass(cls, it, 2))
    : [];
  const examples = missing.length > 0 ? `, such as ${missing.slice(0, 3).join(", ")}` : "";
  const advice = `Python 3 looks for them on the class only. Define those that its users need${examples}.`;
  return answers
    ? {
        at: placeOf(cls, "__getattr__"),
        message: `As an old-style class, ${cls.name} ${answers}. ${advice}`,
        choices: forwarderChoices(cls),
      }
    : undefined;
}

/** `setattr(self, "__len__", f)` and `self.__dict__["__len__"] = f`. */
export function* onInstancesByString(module: Module): Iterable<Report | undefined> {
  for (const node of module.specialStringsAmong(INSTANCE_HOOKS)) {
    const { parent } = node;
    const entry =
      parent?.kind === "subscript" && isTarget(parent) && parent.object.kind === "attribute"
        ? parent.object.object
        : undefined;
    const object = parent?.kind === "call" && isBuiltin(parent.callee, "setattr") ? parent.args[0] : entry;
    const cls = classicOf(object, "instance");
    if (!cls) continue;
    const message = `Python 2 used the ${node.content} that is set here on an instance of ${cls.name}. Python 3 looks on the class only; define it there.`;
    yield ifClassic(cls, () => ({ at: node, message }));
  }
}

const INSTANCE_HOOKS = new Set([...SPECIAL_METHODS, "next"]);

export function* onInstances(module: Module): Iterable<Report> {
  for (const old of [...module.specialAttributes, "next"].filter((name) => INSTANCE_HOOKS.has(name))) {
    const seen = new Set<SourceClass>();
    for (const node of module.assignedAttributes(old)) {
      const cls = classicOf(node.object, "instance");
      if (!cls || seen.has(cls) || (old === "next" && !iteratesOverItself(cls)) || !isUsedAsClassic(cls)) continue;
      seen.add(cls);
      const name = SUCCESSORS.get(old) ?? old;
      if (cls.defines(name) && !cls.defines(name, 2)) continue;
      const message = `Python 2 used the ${old} that is set here on an instance of ${cls.name}. Python 3 looks for ${name} on the class only.`;
      const method = methodOfSelf(node.object);
      const isAlwaysSet =
        method?.name === "__init__" && node.statement.parent === method && !definingClass(cls, old, 2);
      if (!isAlwaysSet || ["__cmp__", "__eq__", "__nonzero__"].includes(old) || old.endsWith("slice__")) {
        yield { at: node.nameSpan, message: `${message} Define it there, and let it call what the instance holds.` };
        continue;
      }
      const parameters = old === "__call__" ? "*args, **kwargs" : "*args";
      const forwarder = code`def ${name}(self, ${parameters}):\n\treturn ${builtin("vars")}(self)[${quoted(old)}](${parameters})`;
      yield {
        at: node.nameSpan,
        message,
        edit: addMembers(cls, forwarder, method),
        needs: ["The edit adds one that calls the instance's; check that all subclasses set it."],
      };
    }
  }
}

export const WOKEN: Record<string, string> = {
  __slots__: "forbids other attributes",
  __new__: "makes each instance",
  __getattribute__: "answers every lookup",
  __reduce__: "decides how instances are copied and pickled",
  __get__: "makes each instance a descriptor",
  __set__: "makes each instance a descriptor",
};

export function woken(cls: SourceClass, name: string): Report | undefined {
  if (!cls.defines(name, 2) || (name === "__set__" && cls.defines("__get__"))) return undefined;
  // The class may have lost its `object` in a port that left no record, so to delete is only a choice.
  return {
    at: placeOf(cls, name),
    message: `${cls.name} is an old-style class, so Python 2 ignored its ${name}. On Python 3 it ${WOKEN[name]}. Check that it should.`,
    choices: { delete: deleting(cls, name) },
  };
}
