import type { ClassHistory, FileHistory } from "../python/names/project.ts";
import type { SourceClass } from "../python/types/classes.ts";
import type { Module } from "../python/types/module.ts";

function addedMembers(before: SourceClass, after: SourceClass | undefined): string[] {
  if (!after || before.module.textOf(before.statement) === after.module.textOf(after.statement)) return [];
  return after.scope.names().filter((name) => !before.member(name));
}

/** What later runs must know of a file, and can no longer see once it is edited. */
export function historyOf(before: Module, after: Module): FileHistory {
  const edited = new Map(after.classes.map((cls) => [cls.key, cls]));
  const entries = (before.origin === 2 ? before.classes : []).map((cls): [string, ClassHistory] => {
    const added = [...new Set([...(cls.history?.added ?? []), ...addedMembers(cls, edited.get(cls.key))])];
    return [
      cls.key,
      {
        ...(cls.style !== "unknown" && { style: cls.style }),
        ...(cls.listsObject && { listedObject: true }),
        ...(added.length > 0 && { added }),
      },
    ];
  });
  return {
    from: before.origin,
    classes: { ...before.project.history(before)?.classes, ...Object.fromEntries(entries) },
  };
}
