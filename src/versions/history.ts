import type { Grouped } from "../engine/groups.ts";
import type { Finding } from "../engine/transform.ts";
import { recordOf, type SourceClass } from "../python/classes/classes.ts";
import { concatMap } from "../python/collections.ts";
import { fingerprintOfFile } from "../python/lexer/fingerprint.ts";
import type { Module } from "../python/module.ts";
import { type ClassHistory, type FileHistory, portHasBegun } from "../python/names/project.ts";
import type { Import } from "../python/syntax/imports.ts";
import type { PositionMap } from "../python/syntax/position-map.ts";
import type { Form } from "./forms.ts";
import { isMarkOfForm } from "./older-entries.ts";
import { openAfter, openWhileUntouched } from "./open-statements.ts";
import { wasEdited, witnessesOf } from "./reverts.ts";
import { fingerprintOfCode } from "./statement-keys.ts";
import { asLists } from "./statement-version.ts";

/** The text that gives a class its members. */
const withoutBodies = ({ module, statement }: SourceClass): string =>
  statement.ownStatements.map(({ header }) => module.textOf(header)).join("\n");

function addedMembers(before: SourceClass, after: SourceClass | undefined): string[] {
  if (!after || withoutBodies(before) === withoutBodies(after)) return [];
  return after.scope.names().filter((name) => !before.member(name));
}

function entryFor(cls: SourceClass, after: SourceClass | undefined): ClassHistory | undefined {
  const added = [...new Set([...(cls.history?.added ?? []), ...addedMembers(cls, after)])].sort();
  const bases = (after ?? cls).basesText;
  const isEvident =
    cls.style === "unknown" || (cls.style === "new" && bases !== "" && bases === cls.basesText && !cls.ownMetaclass);
  if (isEvident && added.length === 0 && !cls.history && !(cls.listsObject && bases !== cls.basesText))
    return undefined;
  return {
    bases,
    ...(cls.style !== "unknown" && { style: cls.style }),
    ...(cls.listsObject && { listedObject: true }),
    ...(added.length > 0 && { added }),
  };
}

/** The imports that the edits wrote, and that Python 2 would have taken for a module beside this one. */
function absoluteImports(before: Module, after: Module): string[] {
  const key = ({ module, name, alias }: Import): string => `${module} ${name} ${alias}`;
  const earlier = new Set(before.imports.map(key));
  const tops = after.imports.filter((it) => !earlier.has(key(it))).map(({ module }) => module.split(".")[0]);
  return tops.filter((top) => top && before.project.find(before, `.${top}`)).map((top) => `import ${top}`);
}

interface Edited {
  readonly result: Module;
  readonly applied: Iterable<Finding & Grouped>;
  readonly positions: PositionMap;
}

const membersOf = (findings: readonly (Finding & Grouped)[]): Finding[] =>
  concatMap(findings, (it): readonly Finding[] => it.members ?? [it]);

const FUTURES = ["absolute_import", "division", "print_function", "unicode_literals"];

/** All that was found in a file, and the forms whose rules have all run. */
export interface Checked {
  readonly findings: readonly (Finding & Grouped)[];
  readonly forms: readonly Form[];
  /** The edits are those of `--keep-2`. */
  readonly keepsPython2?: boolean | undefined;
}

/** What later runs must know of a file, and can no longer see once it is edited. Python 3 needs no record. */
export function historyOf(
  before: Module,
  outcome: Edited,
  checked: Checked = { findings: [], forms: [] },
): FileHistory | undefined {
  if (before.origin === 3) return undefined;
  const { result: after, positions } = outcome;
  const earlier = before.once(recordOf);
  const edited = new Map(after.classes.map((cls) => [cls.key, cls]));
  const classes = before.classes.flatMap((cls) => {
    const history = entryFor(cls, edited.get(cls.key));
    return history ? [[cls.key, history] as const] : [];
  });
  const done = new Set(outcome.applied);
  const [applied, left] = [[...done], checked.findings.filter((it) => !done.has(it))].map(membersOf) as [
    Finding[],
    Finding[],
  ];
  const kept = Object.entries(earlier?.ported ?? {}).filter(([what]) => before.hasPorted(what) && !isMarkOfForm(what));
  const marks = new Set([...concatMap(applied, ({ ports = [] }) => ports), ...absoluteImports(before, after)]);
  const ported = [...marks].filter((it) => !isMarkOfForm(it)).map((what) => [what, before.once(fingerprintOfFile)]);
  const edits = progressOf(earlier, before !== after, checked);
  const firstEdits: Partial<FileHistory> =
    earlier && wasEdited(earlier)
      ? earlier
      : { original: fingerprintOfCode(before), ...(before !== after && witnessesOf(before, after)) };
  const pass = { after, positions, applied, left, checked: checked.forms };
  const open =
    edits === "for both" ? new Map() : edits === "none yet" ? openWhileUntouched(before) : openAfter(before, pass);
  return {
    from: 2,
    edits,
    original: firstEdits.original,
    replaced: firstEdits.replaced || undefined,
    wrote: firstEdits.wrote || undefined,
    ported: Object.fromEntries([...ported, ...kept]),
    future: FUTURES.filter((it) => before.hasFuture(it)),
    statements: asLists(open),
    classes: Object.fromEntries(classes),
  };
}

function progressOf(
  earlier: FileHistory | undefined,
  isEdited: boolean,
  { forms, keepsPython2 }: Checked,
): FileHistory["edits"] {
  if (isEdited) return keepsPython2 && !portHasBegun(earlier) ? "for both" : undefined;
  if (forms.length === 0) return "none yet";
  return earlier && wasEdited(earlier) ? undefined : "none needed";
}

/** The entry of a file that a run leaves as it is. People and their tools erase evidence too. */
export const historyWithoutEdits = (module: Module, checked?: Checked): FileHistory | undefined =>
  historyOf(module, { result: module, applied: [], positions: [] }, checked);
