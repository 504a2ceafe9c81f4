import path from "node:path";
import { BUILT_IN, CLEAN_UP, FROM_TESTS, LOADING, OVERRIDABLE, REST_OF_PORT } from "../../transforms/index.ts";
import * as api from "../api.ts";
import type { Transform } from "../engine/transform.ts";
import { statOf } from "../files/disk.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { FORMS, type Form } from "../versions/forms.ts";
import type { Options } from "./options.ts";
import { testTransform } from "./tester.ts";

function isTransform(value: unknown): value is Transform {
  const { name, find } = (value ?? {}) as Partial<Transform>;
  return typeof name === "string" && /^[a-z][\w-]*$/i.test(name) && typeof find === "function";
}

function loadTransforms(file: string): Transform[] {
  if (!statOf(file)?.isFile()) throw new UsageError(`${file}: no such transform file`);
  const { createJiti } = require("jiti") as typeof import("jiti");
  // The module gets this very classport, wherever it lies and whatever is installed there.
  const load = createJiti(path.resolve(file), {
    virtualModules: { classport: { ...api, testTransform } },
    fsCache: false,
  });
  let exported: { default?: unknown };
  try {
    exported = load(path.resolve(file));
  } catch (error) {
    throw new UsageError(`${file}: cannot be loaded: ${causeOf(error).replace(/\s*\n\s*/g, " ")}`);
  }
  const found = [exported?.default ?? exported].flat();
  if (found.length > 0 && found.every(isTransform)) return found;
  throw new UsageError(`${file}: its default export must be defineTransform({ name, summary, find })`);
}

const loaded = new WeakMap<Options, Transform[]>();

function ownTransforms(options: Options): Transform[] {
  const { transforms = [] } = options;
  const own = loaded.get(options) ?? transforms.flatMap((it) => (typeof it === "string" ? loadTransforms(it) : it));
  loaded.set(options, own);
  return own;
}

export function allTransforms(options: Options): Transform[] {
  const own = ownTransforms(options);
  const givesWay = (it: Transform): boolean => OVERRIDABLE.includes(it) && own.some(({ name }) => name === it.name);
  const all = [...[...BUILT_IN, ...REST_OF_PORT, ...CLEAN_UP, FROM_TESTS].filter((it) => !givesWay(it)), ...own];
  const repeated = all.find(({ name }, index) => all.findIndex((other) => other.name === name) < index);
  if (repeated) throw new UsageError(`two transforms are named ${repeated.name}`);
  return all;
}

/** By the option that adds them. `tests` has work only with `--test`. */
export const inGroups = (
  transforms: readonly Transform[],
): Record<"classes" | "all" | "drop2" | "tests", Transform[]> => ({
  classes: transforms.filter((it) => ![...REST_OF_PORT, ...CLEAN_UP, FROM_TESTS].includes(it)),
  all: transforms.filter((it) => REST_OF_PORT.includes(it)),
  drop2: transforms.filter((it) => CLEAN_UP.includes(it)),
  tests: transforms.filter((it) => it === FROM_TESTS),
});

function isAskedFor(transform: Transform, { all, keep2, drop2 }: Options): boolean {
  if (CLEAN_UP.includes(transform)) return drop2 === true;
  if (transform.readsText && drop2) return true;
  if (transform === LOADING && keep2) return false;
  return all === true || !REST_OF_PORT.includes(transform);
}

/** The transform of a name, or of a rule that is named as `TRANSFORM/RULE`. */
export function transformNamed(all: readonly Transform[], name: string): Transform {
  const [own, ...rule] = name.split("/");
  const found = all.find((transform) => transform.name === own);
  if (!found) throw new UsageError(`unknown transform "${own}"; classport --list names them all`);
  if (rule.length > 0 && found.ruleSummaries?.every((it) => it.name !== rule.join("/")))
    throw new UsageError(`unknown rule "${name}"; classport --explain ${own} names those of its transform`);
  return found;
}

/** Users' transforms run in the first pass only, as they are not written to meet their own edits. */
export const laterTransforms = (options: Options): Transform[] =>
  chosenTransforms(options).filter((it) => !ownTransforms(options).includes(it));

/** The transforms that report each form. The default ones all report `class`. */
const REPORTERS: Record<Exclude<Form, "class">, string> = {
  call: "changed-behaviour text-and-bytes",
  comprehension: "old-syntax",
  decode: "text-and-bytes",
  division: "division div-methods",
  doctest: "doctests",
  encode: "text-and-bytes",
  escape: "old-syntax",
  file: "text-and-bytes",
  filter: "lazy-builtins",
  import: "old-imports",
  input: "old-builtins",
  map: "lazy-builtins",
  other: "exception-syntax exec-statement generators old-imports ordering text-and-bytes",
  print: "print-statement",
  "python-2": "old-builtins",
  range: "old-builtins",
  round: "old-builtins",
  "type-test": "text-and-bytes",
  view: "dict-methods",
  zip: "lazy-builtins",
};

/** The forms whose rules all run. */
export function checkedForms(options: Options): readonly Form[] {
  const running = options.keep2 ? [] : chosenTransforms(options).map(({ name }) => name);
  const reportersOf = (form: Form): string[] =>
    form === "class" ? BUILT_IN.map(({ name }) => name) : REPORTERS[form].split(" ");
  return FORMS.filter((form) => reportersOf(form).every((it) => running.includes(it)));
}

export function chosenTransforms(options: Options): Transform[] {
  if (options.keep2 && options.drop2) throw new UsageError("keep2 and drop2 cannot be given together");
  const all = allTransforms(options);
  const only = options.only?.map((name) => transformNamed(all, name));
  const skip = options.skip?.filter((name) => transformNamed(all, name).name === name);
  return all.filter(
    (transform) => (only?.includes(transform) ?? isAskedFor(transform, options)) && !skip?.includes(transform.name),
  );
}
