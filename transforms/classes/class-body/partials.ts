import type { Call, Expression, SourceClass, Verdict } from "classport";
import { classAround } from "../../../src/python/classes/classes.ts";
import { derivesFrom } from "../../../src/python/classes/mro.ts";
import { destinationsOf } from "../../../src/python/flow/queries.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { inCallOf } from "../../shared/brackets.ts";

const holderOf = ({ parent, statement }: Expression): SourceClass | undefined =>
  !parent && statement.kind === "assign" ? classAround(statement) : undefined;

/** Python 3.14 binds a partial to the instance, as it does a function. */
export function boundPartial(call: Call): Verdict {
  const { module, owner } = call.statement;
  const values = owner ? [call] : destinationsOf(call).nodes.filter((it) => it.statement.module === module);
  const message = "Python 3.14 passes the instance to a partial that a class holds, and earlier versions did not.";
  return values.map((value) => {
    const cls = holderOf(value);
    if (!cls || runsOnlyOn(value)) return undefined;
    return derivesFrom(cls, "enum.Enum")
      ? { at: value, message: `${message} In an Enum it is then no member; wrap it in enum.member().` }
      : {
          at: value,
          message,
          edit: inCallOf("staticmethod", value),
          needs: ["Check that nothing takes it from the class's namespace itself."],
        };
  });
}
