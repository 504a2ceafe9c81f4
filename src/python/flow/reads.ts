import { type Collected, stoppedAt } from "../answers.ts";
import { entry } from "../collections.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import { finalBindings, sharedLookup } from "../names/lookup.ts";
import type { Binding, Scope } from "../names/scope.ts";
import { type Referent, resolve, valueOfBinding } from "../names/values.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { isRead } from "../syntax/expression-queries.ts";
import { readsOfMember } from "./attributes.ts";
import type { Flow } from "./flow.ts";
import { importedName, modulesUsing } from "./search.ts";
import { scopeOf } from "./variables.ts";

// Where the project reads a variable.

const readsByScope = (): Map<Scope, Map<string, Map<number, Name[]>>> => new Map();

/** The reads of a binding in its own module. */
export function ownReadsOf(binding: Binding): readonly Name[] {
  const { name, statement, token } = binding;
  const { module } = statement;
  const definition = scopeOf(binding);
  const byName = entry(module.once(readsByScope), module.scope(definition), () => new Map());
  const byToken = entry(byName, name, () => {
    const reads = new Map<number, Name[]>();
    for (const read of module.names(name, definition).filter(isRead))
      for (const it of sharedLookup(read)) entry(reads, it.token, () => []).push(read);
    return reads;
  });
  return byToken.get(token) ?? [];
}

/** Where the project reads a binding: also as the attribute of a module or class, and through imports. */
export function readsOfBinding(flow: Flow, binding: Binding): Collected<Expression> {
  const { name, statement } = binding;
  const { module } = statement;
  const own = ownReadsOf(binding);
  const scope = scopeOf(binding);
  if (scope?.kind === "def" || !finalBindings(module.scope(scope), name).some(({ token }) => token === binding.token))
    return { items: own };
  const others = scope ? readsOfMember(flow, module.classOf(scope), name) : readsOfGlobal(flow.enter(module), binding);
  return { items: [...own, ...others.items], stoppedAt: others.stoppedAt };
}

function readsOfGlobal(flow: Flow | undefined, binding: Binding): Collected<Expression> {
  if (!flow) return { items: [], stoppedAt: stoppedAt(binding.statement) };
  const { name, statement } = binding;
  const modules = modulesUsing(flow, name, [importedName(statement.module)], statement);
  const target = valueOfBinding(binding);
  const isTarget = (referent: Referent | undefined): boolean => {
    if (referent?.kind === "definition")
      return target?.kind === "definition" && referent.statement === target.statement;
    if (referent?.kind === "expression")
      return target?.kind === "expression" && referent.expression === target.expression;
    return referent?.kind === "external" && target?.kind === "external" && referent.name === target.name;
  };
  const readsIn = (module: Module): Expression[] => {
    const aliases = module.imports.flatMap((it) => (it.name === name && it.alias) || []);
    const names = [name, ...aliases]
      .flatMap((id) => module.names(id))
      .filter((it) => sharedLookup(it).every(({ kind }) => kind === "import"));
    const attributes = module.attributes(name).filter(({ object }) => resolve(object)?.kind === "module");
    return [...names, ...attributes].filter((it) => isRead(it) && isTarget(resolve(it)));
  };
  const others = target ? modules.items.filter((it) => it !== statement.module) : [];
  return { items: others.flatMap((it) => whereReadable(() => readsIn(it))), stoppedAt: modules.stoppedAt };
}
