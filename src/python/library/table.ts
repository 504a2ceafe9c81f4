import { renamedForms } from "./changes.ts";
import { BUILTIN_ROWS } from "./rows/builtins.ts";
import { BYTES_ROWS } from "./rows/bytes.ts";
import { MODULE_ROWS } from "./rows/modules.ts";
import { REMOVED_ROWS } from "./rows/removed.ts";
import { TYPE_ROWS } from "./rows/types.ts";

// What classport knows of the builtins and the standard library, as plain data. Which versions have a name is in
// library-changes.txt. scripts/record-library.mjs runs each row's examples, and tests/library.test.ts holds the rows to
// what the interpreters printed.

/** What a function does with an argument. */
export type Role =
  /** It takes only bytes on Python 3: data that never was text, or text that has been encoded. */
  | ("binary" | "encoded")
  /** It takes only text on Python 3, or shows bytes as `b'...'`. */
  | ("text" | "shown")
  /** Text or bytes, like the other arguments with this role and like the string or pattern whose method it is. */
  | ("alike" | "alike items")
  | ("binary file" | "text file" | "written" | "written lines" | "text cells")
  /** A function that it calls with bytes, which is mostly the `write` of a file. */
  | "binary writer"
  /** The container whose method it is keeps it. */
  | ("stored" | "stored items" | "stored key");

export interface Row {
  /** A module, or the type whose methods these are. */
  readonly owner: string;
  /** Separated by spaces. `$name` stands for each in the other fields. */
  readonly names: string;
  /** What a call gives on Python 2, as `shapes.ts` reads it. */
  readonly returns?: string;
  /** The same for a name that is not called. */
  readonly is?: string;
  /** By position or keyword; `*` is every argument. */
  readonly takes?: Readonly<Record<string, Role>>;
  /** What the file that it makes holds on Python 3. Python 2's `either` took both, and so did a `temporary` one without a mode. */
  readonly stream?: "text" | "binary" | "by mode" | "temporary" | "either" | "pipes";
  /** Whatever its result is, the strings in it are text. */
  readonly holdsText?: boolean;
  /** It worked on bytes of any encoding, and takes text for UTF-8. */
  readonly encodesText?: boolean;
  /** The keywords that ask it for text in place of bytes. */
  readonly textWith?: readonly string[];
  /** The name that Python 3 has in its place. One without a dot is a builtin, or for a method another method. */
  readonly successor?: string;
  /**
   * Or else what a call becomes, by its number of arguments; `more` is for the rest. `$0` is the first argument, or a
   * method's object. `$1...` is all from that one on, and `<os.sep>` a name to import.
   */
  readonly calls?: Readonly<Record<string, string>>;
  /** What it becomes where it is not called. */
  readonly value?: string;
  /** How the successor differs. Without this the edit is safe, and the examples must agree on all versions. */
  readonly differs?: string;
  /** Python 2.7 has the successor too, and gives the same with it. */
  readonly keepsPython2?: boolean;
  /** It differs only for a first argument that holds this text. */
  readonly differsFor?: string;
  /** It differs only where its second argument, a base, may be 0. */
  readonly differsWithBase?: boolean;
  /** It differs only in a project that holds this name. */
  readonly differsBeside?: string;
  /** A member that the successor needs of its first argument, and that the old name did without. */
  readonly needsOfArgument?: string;
  /** The package on PyPI in which a removed module lives on. */
  readonly livesOnIn?: string;
  /** What to do where there is no edit. */
  readonly advice?: string;
  /** Classes that keep this method have it too, so it is ported only on an object that is seen to be of this type. */
  readonly isCommonName?: boolean;
  /** Python 2 expressions. The edit is safe only for the numbers of arguments and the keywords that these have. */
  readonly examples?: readonly string[];
}

/** A row for one of its names. */
export interface Entry extends Row {
  readonly name: string;
  readonly dotted: string;
}

export const ROWS: readonly Row[] = [...BUILTIN_ROWS, ...TYPE_ROWS, ...MODULE_ROWS, ...BYTES_ROWS, ...REMOVED_ROWS];

let byDottedName: Map<string, Entry> | undefined;

/** A name can have a row for its results, and another for its successor. */
function entries(): ReadonlyMap<string, Entry> {
  if (byDottedName) return byDottedName;
  byDottedName = new Map();
  for (const row of ROWS) {
    for (const name of row.names.split(" ")) {
      const dotted = `${row.owner}.${name}`;
      byDottedName.set(dotted, { ...byDottedName.get(dotted), ...row, name, dotted });
    }
  }
  // A function does what it did once the port has renamed its module.
  for (const entry of [...byDottedName.values()].filter((it) => !hasSuccessor(it)))
    for (const dotted of renamedForms(entry.dotted))
      if (!byDottedName.has(dotted)) byDottedName.set(dotted, { ...entry, dotted });
  return byDottedName;
}

export const entryOf = (dotted: string | undefined): Entry | undefined => entries().get(dotted ?? "");

export const entriesWhere = (test: (entry: Entry) => unknown): Entry[] => [...entries().values()].filter(test);

export const hasSuccessor = ({ successor, calls, value }: Row): boolean => (successor ?? calls ?? value) !== undefined;

/** Rows for methods have a builtin type or a class as their owner. */
export const isMethodRow = ({ owner }: Pick<Row, "owner">): boolean =>
  /^(str|list|tuple|dict|set|file|iterator|int)$|\.[A-Z]\w*$|^(socket\.socket|array\.array|datetime\.(date|datetime|time|timedelta)|os\.stat_result|time\.struct_time|mmap\.mmap|asyncore\.dispatcher|asynchat\.async_chat)$/.test(
    owner,
  );

/** The package on PyPI in which a removed module lives on. */
export const packageWith = (module: string): string | undefined => entryOf(`${module.split(".")[0]}.*`)?.livesOnIn;
