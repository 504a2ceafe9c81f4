import type { Transform } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { requirementsIn } from "../../../src/project/packaging.ts";
import { KERNEL } from "../../../src/python/syntax/cells.ts";
import page from "./README.md";
import { needlessRequirements, withoutPython3 } from "./requirements.ts";
import { refusedSpecifiers } from "./specifiers.ts";
import { kernel, python2InAutomation, refusal, shebang } from "./starting.ts";
import { environments } from "./tox.ts";
import { classifiers, pythonRequirement, universalWheels } from "./versions.ts";

const transform = builtInTransform(page, [
  rule({ name: "shebang", select: on.module, check: shebang }),
  rule({ name: "kernel", select: on.name(KERNEL), check: kernel }),
  rule({
    name: "refusal",
    select: (module) => (module.isPython ? on.statement("if", "assert")(module) : []),
    check: refusal,
  }),
  rule({ name: "python-requires", select: on.module, check: pythonRequirement }),
  rule({ name: "specifier", select: on.module, check: refusedSpecifiers }),
  rule({ name: "requirement", select: requirementsIn, check: withoutPython3 }),
  rule({ name: "classifier", select: on.module, needsDrop2: true, group: "file", check: classifiers }),
  rule({ name: "environment", select: on.module, needsDrop2: true, group: "file", check: environments }),
  rule({ name: "universal", select: on.module, needsDrop2: true, check: universalWheels }),
  rule({ name: "backport", select: on.module, needsDrop2: true, group: "file", check: needlessRequirements }),
  rule({ name: "automation", select: on.module, needsDrop2: true, group: "file", check: python2InAutomation }),
]);

export default {
  ...transform,
  readsText: true,
  // A requirement can go once the code has stopped importing it.
  dependsOnOthers: (module, { drop2 }) => drop2 === true && requirementsIn(module).length > 0,
} satisfies Transform;
