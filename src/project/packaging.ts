import path from "node:path";
import { contentOf } from "../files/disk.ts";
import { makerOf } from "../python/flow/questions.ts";
import type { Expression } from "../python/syntax/expression.ts";
import { descendants, isTarget, textOf } from "../python/syntax/expression-queries.ts";
import { Module } from "../python/types/module.ts";
import { isObjectValue, isStrings } from "../state/format.ts";

/** What one packaging file says. It is read, never run. */
export interface Packaging {
  readonly name: string;
  readonly requirement?: { readonly key: string; readonly specifier: string } | undefined;
  readonly classifiers: readonly string[];
  readonly dependencies: readonly string[];
  readonly runs2to3?: boolean;
}

type Reader = (text: string) => Omit<Packaging, "name">;

const requirementOf = (key: string, specifier: unknown): Packaging["requirement"] =>
  typeof specifier === "string" && specifier.trim() ? { key, specifier: specifier.trim() } : undefined;

const valueAt = (table: unknown, ...keys: string[]): unknown =>
  keys.reduce((inner, key) => (isObjectValue(inner) ? inner[key] : undefined), table);

const stringsIn = (value: unknown): string[] => (isStrings(value) ? (value as string[]) : []);

const readPyproject: Reader = (text) => {
  const table = (require("smol-toml") as typeof import("smol-toml")).parse(text);
  const poetry = valueAt(table, "tool", "poetry");
  return {
    requirement:
      requirementOf("requires-python", valueAt(table, "project", "requires-python")) ??
      requirementOf("python", valueAt(poetry, "dependencies", "python")) ??
      requirementOf("requires-python", valueAt(table, "tool", "flit", "metadata", "requires-python")),
    classifiers: [table.project, poetry].flatMap((it) => stringsIn(valueAt(it, "classifiers"))),
    dependencies: [
      ...stringsIn(valueAt(table, "project", "dependencies")),
      ...Object.keys(valueAt(poetry, "dependencies") ?? {}),
    ],
  };
};

const readSetupCfg: Reader = (text) => {
  const live = text.replace(/^[ \t]*[#;].*\n?/gm, "");
  const lines = (key: string): string[] =>
    (new RegExp(`^${key}[ \\t]*[=:](.*(?:\\n[ \\t].*)*)`, "m").exec(live)?.[1] ?? "")
      .split("\n")
      .map((it) => it.trim());
  return {
    requirement: requirementOf("python_requires", lines("python[_-]requires").join("")),
    classifiers: lines("classifiers?"),
    dependencies: lines("install[_-]requires"),
    runs2to3: /^(true|1|yes)$/i.test(lines("use_2to3")[0] ?? ""),
  };
};

/** The values that a script gives an option of `setup()`: as a keyword, or as an entry of a dictionary. */
function optionValues(module: Module, option: string): Expression[] {
  const entries = module.strings(option).flatMap((key) => {
    if (key.parent?.kind === "dict") return key.parent.entries.find((it) => it.key === key)?.value ?? [];
    return key.parent?.kind === "subscript" && isTarget(key.parent) ? (key.statement.value ?? []) : [];
  });
  return [...module.keywords(option).flatMap(({ children }) => children), ...entries].map(makerOf);
}

const readSetupPy: Reader = (text) => {
  const module = Module.alone(text);
  const strings = (option: string): string[] =>
    optionValues(module, option)
      .flatMap(descendants)
      .flatMap((node) => (node.kind === "string" ? node.content : []));
  return {
    requirement: requirementOf(
      "python_requires",
      strings("python_requires")
        .filter((it) => /\d/.test(it))
        .join(),
    ),
    classifiers: module.stringsWithWord("Programming Language ::").flatMap(({ content }) => content.split(/\n|\\n/)),
    dependencies: strings("install_requires"),
    runs2to3:
      module.mentions("build_py_2to3") ||
      optionValues(module, "use_2to3").some((it) => !["False", "0", "None"].includes(textOf(it))),
  };
};

const readPkgInfo: Reader = (text) => {
  const values = (key: string): string[] =>
    [...text.matchAll(new RegExp(`^${key}: (.*)`, "gm"))].map((match) => match[1] as string);
  return {
    requirement: requirementOf("Requires-Python", values("Requires-Python")[0]),
    classifiers: values("Classifier"),
    dependencies: values("Requires-Dist"),
  };
};

const READERS: Record<string, Reader> = {
  "pyproject.toml": readPyproject,
  "setup.cfg": readSetupCfg,
  "setup.py": readSetupPy,
  "PKG-INFO": readPkgInfo,
};

export function packagingIn(folder: string): Packaging[] {
  return Object.entries(READERS).flatMap(([name, read]) => {
    const text = contentOf(path.join(folder, name))
      .toString()
      .replace(/^\ufeff|\r/g, "");
    try {
      return text ? { name, ...read(text) } : [];
    } catch {
      // A file that its own tools would refuse says nothing.
      return [];
    }
  });
}
