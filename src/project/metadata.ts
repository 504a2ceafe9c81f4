import type { Origin } from "../python/names/project.ts";
import { type Packaging, packagingIn } from "./packaging.ts";

export interface Assumption {
  readonly from: Origin;
  /** Completes "because ...". */
  readonly reason: string;
  /** The evidence is missing or mixed. */
  readonly isGuess?: boolean;
}

/** Poetry also writes `^2.7`, `~2.7`, a bare `2.7`, and spaces for commas. */
const asPep440 = (specifier: string): string =>
  [...specifier.matchAll(/([<>=!~^]*)\s*(\d[\w.*]*)/g)]
    .map(([, sign, version = ""]) => {
      const [major, minor] = version.split(".");
      // Old releases of pip read `>=2.7.*` as `>=2.7`.
      if (sign && /^[<>]/.test(sign) && version.endsWith(".*")) return sign.replace(/>$/, ">=") + version.slice(0, -2);
      if (sign === "^") return `>=${version},==${major}.*`;
      return sign === "~" || !sign ? `==${minor && minor !== "*" ? `${major}.${minor}` : major}.*` : sign + version;
    })
    .join();

const RELEASES = {
  2: ["2.4.6", "2.5.6", "2.6.9", "2.7.0", "2.7.18"],
  3: Array.from({ length: 30 }, (_, minor) => [`3.${minor}.0`, `3.${minor}.30`]).flat(),
};

/** Whether a requirement on Python's version lets some of these releases in. */
export function admits(specifier: string, releases: readonly string[]): boolean {
  const { satisfies } = require("@renovatebot/pep440") as typeof import("@renovatebot/pep440");
  const ranges = specifier.split(/\|+/).map(asPep440).filter(Boolean);
  return releases.some((it) => ranges.some((range) => satisfies(it, range)));
}

function versionOfRequirement(specifier: string): Origin | undefined {
  const [on2, on3] = [admits(specifier, RELEASES[2]), admits(specifier, RELEASES[3])];
  if (on2 !== on3) return on2 ? 2 : 3;
  // `>=2.6` was often written before Python 3 was thought of. Whoever names a 3 or a 4 has thought of it.
  return on3 && /(?<![\d.])[34]/.test(specifier) ? 3 : undefined;
}

type Sign = (packaging: Packaging) => [Origin, string] | false | undefined;

/** The strongest first. A project that runs 2to3 when it is built lists Python 3, and is written in Python 2. */
const SIGNS: readonly Sign[] = [
  ({ runs2to3 }) => runs2to3 && [2, "runs 2to3"],
  ({ requirement }) => {
    const from = requirement && versionOfRequirement(requirement.specifier);
    return from && [from, `has ${requirement.key} ${requirement.specifier}`];
  },
  ({ classifiers }) => classifiers.some((it) => it.includes("Python :: 2 :: Only")) && [2, "lists only Python 2"],
  ({ classifiers }) =>
    classifiers.some((it) => it.includes("Programming Language :: Python :: 3")) && [3, "lists Python 3"],
  ({ dependencies }) => {
    const layer = dependencies.find((it) => it === "six" || it === "future");
    return layer !== undefined && [3, `requires ${layer}`];
  },
];

/** What a folder's packaging files say about the version on which its project runs. */
export function declaredVersion(folder: string): Assumption | undefined {
  const files = packagingIn(folder);
  for (const sign of SIGNS) {
    for (const packaging of files) {
      const found = sign(packaging);
      if (found) return { from: found[0], reason: `${packaging.name} ${found[1]}` };
    }
  }
  return undefined;
}
