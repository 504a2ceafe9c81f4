import path from "node:path";
import { contentOf, exists, upwards } from "../files/disk.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { isShared } from "../files/root.ts";
import { isStrings } from "../state/format.ts";
import { isLevels, isModuleName, type Options } from "./options.ts";

const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const KEYS: Record<string, { option: keyof Options; wants: string; accepts(value: unknown): boolean }> = {
  from: { option: "from", wants: "2 or 3", accepts: (value) => value === 2 || value === 3 },
  only: { option: "only", wants: "a list of names of transforms or rules", accepts: isStrings },
  skip: { option: "skip", wants: "a list of names of transforms or rules", accepts: isStrings },
  exclude: { option: "exclude", wants: "a list of patterns", accepts: isStrings },
  transform: { option: "transforms", wants: "a list of files", accepts: isStrings },
  "source-roots": { option: "sourceRoots", wants: "a list of folders", accepts: isStrings },
  unsafe: { option: "unsafe", wants: "true or false", accepts: isBoolean },
  all: { option: "all", wants: "true or false", accepts: isBoolean },
  "keep-2": { option: "keep2", wants: "true or false", accepts: isBoolean },
  "drop-2": { option: "drop2", wants: "true or false", accepts: isBoolean },
  library: { option: "library", wants: "true or false", accepts: isBoolean },
  helpers: { option: "helpers", wants: "a module name", accepts: isModuleName },
  level: { option: "level", wants: 'a list of "safe", "review" and "manual"', accepts: isLevels },
  jobs: {
    option: "jobs",
    wants: "a number from 1",
    accepts: (value) => Number.isInteger(value) && (value as number) > 0,
  },
  "doc-helper": { option: "docHelper", wants: "a module name", accepts: isModuleName },
  "doc-literals": {
    option: "docLiterals",
    wants: '"decorator" or "docstring"',
    accepts: (value) => value === "decorator" || value === "docstring",
  },
};

export interface Config {
  /** Patterns are relative to this. */
  readonly folder: string;
  readonly options: Options;
}

function tableIn(file: string, text: string): unknown {
  const toml = require("smol-toml") as typeof import("smol-toml");
  try {
    return (toml.parse(text).tool as Record<string, unknown> | undefined)?.classport;
  } catch (error) {
    const line = error instanceof toml.TomlError ? `:${error.line}` : "";
    throw new UsageError(`${file}${line}: ${causeOf(error).split("\n")[0]}`);
  }
}

function optionsIn(file: string, text: string): Options | undefined {
  const table = tableIn(file, text);
  if (table === undefined) return undefined;
  if (typeof table !== "object" || Array.isArray(table))
    throw new UsageError(`${file}: tool.classport must be a table`);
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.includes("tool.classport"));
  const entries = Object.entries(table as object).map(([key, value]) => {
    const line = lines.findIndex((it, index) => index >= start && it.replace(/^\s*["']?/, "").startsWith(key)) + 1;
    const place = `${file}:${line || start + 1}`;
    const known = Object.hasOwn(KEYS, key) ? KEYS[key] : undefined;
    if (!known)
      throw new UsageError(
        `${place}: unknown key "${key}" in [tool.classport]; the keys are ${Object.keys(KEYS).join(", ")}`,
      );
    if (!known.accepts(value)) throw new UsageError(`${place}: "${key}" in [tool.classport] must be ${known.wants}`);
    const resolved =
      key === "transform" || key === "source-roots"
        ? value.map((it: string) => path.resolve(path.dirname(file), it))
        : value;
    return [known.option, resolved];
  });
  const options: Options = Object.fromEntries(entries);
  if (options.keep2 && options.drop2)
    throw new UsageError(`${file}:${start + 1}: "keep-2" and "drop-2" in [tool.classport] cannot both be true`);
  return options;
}

/** The nearest `[tool.classport]`, from a project's root up to its repository's. */
export function readConfig(root: string): Config {
  for (const folder of upwards(root)) {
    if (folder !== root && isShared(folder)) break;
    const file = path.join(folder, "pyproject.toml");
    const text = exists(file)
      ? contentOf(file)
          .toString()
          .replace(/^\ufeff/, "")
      : "";
    const options = text.includes("classport") ? optionsIn(file, text) : undefined;
    if (options) return { folder, options };
    if (exists(folder, ".git")) break;
  }
  return { folder: root, options: {} };
}

/** What is given wins, except that further transforms add up, `only` overrules the file's `skip`, and one stage the other. */
export function withConfig(given: Options, { options }: Config): Options {
  const set = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const transforms = [...new Set([...(options.transforms ?? []), ...(given.transforms ?? [])])];
  const stage = (given.keep2 || given.drop2) && { keep2: false, drop2: false };
  return { ...options, ...(given.only && { skip: [] }), ...stage, ...set, transforms };
}
