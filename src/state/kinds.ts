import { BEFORE_EDITS, type ClassHistory, type FileHistory, type StatementLists } from "../python/names/project.ts";
import { asLists, openIn } from "../versions/statement-version.ts";
import { isHistory, isObjectValue, isStrings } from "./format.ts";

// What `.classport/` keeps for each source file, and how two branches' entries become one.

export interface StoreKind<Entry> {
  /** Of its file of lines, and of the folder in which format 2 kept a file for each entry. */
  readonly name: string;
  /** The one file in which format 1 kept all entries, if it had any of this kind. */
  readonly formerFile?: string;
  readonly loss: string;
  isValid(entry: unknown): boolean;
  entryOf(stored: Record<string, unknown>): unknown;
  fieldsOf(entry: Entry): object;
  merged(one: Entry, other: Entry): Entry;
}

/** A file that was there when the port began, and is no Python 2. The project's own line is `.`. */
export interface BareEntry {
  readonly from?: undefined;
  /** Some of the project's files had Python 2's syntax then. */
  readonly hadPython2Syntax?: boolean | undefined;
}

export type RecordEntry = FileHistory | BareEntry;

/** The branch that shortened a class's bases has the header that the merge keeps. */
function mergedClass(one: ClassHistory, other: ClassHistory | undefined): ClassHistory {
  if (!other) return one;
  const [earlier, later] = (one.bases?.length ?? 0) < (other.bases?.length ?? 0) ? [other, one] : [one, other];
  const added = [...new Set([...(one.added ?? []), ...(other.added ?? [])])].sort();
  return { ...earlier, ...later, ...(added.length > 0 && { added }) };
}

const progressOf = ({ edits }: FileHistory): number => [...BEFORE_EDITS, undefined].indexOf(edits);

/** Of an earlier release's lists and today's, today's know more. */
function mergedLists(one: StatementLists | undefined, other: StatementLists | undefined): StatementLists | undefined {
  if (!one || !other || one.open || other.open) return other?.open ? other : (one ?? other);
  const joined = (list: string): Record<string, string> => {
    const forms = Object.keys({ ...one[list], ...other[list] });
    return Object.fromEntries(
      forms.map((form) => [form, `${one[list]?.[form] ?? ""} ${other[list]?.[form] ?? ""}`.trim()]),
    );
  };
  return Object.fromEntries(Object.keys({ ...one, ...other }).map((list) => [list, joined(list)]));
}

export function mergedHistory(one: FileHistory, other: FileHistory): FileHistory {
  // A branch that has edited the file knows all that the other knew of it.
  if (progressOf(one) !== progressOf(other)) return progressOf(one) > progressOf(other) ? one : other;
  const isCurrent = one.statements?.open !== undefined && other.statements?.open !== undefined;
  // An edit changes a statement's key, so what one branch has ported is not opened by the other's list.
  const statements = isCurrent
    ? asLists(new Map([...openIn(other), ...openIn(one)]))
    : mergedLists(one.statements, other.statements);
  const shared = Object.entries(one.classes).map(([key, it]) => [
    key,
    mergedClass(it, Object.hasOwn(other.classes, key) ? other.classes[key] : undefined),
  ]);
  return {
    ...other,
    ...one,
    ported: { ...other.ported, ...one.ported },
    future: [...new Set([...(one.future ?? []), ...(other.future ?? [])])],
    statements,
    classes: { ...other.classes, ...Object.fromEntries(shared) },
  };
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === "object" && Object.keys(value as object).length === 0);

type FormerKind<Entry> = StoreKind<Entry> & { readonly formerFile: string };

export const RECORD: FormerKind<RecordEntry> = {
  name: "record",
  formerFile: "classes.json",
  loss: "to forget what has been ported",
  isValid: (entry) =>
    isHistory(entry) || (isObjectValue(entry) && Object.keys(entry).every((it) => it === "hadPython2Syntax")),
  entryOf: ({ version: _, file: __, ...entry }) => (entry.from === undefined ? entry : { classes: {}, ...entry }),
  fieldsOf: (entry) =>
    Object.fromEntries(Object.entries(entry).filter(([key, it]) => key === "statements" || !isEmpty(it))),
  merged(one, other) {
    if (one.from && other.from) return mergedHistory(one, other);
    return one.from || (!other.from && one.hadPython2Syntax) ? one : other;
  },
};

export const DECLINED: FormerKind<readonly string[]> = {
  name: "declined",
  formerFile: "declined.json",
  loss: "to forget the declined findings",
  isValid: (entry) => isStrings(entry),
  entryOf: (stored) => stored.findings,
  fieldsOf: (findings) => ({ findings }),
  merged: (one, other) => [...new Set([...one, ...other])].sort(),
};

/** Earlier releases pass over this file, so it needs no new format. */
export const KEPT: StoreKind<readonly string[]> = {
  ...DECLINED,
  name: "kept",
  formerFile: undefined,
  loss: "to reopen the kept findings",
};
