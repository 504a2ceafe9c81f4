// The versions of Python that packaging files declare.

import type { Module, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { blankLinesAbove, blankLinesBelow } from "../../../src/engine/layout.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isDispensable } from "../../../src/project/ini-references.ts";
import { says } from "../../../src/project/known-settings.ts";
import { admits } from "../../../src/project/metadata.ts";
import { pythonRequirementsIn } from "../../../src/project/packaging.ts";
import type { Setting } from "../../../src/project/settings.ts";
import { type Item, settingsIn } from "../../../src/project/settings.ts";
import { lineStart } from "../../../src/python/lexer/lines.ts";
import { asMeant, isValidBound, takesPython2 } from "./specifiers.ts";

/** The oldest Python that classport writes for. */
const OLDEST = "3.8";

export const removal = ({ at, removal: edit }: Item, message: string, needs: readonly string[] = []): Report =>
  edit ? { at, message, edit, needs } : { at, message: `${message} Take it out by hand.` };

const SUPPORTED = Array.from({ length: 8 }, (_, index) => [0, 30].map((micro) => `3.${8 + index}.${micro}`)).flat();

/** The bounds that say something about a supported Python stay. */
function withNewMinimum(specifier: string): string {
  const stillCounts = (bound: string): boolean =>
    isValidBound(bound) &&
    admits(bound, SUPPORTED) &&
    (bound.startsWith("<") || SUPPORTED.some((it) => !admits(bound, [it])));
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
  if (!setting || !item) return undefined;
  const written = [item, ...more, ...others.flatMap(({ items }) => items)].map(({ text }) => text).join();
  const isPoetrys = says(setting, "package as key");
  const specifier = isPoetrys ? written : asMeant(written);
  const refuses3 = !admits(specifier, SUPPORTED);
  if (!takesPython2(specifier)) return undefined;
  const message = refuses3
    ? "With this, pip refuses to install the project on Python 3."
    : "With this, pip still installs the project on Python 2.";
  if (more.length + others.length > 0 || item.isFragment || says(setting, "required Python of another builder"))
    return { at: item.at, message: `${message} Ask for Python ${OLDEST} or newer.` };
  const text = isPoetrys ? forPoetry(specifier) : withNewMinimum(specifier);
  return {
    at: item.at,
    message: `${message} The ported code runs from ${OLDEST}`,
    edit: replace(item.at, text),
    needs: ["on; check that this is the oldest that you support."],
  };
}

export function classifiers(module: Module): Verdict {
  const items = settingsIn(module).flatMap((it) => (says(it, "classifiers") ? it.items : []));
  const old = items.filter(({ text }) => /^Programming Language :: Python :: 2(\.\d+| :: Only)?$/.test(text));
  const hasNew = items.some(({ text }) => text.startsWith("Programming Language :: Python :: 3"));
  const message = "This says that the project runs on Python 2.";
  return old.map((item, index) =>
    index === 0 && !hasNew
      ? { at: item.at, message, edit: replace(item.at, "Programming Language :: Python :: 3"), needs: [] }
      : removal(item, message),
  );
}

export const universalWheels = (module: Module): Verdict =>
  settingsIn(module).map((it) => says(it, "wheel") && it.key === "universal" && universalWheel(module, it));

function universalWheel(module: Module, setting: Setting): Verdict {
  if (/[=:]\s*(0|false|no|off)\b/i.test(module.textOf(setting.lines))) return undefined;
  const message = "A universal wheel claims to work on Python 2.";
  if (!isDispensable(module, setting)) return { at: setting.at, message: `${message} Set this to 0.` };
  const settings = settingsIn(module).filter(({ section }) => section === setting.section);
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
    message,
    edit: replace(header && settings.length === 1 ? section : setting.lines, ""),
    needs: [],
  };
}
