import type { Binding, Code, Edit, Expression, PythonClass, SourceClass } from "classport";
import type { Choice, Choices } from "../../src/engine/choices.ts";
import { builtin, code } from "../../src/engine/code.ts";
import { insertAfter, remove, replace } from "../../src/engine/edits.ts";
import type { Report } from "../../src/engine/reports.ts";
import { isUsedByName } from "../../src/python/analysis/lookups-by-name.ts";
import { readsInBody, spanOf, statementOf } from "../../src/python/analysis/members.ts";
import { classOf } from "../../src/python/classes/classes.ts";
import { definingClass, isObject } from "../../src/python/classes/mro.ts";
import { familyOf } from "../../src/python/classes/subclasses.ts";
import { lookupAt } from "../../src/python/names/lookup.ts";
import { isUsedAsClassic } from "./classic-classes.ts";

/** Renames a member throughout the class body, and keeps the old name as an alias if asked. */
export function renameMember(cls: SourceClass, old: string, name: string, keepsOld: boolean): Edit {
  const bindings = cls.scope.bindings(old);
  const last = cls.member(old) as Binding;
  const aliased = last.statement.parent === cls.statement ? [last] : bindings.filter(({ kind }) => kind !== "del");
  return [
    bindings.map((binding) => replace(spanOf(binding), name)),
    readsInBody(cls, old).map((node) => replace(node, name)),
    keepsOld && aliased.map(({ statement }) => insertAfter(statement, `${old} = ${name}`)),
  ];
}

/** A name that a statement does not use yet. */
export function unusedName(within: { mentions(word: string): boolean }, wanted: string): string {
  let name = wanted;
  while (within.mentions(name)) name += "_";
  return name;
}

/** How the body of a class can name one of its ancestors, if it can. */
export function nameOfAncestor(cls: SourceClass, ancestor: PythonClass): Code | undefined {
  if (isObject(ancestor)) return builtin("object");
  const listed = cls.baseExpressions.find((base) => base.kind !== "call" && classOf(base, 2) === ancestor);
  if (!listed && ancestor.kind === "library" && ancestor.dottedName.startsWith("builtins."))
    return builtin(ancestor.name.replace("unicode", "str").replace("long", "int"));
  if (listed) return cls.member(cls.module.textOf(listed).split(".")[0] as string) ? undefined : listed;
  if (ancestor.kind !== "source" || cls.member(ancestor.name)) return undefined;
  const [binding, other] = lookupAt(ancestor.name, cls.statement);
  return binding?.statement === ancestor.statement && !other ? ancestor.name : undefined;
}

/** A class through which the body can reach what Python 2 found under a name. */
export function routeTo(cls: SourceClass, name: string, found: PythonClass): Code | undefined {
  const through = cls.bases(2).find((base) => definingClass(base, name, 2) === found);
  return nameOfAncestor(cls, found) ?? (through && nameOfAncestor(cls, through));
}

/** A builtin that a class holds is not bound to the instance, and the function that takes its place must not be either. */
export const inPlaceOfBuiltin = ({ parent, statement }: Expression, function_: Code): Code =>
  !parent && statement.kind === "assign" && statement.owner?.kind === "class"
    ? code`${builtin("staticmethod")}(${function_})`
    : function_;

/** A finding for an old-style class that is used as one. The search of the project comes last. */
export function ifClassic(cls: SourceClass, find: () => Report | undefined): Report | undefined {
  const finding = cls.style === "classic" ? find() : undefined;
  return finding && isUsedAsClassic(cls) ? finding : undefined;
}

/** A call of a method of `self` that finds it as Python finds a special method, past any `__getattribute__`. */
export function callOnSelf(cls: SourceClass, name: string, args = ""): Code {
  const intercepts = familyOf(cls).some((it) => definingClass(it, "__getattribute__", 2)?.kind === "source");
  return intercepts
    ? code`${builtin("type")}(self).${name}(${["self", args].filter(Boolean).join(", ")})`
    : `self.${name}(${args})`;
}

/** The choice to delete a member that is one plain statement, which the body does not read. */
export const deleting = (cls: SourceClass, name: string): Choice => ({
  summary: `delete ${name}`,
  edit:
    cls.scope.bindings(name).length === 1 &&
    readsInBody(cls, name).length === 0 &&
    statementOf(cls, name).targets.length <= 1 &&
    remove(statementOf(cls, name)),
});

/** For a class whose method of Python 2 and its successor differ: which of the two is to run. */
export function eitherMethod(
  cls: SourceClass,
  old: string,
  name: string,
  renaming: Edit = renameMember(cls, old, name, isUsedByName(cls, old)),
): Choices {
  const { edit } = deleting(cls, name);
  return {
    old: { summary: `${old} takes the place of ${name}`, edit: edit && [edit, renaming] },
    new: !isUsedByName(cls, old) && deleting(cls, old),
  };
}

/** The order that Python 2 gave the objects of a class without comparisons. */
export const orderByAddress = ({ name }: SourceClass): Code =>
  code`def __lt__(self, other):\n\treturn ${builtin("id")}(self) < ${builtin("id")}(other) if ${builtin("isinstance")}(other, ${name}) else NotImplemented`;
