import { type Expression, manual, on, type SourceClass } from "classport";
import {
  argumentFor,
  calledWord,
  definingClass,
  firstUse,
  placeAt,
  type Selector,
  type Verdict,
  withRelated,
} from "classport/internal";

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
  const use = required > passed && firstUse(cls, pickledPlainly);
  const message = `Python 3's default pickle protocol calls ${cls.name}.__new__, without the arguments that it needs. Define __getnewargs__.`;
  return use && withRelated(manual(method.nameSpan, message), placeAt(use, "is pickled"));
}
