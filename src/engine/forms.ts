import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { type Form, statementsWithForm } from "../versions/forms.ts";
import { mayBeGuarded } from "../versions/python2-code.ts";
import { type StatementVersion, versionOfStatement } from "../versions/statement-version.ts";
import { findingsOf, type Rule, runRules, type Verdict } from "./rules.ts";
import type { Finding } from "./transform.ts";

// A finding on code that both versions read stands only as far as its statement is still Python 2.

/** For findings on code that is valid on Python 3 too, where it has another meaning. */
export const validOnBoth = (form: Form, verdict: Verdict): Finding[] =>
  findingsOf(verdict).map((it) => ({ form, ...it }));

/** The same for all findings of some rules. */
export const onBoth =
  (form: Form, ...rules: Rule[]): Rule =>
  (module, options) =>
    validOnBoth(form, runRules(rules, module, options));

/** The statement whose version decides: for a class, the one around the finding. */
export function decidingStatement({ at, form }: Finding, module: Module): Statement | undefined {
  let statement: Statement | undefined = module.statementAround(at.start);
  while (form === "class" && statement && statement.kind !== "class") statement = statement.owner;
  return statement;
}

function versionOf(finding: Finding, module: Module): StatementVersion {
  const { form } = finding;
  if (!form) return "python2";
  if (module.origin === 3) return "python3";
  const statement = decidingStatement(finding, module);
  return statement && statementsWithForm(module, form).has(statement) ? versionOfStatement(statement, form) : "python2";
}

const DOUBT = "Nothing shows that this statement is still Python 2";

export function whereStillPython2<Item extends Finding>(findings: readonly Item[], module: Module): Item[] {
  return findings.flatMap((finding): Item | [] => {
    const version = versionOf(finding, module);
    if (version === "python3") return [];
    if (version === "python2" || finding.level === "manual") return finding;
    if (version === "unknown") {
      const message = `${finding.message} ${DOUBT}, so there is no edit.`;
      return { ...finding, level: "manual", edits: [], message, mergesAt: ["manual"], cause: DOUBT };
    }
    return finding.level === "safe"
      ? { ...finding, level: "review", message: `${finding.message} ${DOUBT}; check that it is.` }
      : finding;
  });
}

/** Rules for names that only Python 2 has. In code for Python 3 they report what no guard may stand before. */
export const inEitherVersion =
  (...rules: Rule[]): Rule =>
  (module, options) =>
    runRules(rules, module, options).filter(
      ({ at }) => module.origin === 2 || !mayBeGuarded(module.statementAround(at.start)),
    );
