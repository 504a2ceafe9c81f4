import type { SourceClass } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { definingBase, definingClass } from "../../../src/python/classes/mro.ts";

export function initArguments(cls: SourceClass): Report | undefined {
  if (cls.style === "new" || ["__reduce__", "__reduce_ex__"].some((name) => cls.defines(name))) return undefined;
  if (definingBase(cls, "__getinitargs__", 2)?.kind === "source") return undefined;
  const state = definingClass(cls, "__getstate__", 2) ? "self.__getstate__()" : "self.__dict__";
  return {
    at: placeOf(cls, "__getinitargs__"),
    message: `Python 3 ignores ${cls.name}.__getinitargs__, so copying and unpickling skip __init__.`,
    edit: addMembers(
      cls,
      code`def __reduce__(self):\n\treturn self.__class__, ${builtin("tuple")}(self.__getinitargs__()), ${state}`,
      statementOf(cls, "__getinitargs__"),
    ),
    needs: ["Check subclasses that add __getstate__."],
  };
}
