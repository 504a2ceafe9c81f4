import type { Binding, Module, Name, Statement, Verdict } from "classport";
import { together } from "../../../src/engine/groups.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { amend } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { catches, handlersAround, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { usesOf } from "../../../src/python/names/values.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { BUILTINS, evaluatedInput, ranges } from "./names.ts";
import page from "./README.md";
import { rounding } from "./round.ts";
import { idleShims } from "./shims.ts";

const MESSAGE = "Python 3 has other names for these builtins.";

function builtinsIn(module: Module): Verdict {
  const shims = module.origin === 2 ? idleShims(module) : [];
  const isPorted = (node: Name): boolean => {
    const isProbe =
      isFeatureProbe(node.statement) && handlersAround(node.statement).some((it) => catches(it, "NameError"));
    const isLive = ({ statement }: Binding): boolean =>
      !shims.some(({ clauses }) => clauses.includes(statement.parent as Statement));
    return (
      !shims.some(({ clauses }) => clauses.includes(node.statement.parent as Statement)) &&
      !(isProbe && !callOf(node)) &&
      !lookup(node).some(isLive)
    );
  };
  const uses = (...names: string[]): Name[] => [...builtinUses(...names)(module)].filter(isPorted);
  const findings = [
    Object.entries(BUILTINS).map(([name, { rule, port }]) => amend(uses(name).map(port), { rule })),
    // In code for Python 2, the transforms of classes port these.
    module.origin === 3 &&
      amend(
        uses("cmp", "StandardError").map((it) => ({ at: it, message: `Python 3 has no \`${it.id}\`.` })),
        { rule: "renamed" },
      ),
    amend(
      ranges(uses("xrange"), [
        ...uses("range"),
        ...usesOf(module, "builtins.range").filter(({ kind }) => kind === "attribute"),
      ]),
      { rule: "range" },
    ),
    amend(amend(uses("input").map(evaluatedInput), { form: "input" }), { rule: "input" }),
    amend(amend(uses("round").map(rounding), { form: "round" }), { rule: "round" }),
  ];
  if (shims.length === 0) return findings;
  // Without its shim, a name that was left would mean nothing.
  return amend([findings, shims.map(({ finding }) => finding)], { group: together(MESSAGE) }).map((it) => ({
    ...it,
    rule: "shim",
  }));
}

export default builtInTransform(page, [
  rule({ select: on.module, matches: "only Python 2", group: "file", check: builtinsIn }),
]);
