import path from "node:path";
import type { Origin } from "../python/names/project.ts";
import { contentOf } from "./disk.ts";

export interface Assumption {
  readonly from: Origin;
  /** Completes "because ...". */
  readonly reason: string;
}

const REQUIREMENT = /^[^#\n]*?\b(requires-python|python_requires|^python)["']?\s*[=:]\s*["']?\s*([<>=~^!\d][^"'\n]*)/m;
const COMPATIBILITY =
  /(?:install_requires|dependencies)["']?\s*[=:][^\])]{0,600}?(?:["']|^[ \t]+)(six|future)(?![\w.-])/m;

function versionOfRequirement(specifier: string): Origin | undefined {
  if (/(^|[>=~^,]\s*)3/.test(specifier.replace(/!=\s*3/g, "!=x")) && !/<=?\s*3(\.0)?(?![.\d])/.test(specifier))
    return 3;
  if (/<\s*3(\.0)?(?![.\d])|<=?\s*2|(==|~=|[~^])\s*2/.test(specifier)) return 2;
  // Whoever rules out some versions of Python 3 supports the others.
  return /!=\s*3|<=?\s*(3\.[1-9]|4)/.test(specifier) ? 3 : undefined;
}

/** What the packaging files say about the version on which a project runs. They are read, never run. */
export function declaredVersion(root: string): Assumption | undefined {
  const texts = ["pyproject.toml", "setup.cfg", "setup.py"]
    .map((name) => ({
      name,
      text: contentOf(path.join(root, name)).toString("latin1"),
    }))
    .filter(({ text }) => text);
  for (const { name, text } of texts) {
    const [, key, specifier] = REQUIREMENT.exec(text) ?? [];
    const from = specifier && versionOfRequirement(specifier);
    if (from) return { from, reason: `${name} has ${key} ${specifier.trim()}` };
  }
  for (const { name, text } of texts) {
    if (/Python :: 2 :: Only/.test(text)) return { from: 2, reason: `${name} lists only Python 2` };
    // A project that runs 2to3 when it is built lists Python 3, and is written in Python 2.
    if (/use_2to3|build_py_2to3/.test(text)) return { from: 2, reason: `${name} runs 2to3` };
    if (/Programming Language :: Python :: 3/.test(text)) return { from: 3, reason: `${name} lists Python 3` };
    const [, layer] = COMPATIBILITY.exec(text) ?? [];
    if (layer) return { from: 3, reason: `${name} requires ${layer}` };
  }
  return undefined;
}
