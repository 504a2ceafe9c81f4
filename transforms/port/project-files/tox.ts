// Python 2 among the environments of tox.

import type { Module, Span, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { splitCondition } from "../../../src/project/ini-references.ts";
import { says } from "../../../src/project/known-settings.ts";
import { requirementsIn } from "../../../src/project/packaging.ts";
import { type Item, type Setting, settingsIn } from "../../../src/project/settings.ts";
import { removal } from "./versions.ts";

/** Braces with a colon or a bracket are a substitution, and no alternatives. */
const ALTERNATIVES = /\{([^{}:[]*)\}/;

/** The names that a pattern such as `py{27,38}-a` stands for. */
function expand(pattern: string): string[] {
  const match = ALTERNATIVES.exec(pattern);
  if (!match) return [pattern];
  const { 0: braces, 1: inner = "", index } = match;
  return inner
    .split(",")
    .flatMap((it) => expand(pattern.slice(0, index) + it.trim() + pattern.slice(index + braces.length)));
}

/** The patterns between commas, where those in braces do not count. */
const patternsIn = (list: string): RegExpExecArray[] => [...list.matchAll(/(?:[^,{\s]|\{[^}]*\})+/g)];

const namesIn = (list: string): string[] => patternsIn(list).flatMap(([it]) => expand(it));

/** A bare number is Python's only as the first factor or after an interpreter: in `django-2.2` it is the library's. */
const PYTHON_FACTOR =
  /(?<=^|-)(?:(?:pypy|cpython)-[23]\.\d+|(?:py|pypy|cpython|jython)[23][\d.]*t?|pypy|jython|(?<=^)[23]\.\d+)(?=-|$)/g;

const pythonsOf = (name: string): string[] => name.match(PYTHON_FACTOR) ?? [];

/** A negated factor, as in `!py27`, names no Python. */
function isPython2(name: string): boolean {
  const pythons = pythonsOf(name);
  return pythons.length > 0 && pythons.every((it) => it === "jython" || /^\D*2/.test(it));
}

/** Whether the condition of a line can only hold on Python 2. */
export const needsPython2 = (condition: string): boolean => namesIn(condition).every(isPython2);

/** `py{27,38}-a` without the environments that go; nothing where all do. */
function without(pattern: string, goes: (name: string) => boolean): string | undefined {
  if (expand(pattern).every(goes)) return undefined;
  return pattern.replace(new RegExp(ALTERNATIVES, "g"), (braces, inner: string, index: number) => {
    const all = inner.split(",");
    const kept = all.filter(
      (it) => !expand(pattern.slice(0, index) + it.trim() + pattern.slice(index + braces.length)).every(goes),
    );
    if (kept.length === all.length) return braces;
    const text = kept.join().trim();
    // A range such as `38-39` needs its braces.
    return kept.length === 1 && !/^\d*-\d*$/.test(text) ? text : `{${text}}`;
  });
}

const STILL_RUN = "tox still runs this on Python 2.";

function inList({ items }: Setting): Verdict {
  const pythons = items.flatMap(({ text }) => namesIn(text)).flatMap(pythonsOf);
  const isBarePypy = (name: string): boolean => pythonsOf(name).join() === "pypy";
  const goes = (name: string): boolean => isPython2(name) || isBarePypy(name);
  // Beside `pypy3`, a bare `pypy` is Python 2.
  const doubt = !pythons.some((it) => /^pypy-?3/.test(it)) && "Check that `pypy` is not PyPy 3 here.";
  const keptOf = ({ text }: Item): string[] => patternsIn(text).flatMap(([it]) => without(it, goes) ?? []);
  // With no Python left in the list, tox would run no tests. So the first environment that goes is moved to Python 3.
  const keepsPython = items
    .flatMap(keptOf)
    .flatMap(expand)
    .some((it) => it.split("-").includes("py") || pythonsOf(it).length > 0);
  const moved = keepsPython ? undefined : items.find(({ text }) => namesIn(text).some(goes));
  const hasOpenBraces = items.some(({ text }) => text.split("{").length !== text.split("}").length);
  if (hasOpenBraces) {
    const [first] = items;
    const isOld = namesIn(items.map(({ text }) => text).join("")).some(isPython2);
    return first && isOld && { at: first.at, message: `${STILL_RUN} Take it out by hand.` };
  }
  return items.map((item) => {
    const { at, text } = item;
    const names = namesIn(text);
    if (!names.some(goes)) return undefined;
    const needs = doubt && names.some(isBarePypy) ? [doubt] : [];
    const onPython3 = item === moved ? names.filter(goes).slice(0, 1) : [];
    const kept = [...onPython3.map((it) => it.replace(PYTHON_FACTOR, "py3")), ...keptOf(item)];
    if (kept.length === 0) return removal(item, STILL_RUN, needs);
    if (
      kept.join() ===
      patternsIn(text)
        .map(([it]) => it)
        .join()
    )
      return removal({ at, text }, STILL_RUN);
    const span = { start: at.start, end: at.start + text.replace(/[\s,]*$/, "").length };
    return {
      at,
      message: STILL_RUN,
      edit: replace(span, kept.join(/,\s/.test(text.replace(/\{[^}]*\}/g, "")) ? ", " : ",")),
      needs,
    };
  });
}

const isOfPython2 = ({ section }: Setting): boolean =>
  namesIn(section.replace(/^testenv:|^tool\.tox\.env\./, "")).some(isPython2);

export const environments = (module: Module): Verdict =>
  settingsIn(module).map((setting) => {
    if (says(setting, "tox list")) return inList(setting);
    const interpreters = says(setting, "tox interpreter") && !isOfPython2(setting) ? setting.items : [];
    return interpreters
      .filter(({ text }) => /^python2[\d.]*$/.test(text))
      .map(({ at }) => ({
        at,
        message: STILL_RUN,
        edit: replace(at, "python3"),
        needs: ["Check that this environment is still wanted."],
      }));
  });

/** The sections and the conditions that are for Python 2, apart from the requirements, which another rule takes out. */
export function leftInTox(module: Module): Span[] {
  const settings = settingsIn(module).filter((it) => says(it, "tox environment"));
  const headers =
    settings.length > 0
      ? module.body.filter((it) => namesIn(/^\[testenv:(.*)\]/.exec(module.textOf(it))?.[1] ?? "").some(isPython2))
      : [];
  const requirements = requirementsIn(module).filter(({ condition }) => condition && needsPython2(condition));
  const lines = settings.flatMap(({ key, items }) =>
    items.filter(({ text, at }) => {
      const names = key === "depends" ? text : splitCondition(text).condition;
      return namesIn(names ?? "").some(isPython2) && !requirements.some((it) => it.at === at);
    }),
  );
  return [...headers, ...lines.map(({ at }) => at)];
}
