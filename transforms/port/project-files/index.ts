import { builtInTransform, inBulk, inBulkForReview, oncePerFile } from "../../../src/engine/built-in.ts";
import { type Rule, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import type { Transform } from "../../../src/engine/transform.ts";
import { requirementsIn } from "../../../src/project/packaging.ts";
import { KERNEL } from "../../../src/python/syntax/cells.ts";
import page from "./README.md";
import { needlessRequirements, withoutPython3 } from "./requirements.ts";
import { kernel, python2InAutomation, refusal, shebang } from "./starting.ts";
import { classifiers, environments, pythonRequirement, universalWheel } from "./versions.ts";

const withDrop2 =
  (...rules: Rule[]): Rule =>
  (module, options) =>
    options.drop2 && rules.map((it) => it(module, options));

const transform = builtInTransform(
  page,
  rule("shebang", on.module, shebang),
  rule("kernel", on.name(KERNEL), kernel),
  rule("refusal", (module) => (module.isPython ? on.statement("if", "assert")(module) : []), refusal),
  rule("python-requires", on.module, pythonRequirement),
  rule("requirement", requirementsIn, withoutPython3),
  withDrop2(
    inBulk(rule("classifier", on.module, classifiers), rule("environment", on.module, environments)),
    rule("universal", on.module, universalWheel),
    inBulkForReview(rule("backport", on.module, needlessRequirements)),
    oncePerFile(rule("automation", on.module, python2InAutomation)),
  ),
);

export default {
  ...transform,
  readsText: true,
  // A requirement can go once the code has stopped importing it.
  dependsOnOthers: (module, { drop2 }) => drop2 === true && requirementsIn(module).length > 0,
} satisfies Transform;
