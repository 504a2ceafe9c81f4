import { type Call, classAround, derivesFrom, manual, review } from "classport";
import { isVersioned, type Verdict } from "classport/internal";
import { inCallOf } from "../shared/brackets.ts";

/** Python 3.14 binds a partial to the instance, as it does a function. */
export function boundPartial(call: Call): Verdict {
  const { parent, statement } = call;
  const cls = !parent && statement.kind === "assign" ? classAround(statement) : undefined;
  if (!cls || isVersioned(call)) return undefined;
  const message = "Python 3.14 passes the instance to a partial that a class holds, and earlier versions did not.";
  return derivesFrom(cls, "enum.Enum")
    ? manual(call, `${message} In an Enum it is then no member; wrap it in enum.member().`)
    : review(
        call,
        `${message} Check that nothing takes it from the class's namespace itself.`,
        inCallOf("staticmethod", call),
      );
}
