import type { KnownOrders } from "../classes/mro.ts";
import type { Origin } from "../names/project.ts";
import { RENAMED_MODULES, splitDotted } from "./changes.ts";
import { lineStartingWith } from "./class-table.ts";

/** Where Python 3 keeps the base classes that it moved. */
export const MOVED_CLASSES: ReadonlyMap<string, string> = new Map([
  ["builtins.StandardError", "builtins.Exception"],
  ["UserDict.UserDict", "collections.UserDict"],
  ["UserDict.IterableUserDict", "collections.UserDict"],
  ["UserList.UserList", "collections.UserList"],
  ["UserString.UserString", "collections.UserString"],
  ["UserDict.DictMixin", "collections.abc.MutableMapping"],
  ...(
    "Hashable Iterable Iterator Sized Container Callable Set MutableSet Mapping MutableMapping MappingView KeysView " +
    "ItemsView ValuesView Sequence MutableSequence Awaitable Coroutine AsyncIterable AsyncIterator AsyncGenerator " +
    "Generator Reversible Collection ByteString"
  )
    .split(" ")
    .map((name): [string, string] => [`collections.${name}`, `collections.abc.${name}`]),
]);

const NAMES_ON: Record<Origin, ReadonlyMap<string, string>> = {
  2: new Map(
    [...MOVED_CLASSES].filter(([, name]) => name.startsWith("collections.")).map(([old, name]) => [name, old]),
  ),
  3: new Map([...MOVED_CLASSES, ["builtins.unicode", "builtins.str"], ["builtins.long", "builtins.int"]]),
};

function description(name: string, version: Origin): string | undefined {
  const target = lineStartingWith(version, `${name}=`)?.slice(name.length + 1) ?? name;
  return lineStartingWith(version, `${target} `);
}

/** A class is still the one that Python 2 had, once its import has been renamed. */
function inFormerModule(name: string): string | undefined {
  const [module, member] = splitDotted(name);
  const formers = [...RENAMED_MODULES].filter(([, homes]) => homes.includes(module));
  return formers.map(([former]) => description(`${former}.${member}`, 2)).find(Boolean);
}

/** A builtin or standard class, as one version of the interpreter describes it. */
export class LibraryClass {
  readonly kind = "library";
  readonly orders: KnownOrders = { 2: undefined, 3: undefined };
  readonly dottedName: string;
  readonly name: string;
  readonly style: "classic" | "new";
  readonly isUnhashable: boolean;
  /** Its instances have fields in C that those of its base lack. */
  readonly hasOwnLayout: boolean;
  readonly names: ReadonlySet<string>;
  private readonly baseNames: readonly string[];

  constructor(line: string) {
    const [name = "", flags = "", bases, names] = line.split(" ");
    this.dottedName = name;
    this.name = name.slice(name.lastIndexOf(".") + 1);
    this.style = flags.startsWith("c") ? "classic" : "new";
    this.isUnhashable = flags.includes("u");
    this.hasOwnLayout = flags.includes("l");
    this.baseNames = bases ? bases.split(",") : [];
    this.names = new Set(names ? names.split(",") : []);
  }

  bases(version: Origin): LibraryClass[] {
    return this.baseNames.flatMap((name) => libraryClass(name, version) ?? []);
  }

  defines(name: string): boolean {
    return this.names.has(name);
  }
}

const byName: Record<Origin, Map<string, LibraryClass | undefined>> = { 2: new Map(), 3: new Map() };
const byLine: Record<Origin, Map<string, LibraryClass>> = { 2: new Map(), 3: new Map() };

/** A class that only the other version has is taken to be the same there, under whatever name it has got. */
export function libraryClass(name: string, version: Origin): LibraryClass | undefined {
  const known = byName[version].get(name);
  if (known || byName[version].has(name)) return known;
  const line =
    description(NAMES_ON[version].get(name) ?? name, version) ??
    (version === 2 ? inFormerModule(name) : undefined) ??
    description(name, version === 2 ? 3 : 2);
  if (line && !byLine[version].has(line)) byLine[version].set(line, new LibraryClass(line));
  const found = line ? byLine[version].get(line) : undefined;
  byName[version].set(name, found);
  return found;
}

export const builtinClass = (name: string, version: Origin): LibraryClass =>
  libraryClass(`builtins.${name}`, version) as LibraryClass;
