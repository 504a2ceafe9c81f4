import type { Call, StringLiteral, Verdict } from "classport";
import { code, importedFrom } from "../../../src/engine/code.ts";
import { decorate, decorateBelow, dropImportIfUnused, remove } from "../../../src/engine/edits.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";

// Class advice is a call in a class body that plants a `__metaclass__` there, through its caller's frame.

/** zope's advice, with the decorator that took its place. */
export const ZOPE_ADVICE: Record<string, string> = {
  "zope.interface.implements": "implementer",
  "zope.interface.implementsOnly": "implementer_only",
  "zope.interface.classProvides": "provider",
  "zope.component.adapts": "adapter",
};

export function zopeAdvice(call: Call): Verdict {
  const { statement, callee, args, parent } = call;
  const cls = classAround(statement);
  if (!cls || parent || handlesBothVersions(call)) return undefined;
  const name = meaning(callee) as string;
  const decorator = ZOPE_ADVICE[name] as string;
  const message = `${name}() in a class body does not work on Python 3; the decorator ${decorator} does.`;
  const needsBody = args
    .flatMap(namesIn)
    .some((it) => lookup(it).some((binding) => binding.statement.owner === cls.statement));
  if (needsBody || statement.parent !== cls.statement) return { at: call, message };
  const spelled =
    callee.kind === "attribute" ? code`${callee.object}.${decorator}` : importedFrom(splitDotted(name)[0], decorator);
  const line = code`${spelled}${{ start: callee.outer.end, end: call.end }}`;
  const innermost = cls.statement.decorators.at(-1);
  const edit = innermost ? decorateBelow(innermost, line) : decorate(cls.statement, line, -1);
  return { at: call, message, edit: [edit, remove(statement), dropImportIfUnused(callee)], needs: [] };
}

export function plantedMetaclass(key: StringLiteral): Verdict {
  const { parent, statement } = key;
  const isPlanted =
    parent?.kind === "subscript" &&
    isTarget(parent) &&
    statement.kind === "assign" &&
    statement.owner?.mentions("f_locals");
  return (
    isPlanted &&
    !handlesBothVersions(key) && {
      at: key,
      message:
        "Python 3 ignores a __metaclass__ that is put into a class body, so this advice does nothing. Make it a class decorator.",
    }
  );
}
