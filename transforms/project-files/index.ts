import type { Transform } from "classport";
import { on, rule } from "classport";
import type { Rule } from "classport/internal";
import { builtInTransform, inBulk, inBulkForReview, KERNEL, oncePerFile, requirementsIn } from "classport/internal";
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
