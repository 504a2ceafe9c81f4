import type { Attribute, Expression, Module, Name, SourceClass } from "classport";
import { remove, wrap } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { on } from "../../../src/engine/selectors.ts";
import { firstUse } from "../../../src/python/analysis/class-uses.ts";
import { readsInBody } from "../../../src/python/analysis/members.ts";
import { modulesAt } from "../../../src/python/answers.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { BUDGET } from "../../../src/python/limits.ts";
import { isInnerName, lookup, lookupAt } from "../../../src/python/names/lookup.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { descendants, innerScopes, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

const isListComprehension = (node: Expression): boolean => node.kind === "comprehension" && node.form === "list";

function readsClassNames(node: Expression, cls: SourceClass): Report | undefined {
  const isMember = (name: Name): boolean =>
    !isTarget(name) &&
    !isInnerName(name) &&
    lookupAt(name.id, name.statement, node.start).some(({ statement }) => statement.owner === cls.statement);
  const members = namesIn(node).filter(isMember);
  const visible = members.filter((name) => innerScopes(name).every(isListComprehension));
  const lost = [...new Set(visible.filter((name) => innerScopes(name).length > 0).map(({ id }) => id))];
  if (lost.length === 0) return undefined;
  const message = `On Python 3 this comprehension cannot see ${inWords(lost)} of ${cls.name}.`;
  const passed = [...new Set(visible.map(({ id }) => id))];
  // A lambda or generator inside it saw the module's name, and would now see the parameter.
  if (members.some((name) => !visible.includes(name) && passed.includes(name.id)))
    return { at: node, message: `${message} Build the list in a loop.` };
  return {
    at: node,
    message: `${message} The lambda passes that in.`,
    edit: wrap(node, `(lambda ${passed.join(", ")}: `, `)(${passed.join(", ")})`),
    needs: [],
  };
}

const mayBeOf = (object: Expression, cls: SourceClass): boolean =>
  typeOf(object).values.some((it) => "cls" in it && descendsFrom(it.cls, cls));

function mayBeReadOutside(cls: SourceClass, name: string): boolean {
  const { items, stoppedAt } = modulesAt(
    cls.module.project.pathsMentioning(name),
    BUDGET.filesPerSearch,
    cls.statement,
  );
  const reads = (module: Module): boolean =>
    whereReadable(() => module.attributes(name)).some(({ object }) => mayBeOf(object, cls));
  // So common a name is looked for where the class is named.
  const isRead = (it: Expression): boolean => mayBeOf((it as Attribute).object, cls);
  return stoppedAt ? firstUse(cls, on.attribute(name), "reads it", isRead).kind !== "no" : items.some(reads);
}

function* leaks(node: Expression, cls: SourceClass): Iterable<Report> {
  const { module } = cls;
  for (const target of node.kind === "comprehension" ? node.targets.flatMap(namesIn) : []) {
    const bindings = cls.scope.bindings(target.id);
    const isLeak = (token: number): boolean => module.spanOf(token).start === target.start;
    const next = bindings[bindings.findIndex(({ token }) => isLeak(token)) + 1];
    const message = `On Python 2 this comprehension left \`${target.id}\` in ${cls.name}, and on Python 3 it does not.`;
    const isRead = readsInBody(cls, target.id).some(
      (name) => name.start > node.end && !isInnerName(name) && lookup(name).some(({ token }) => isLeak(token)),
    );
    const isAttribute = !next && mayBeReadOutside(cls, target.id) && module.assignedAttributes(target.id).length === 0;
    const overwrites = !next && bindings.some(({ kind }) => kind !== "other" && kind !== "del");
    if (isRead || isAttribute || overwrites)
      yield { at: target, message: `${message} Assign it after the comprehension if its last value is meant.` };
    else if (next?.kind === "del" && bindings.every(({ kind }) => kind === "other" || kind === "del")) {
      const isAlone = next.statement.targets[0]?.kind === "name";
      yield isAlone
        ? { at: next.statement, message: `${message} So this would fail.`, edit: remove(next.statement), needs: [] }
        : { at: next.statement, message: `${message} Do not delete it.` };
    }
  }
}

export function* comprehensions(module: Module): Iterable<Report | undefined> {
  for (const statement of module.statementsInClassBodies("for")) {
    const cls = classAround(statement) as SourceClass;
    for (const node of statement.expressions.flatMap(descendants).filter(isListComprehension)) {
      if (!innerScopes(node).every(isListComprehension)) continue;
      let isOutermost = true;
      for (let outer = node.parent; outer; outer = outer.parent) isOutermost &&= !isListComprehension(outer);
      const scope = namesIn(node).find((it) => isBuiltin(it, "locals") && innerScopes(it).length > 0);
      yield isOutermost && scope
        ? { at: scope, message: `On Python 3 this no longer holds the names of ${cls.name}. Build the list in a loop.` }
        : undefined;
      const leaked = [...leaks(node, cls)];
      const finding = isOutermost ? readsClassNames(node, cls) : undefined;
      // Inside a lambda the comprehension would no longer show that it leaked.
      yield finding && leaked.some(({ edit }) => !edit)
        ? {
            at: node,
            message: `On Python 3 this comprehension cannot see the names of ${cls.name}. Build the list in a loop.`,
          }
        : finding;
      yield* leaked;
    }
  }
}
