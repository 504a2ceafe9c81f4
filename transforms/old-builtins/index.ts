import {
  type Binding,
  callOf,
  catches,
  defineTransform,
  fromVersion,
  handlersAround,
  isFeatureProbe,
  lookup,
  type Module,
  type Name,
  on,
  rule,
  type Statement,
} from "classport";
import { bundled, pageOf, together, type Verdict } from "classport/internal";
import { builtinUses } from "../shared/ported.ts";
import { BUILTINS, inputs, ranges } from "./names.ts";
import page from "./README.md";
import { rounding } from "./round.ts";
import { idleShims } from "./shims.ts";

const MESSAGE = "Python 3 has other names for these builtins.";

function builtinsIn(module: Module): Verdict {
  const shims = idleShims(module);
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
    Object.entries(BUILTINS).map(([name, port]) => uses(name).map(port)),
    ranges(module, uses("xrange"), uses("range")),
    inputs(module, uses("raw_input"), uses("input")),
    uses("round").map(rounding),
  ];
  // Without its shim, a name that was left would mean nothing.
  return shims.length > 0 ? together(MESSAGE, [findings, shims.map(({ finding }) => finding)]) : findings;
}

export default defineTransform({
  ...pageOf(page),
  rules: [fromVersion(2, bundled(MESSAGE, rule(on.module, builtinsIn)))],
});
