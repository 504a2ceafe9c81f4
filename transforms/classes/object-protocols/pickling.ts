import type { Attribute, Expression, Selector, SourceClass, Verdict } from "classport";
import { on } from "../../../src/engine/selectors.ts";
import { firstUse } from "../../../src/python/analysis/class-uses.ts";
import { unlessNo } from "../../../src/python/answers.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { definingClass, derivesFrom } from "../../../src/python/classes/mro.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { argumentFor, calledWord, isRead, textOf } from "../../../src/python/syntax/expression-queries.ts";

/** What is pickled without a protocol, which was 0 on Python 2. */
const pickledPlainly: Selector<Expression> = (module) =>
  [...on.call("pickle.dump", "pickle.dumps", "cPickle.dump", "cPickle.dumps")(module)].flatMap((call) =>
    argumentFor(call, calledWord(call) === "dump" ? 2 : 1, "protocol") ? [] : (call.args[0] ?? []),
  );

export function pickledWithNew(cls: SourceClass): Verdict {
  const method = cls.method("__new__");
  if (!method || cls.style !== "new") return undefined;
  if (["__getnewargs__", "__reduce__", "__reduce_ex__"].some((it) => definingClass(cls, it, 2)?.kind === "source"))
    return undefined;
  const required = method.parameters.filter(({ kind, fallback }) => kind === "positional" && !fallback).length - 1;
  // tuple, str and the numbers pass their value.
  const passed = definingClass(cls, "__getnewargs__", 2) ? 1 : 0;
  const use = required > passed && unlessNo(firstUse(cls, pickledPlainly, "is pickled"));
  const message = `Python 3's default pickle protocol calls ${cls.name}.__new__, without the arguments that it needs. Define __getnewargs__.`;
  return use && { at: method.nameSpan, message, related: [use] };
}

const FILLERS = [
  ["builtins.dict", "__setitem__"],
  ["builtins.list", "extend"],
] as const;

/** Python 3's default protocol puts the items back through the subclass's own method, before any attribute is set. */
export function filledBeforeInit(cls: SourceClass): Verdict {
  const name = FILLERS.find(([base, it]) => cls.method(it) && derivesFrom(cls, base, 2))?.[1];
  const method = name && cls.method(name);
  const self = method && parameterName(method, 0);
  if (
    !self ||
    ["__new__", "__reduce__", "__reduce_ex__", "__getattr__"].some((it) => definingClass(cls, it, 2)?.kind === "source")
  )
    return undefined;
  const isUnset = (it: Expression | undefined): it is Attribute =>
    it?.kind === "attribute" &&
    isRead(it) &&
    !it.name.endsWith("__") &&
    !definingClass(cls, it.name, 2) &&
    !isUnderHandlerOf(it, "AttributeError");
  const read = method.module
    .names(self, method)
    .map(({ parent }) => parent)
    .find(isUnset);
  const use = read && !method.mentions("hasattr") && unlessNo(firstUse(cls, pickledPlainly, "is pickled"));
  const message = `Python 3 unpickles the items of a ${cls.name} through ${name}, before \`${read && textOf(read)}\` is set. Define __reduce__, or give the class a default.`;
  return use && { at: method.nameSpan, message, related: [use] };
}
