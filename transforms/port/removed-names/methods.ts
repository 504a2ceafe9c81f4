import type { Attribute, Call, Code, Expression, Module, Value, Verdict } from "classport";
import { remove, replace } from "../../../src/engine/edits.ts";
import { anyChangeDuring } from "../../../src/python/analysis/effects.ts";
import { boundName, isLibraryImport } from "../../../src/python/analysis/imports.ts";
import { classOfValue } from "../../../src/python/classes/classes.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { entryOfMember } from "../../../src/python/flow/attributes.ts";
import { inBackticks, proofOf } from "../../../src/python/flow/proofs.ts";
import { nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { isLibraryMember } from "../../../src/python/flow/receivers.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { changesOfClass, splitDotted } from "../../../src/python/library/changes.ts";
import { type LibraryClass, libraryClass } from "../../../src/python/library/classes.ts";
import { methodEntries } from "../../../src/python/library/methods.ts";
import { type Entry, entriesWhere, hasSuccessor, isMethodRow } from "../../../src/python/library/table.ts";
import { ASSERTIONS, LOST_BY_BUILTIN_TYPES, MUTATORS } from "../../../src/python/library/traits.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { callOf, isTarget, methodCallOn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { filledIn } from "../../shared/patterns.ts";
import { refusalOf, untriedForm } from "./argument-forms.ts";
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
  const isStatement = !call.parent && call.statement.kind === "expression";
  const patterns = Object.entries(entry.calls ?? {}).filter(([, it]) => isStatement || !it.includes(" = "));
  const isOnlyLooped = usageOf(call) === "looped" && !entry.differs && anyChangeDuring(call.statement).kind === "no";
  const calls = Object.fromEntries(
    patterns.map(([count, it]) => [count, isOnlyLooped ? it.replace(/^<list>\((.*)\)$/, "$1") : it]),
  );
  return callByTable({ ...entry, calls }, call, [object]);
}

/** An attribute that has one value for good on Python 3. */
function lostSetting({ statement, nameSpan, name }: Attribute, { value }: Entry): Verdict {
  const given = statement.targets.length === 1 ? statement.value : undefined;
  const message = `Python 3 has no ${name}, and always acts as if it were ${value}.`;
  const isSame = given !== undefined && [value, String(Number(value === "True"))].includes(textOf(given));
  return isSame
    ? { at: nameSpan, message, edit: remove(statement), needs: ["Check that nothing reads it."] }
    : { at: nameSpan, message };
}

export function lostMethod(node: Attribute): Verdict {
  const { object, name, nameSpan, statement } = node;
  if (handlesBothVersions(node)) return undefined;
  const type = typeOf(object).withoutNone();
  const seen = typeOf(node).values.flatMap((it) => (it.kind === "method" && hasSuccessor(it.entry) ? it.entry : []));
  const isUnknown = type.values.every(
    (it) => it.kind === "unknown" || ("cls" in it && it.kind !== "class" && !definingClass(it.cls, name, 2)),
  );
  const guess =
    isUnknown && !isDefinedInProject(statement.module, name)
      ? lostMethods(name).find((it) => !it.isCommonName)
      : undefined;
  const entryThrough = (value: Value): Entry | undefined => {
    const cls = value.kind === "external" ? classOfValue(value, 2) : undefined;
    return entryOfMember(cls ? { kind: "class", cls, isExact: true, at: value.at } : value, name);
  };
  const ofClass = type.values.map(entryThrough).find((it) => it?.successor);
  const entry = seen[0] ?? ofClass ?? guess;
  if (!entry) return undefined;
  const owner = splitDotted(entry.owner)[1];
  const message = `Python 3 has no ${name}${callOf(node) ? "()" : ""} on a standard ${owner}.`;
  if (isTarget(node)) return entry.value !== undefined && lostSetting(node, entry);
  const mayBeOwn = typeOf(node).values.some(
    (it) => it.kind === "function" || (it.kind === "unknown" && isDefinedInProject(statement.module, name)),
  );
  if (mayBeOwn)
    return { at: nameSpan, message: `${message} This may also be an object of the project that has its own.` };
  const call = callOf(node);
  const text = call ? callFor(entry, call, object) : entry.value && filledIn(entry.value, [object]);
  const edit = entry.successor ? replace(nameSpan, entry.successor) : text !== undefined && replace(call ?? node, text);
  if (!edit) return seen[0] && { at: nameSpan, message };
  const changesCopy =
    call &&
    entry.differs &&
    entry.calls?.[0]?.startsWith("<list>") &&
    MUTATORS.has(methodCallOn(call)?.callee.name ?? "");
  if (changesCopy) return { at: nameSpan, message: `${message} ${entry.differs}` };
  const refusal = call && refusalOf(entry, call);
  if (refusal) return { at: nameSpan, message: `${message} ${refusal}` };
  const claim = `${inBackticks(object)} is a standard ${owner}`;
  const isOfOwner = proofOf(object, claim, (it) => entryThrough(it) === entry, type);
  return {
    at: nameSpan,
    message,
    edit,
    needs: [
      entry.differs,
      call && untriedForm(entry, call),
      isOfOwner,
      isOfOwner.isProved && isLibraryMember(node, claim),
    ],
    keepsPython2: entry.keepsPython2,
  };
}

/** The standard classes that a module names. */
function classesNamedIn(module: Module): LibraryClass[] {
  const distinct = new Map(module.imports.map((it) => [`${it.module} ${it.name} ${it.alias}`, it]));
  const dotted = [...distinct.values()].filter(isLibraryImport).flatMap((item) => {
    if (item.name) return `${item.module}.${item.name}`;
    const members = module.tokens.occurrencesBefore(boundName(item), T.Dot).map((it) => module.tokens.text(it + 2));
    return members.map((it) => `${item.module}.${it}`);
  });
  return [...new Set(dotted)].flatMap((it) => libraryClass(it, 2) ?? []);
}

/** The methods that the interpreters say a class has lost, and that have no row. stdlib-bases reports a subclass's own uses. */
export function lostWithoutSuccessor(module: Module): Verdict {
  return [...new Set(classesNamedIn(module))].map((cls) => {
    const lost = changesOfClass(cls.dottedName)?.removed ?? [];
    const names = lost.filter(
      (it) => module.mentions(it) && it !== "next" && !isPortedByName(it) && lostMethods(it).length === 0,
    );
    const isOnInstance = ({ object, name }: Attribute): boolean => {
      const { instances, certainty } = nearbyTypeOf(object).withoutNone();
      return (
        certainty !== "partial" &&
        instances.length > 0 &&
        instances.every((it) => it === cls) &&
        module.assignedAttributes(name).length === 0
      );
    };
    return names
      .flatMap((name) => module.attributes(name))
      .filter((it) => callOf(it) && !handlesBothVersions(it) && isOnInstance(it))
      .map(({ name, nameSpan }) => ({
        at: nameSpan,
        message: `A current Python has no ${name} on a standard ${cls.name}.`,
      }));
  });
}

/** Other rules port these on any object. */
const isPortedByName = (name: string): boolean =>
  Object.hasOwn(ASSERTIONS, name) ||
  LOST_BY_BUILTIN_TYPES.includes(name) ||
  ["message", "assertDictContainsSubset"].includes(name);
