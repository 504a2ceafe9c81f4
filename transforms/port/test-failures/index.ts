import type { Module, Verdict } from "classport";
import { OWN_EDIT } from "../../../src/engine/choices.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { entry } from "../../../src/python/collections.ts";
import type { Diagnosis } from "../../../src/python/observed/diagnosis.ts";
import type { Repair } from "../../../src/python/observed/repairs.ts";
import { placesOf } from "../../../src/python/strings/marks.ts";
import page from "./README.md";
import { reportOn } from "./repairs.ts";

const diagnosesOf = ({ project }: Module): readonly Diagnosis[] => project.diagnoses ?? [];

function unrepaired(module: Module): Verdict {
  const own = diagnosesOf(module).filter(
    (it) => it.place.path === module.path && !it.isNamed && it.repairs.length === 0,
  );
  return own.map(({ place, account, related, failures, isLogged }) => {
    const finding = { at: place.span, message: account, related: [...placesOf(module, related)] };
    return { ...finding, failures, rule: isLogged ? "logged" : failures > 0 ? "failure" : "warning" };
  });
}

/** A group's failures count in one file: that in which the first of them happened, if the group has an edit there. */
function isHomeOf({ place, repairs }: Diagnosis, module: Module): boolean {
  const home = repairs.find(({ path }) => path === place.path) ?? repairs[0];
  return home?.path === module.path;
}

const asChoice = ({ edit, choices, ...report }: Report, doubt: string): Report => ({
  ...report,
  message: `${report.message} ${doubt}`,
  choices: choices ?? { [OWN_EDIT]: { summary: "make the repair", edit } },
});

function repaired(module: Module): Verdict {
  const byGroup = new Map<string, { repairs: Map<string, Repair>; diagnoses: Set<Diagnosis> }>();
  for (const diagnosis of diagnosesOf(module).filter(({ isNamed }) => !isNamed))
    for (const repair of diagnosis.repairs.filter(({ path }) => path === module.path)) {
      const { repairs, diagnoses } = entry(byGroup, repair.group, () => ({
        repairs: new Map<string, Repair>(),
        diagnoses: new Set<Diagnosis>(),
      }));
      const key = `${repair.kind} ${repair.span.start} ${repair.span.end} ${repair.hook}`;
      // One failure that decides an edit is enough.
      if (!repair.doubt || !repairs.has(key)) repairs.set(key, repair);
      diagnoses.add(diagnosis);
    }
  const counted = new Set<Diagnosis>();
  return [...byGroup.values()].map(({ repairs, diagnoses }) => {
    const [largest, ...others] = [...diagnoses] as [Diagnosis, ...Diagnosis[]];
    const own = [...diagnoses].filter((it) => isHomeOf(it, module) && !counted.has(it));
    for (const it of own) counted.add(it);
    const all = [...repairs.values()];
    const doubt = all.every((it) => it.doubt) ? all[0]?.doubt : undefined;
    const finding = doubt ? asChoice(reportOn(module, all), doubt) : reportOn(module, all);
    const places = [largest.place, ...largest.related, ...others.slice(0, MOST_OTHERS).map(({ place }) => place)];
    const more = others.length > 0 ? ` The tests fail or warn in ${others.length + 1} places for this cause.` : "";
    return {
      ...finding,
      related: [...placesOf(module, places)],
      message: `${largest.account}${more} ${finding.message}`,
      failures: own.reduce((sum, it) => sum + it.failures, 0),
    };
  });
}

const MOST_OTHERS = 4;

export default builtInTransform(page, [
  rule({ select: on.module, check: unrepaired }),
  rule({ select: on.module, check: repaired }),
]);
