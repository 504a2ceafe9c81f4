// The versions of Python that packaging files declare.

import type { Module, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { blankLinesAbove, blankLinesBelow } from "../../../src/engine/layout.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { admits } from "../../../src/project/metadata.ts";
import { classifiersIn, pythonRequirementsIn } from "../../../src/project/packaging.ts";
import { type Item, settingsIn } from "../../../src/project/settings.ts";
import { lineStart } from "../../../src/python/lexer/lines.ts";

/** The oldest Python that classport writes for. */
const OLDEST = "3.8";

export const removal = ({ at, removal: edit }: Item, message: string, needs: readonly string[] = []): Report =>
  edit ? { at, message, edit, needs } : { at, message: `${message} Take it out by hand.` };

const SUPPORTED = Array.from({ length: 8 }, (_, index) => [0, 30].map((micro) => `3.${8 + index}.${micro}`)).flat();

/** The bounds that say something about a supported Python stay. */
function withNewMinimum(specifier: string): string {
  const stillCounts = (bound: string): boolean =>
    admits(bound, SUPPORTED) && (bound.startsWith("<") || SUPPORTED.some((it) => !admits(bound, [it])));
  return [
    `>=${OLDEST}`,
    ...specifier
      .split(",")
      .map((it) => it.trim())
      .filter(stillCounts),
  ].join(specifier.includes(", ") ? ", " : ",");
}

function forPoetry(specifier: string): string {
  const ranges = specifier.split(/\s*\|+\s*/).filter((it) => admits(it, SUPPORTED) && !admits(it, ["2.7.18", "3.7.0"]));
  return ranges.join(" || ") || (/[<!]/.test(specifier) ? withNewMinimum(specifier) : `^${OLDEST}`);
}

export function pythonRequirement(module: Module): Verdict {
  const [setting, ...others] = pythonRequirementsIn(module);
  const [item, ...more] = setting?.items ?? [];
  if (!item) return undefined;
  const specifier = [item, ...more, ...others.flatMap(({ items }) => items)].map(({ text }) => text).join();
  const refuses3 = !admits(specifier, SUPPORTED);
  if (!admits(specifier, ["2.6.9", "2.7.18"])) return undefined;
  const message = refuses3
    ? "With this, pip refuses to install the project on Python 3."
    : "With this, pip still installs the project on Python 2.";
  if (more.length + others.length > 0) return { at: item.at, message: `${message} Ask for Python ${OLDEST} or newer.` };
  const text = setting?.key === "python" ? forPoetry(specifier) : withNewMinimum(specifier);
  return {
    at: item.at,
    message: `${message} The ported code runs from ${OLDEST}`,
    edit: replace(item.at, text),
    needs: ["on; check that this is the oldest that you support."],
  };
}

export function classifiers(module: Module): Verdict {
  const items = classifiersIn(module);
  const old = items.filter(({ text }) => /^Programming Language :: Python :: 2(\.\d+| :: Only)?$/.test(text));
  const hasNew = items.some(({ text }) => text.startsWith("Programming Language :: Python :: 3"));
  const message = "This says that the project runs on Python 2.";
  return old.map((item, index) =>
    index === 0 && !hasNew
      ? { at: item.at, message, edit: replace(item.at, "Programming Language :: Python :: 3"), needs: [] }
      : removal(item, message),
  );
}

export function universalWheel(module: Module): Verdict {
  const settings = settingsIn(module).filter(({ section }) => /^(tool\.distutils\.)?(bdist_)?wheel$/.test(section));
  const setting = settings.find(({ key }) => key === "universal");
  if (!setting || /[=:]\s*(0|false)\b/i.test(module.textOf(setting.lines))) return undefined;
  const { text } = module;
  const header = /^\[.*\][ \t]*\r?\n$/.exec(
    text.slice(lineStart(text, setting.lines.start - 2), setting.lines.start),
  )?.[0];
  const start = setting.lines.start - (header?.length ?? 0);
  const below = blankLinesBelow(text, setting.lines.end);
  const section =
    below.end < text.length ? { start, end: below.end } : { start: blankLinesAbove(text, start).start, end: below.end };
  return {
    at: setting.at,
    message: "A universal wheel claims to work on Python 2.",
    edit: replace(header && settings.length === 1 ? section : setting.lines, ""),
    needs: [],
  };
}

const isPython2 = (environment: string): boolean =>
  /(^|-)(py2\.?\d?|pypy2?|pypy27|jython|2\.\d)(-|$)/.test(environment);

/** Items between commas, where those in braces do not count. */
const partsOf = ({ text, at }: Pick<Item, "text" | "at">): Pick<Item, "text" | "at">[] =>
  [...text.matchAll(/(?:[^,{\s]|\{[^}]*\})+/g)].map(({ 0: part, index }) => ({
    text: part,
    at: { start: at.start + index, end: at.start + index + part.length },
  }));

/** `py{27,38}-a` without Python 2; nothing where it is only that. */
function withoutPython2(environment: string): string | undefined {
  const braces = /(\w*)\{([^}]*)\}/g;
  let isEmptied = false;
  const text = environment.replace(braces, (whole, stem: string, inner: string) => {
    const all = inner.split(",");
    const kept = all.filter((it) => !isPython2(stem + it.trim()));
    isEmptied ||= kept.length === 0;
    if (kept.length === all.length) return whole;
    return kept.length === 1 ? stem + (kept[0] as string).trim() : `${stem}{${kept.join().trim()}}`;
  });
  return isEmptied || isPython2(text.replace(braces, "x")) ? undefined : text;
}

export function environments(module: Module): Verdict {
  const message = "tox still runs this on Python 2.";
  const lists = settingsIn(module).filter(({ key }) => key === "envlist" || key === "env_list");
  const inLists = lists.map(({ items }) => {
    const keptOf = (item: Item): string[] => partsOf(item).flatMap(({ text }) => withoutPython2(text) ?? []);
    const isEmptied = items.every((it) => keptOf(it).length === 0);
    return items.map((item, index) => {
      const [parts, kept] = [partsOf(item), isEmptied && index === 0 ? ["py3"] : keptOf(item)];
      if (kept.join() === parts.map(({ text }) => text).join()) return undefined;
      if (kept.length === 0) return removal(item, message);
      const span = { start: item.at.start, end: parts.at(-1)?.at.end ?? item.at.end };
      return { at: item.at, message, edit: replace(span, kept.join(/,\s/.test(item.text) ? ", " : ",")), needs: [] };
    });
  });
  const interpreters = settingsIn(module)
    .filter(({ key, section }) => /^base_?python$/.test(key) && !isPython2(section.replace("testenv:", "")))
    .flatMap(({ items }) => items);
  const others = interpreters.filter(({ text }) => /^python2/.test(text));
  return [
    inLists,
    others.map(({ at }) => ({
      at,
      message,
      edit: replace(at, "python3"),
      needs: ["Check that this environment is still wanted."],
    })),
  ];
}
