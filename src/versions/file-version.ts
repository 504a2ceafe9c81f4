// Which Python a file is. docs/usage.md has the order of the evidence.

import type { Assumption } from "../project/metadata.ts";
import { recordOf } from "../python/classes/classes.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import type { Module } from "../python/module.ts";
import type { Origin } from "../python/names/project.ts";
import { tellsVersionsApart } from "../python/names/version-tests.ts";
import { hasCells, KERNEL, ON_PYTHON_3 } from "../python/syntax/cells.ts";
import { descendants } from "../python/syntax/expression-queries.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { usesCompatibilityLayer, versionOfSyntax } from "../python/syntax/version.ts";
import { alone, type Port } from "./port.ts";

const VOTERS = 24;

export const NO_EVIDENCE = "nothing shows the version";

/** What a file itself shows, before its packaging is asked. */
export function versionShownBy(module: Module, port: Port): Assumption | undefined {
  const recorded = module.once(recordOf)?.from;
  if (recorded) return { from: recorded, reason: "as recorded" };
  const from = versionOfSyntax(module);
  if (from === 2) return { from, reason: "by their syntax" };
  const hasNewKernel = hasCells(module) && module.text.includes(`${ON_PYTHON_3}\n`);
  if (port.isNew(module)) {
    const isPython3 =
      (from === 3 || hasNewKernel || port.standingOf(module) === "ported") && !port.hasTakenOpenStatements(module);
    return { from: isPython3 ? 3 : 2, reason: "like the files beside them" };
  }
  if (from) return { from, reason: "by their syntax" };
  return hasNewKernel || module.mentions(KERNEL)
    ? { from: hasNewKernel ? 3 : 2, reason: "by their kernel" }
    : undefined;
}

/** Whether it asks for the major version, other than to refuse Python 3 or to convert itself while it is installed. */
function testsForPython3(module: Module): boolean {
  if (module.path.endsWith("setup.py") || !module.mentions("version_info")) return false;
  const copy = module.once(alone);
  const isTest = (it: Statement): boolean =>
    it.expressions.flatMap(descendants).some((node) => node.kind === "binary" && tellsVersionsApart(node));
  const refuses = (it: Statement): boolean => it.kind === "if" && ["raise", "exit"].some((word) => it.mentions(word));
  return whereReadable(() => copy.statementsWith("version_info").filter((it) => isTest(it) && !refuses(it))).length > 0;
}

const voteOf = (module: Module): Origin | undefined =>
  module.once(recordOf)?.from ??
  versionOfSyntax(module) ??
  (usesCompatibilityLayer(module) || testsForPython3(module) ? 3 : undefined);

/** An even sample of the files decides, so that the answer is quick and the same for any command line. */
export function versionOfMost(files: readonly string[], read: (file: string) => Module | undefined): Assumption {
  const step = Math.max(1, files.length / VOTERS);
  const votes = { 2: 0, 3: 0 };
  for (let round = 0; round < Math.ceil(step) && round < 8 && votes[2] + votes[3] === 0; round++) {
    for (let at = round; at < files.length; at += step) {
      const module = read(files[Math.floor(at)] as string);
      const from = module && voteOf(module);
      if (from) votes[from]++;
    }
  }
  const isGuess = votes[2] > 0 === votes[3] > 0;
  if (!isGuess) return { from: votes[3] > 0 ? 3 : 2, reason: "like the rest of the project" };
  const reason = votes[2] > 0 ? "the project has files of both versions" : NO_EVIDENCE;
  return { from: votes[3] > votes[2] ? 3 : 2, reason, isGuess };
}
