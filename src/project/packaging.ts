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
import { type Item, optionValues, type Setting, settingsIn } from "./settings.ts";

/** Poetry and Pipenv make a key of each package. */
const PACKAGE_TABLE = /^tool\.poetry\.(.*[.-])?dependencies$|^(dev-)?packages$/;

const isPoetrysPython = ({ section, key }: Setting): boolean => PACKAGE_TABLE.test(section) && key === "python";

/** The settings that say which versions of Python a project takes. */
export const pythonRequirementsIn = (module: Module): Setting[] =>
  settingsIn(module).filter(
    (it) =>
      (["python_requires", "requires_python"].includes(it.key) || isPoetrysPython(it)) &&
      /\d/.test(it.items[0]?.text ?? ""),
  );

export const classifiersIn = (module: Module): Item[] =>
  settingsIn(module).flatMap(({ key, items }) => (/^classifiers?$/.test(key) ? items : []));

export interface Requirement extends Item {
  /** As PyPI compares it. */
  readonly name: string;
  /** Whether the project needs it to run, and not only for its tests or an extra. */
  readonly isForRunning: boolean;
}

const FOR_RUNNING =
  /^ (install_requires|requirements)$|^options install_requires$|^project dependencies$|^tool\.poetry\.dependencies /;

const LIST_OF_PACKAGES =
  / (install_requires|setup_requires|tests_require|extras_require|requirements|deps|requires_dist)$|^(project dependencies|build-system requires)$|^(options\.extras_require|project\.optional-dependencies|dependency-groups|tool\.poetry\.extras) /;

export function requirementsIn(module: Module): Requirement[] {
  return settingsIn(module).flatMap((setting) => {
    const { section, key, at, lines } = setting;
    const place = `${section} ${key}`;
    const asKey =
      PACKAGE_TABLE.test(section) && !isPoetrysPython(setting) ? [{ text: key, at, removal: erase(lines) }] : [];
    return (LIST_OF_PACKAGES.test(place) ? setting.items : asKey).flatMap((item) => {
      // tox puts the environments for which a line counts before it.
      const name = /^(?:[\w{},!-]+:\s+)?(\w[\w.-]*)(?![\w.+:/-])/.exec(item.text)?.[1];
      return name
        ? { ...item, name: name.toLowerCase().replace(/[_.]/g, "-"), isForRunning: FOR_RUNNING.test(place) }
        : [];
    });
  });
}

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
  const settings = pythonRequirementsIn(module);
  const specifier = settings.flatMap(({ items }) => items.map((it) => it.text)).join();
  return {
    requirement: settings[0] && { key: module.isPython ? settings[0].key : module.textOf(settings[0].at), specifier },
    classifiers: classifiersIn(module).flatMap((it) => it.text.split("\\n")),
    dependencies: requirementsIn(module).flatMap(({ name, isForRunning }) => (isForRunning ? name : [])),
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
