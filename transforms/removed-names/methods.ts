import {
  type Attribute,
  type Call,
  type Code,
  callOf,
  type Expression,
  handlesBothVersions,
  isTarget,
  type Module,
  manual,
  replace,
  safeUnless,
  supplier,
} from "classport";
import {
  classOfValue,
  type Entry,
  entriesWhere,
  entryOfMember,
  evidenceOf,
  hasSuccessor,
  inBackticks,
  isDefinedInProject,
  isLibraryMember,
  isMethodRow,
  isProved,
  MUTATORS,
  methodCallOn,
  methodEntries,
  restingOn,
  splitDotted,
  typeOf,
  usageOf,
  type Verdict,
  withoutNone,
} from "classport/internal";
import { filledIn } from "../shared/patterns.ts";
import { callByTable } from "./successor-forms.ts";

// The methods that the table says a standard class has lost.

const lostMethods = (name: string): Entry[] => methodEntries(name).filter(hasSuccessor);

export function usesOfLostMethods(module: Module): Attribute[] {
  lostNames ??= [...new Set(entriesWhere((it) => isMethodRow(it) && hasSuccessor(it)).map(({ name }) => name))];
  return lostNames.flatMap((name) => (module.mentions(name) ? module.attributes(name) : []));
}

let lostNames: readonly string[] | undefined;

/** A list that a method gave is not needed where it is only looped over. */
function callFor(entry: Entry, call: Call, object: Expression): Code | undefined {
  const patterns = Object.entries(entry.calls ?? {});
  const isOnlyLooped = usageOf(call) === "looped" && !entry.differs;
  const calls = Object.fromEntries(
    patterns.map(([count, it]) => [count, isOnlyLooped ? it.replace(/^<list>\((.*)\)$/, "$1") : it]),
  );
  return callByTable({ ...entry, calls }, call, [object]);
}

export function lostMethod(node: Attribute): Verdict {
  const { object, name, nameSpan, statement } = node;
  if (isTarget(node) || handlesBothVersions(node)) return undefined;
  const type = withoutNone(typeOf(object));
  const seen = typeOf(node).values.flatMap((it) => (it.kind === "method" && hasSuccessor(it.entry) ? it.entry : []));
  const isUnknown = type.values.every(
    (it) => it.kind === "unknown" || ("cls" in it && it.kind !== "class" && !supplier(it.cls, name, 2)),
  );
  const guess =
    isUnknown && !isDefinedInProject(statement.module, name)
      ? lostMethods(name).find((it) => !it.isCommonName)
      : undefined;
  const ofClass = type.values.some((it) => it.kind === "external" && classOfValue(it, 2)?.defines(name))
    ? lostMethods(name).find((it) => it.successor)
    : undefined;
  const entry = seen[0] ?? ofClass ?? guess;
  if (!entry) return undefined;
  const owner = splitDotted(entry.owner)[1];
  const message = `Python 3 has no ${name}() on a standard ${owner}.`;
  const call = callOf(node);
  const text = call ? callFor(entry, call, object) : entry.value && filledIn(entry.value, [object]);
  const edit = entry.successor ? replace(nameSpan, entry.successor) : text !== undefined && replace(call ?? node, text);
  if (!edit) return seen[0] && manual(nameSpan, message);
  const changesCopy =
    call &&
    entry.differs &&
    entry.calls?.[0]?.startsWith("<list>") &&
    MUTATORS.has(methodCallOn(call)?.callee.name ?? "");
  if (changesCopy) return manual(nameSpan, `${message} ${entry.differs}`);
  const claim = `${inBackticks(object)} is that`;
  const isOfOwner = evidenceOf(object, claim, (it) => entryOfMember(it, name) === entry, type);
  return restingOn(
    [isOfOwner, isProved(isOfOwner) && isLibraryMember(node, claim)],
    safeUnless(entry.differs, nameSpan, message, edit),
  );
}
