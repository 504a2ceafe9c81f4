import type { Attribute, Helper, SourceClass, Statement } from "classport";
import { builtin, code, helper, imported, quoted } from "../../../src/engine/code.ts";
import { prepend } from "../../../src/engine/edits.ts";
import { helperNames } from "../../../src/engine/needs.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { definingClass, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { isName, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { editableParameters, type Protocol } from "./protocols.ts";

export const BOUNDS: Helper = {
  name: "_slice_bounds",
  source: (name) => code`def ${name}(sequence, key):
\t"""The bounds that Python 2 made of a plain slice, or None for any other key."""
\tif not ${builtin("isinstance")}(key, ${builtin("slice")}) or key.step is not None:
\t\treturn None
\tbounds = [0 if key.start is None else key.start, ${imported("sys", "maxsize")} if key.stop is None else key.stop]
\tif not ${builtin("all")}(${builtin("hasattr")}(n, ${quoted("__index__")}) for n in bounds):
\t\treturn None
\tbounds = [n.__index__() for n in bounds]
\treturn [n + ${builtin("len")}(sequence) if n < 0 and ${builtin("hasattr")}(sequence, ${quoted("__len__")}) else n for n in bounds]`,
};

const usesBounds = (method: Statement): boolean => helperNames(BOUNDS.name).some((it) => method.mentions(it));

/** `key.start or 0` and `key.stop or sys.maxint` give a missing bound the value that Python 2 gave it. */
function fillsItselfIn(bound: Attribute): boolean {
  const { parent } = bound;
  if (parent?.kind !== "binary" || parent.operator !== "or" || parent.left !== bound) return false;
  if (bound.name === "start") return textOf(parent.right) === "0";
  return ["sys.maxint", "sys.maxsize"].includes(meaning(parent.right) ?? "");
}

const mayHaveLength = (cls: SourceClass): boolean =>
  Boolean(definingClass(cls, "__len__", 2) ?? definingClass(cls, "__getattr__", 2) ?? unknownAncestor(cls));

export function readsBounds(cls: SourceClass, protocol: Protocol): Report | undefined {
  const method = cls.method(protocol.item);
  const [self, key] = editableParameters(cls, protocol) ?? [];
  if (!method || !key || usesBounds(method)) return undefined;
  const reads = ["start", "stop"]
    .flatMap((name) => cls.module.attributes(name, method))
    .filter(({ object }) => isName(object, key));
  const [read] = reads;
  if (!read || (reads.every(fillsItselfIn) && !familyOf(cls).some(mayHaveLength))) return undefined;
  const bounds = unusedName(method, "bounds");
  return {
    at: read,
    message: `On Python 2, ${cls.name}.${protocol.item} got 0 and sys.maxint for missing bounds, and negative ones with the length added. Python 3 passes them as written.`,
    edit: prepend(
      method,
      code`${bounds} = ${helper(BOUNDS)}(${self ?? ""}, ${key})\nif ${bounds}:\n\t${key} = ${builtin("slice")}(*${bounds})`,
    ),
    needs: ["The edit restores the old bounds, though for `x[i:j:]` too."],
  };
}
