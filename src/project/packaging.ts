import path from "node:path";
import { erase } from "../engine/edits.ts";
import { contentOf } from "../files/disk.ts";
import { formatOf } from "../files/project-files.ts";
import { makerOf } from "../python/flow/queries.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { structureOfPlainText } from "../python/lexer/structure.ts";
import { Module } from "../python/module.ts";
import { callsIn } from "../python/names/footprint.ts";
import { LoneProject } from "../python/names/project.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { argumentFor, calledWord, textOf } from "../python/syntax/expression-queries.ts";
import { isDispensable, isIni, referencesTo, splitCondition } from "./ini-references.ts";
import { says } from "./known-settings.ts";
import { type Item, optionValues, type Setting, settingsIn } from "./settings.ts";

const hasVersion = ({ items }: Setting): boolean => /\d/.test(items[0]?.text ?? "");

/** The settings that say which versions of Python a project takes. */
export const pythonRequirementsIn = (module: Module): Setting[] =>
  settingsIn(module).filter(
    (it) => says(it, "required Python", "required Python of another builder") && hasVersion(it),
  );

export interface Requirement extends Item {
  /** As PyPI compares it. */
  readonly name: string;
  readonly setting: Setting;
  /** The environments of tox for which it counts, if not all. */
  readonly condition: string | undefined;
  /** The versions that it takes, as they are written. */
  readonly specifier: Item;
}

/** tox also installs the `deps` of a section that an environment refers to, or has as its base. */
function listsToxPackages(module: Module, setting: Setting, seen: readonly Setting[] = []): boolean {
  if (says(setting, "tox packages")) return true;
  if (setting.key !== "deps" || seen.includes(setting)) return false;
  const isBase = (it: Setting): boolean =>
    it.key === "base" &&
    says(it, "tox environment") &&
    it.items.some(({ text }) => text.split(/\s*,\s*/).includes(setting.section));
  return (
    settingsIn(module).some(isBase) ||
    referencesTo(module, setting).some(({ from }) => listsToxPackages(module, from, [...seen, setting]))
  );
}

/** An empty list is as good as none, so the key of an INI file goes with its only item, unless it has another use. */
function removalOf(module: Module, setting: Setting, item: Item): Item["removal"] {
  if (!isIni(module)) return item.removal;
  if (referencesTo(module, setting).some(({ isWholeLine }) => !isWholeLine)) return undefined;
  const takesKey = setting.items.length === 1 && !says(setting, "extra") && isDispensable(module, setting);
  return takesKey ? erase(setting.lines) : item.removal;
}

const REQUIREMENT = /^((\w[\w.-]*)(?![\w.+:/-])\s*(?:\[[^\]]*\]\s*)?\(?\s*)([<>=!~](?:(?!\s+--|\s*\\)[^;)])*)?/;

function requirementsOf(module: Module, setting: Setting): Requirement[] {
  const isKey = says(setting, "package as key");
  const isForTox = listsToxPackages(module, setting);
  if (says(setting, "required Python")) return [];
  if (!isKey && !isForTox && !says(setting, "needed to run", "needed otherwise", "extra")) return [];
  const items: readonly Item[] = isKey
    ? [{ text: setting.key, at: setting.at, removal: erase(setting.lines) }]
    : setting.items;
  return items.flatMap((item) => {
    const { condition, rest } = isForTox ? splitCondition(item.text) : { condition: undefined, rest: item.text };
    const [, head = "", name, versions = ""] = REQUIREMENT.exec(rest) ?? [];
    if (!name) return [];
    const [start, text] = [item.at.start + item.text.length - rest.length + head.length, versions.trimEnd()];
    return {
      ...item,
      removal: removalOf(module, setting, item),
      name: name.toLowerCase().replace(/[_.]/g, "-"),
      setting,
      condition,
      specifier: { text, at: { start, end: start + text.length } },
    };
  });
}

const findRequirements = (module: Module): Requirement[] =>
  settingsIn(module).flatMap((it) => requirementsOf(module, it));

export const requirementsIn = (module: Module): Requirement[] => module.once(findRequirements);

/** What one packaging file says. */
export interface Packaging {
  readonly name: string;
  readonly requirement?: { readonly key: string; readonly specifier: string } | undefined;
  readonly classifiers: readonly string[];
  readonly dependencies: readonly string[];
  readonly runs2to3?: boolean;
}

function runs2to3(module: Module): boolean {
  if (!module.isPython)
    return settingsIn(module).some(
      ({ key, items }) => key === "use_2to3" && /^(true|1|yes)$/i.test(items[0]?.text ?? ""),
    );
  const isOn = (it: Expression): boolean => !["False", "0", "None"].includes(textOf(makerOf(it)));
  return module.mentions("build_py_2to3") || optionValues(module, "use_2to3").some(isOn);
}

/** The file on its own, whatever project it is in. */
function readAlone(file: string, text: string): Module {
  const project = new LoneProject(() => 2);
  project.module = new Module(text, file, project, formatOf(file) && structureOfPlainText(text));
  return project.module;
}

const textOfFile = (file: string): string =>
  contentOf(file)
    .toString()
    .replace(/^\ufeff|\r/g, "");

function readSettings(file: string, text: string): Omit<Packaging, "name"> {
  const module = readAlone(file, text);
  // Any tool's table, such as Flit's, shows which Python a project is, though it is not edited.
  const declared = settingsIn(module).filter(
    (it) => says(it, "required Python") || ["python_requires", "requires_python"].includes(it.key),
  );
  const settings = declared.filter(hasVersion);
  const specifier = settings.flatMap(({ items }) => items.map((it) => it.text)).join();
  return {
    requirement: settings[0] && { key: module.isPython ? settings[0].key : module.textOf(settings[0].at), specifier },
    classifiers: settingsIn(module)
      .filter(({ key }) => ["classifier", "classifiers"].includes(key))
      .flatMap(({ items }) => items.flatMap((it) => it.text.split("\\n"))),
    dependencies: requirementsIn(module).flatMap(({ name, setting }) => (says(setting, "needed to run") ? name : [])),
    runs2to3: runs2to3(module),
  };
}

function readPkgInfo(text: string): Omit<Packaging, "name"> {
  const values = (key: string): string[] =>
    [...text.matchAll(new RegExp(`^${key}: (.*)`, "gm"))].map((match) => match[1] as string);
  const specifier = values("Requires-Python")[0]?.trim();
  return {
    requirement: specifier ? { key: "Requires-Python", specifier } : undefined,
    classifiers: values("Classifier"),
    dependencies: values("Requires-Dist").map((it) =>
      it
        .replace(/[^\w.-].*/, "")
        .toLowerCase()
        .replace(/[_.]/g, "-"),
    ),
  };
}

/** The dotted names of the compiled modules that the project's setup scripts build. */
export function extensionsOf(root: string, files: readonly string[]): string[] {
  const scripts = new Set([path.join(root, "setup.py"), ...files.filter((it) => path.basename(it) === "setup.py")]);
  return [...scripts].flatMap((file) =>
    whereReadable(() => {
      const script = readAlone(file, textOfFile(file));
      const calls = script
        .statementsCalling("Extension")
        .flatMap(callsIn)
        .filter((it) => calledWord(it) === "Extension");
      const names = calls.flatMap((it) => argumentFor(it, 0, "name") ?? []).map(makerOf);
      return names.flatMap((it) => (it.kind === "string" ? it.content.replaceAll("/", ".") : []));
    }),
  );
}

export function packagingIn(
  folder: string,
  names = ["pyproject.toml", "setup.cfg", "setup.py", "PKG-INFO"],
): Packaging[] {
  return names.flatMap((name) => {
    const file = path.join(folder, name);
    const text = textOfFile(file);
    // A script that Python would refuse says nothing.
    return whereReadable(() =>
      text ? [{ name, ...(name === "PKG-INFO" ? readPkgInfo(text) : readSettings(file, text)) }] : [],
    );
  });
}
