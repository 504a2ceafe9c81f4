import type { SourceClass, TransformOptions } from "classport";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { disagree, isGuarded, placeOf, SUCCESSORS } from "../../../src/python/analysis/members.ts";
import { definingBase } from "../../../src/python/classes/mro.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { eitherMethod, renameMember } from "../../shared/member-edits.ts";
import { callsSuccessor } from "../../shared/renamed.ts";

export const OLD_NAMES = ["__div__", "__rdiv__", "__idiv__"];

export const successorOf = (old: string): string => SUCCESSORS.get(old) as string;

export function* reportsOn(cls: SourceClass, { keep2 }: TransformOptions): Iterable<Report> {
  const names = OLD_NAMES.filter((old) => cls.defines(old) && !isGuarded(cls, old));
  for (const old of names.filter((it) => disagree(cls, it, successorOf(it)))) {
    const advice = `Where \`/\` should still do what ${old} does, move that to __floordiv__ and write \`//\`.`;
    yield {
      at: placeOf(cls, old),
      message: `\`/\` called ${cls.name}.${old}, and will call its different ${successorOf(old)}. ${advice}`,
      choices: eitherMethod(cls, old, successorOf(old)),
    };
  }
  const missing = names.filter((old) => !cls.defines(successorOf(old)));
  yield* missing.flatMap((old) => callsSuccessor(cls, old) ?? []);
  const renamed = missing.filter((old) => !callsSuccessor(cls, old));
  if (!renamed[0]) return;
  const overridden = renamed.map((old) => definingBase(cls, successorOf(old), 2)).find(Boolean);
  const reason =
    overridden && `Under \`from __future__ import division\`, \`/\` used to reach ${overridden.name}'s method instead.`;
  yield {
    at: placeOf(cls, renamed[0]),
    message: `Python 3 ignores ${cls.name}.${inWords(renamed)}; \`/\` calls ${inWords(renamed.map(successorOf))}.`,
    edit: renamed.map((old) =>
      renameMember(cls, old, successorOf(old), keep2 || isUsedByName(cls, old, successorOf(old))),
    ),
    needs: [reason],
  };
}
