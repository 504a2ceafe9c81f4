import type { Expression, SourceClass, Statement, Verdict } from "classport";
import { firstArguments, firstUse } from "../../../src/python/analysis/class-uses.ts";
import { mayBeAttributeError, placeOf } from "../../../src/python/analysis/members.ts";
import { unlessNo } from "../../../src/python/answers.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

const COPIERS = ["copy.copy", "copy.deepcopy", "pickle.dump", "pickle.dumps", "cPickle.dump", "cPickle.dumps"];

const COPIED = Object.assign(firstArguments(...COPIERS), { words: ["copy", "pickle", "cPickle"] });

/** Where a `__getattr__` fails with something other than AttributeError for a name that it does not know. */
function otherError(cls: SourceClass): Expression | undefined {
  const method = cls.method("__getattr__");
  if (!method) {
    const value = assignedValue(cls.member("__getattr__"));
    return value?.kind === "attribute" && value.name === "__getitem__" ? value : undefined;
  }
  const name = parameterName(method, 1);
  if (!name || method.mentions("AttributeError")) return undefined;
  const raised = method.ownStatements.find(
    ({ kind, value }) => kind === "raise" && value && !mayBeAttributeError(value),
  );
  const isKey = ({ parent, statement }: Expression): boolean =>
    parent?.kind === "subscript" && !isTarget(parent) && statement.parent === method;
  const isChecked = method.mentions("if") || definingClass(cls, "__missing__", 2);
  return raised?.value ?? (isChecked ? undefined : method.module.names(name, method).find(isKey)?.parent);
}

export function errorUnderHasattr(cls: SourceClass): Verdict {
  const failure = otherError(cls);
  const use =
    failure && unlessNo(firstUse(cls, firstArguments("builtins.hasattr", ...COPIERS), "is asked for an attribute"));
  if (!use) return undefined;
  const message = `${cls.name}.__getattr__ can raise something other than AttributeError. Python 2's hasattr() answered False then, and Python 3's lets the error through. Raise AttributeError.`;
  return { at: placeOf(cls, "__getattr__"), message, related: [use, placeAt(failure, "raises an error")] };
}

/** A copy is asked for `__setstate__` while it has no attributes yet. */
export function recursionUnderCopy(cls: SourceClass): Verdict {
  const method = cls.method("__getattr__");
  const self = method && parameterName(method, 0);
  const isPrepared = ["__setstate__", "__reduce__", "__reduce_ex__", "__copy__", "__deepcopy__"].some(
    (it) => definingClass(cls, it, 2)?.kind === "source",
  );
  if (!self || isPrepared) return undefined;
  const isSpecialCased = (it: Statement): boolean => it.kind === "if" && it.body.some(({ kind }) => kind === "raise");
  const isRead = (it: Expression): boolean => !isTarget(it) || it.statement.kind === "update";
  const read = method.module
    .names(self, method)
    .map(({ parent }) => parent)
    .find(
      (it) =>
        it?.kind === "attribute" &&
        isRead(it) &&
        !["__dict__", "__class__"].includes(it.name) &&
        !definingClass(cls, it.name, 2),
    );
  if (!read || method.body.some((it) => it.end < read.start && isSpecialCased(it))) return undefined;
  const use = unlessNo(firstUse(cls, COPIED, "is copied"));
  const message = `While a ${cls.name} is copied or unpickled, \`${textOf(read)}\` is not set yet, and __getattr__ calls itself. Python 2 hid that error. Raise AttributeError for that name.`;
  return use && { at: placeOf(cls, "__getattr__"), message, related: [use] };
}
