import type { Code, Expression, PythonClass, SourceClass, Statement, Verdict } from "classport";
import { builtin, code, helper, lines, piecesOf, quoted } from "../../../src/engine/code.ts";
import { addMembers, prepend, remove, removeWithComments } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { isGuarded, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { definingBase, definingClass, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { calledWord, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { deleting, unusedName } from "../../shared/member-edits.ts";
import { BOUNDS, readsBounds } from "./bounds.ts";
import { asBranch, canBeDeleted, doesTheSame, ownFoldable } from "./folding.ts";
import { editableParameters, PROTOCOLS, type Protocol, turnsToItemMethod } from "./protocols.ts";

const isPlainSlice = (key: string): Code =>
  code`${builtin("isinstance")}(${key}, ${builtin("slice")}) and ${key}.step is None`;

/** Whether a method only counts and cuts with its bounds, so that it does the same with those inside the sequence. */
function staysInside(method: Statement | undefined): boolean {
  if (!method || ["maxint", "maxsize"].some((it) => method.mentions(it))) return false;
  const isCounted = (node: Expression): boolean => {
    const { parent } = node;
    if (parent?.kind === "call")
      return ["max", "min", "range", "xrange", "islice", ...PROTOCOLS.map((it) => it.slice)].includes(
        calledWord(parent),
      );
    return parent ? parent.kind === "slice" : isTarget(node);
  };
  return [1, 2].every((index) => method.module.names(parameterName(method, index) ?? "", method).every(isCounted));
}

function dispatch(
  cls: SourceClass,
  { slice, takesValue }: Protocol,
  [self = "", key = "", value]: readonly string[],
  bounds: string,
): Code {
  const rest = takesValue ? `, ${value}` : "";
  const methods = [definingClass(cls, slice, 2), ...familyOf(cls)].flatMap((it) =>
    it?.kind === "source" && it.defines(slice) ? [it.method(slice)] : [],
  );
  if (definingClass(cls, "__len__", 2) && methods.every(staysInside))
    return code`if ${isPlainSlice(key)}:\n\treturn ${self}.${slice}(*${key}.indices(${builtin("len")}(${self}))[:2]${rest})`;
  return code`${bounds} = ${helper(BOUNDS)}(${self}, ${key})\nif ${bounds}:\n\treturn ${self}.${slice}(*${bounds}${rest})`;
}

/** Indents the lines of some code by one level. */
const deeper = (text: Code): Code => [
  "\t",
  piecesOf(text).map((it) => (typeof it === "string" ? it.replaceAll("\n", "\n\t") : it)),
];

function newItemMethod(
  cls: SourceClass,
  { item }: Protocol,
  [self, ...parameters]: readonly string[],
  forSlices: Code,
): Code {
  const isInherited = definingBase(cls, item, 2) || unknownAncestor(cls);
  return lines(
    `def ${item}(${[self, ...parameters].join(", ")}):`,
    deeper(forSlices),
    isInherited
      ? `\treturn super().${item}(${parameters.join(", ")})`
      : code`\traise TypeError(${quoted(`${cls.name} takes only slices`)})`,
  );
}

function withSliceMethod(cls: SourceClass, protocol: Protocol, found: SourceClass): Report | undefined {
  const { slice, item, takesValue } = protocol;
  const at = placeOf(cls, found === cls ? slice : item);
  const message = `Python 3 ignores ${found.name}.${slice}, and gives slices to ${cls.name}.${item}.`;
  const reason = "Check the code that writes `x[i:j:]` or passes a slice object: that now arrives there too.";
  const method = cls.method(item);
  const own = ownFoldable(cls, protocol);
  if (own && doesTheSame(own, cls, protocol))
    return deletion(
      cls,
      protocol,
      `${message} That does the same with them, so ${slice} is deleted.`,
      "Check that nothing calls it.",
    );
  if (
    cls.defines(item)
      ? method?.mentions(slice) || (method && method === found.method(slice))
      : isServedByBase(cls, protocol)
  )
    return undefined;
  const given = own && [
    parameterName(own.method, 0) as string,
    unusedName(own.method, "key"),
    parameterName(own.method, 3) ?? "value",
  ];
  const names = cls.defines(item)
    ? editableParameters(cls, protocol)
    : (given ?? ["self", "key", "value"]).slice(0, takesValue ? 3 : 2);
  if (!names) return { at, message: `${message} Make that call ${slice} for a slice with no step.` };
  const branch = own && asBranch(own, protocol, names);
  const forSlices = branch
    ? code`if ${isPlainSlice(names[1] as string)}:\n${branch.text}`
    : dispatch(cls, protocol, names, method ? unusedName(method, "bounds") : "bounds");
  return {
    at,
    message,
    edit: [
      method
        ? prepend(method, forSlices)
        : addMembers(cls, newItemMethod(cls, protocol, names, forSlices), statementOf(cls, slice)),
      branch && [branch.edits, remove(own.method)],
    ],
    needs: [reason],
    related: [
      method &&
        placeAt(
          found === cls ? method : statementOf(found, slice),
          found === cls ? "now gets the slices" : "got the slices",
        ),
    ],
  };
}

/** Slices of a list's subclass went past its item method, to the list's own slice method. */
function overLibrary(cls: SourceClass, protocol: Protocol, found: PythonClass): Report | undefined {
  const { item } = protocol;
  const method = cls.method(item);
  const [, key, ...rest] = editableParameters(cls, protocol) ?? [];
  if (!method || !key || method.mentions("slice") || method.mentions("SliceType")) return undefined;
  const [only, other] = bodyOf(method);
  const callee = only?.value?.kind === "call" ? only.value.callee : undefined;
  if (
    !other &&
    callee?.kind === "attribute" &&
    callee.name === item &&
    receiverOf(callee.object)?.kind !== "instance" &&
    only?.value?.children.every(({ kind }) => kind === "name" || kind === "attribute")
  )
    return undefined;
  const guard = code`if ${isPlainSlice(key)}:\n\treturn super().${item}(${[key, ...rest].join(", ")})`;
  const message = `Slices of ${cls.name} objects went straight to ${found.name} on Python 2, and reach ${item} on Python 3.`;
  return { at: placeOf(cls, item), message, edit: prepend(method, guard), needs: ["The edit sends them past it."] };
}

const deletionMark = (cls: SourceClass, { slice }: Protocol): string => `${cls.key}.${slice}`;

/** The record keeps it, or the class would look like one whose slices went straight to its base. */
const deletion = (cls: SourceClass, protocol: Protocol, message: string, check: string): Report => ({
  at: placeOf(cls, protocol.slice),
  message,
  edit: removeWithComments(statementOf(cls, protocol.slice)),
  needs: [check],
  mark: deletionMark(cls, protocol),
});

function isServedByBase(cls: SourceClass, protocol: Protocol): boolean {
  const base = definingBase(cls, protocol.slice, 2);
  return base?.kind === "source" && !turnsToItemMethod(base, protocol) && cls.bases(3).length === 1;
}

/** A slice method that only calls the item method did what Python 3 does itself. */
const idleMethod = (cls: SourceClass, protocol: Protocol): Report | undefined =>
  cls.defines(protocol.slice) && canBeDeleted(cls, protocol)
    ? deletion(
        cls,
        protocol,
        `Python 3 gives slices straight to ${cls.name}.${protocol.item}, so ${protocol.slice} is deleted.`,
        "Check that it copes with bounds that are None or negative.",
      )
    : undefined;

export function reportOn(cls: SourceClass, protocol: Protocol): Report | undefined {
  const found = definingClass(cls, protocol.slice, 2);
  if (found?.kind === "source" && isGuarded(found, protocol.slice)) return undefined;
  // An item method that an earlier run wrote or extended deals with slices already.
  if (cls.defines(protocol.item) && !cls.defines(protocol.item, 2)) return undefined;
  if (found !== cls && cls.module.hasPorted(deletionMark(cls, protocol))) return undefined;
  if (!found) return cls.style === "classic" ? readsBounds(cls, protocol) : undefined;
  if (turnsToItemMethod(found, protocol)) {
    if (found !== cls || bodyOf(cls.method(protocol.slice) as Statement).length === 1)
      return (
        readsBounds(cls, protocol) ??
        (cls.method(protocol.item)?.mentions(BOUNDS.name) ? undefined : idleMethod(cls, protocol))
      );
    const message = `Python 3 ignores ${cls.name}.${protocol.slice}. It calls ${protocol.item} itself, so move its other work there.`;
    return { at: placeOf(cls, protocol.slice), message };
  }
  return found.kind === "source" ? withSliceMethod(cls, protocol, found) : overLibrary(cls, protocol, found);
}

export function dormantSlice(cls: SourceClass, { slice, item }: Protocol): Verdict {
  if (cls.defines(item) || isGuarded(cls, slice) || isUsedByName(cls, slice)) return undefined;
  return {
    at: placeOf(cls, slice),
    message: `Python 3 never calls ${cls.name}.${slice}. Move it into ${item} if it should run, or delete it.`,
    choices: { delete: deleting(cls, slice) },
  };
}
