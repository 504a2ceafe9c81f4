import type { Call, Edit, Expression, StringLiteral, Value, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { insert, wrap } from "../../../src/engine/edits.ts";
import { definingClass, isObject, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { proofOf } from "../../../src/python/flow/proofs.ts";
import { nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { argumentFor, callOf, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

const MESSAGE =
  "Python 3 refuses a format spec for an object without __format__; Python 2 applied it to str() of the object.";

/** The finding for a value that a spec is applied to, if it may be an object that has only `object.__format__`. */
function reportOn(value: Expression | undefined, edit: Edit): Verdict {
  if (!value || (value.kind !== "name" && nearbyTypeOf(value).instances.length === 0)) return undefined;
  const { instances } = typeOf(value);
  const cls = instances.find(
    (it) => it.kind === "source" && !unknownAncestor(it) && isObject(definingClass(it, "__format__", 3)),
  );
  if (cls?.kind !== "source") return undefined;
  const hasNoFormat = (it: Value): boolean =>
    it.kind === "instance" &&
    it.cls.kind === "source" &&
    (it.isExact ? [it.cls] : familyOf(it.cls)).every(
      (member) => !unknownAncestor(member) && isObject(definingClass(member, "__format__", 3)),
    );
  const finding = {
    at: value,
    message: MESSAGE,
    edit,
    needs: [proofOf(value, `this is always a ${cls.name}`, hasNoFormat)],
  };
  return { ...finding, related: [placeAt(cls.statement, "has no __format__")] };
}

const FIELD = /\{\{|\{(\w*)([^{}!:]*)(![rs])?(:[^}]*)?\}/g;

export function specsInTemplate(template: StringLiteral): Verdict {
  const call =
    template.parent?.kind === "attribute" && template.parent.name === "format" ? callOf(template.parent) : undefined;
  if (!call) return undefined;
  let automatic = 0;
  return [...textOf(template).matchAll(FIELD)].map((field) => {
    const [, name, path, conversion, spec = ""] = field;
    if (name === undefined) return undefined;
    const position = name === "" ? automatic++ : /^\d+$/.test(name) ? Number(name) : call.args.length;
    const colon = template.start + field.index + field[0].indexOf(":");
    return !path && !conversion && spec.length > 1 && reportOn(argumentFor(call, position, name), insert(colon, "!s"));
  });
}

export function specInCall({ args: [value, spec] }: Call): Verdict {
  return (
    value &&
    spec?.kind === "string" &&
    spec.content !== "" &&
    reportOn(value, wrap(value, code`${builtin("str")}(`, ")"))
  );
}
