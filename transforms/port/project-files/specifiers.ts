// Version specifiers that setuptools and pip once took, and now refuse.

import type { Module, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { says } from "../../../src/project/known-settings.ts";
import { admits } from "../../../src/project/metadata.ts";
import { requirementsIn } from "../../../src/project/packaging.ts";
import { type Item, settingsIn } from "../../../src/project/settings.ts";

/** As PEP 440 has it. */
export function isValidBound(bound: string): boolean {
  const { valid } = require("@renovatebot/pep440") as typeof import("@renovatebot/pep440");
  const [, sign, version = ""] = /^\s*(===|[<>=!~]=|[<>])\s*(\S+)\s*$/.exec(bound) ?? [];
  if (sign === undefined || sign === "===") return sign !== undefined;
  if (sign === "==" || sign === "!=") return /^v?(\d+!)?\d+(\.\d+)*\.\*$/.test(version) || valid(version) !== null;
  return valid(version) !== null && !version.includes("+") && (sign !== "~=" || /^v?(\d+!)?\d+\.\d/.test(version));
}

const isValid = (specifier: string): boolean =>
  specifier.split(",").every((it) => it.trim() === "" || isValidBound(it));

/** `>=1.0.*` has always meant `>=1.0`. */
const withoutIdleWildcards = (specifier: string): string =>
  specifier.replace(/((?:>=|<)\s*\d+(?:\.\d+)*)(?:\.\*)+(?![\w.])/g, "$1");

/** What a specifier's author most likely meant. */
export const asMeant = (specifier: string): string =>
  withoutIdleWildcards(
    specifier
      .replace(/([\d*])(\s*)(?=[<>]|[=!~]=)/g, "$1,$2")
      .replace(/(\d)\*/g, "$1.*")
      .replace(/>(\s*[\d.]+\*)/g, ">=$1")
      .replace(/(~=\s*[\d.]+)\*/g, (_, release: string) => `${release}0`)
      .replace(/<=(\s*(?:\d+\.)*?)(\d+)\.\*/g, (_, head: string, last: string) => `<${head}${Number(last) + 1}`),
  );

/** A placeholder or an escape hides what the tool gets. */
const isLiteral = ({ text, isFragment }: Item): boolean => !isFragment && !/[%{$\\"']/.test(text);

export function refusedSpecifier(item: Item): Verdict {
  const { at, text } = item;
  if (!isLiteral(item) || isValid(text)) return undefined;
  const message = `setuptools and pip now refuse the specifier \`${text}\`.`;
  const meant = asMeant(text);
  if (!isValid(meant)) return { at, message: `${message} Write it as PEP 440 says.` };
  const doubt = meant !== withoutIdleWildcards(text) && `Check that \`${meant}\` is what it means.`;
  return { at, message, edit: replace(at, meant), needs: [doubt], keepsPython2: true };
}

export function refusedSpecifiers(module: Module): Verdict {
  // setuptools no longer reads `tests_require`.
  const ofPackages = requirementsIn(module)
    .filter(({ setting, isFragment }) => setting.key !== "tests_require" && !isFragment)
    .map(({ specifier }) => specifier);
  // Poetry has a syntax of its own.
  const ofPython = settingsIn(module)
    .filter((it) => says(it, "required Python") && !says(it, "package as key"))
    .flatMap(({ items }) => items)
    .filter(({ text }) => /\d/.test(text) && !takesPython2(text));
  return [...ofPython, ...ofPackages].map(refusedSpecifier);
}

/** The rule `python-requires` writes such a specifier anew. */
export const takesPython2 = (specifier: string): boolean => admits(asMeant(specifier), ["2.6.9", "2.7.18"]);
