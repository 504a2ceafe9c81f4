import { entry } from "../collections.ts";
import { lineAfter } from "./class-table.ts";
import renamedModules from "./renamed-modules.json";

// What the interpreters say has changed in the standard library. scripts/generate-changes.mjs writes the table.

const known = new Map<string, string | undefined>();

const line = (section: string, name: string): string | undefined =>
  entry(known, `${section}:${name} `, () => lineAfter("library-changes.txt", `${section}:${name} `));

const lists = new Map<string, readonly string[] | undefined>();

const listIn = (section: string, module: string): readonly string[] | undefined =>
  entry(lists, `${section}:${module}`, () => line(section, module)?.split(","));

/** Where Python 3 has what a module of Python 2 held, the likeliest first. */
export const RENAMED_MODULES: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(renamedModules));

const standardModules = new Map<string, boolean>();

export const isStandardModule = (name: string): boolean =>
  entry(standardModules, name, () => line("module", name.split(".")[0] as string) !== undefined);

export const splitDotted = (dotted: string): [module: string, name: string] => {
  const dot = dotted.lastIndexOf(".");
  return [dotted.slice(0, Math.max(0, dot)), dotted.slice(dot + 1)];
};

/** What a name can be called once its module is renamed. */
export function renamedForms(dotted: string): string[] {
  const [module, name] = splitDotted(dotted);
  return RENAMED_MODULES.get(module)?.map((home) => `${home}.${name}`) ?? [];
}

const lostByModule = new Map<string, ReadonlyMap<string, string>>();

/** The names that a module has lost, each with the version. */
export const lostNamesOf = (module: string): ReadonlyMap<string, string> =>
  entry(lostByModule, module, () => new Map(listIn("lost", module)?.map((it) => it.split("=") as [string, string])));

/** The version that removed a module or a name in one, such as `3.12`, or `3` for the early ones. */
export function removedIn(dotted: string): string | undefined {
  const version = line("module", dotted);
  if (version) return version === "-" ? undefined : version;
  const [module, name] = splitDotted(dotted);
  return lostNamesOf(module).get(name);
}

/** Only the latest versions have lost such a name, so it moves with its module, and is reported under its new name. */
export const isStillInSomeVersion = (dotted: string): boolean => Number(removedIn(dotted)?.split(".")[1]) > 13;

/** The name that a module still has for what a lost name stood for on Python 2.7. */
export function aliasedBy(dotted: string): string | undefined {
  const [module, name] = splitDotted(dotted);
  const pair = listIn("alias", module)?.find((it) => it.startsWith(`${name}=`));
  return pair && `${module}.${pair.slice(name.length + 1)}`;
}

/** Whether every supported Python 3 has a name in a module; `undefined` where the module could not be asked. */
export const python3Has = (module: string, name: string): boolean | undefined => listIn("has", module)?.includes(name);

export const isOnEveryPython3 = (module: string): boolean => listIn("has", module)?.some(Boolean) ?? false;

/** What `from module import *` gave on Python 2. */
export const starNamesOf = (module: string): readonly string[] | undefined => listIn("star", module);

/** How a class and its ancestors differ from Python 2.7 on some Python from 3.8 on. */
export interface ClassChanges {
  /** New members and attributes that its own code uses. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** What its code read or called, and no longer does. */
  readonly unused: readonly string[];
  /** New ways in which it calls its methods: `name/2+keyword` passes two arguments and a keyword. */
  readonly calls: readonly string[];
}

const changesByClass = new Map<string, ClassChanges | undefined>();

export const changesOfClass = (dottedName: string): ClassChanges | undefined =>
  entry(changesByClass, dottedName, () => {
    const fields = line("class", dottedName)?.split(" ");
    const [added = [], removed = [], unused = [], calls = []] =
      fields?.map((it) => it.split(",").filter(Boolean)) ?? [];
    return fields && { added, removed, unused, calls };
  });
