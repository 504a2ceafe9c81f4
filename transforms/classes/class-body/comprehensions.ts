import { remove, wrap } from "../../../src/engine/edits.ts";
import { type Finding, manual, safe } from "../../../src/engine/transform.ts";
import { readsInBody } from "../../../src/python/analysis/members.ts";
import { classAround, type SourceClass } from "../../../src/python/classes/classes.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { flowAt, typeOf } from "../../../src/python/flow/queries.ts";
import { modulesUsing } from "../../../src/python/flow/search.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import type { Module } from "../../../src/python/module.ts";
import { isInnerName, lookup, lookupAt } from "../../../src/python/names/lookup.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import type { Expression, Name } from "../../../src/python/syntax/expression.ts";
import { descendants, innerScopes, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

const isListComprehension = (node: Expression): boolean => node.kind === "comprehension" && node.form === "list";

function readsClassNames(node: Expression, cls: SourceClass): Finding | undefined {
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
    return manual(node, `${message} Build the list in a loop.`);
  return safe(
    node,
    `${message} The lambda passes that in.`,
    wrap(node, `(lambda ${passed.join(", ")}: `, `)(${passed.join(", ")})`),
  );
}

const mayBeOf = (object: Expression, cls: SourceClass): boolean =>
  typeOf(object).values.some((it) => "cls" in it && descendsFrom(it.cls, cls));

function* leaks(node: Expression, cls: SourceClass): Iterable<Finding> {
  const { module } = cls;
  for (const target of node.kind === "comprehension" ? node.targets.flatMap(namesIn) : []) {
    const bindings = cls.scope.bindings(target.id);
    const isLeak = (token: number): boolean => module.spanOf(token).start === target.start;
    const next = bindings[bindings.findIndex(({ token }) => isLeak(token)) + 1];
    const message = `On Python 2 this comprehension left \`${target.id}\` in ${cls.name}, and on Python 3 it does not.`;
    const isRead = readsInBody(cls, target.id).some(
      (name) => name.start > node.end && !isInnerName(name) && lookup(name).some(({ token }) => isLeak(token)),
    );
    const isAttribute =
      !next &&
      modulesUsing(flowAt(node), target.id, [cls.name]).items.some((it) =>
        whereReadable(() => it.attributes(target.id)).some(({ object }) => mayBeOf(object, cls)),
      ) &&
      module.assignedAttributes(target.id).length === 0;
    const overwrites = !next && bindings.some(({ kind }) => kind !== "other" && kind !== "del");
    if (isRead || isAttribute || overwrites)
      yield manual(target, `${message} Assign it after the comprehension if its last value is meant.`);
    else if (next?.kind === "del" && bindings.every(({ kind }) => kind === "other" || kind === "del")) {
      const isAlone = next.statement.targets[0]?.kind === "name";
      yield isAlone
        ? safe(next.statement, `${message} So this would fail.`, remove(next.statement))
        : manual(next.statement, `${message} Do not delete it.`);
    }
  }
}

export function* comprehensions(module: Module): Iterable<Finding | undefined> {
  for (const statement of module.statementsInClassBodies("for")) {
    const cls = classAround(statement) as SourceClass;
    for (const node of statement.expressions.flatMap(descendants).filter(isListComprehension)) {
      if (!innerScopes(node).every(isListComprehension)) continue;
      let isOutermost = true;
      for (let outer = node.parent; outer; outer = outer.parent) isOutermost &&= !isListComprehension(outer);
      const scope = namesIn(node).find((it) => isBuiltin(it, "locals") && innerScopes(it).length > 0);
      yield isOutermost && scope
        ? manual(scope, `On Python 3 this no longer holds the names of ${cls.name}. Build the list in a loop.`)
        : undefined;
      const leaked = [...leaks(node, cls)];
      const finding = isOutermost ? readsClassNames(node, cls) : undefined;
      // Inside a lambda the comprehension would no longer show that it leaked.
      yield finding && leaked.some(({ level }) => level === "manual")
        ? manual(node, `${finding.message.split(". ")[0]}. Build the list in a loop.`)
        : finding;
      yield* leaked;
    }
  }
}
