import type { Expression, Module, Statement } from "classport";
import { addKeyword, dropImportIfUnused, remove } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { spanOf } from "../../../src/python/analysis/members.ts";
import { isUsedElsewhere } from "../../../src/python/names/exports.ts";
import { lookup, lookupAt } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { dottedName, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { HOOK, isDefault, wakesPrepare } from "./in-class.ts";

function meansTheSameIn(value: Expression, place: Statement): boolean {
  return (
    dottedName(value) !== undefined &&
    namesIn(value).every((name) => {
      const [here, there] = [lookup(name), lookupAt(name.id, place)];
      return here.length === there.length && here.every((binding) => there.includes(binding));
    })
  );
}

export function* atModuleLevel(module: Module): Iterable<Report> {
  const bindings = module.scope().bindings(HOOK);
  if (bindings.length === 0) return;
  const exported = module.specialStrings(HOOK).find(({ statement }) => statement.mentions("__all__"));
  if (exported && module.origin === 2)
    yield {
      at: exported,
      message: `Python 3 ignores the ${HOOK} that \`import *\` takes from here. Name it in the classes of those modules.`,
    };
  const isRead =
    exported !== undefined ||
    module.names(HOOK).some((name) => !isTarget(name) || name.statement.kind === "del") ||
    isUsedElsewhere(module, HOOK);
  for (const binding of bindings) {
    if (binding.kind === "del" || runsOnlyOn(binding.statement)) continue;
    const value = assignedValue(binding);
    const classes = module.classes.filter((cls) => cls.moduleMetaclass.includes(binding));
    const at = spanOf(binding);
    const message = `Python 3 ignores a module's ${HOOK}.`;
    const canGo = value && dottedName(value) && !isRead && binding.statement.targets.length === 1;
    if (isDefault(value) || classes.length === 0) {
      const isDormant = module.origin === 3 && !isDefault(value);
      if (canGo)
        yield {
          at,
          message: `${message} It applies to no class there.`,
          edit: [remove(binding.statement), dropImportIfUnused(value)],
          needs: [isDormant && "If it should apply, which changes behaviour, write it as `metaclass=` in the classes."],
        };
    } else if (classes.some((cls) => cls.moduleMetaclass.length > 1) || binding.statement.parent) {
      yield {
        at,
        message: `${message} Add \`metaclass=\` to the classes that it applied to, among ${classes.map(({ name }) => name).join(", ")}.`,
      };
    } else {
      const copies = canGo && classes.every(({ statement }) => meansTheSameIn(value, statement));
      const edits = classes.map((cls) => addKeyword(cls, "metaclass", copies ? value : HOOK));
      yield {
        at,
        message: `${message} Each class that it applied to names it instead.`,
        edit: [edits, copies && remove(binding.statement)],
        needs: [classes[0] && wakesPrepare(classes[0])],
      };
    }
  }
}
