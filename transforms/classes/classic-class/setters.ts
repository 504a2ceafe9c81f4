import type { Binding, SourceClass, Statement, Verdict } from "classport";
import type { Report } from "../../../src/engine/reports.ts";
import { spanOf } from "../../../src/python/analysis/members.ts";
import { definingClass, isSubclass } from "../../../src/python/classes/mro.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { classicOf } from "../../shared/classic-classes.ts";
import { ifClassic } from "../../shared/member-edits.ts";

/** How a member takes assignments on a new-style class, if it is a data descriptor. */
function setterOf(cls: SourceClass, binding: Binding): "own" | "none" | undefined {
  const callee = binding.kind === "assign" ? binding.statement.callee : undefined;
  const value = isBuiltin(callee, "property") ? assignedValue(binding) : undefined;
  if (value?.kind === "call") {
    const given = value.args.filter((it, index) =>
      it.kind === "keyword" ? ["fset", "fdel"].includes(it.name) : [1, 2].includes(index) && !isBuiltin(it, "None"),
    );
    return given.length > 0 ? "own" : "none";
  }
  const maker = callee && receiverOf(callee);
  const descriptor = maker?.kind === "class" ? maker.cls : undefined;
  if (descriptor) return descriptor.style === "new" && definingClass(descriptor, "__set__", 2) ? "own" : undefined;
  const decorator = binding.kind === "def" ? binding.statement.decorators[0]?.value : undefined;
  if (decorator?.kind === "attribute" && ["setter", "deleter"].includes(decorator.name) && cls.defines(binding.name))
    return "own";
  return isBuiltin(decorator, "property") ? "none" : undefined;
}

/** A getter that stores its value under its own name, and never looks there. */
function cachesItself(getter: Statement, name: string): boolean {
  const keys = getter.kind === "def" && getter.mentions("__dict__") ? getter.module.strings(name, getter) : [];
  return keys.length > 0 && keys.every(({ parent }) => parent?.kind === "subscript" && isTarget(parent));
}

function* setters(cls: SourceClass): Iterable<Report> {
  for (const statement of cls.statement.ownStatements) {
    const target = statement.kind === "assign" && statement.callee ? statement.targets[0] : undefined;
    const name =
      statement.kind === "def" && statement.decorators.length > 0
        ? statement.name
        : target?.kind === "name"
          ? target.id
          : undefined;
    const binding = name === undefined ? undefined : cls.member(name);
    const setter = binding?.statement === statement ? setterOf(cls, binding) : undefined;
    if (!binding || !setter) continue;
    const before = `${cls.name} was an old-style class, so assigning to ${name} replaced the property on that instance.`;
    if (setter === "own")
      yield { at: spanOf(binding), message: `${before} On Python 3 its setter runs: check that it should.` };
    else if (cachesItself(statement, binding.name))
      yield {
        at: spanOf(binding),
        message: `${cls.name} was an old-style class, so the ${name} in an instance's __dict__ hid this property. On Python 3 it runs each time: use functools.cached_property.`,
      };
    else {
      const assignment = cls.module.assignedAttributes(binding.name).find(({ object }) => {
        const owner = classicOf(object, "instance");
        return owner && isSubclass(owner, cls);
      });
      if (assignment)
        yield {
          at: assignment.nameSpan,
          message: `${before} On Python 3 this raises AttributeError: give it a setter, or use functools.cached_property.`,
          related: [placeAt(statement, "defines the property")],
        };
    }
  }
}

/** On an instance of an old-style class, an assignment ran no descriptor. */
export const classicSetters = (cls: SourceClass): Verdict =>
  cls.style === "classic" && [...setters(cls)].map((finding) => ifClassic(cls, () => finding));
