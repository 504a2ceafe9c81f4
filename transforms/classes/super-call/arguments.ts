import type { Call, Expression, Name, SourceClass, Statement, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { mayLoseClassCell } from "../../../src/python/analysis/metaclasses.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { effectOf } from "../../../src/python/classes/decorators.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { metaclassOf } from "../../../src/python/classes/mro.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { definitionOf, isBuiltin, meaning } from "../../../src/python/names/values.ts";
import {
  callOf,
  dottedName,
  innerScopes,
  isName,
  plainArguments,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

function isOwnType(node: Expression, self: string): boolean {
  if (node.kind === "attribute") return node.name === "__class__" && isName(node.object, self);
  return node.kind === "call" && isBuiltin(node.callee, "type") && node.args.length === 1 && isName(node.args[0], self);
}

/** Whether the name can be nothing but this class statement's latest result, whenever the method runs. */
function namesClass(node: Expression, cls: SourceClass): boolean {
  if (!dottedName(node) || definitionOf(node) !== cls.statement) return false;
  for (let block = cls.statement.parent; block && !block.isDefinition; block = block.parent) {
    if (block.kind === "for" || block.kind === "while") return false;
  }
  let root = node;
  while (root.kind === "attribute") root = root.object;
  return root.kind === "name" && lookup(root).every(({ kind }) => kind === "class");
}

function reportOn(call: Call, method: Statement, cls: SourceClass): Report | undefined {
  const [type, instance, extra] = plainArguments(call) ?? [];
  const self = parameterName(method, 0);
  if (!type || !self || extra || !isName(instance, self)) return undefined;
  // A bare super() finds its class through this variable.
  if (cls.module.scope(method).bindings("__class__").length > 0) return undefined;
  const isDynamic = isOwnType(type, self);
  if (!isDynamic && !namesClass(type, cls)) return undefined;
  const metaclass = metaclassOf(cls);
  const decorators = cls.statement.decorators;
  // six.add_metaclass makes the class a second time, so it has to go first.
  const needs = decorators.filter(
    ({ value }) => value?.kind === "call" && meaning(value.callee) === "six.add_metaclass",
  );
  const effects = decorators.filter((it) => !needs.includes(it)).map(({ value }) => effectOf(value));
  if (effects.includes("replaces") || (metaclass && mayLoseClassCell(metaclass))) return undefined;

  const edit = replace({ start: call.callee.outer.end, end: call.end }, "()");
  if (isDynamic) {
    const message = `\`${textOf(call)}\` recurses for ever in a subclass of ${cls.name}.`;
    return { at: call, message, edit, needs: ["Check that none relies on it."], after: needs };
  }
  const reason = effects.includes("unknown")
    ? `Check that its decorators return ${cls.name} itself, and no copy.`
    : metaclass?.kind === "unknown" && `Check that ${metaclass.name} returns the class that it is asked to make.`;
  const finding = {
    at: call,
    message: `In a method of ${cls.name}, \`super()\` needs no arguments.`,
    edit,
    needs: [reason],
  };
  const decorator = decorators.find((it) => !needs.includes(it) && effectOf(it.value) === "unknown");
  return { ...finding, related: [decorator && placeAt(decorator, "may return another class")], after: needs };
}

export function superCall(name: Name): Verdict {
  const call = callOf(name);
  const method = name.statement.owner;
  const cls = method?.kind === "def" ? classAround(method) : undefined;
  return (
    call && method && cls && innerScopes(call).length === 0 && isBuiltin(name, "super") && reportOn(call, method, cls)
  );
}
