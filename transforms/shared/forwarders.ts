import type { Code, SourceClass } from "classport";
import type { Choices } from "../../src/engine/choices.ts";
import { code, quoted } from "../../src/engine/code.ts";
import { addMembers } from "../../src/engine/edits.ts";
import { statementOf } from "../../src/python/analysis/members.ts";
import { parameterName } from "../../src/python/classes/methods.ts";
import { definingClass } from "../../src/python/classes/mro.ts";
import { contains } from "../../src/python/lexer/lines.ts";
import { callsTo } from "../../src/python/names/values.ts";
import { isName, namesIn, textOf } from "../../src/python/syntax/expression-queries.ts";
import { soleResult } from "../../src/python/syntax/functions.ts";

/** What a hook does with the object that it is forwarded to, which is `$`. */
const OPERATIONS: Readonly<Record<string, string>> = {
  __str__: "return str($)",
  __repr__: "return repr($)",
  __enter__: "return $.__enter__()",
  __exit__: "return $.__exit__(*error)",
  __len__: "return len($)",
  __bool__: "return bool($)",
  __iter__: "return iter($)",
  __contains__: "return item in $",
  __getitem__: "return $[key]",
  __setitem__: "$[key] = value",
  __delitem__: "del $[key]",
  __call__: "return $(*args, **kwargs)",
};

/** Python would fall back on the first for these. */
const COMPANIONS: Readonly<Record<string, readonly string[]>> = {
  __len__: ["__bool__"],
  __getitem__: ["__iter__", "__contains__"],
  __iter__: ["__contains__"],
};

const PARAMETERS: Readonly<Record<string, string>> = {
  __call__: "*args, **kwargs",
  __getitem__: "key",
  __setitem__: "key, value",
  __delitem__: "key",
  __contains__: "item",
  __exit__: "*error",
  ...Object.fromEntries(["add", "sub", "mul", "mod", "truediv"].map((it) => [`__${it}__`, "other"])),
};

/** The `self.x` of a `__getattr__` that looks the name up there, and nowhere else. */
function targetOf(cls: SourceClass): string | undefined {
  const method = cls.method("__getattr__");
  const [lookup, other] = method ? callsTo(method.module, "builtins.getattr").filter((it) => contains(method, it)) : [];
  const [target, name, fallback] = lookup?.args ?? [];
  if (!method || !target || other || fallback) return undefined;
  const isOfSelf = namesIn(target).every(({ id }) => id === "self");
  return isOfSelf && isName(name, parameterName(method, 1)) ? textOf(target) : undefined;
}

export function forwarders(
  cls: SourceClass,
  missed: readonly string[],
  target = soleResult(cls.method("__getattr__"))?.kind === "call" ? targetOf(cls) : undefined,
): Code[] {
  const companions = target
    ? missed.flatMap((it) => COMPANIONS[it] ?? []).filter((it) => !definingClass(cls, it, 3))
    : [];
  return [...new Set([...missed, ...companions])].map((hook) => {
    const parameters = PARAMETERS[hook];
    const direct = target && OPERATIONS[hook]?.replace("$", () => target);
    const body = direct ?? code`return self.__getattr__(${quoted(hook)})(${parameters ?? ""})`;
    return code`def ${hook}(self${parameters ? `, ${parameters}` : ""}):\n\t${body}`;
  });
}

const PROTOCOLS_BY_CHOICE = {
  container: {
    summary: "len(), loops, items and truth",
    hooks: ["__len__", "__iter__", "__getitem__", "__setitem__", "__delitem__"],
  },
  text: { summary: "str() and repr()", hooks: ["__str__", "__repr__"] },
  call: { summary: "calls", hooks: ["__call__"] },
};

/** The choices for an old-style class whose `__getattr__` answered for special methods. */
export function forwarderChoices(cls: SourceClass): Choices {
  const all = { summary: "all of these", hooks: Object.values(PROTOCOLS_BY_CHOICE).flatMap(({ hooks }) => hooks) };
  const choices = Object.entries({ ...PROTOCOLS_BY_CHOICE, all }).map(([name, { summary, hooks }]) => {
    const missing = hooks.filter((it) => !definingClass(cls, it, 2));
    // Only the object that is forwarded to can say which protocol stands in for one that it lacks.
    const isPossible = missing.length > 0 && (targetOf(cls) !== undefined || !hooks.includes("__len__"));
    const edit =
      isPossible &&
      forwarders(cls, missing, targetOf(cls)).map((it) => addMembers(cls, it, statementOf(cls, "__getattr__")));
    return [name, { summary: `forward ${summary}`, edit }];
  });
  return Object.fromEntries(choices);
}

export const isForwarded = (hook: string): boolean => ["__len__", "__iter__", "__repr__", "__call__"].includes(hook);
