import type { Module } from "../python/module.ts";
import { runsOnlyOnPython2 } from "../python/names/version-tests.ts";
import { pageOf } from "./page.ts";
import { type Rule, runRules } from "./rules.ts";
import type { Finding, Transform } from "./transform.ts";

// What the built-in transforms have in common, and a user's own are free of.

const isInPython2Branch = ({ at }: Finding, module: Module): boolean => {
  const token = module.tokens.at(at.start);
  return runsOnlyOnPython2(module.statementAt(token), token);
};

/** A transform whose name and texts come from its README. It leaves alone what Python 3 never runs. */
export const builtInTransform = (page: string, ...rules: Rule[]): Transform => ({
  ...pageOf(page),
  find: (module, options) =>
    runRules(rules, module, options).filter((it) => it.isSyntax || !isInPython2Branch(it, module)),
});

const marking =
  (fields: Partial<Finding>) =>
  (...rules: Rule[]): Rule =>
  (module, options) =>
    runRules(rules, module, options).map((it) => ({ ...fields, ...it }));

/** Rules for what Python 3 refuses to compile, wherever it stands. */
export const forSyntax = marking({ isSyntax: true });

/** Rules whose edits behave the same on 2.7, so that `--keep-2` applies them. */
export const alsoOnPython2 = marking({ keepsPython2: true });

/** Rules whose safe findings in a file are one decision. */
export const inBulk = marking({ mergesAt: ["safe"] });

/** Rules whose findings for review all ask the same question, and so are one decision too. */
export const inBulkForReview = marking({ mergesAt: ["safe", "review"] });

/** Rules whose findings in a file are one decision at each level, manual ones too. */
export const oncePerFile = marking({ mergesAt: ["safe", "review", "manual"] });
