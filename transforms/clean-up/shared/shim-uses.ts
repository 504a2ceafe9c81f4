// Finds where a module uses and binds shims.

import type { Binding, Expression, Module, Name } from "classport";
import { boundName } from "../../../src/python/analysis/imports.ts";
import { isSix } from "../../../src/python/names/values.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { versionAround } from "./settled-tries.ts";
import { asShim, type Meaning, meaningOfImport, meaningOn3, memberOn3, type Shim, shimOfBinding } from "./shims.ts";

export interface ShimUse {
  /** The variable with which it begins. */
  readonly root: Name;
  /** The whole of `six.moves.range`. */
  readonly node: Expression;
  readonly shim: Shim;
}

function useFrom(root: Name): ShimUse[] {
  let node: Expression = root;
  let found = meaningOn3(root);
  while (found && node.parent?.kind === "attribute" && !(isTarget(node.parent) && found.target.kind === "library")) {
    const member = memberOn3(found, node.parent.name);
    if (!member) break;
    [node, found] = [node.parent, member];
  }
  const shim = asShim(found);
  return shim ? [{ root, node, shim }] : [];
}

function findUses(module: Module): ShimUse[] {
  if (isSix(module)) return [];
  const mayLeadToShim = (found: Meaning | undefined): boolean => found?.isShim || found?.target.kind === "module";
  const imports = module.imports.filter((it) => mayLeadToShim(meaningOfImport(it)));
  const starred = imports.flatMap(
    (it) => (it.name === "*" && module.project.find(module, it.module)?.scope().names()) || [],
  );
  const own = module
    .scope()
    .names()
    .filter((name) =>
      module
        .scope()
        .bindings(name)
        .some((it) => !it.import && shimOfBinding(it)),
    );
  return [...new Set([...imports.map(boundName), ...starred, ...own])]
    .flatMap((id) => module.names(id))
    .filter((it) => !isTarget(it) && versionAround(it.statement) !== 2)
    .flatMap(useFrom)
    .sort((a, b) => a.node.start - b.node.start);
}

export const shimUsesIn = (module: Module): readonly ShimUse[] => module.once(findUses);

/** The bindings of shims in a module: its imports in any scope, and its own aliases. */
export function shimBindingsIn(module: Module): { binding: Binding; shim: Shim }[] {
  if (isSix(module)) return [];
  const imports = module.imports.flatMap((item) =>
    module
      .scope(item.statement.owner)
      .bindings(boundName(item))
      .filter((it) => it.import === item),
  );
  const own = module
    .scope()
    .names()
    .flatMap((name) =>
      module
        .scope()
        .bindings(name)
        .filter((it) => !it.import),
    );
  return [...imports, ...own].flatMap((binding) => {
    const shim = shimOfBinding(binding);
    return shim ? { binding, shim } : [];
  });
}
