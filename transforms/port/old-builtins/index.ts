import { builtInTransform, inBulkForReview } from "../../../src/engine/built-in.ts";
import { together } from "../../../src/engine/bundles.ts";
import { inEitherVersion, validOnBoth } from "../../../src/engine/forms.ts";
import { named, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { manual } from "../../../src/engine/transform.ts";
import type { Module } from "../../../src/python/module.ts";
import { catches, handlersAround, isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import type { Binding } from "../../../src/python/names/scope.ts";
import type { Name } from "../../../src/python/syntax/expression.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { BUILTINS, inputs, ranges } from "./names.ts";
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
    Object.entries(BUILTINS).map(([name, { rule, port }]) => named(rule, uses(name).map(port))),
    // In code for Python 2, the transforms of classes port these.
    module.origin === 3 &&
      named(
        "renamed",
        uses("cmp", "StandardError").map((it) => manual(it, `Python 3 has no \`${it.id}\`.`)),
      ),
    named("range", ranges(uses("xrange"), uses("range"))),
    named("input", inputs(uses("raw_input"), uses("input"))),
    named("round", validOnBoth("round", uses("round").map(rounding))),
  ];
  if (shims.length === 0) return findings;
  // Without its shim, a name that was left would mean nothing.
  return together(MESSAGE, [findings, shims.map(({ finding }) => finding)]).map((it) => ({ ...it, rule: "shim" }));
}

export default builtInTransform(page, inEitherVersion(inBulkForReview(rule(on.module, builtinsIn))));
