// How the keys of an INI file depend on each other: by `%(key)s`, by tox's `{[section]key}`, and by inheritance.

import { formatOf } from "../files/project-files.ts";
import type { Module } from "../python/module.ts";
import { says } from "./known-settings.ts";
import { type Setting, settingsIn } from "./settings.ts";

export const isIni = (module: Module): boolean => formatOf(module.path) === "ini";

/** Parts the environments for which a line of tox counts, as in `py27,!pypy: mock`, from the rest of the line. */
export function splitCondition(line: string): { condition: string | undefined; rest: string } {
  const [whole = "", condition] = /^([\w{},.! -]+):(?:\s+|$)/.exec(line) ?? [];
  return { condition, rest: line.slice(whole.length) };
}

export interface Reference {
  readonly from: Setting;
  /** Whether it is a line of its own, so that the list may be of any length. */
  readonly isWholeLine: boolean;
}

export function referencesTo(module: Module, setting: Setting): Reference[] {
  if (!isIni(module)) return [];
  const key = module.textOf(setting.at).toLowerCase();
  const withSection = `{[${setting.section.toLowerCase()}]${key}}`;
  return settingsIn(module).flatMap((from) => {
    const isNear = [setting.section, "DEFAULT"].includes(from.section) || says(from, "tox environment");
    const spellings = isNear ? [withSection, `%(${key})s`, `{${key}}`] : [withSection];
    return from.items.flatMap(({ text }) => {
      const line = splitCondition(text.toLowerCase()).rest;
      return spellings.some((it) => line.includes(it)) ? { from, isWholeLine: spellings.includes(line) } : [];
    });
  });
}

/** Whether another section's value could count without this key. Any section can be the base of one of tox's. */
export function overrides(module: Module, setting: Setting): boolean {
  const all = isIni(module) ? settingsIn(module) : [];
  const hasBase =
    (says(setting, "tox environment") && setting.section !== "testenv") || all.some(({ key }) => key === "base");
  return all.some((it) => it !== setting && it.key === setting.key && (hasBase || it.section === "DEFAULT"));
}

export const isDispensable = (module: Module, setting: Setting): boolean =>
  referencesTo(module, setting).length === 0 && !overrides(module, setting);
