import type { Binding, Edit, Expression, PythonClass, SourceClass, Statement, Verdict } from "classport";
import { code, moved } from "../../../src/engine/code.ts";
import {
  addKeyword,
  dropImportIfUnused,
  insertBefore,
  remove,
  removeBase,
  replace,
} from "../../../src/engine/edits.ts";
import { levelOf, type Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { isMangled, memberPlace, readsInBody, spanOf } from "../../../src/python/analysis/members.ts";
import { readsBases } from "../../../src/python/analysis/metaclasses.ts";
import {
  definingClass,
  derivesFrom,
  isSubclass,
  metaclassOf,
  unknownAncestor,
} from "../../../src/python/classes/mro.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { callsIn, runsAt } from "../../../src/python/names/footprint.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { calledWord, descendants, dottedName, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { unusedName } from "../../shared/member-edits.ts";

export const HOOK = "__metaclass__";

export const isDefault = (value: Expression | undefined): boolean =>
  ["builtins.type", "types.ClassType", "types.TypeType"].includes(meaning(value) ?? "");

/** A key that is only compared with, or popped with a default, need not be there. */
function isLookedUp(key: Expression): boolean {
  const { parent } = key;
  if (parent?.kind === "call")
    return calledWord(parent) !== "pop" || parent.args.length === 1 || usageOf(parent) !== "discarded";
  return (
    parent?.kind === "subscript" || (parent?.kind === "binary" && parent.left === key && parent.operator.endsWith("in"))
  );
}

/** Whether the attribute itself is needed, by the project or by a metaclass that looks for it in the namespace. */
function isRead(cls: SourceClass): boolean {
  const metaclass = cls.ownMetaclass;
  const looksForIt =
    metaclass?.kind === "source" && metaclass.module.strings(HOOK, metaclass.statement).some(isLookedUp);
  return looksForIt || readsInBody(cls, HOOK).length > 0 || isUsedByName(cls, HOOK);
}

function usesClassScope(nodes: readonly Expression[], cls: SourceClass): boolean {
  return nodes.flatMap(descendants).some((node) => {
    if (node.kind !== "name") return node.kind === "attribute" && isMangled(node.name);
    return isMangled(node.id) || lookup(node).some(({ statement }) => statement.owner === cls.statement);
  });
}

/** Under any other base, `metaclass=type` is a conflict, and not the default. */
function isMadeByType(base: PythonClass): boolean {
  const metaclass = metaclassOf(base);
  return metaclass ? derivesFrom(metaclass, "builtins.type") : !unknownAncestor(base);
}

export function wakesPrepare({ ownMetaclass }: SourceClass): string | undefined {
  const found = ownMetaclass && definingClass(ownMetaclass, "__prepare__", 3);
  return found?.kind === "source"
    ? `Check that ${found.name}.__prepare__, which Python 2 never called, should run.`
    : undefined;
}

function overtakesCalls(statement: Statement): string | undefined {
  const first = statement.parent?.body[0] ?? statement;
  const overtakes = callsIn(statement).length > 0 && runsAt(first, statement).some((it) => callsIn(it).length > 0);
  return overtakes ? "Check that its value can be worked out before the calls above it in the body." : undefined;
}

/** Python 3 wants a metaclass that is a class to be related to each base's, before it calls it. Python 2 just called it. */
function conflictsWithBases(cls: SourceClass, metaclass: SourceClass): boolean {
  if (unknownAncestor(metaclass)) return false;
  const isType = derivesFrom(metaclass, "builtins.type");
  if (isType && definingClass(metaclass, "__new__", 2)?.kind !== "source") return false;
  return cls.bases(3).some((base) => {
    const other = metaclassOf(base);
    if (!other) return !isType && !unknownAncestor(base);
    return other.kind === "source" && !isSubclass(metaclass, other) && !isSubclass(other, metaclass);
  });
}

function inHeader(cls: SourceClass, value: Expression): Edit {
  const metaclass = cls.ownMetaclass;
  if (metaclass?.kind !== "source" || !conflictsWithBases(cls, metaclass)) return addKeyword(cls, "metaclass", value);
  const [only, other] = cls.listedBases;
  if (only && !other && isBuiltin(only, "object") && !readsBases(metaclass))
    return [removeBase(only), addKeyword(cls, "metaclass", value)];
  const args = unusedName(value.statement, "args");
  return addKeyword(cls, "metaclass", code`lambda *${args}: ${value}(*${args})`);
}

function hoisted(cls: SourceClass, binding: Binding, message: string): Report {
  const { statement } = binding;
  const name = unusedName(cls.module, `_${cls.name.replace(/^_+/, "")}Meta`);
  return {
    at: spanOf(binding),
    message,
    edit: [
      [replace(statement.nameSpan, name), remove(statement), insertBefore(cls.statement, moved(statement))],
      addKeyword(cls, "metaclass", name),
    ],
    needs: [`The edit moves it above the class as ${name}; check that nothing relies on its old name.`],
  };
}

function inBody(cls: SourceClass, binding: Binding): Report | undefined {
  const { statement } = binding;
  const value = assignedValue(binding);
  const at = spanOf(binding);
  const message = `Python 3 ignores ${cls.name}.${HOOK}, and wants the metaclass in the header.`;
  const isPlain = cls.scope.bindings(HOOK).length === 1 && statement.parent === cls.statement;
  if (isPlain && statement.isDefinition) {
    const header = [statement, ...statement.decorators].flatMap(({ expressions }) => expressions);
    if (!usesClassScope(header, cls) && !isRead(cls)) return hoisted(cls, binding, message);
  }
  if (!isPlain || !value || value.kind === "tuple" || usesClassScope([value], cls)) {
    return {
      at,
      message: `${message} Define it above the class, and write \`class ${cls.name}(..., metaclass=...)\`.`,
    };
  }
  const stays = isRead(cls) || statement.targets.length > 1;
  if (isDefault(value))
    return stays
      ? undefined
      : {
          at,
          message: `\`type\` is the default metaclass of ${cls.name}.`,
          edit: [remove(statement), dropImportIfUnused(value)],
          needs: [],
        };
  if (stays && !dottedName(value))
    return { at, message: `${message} The attribute is read, so give the value a name and use it in both places.` };
  return {
    at,
    message: stays ? `${message} The attribute stays, as it is read.` : message,
    edit: [inHeader(cls, value), !stays && remove(statement)],
    needs: [wakesPrepare(cls) ?? overtakesCalls(statement)],
  };
}

/** Where the class runs on Python 3 already, or has a metaclass in its header, the attribute does nothing. */
function leftover(cls: SourceClass, binding: Binding): Report | undefined {
  const { statement } = binding;
  const value = assignedValue(binding);
  if (!value || statement.targets.length > 1 || runsOnlyOn(statement) || isRead(cls)) return undefined;
  const edits = [remove(statement), dropImportIfUnused(value)];
  const message = `Python 3 ignores ${cls.name}.${HOOK}.`;
  if (dottedName(value) && (isDefault(value) || cls.ownMetaclass))
    return { at: spanOf(binding), message, edit: edits, needs: [] };
  const waking = `If ${textOf(value)} should apply, which changes behaviour, write it as \`metaclass=\` in the header instead.`;
  return { at: spanOf(binding), message, edit: edits, needs: [waking] };
}

export function inClass(cls: SourceClass): Verdict {
  const isDormant = cls.module.origin === 3 || cls.keyword("metaclass");
  const finding = (isDormant ? leftover : inBody)(cls, cls.member(HOOK) as Binding);
  return (
    finding && {
      ...finding,
      related: [levelOf(finding) !== "safe" && memberPlace(cls.ownMetaclass, "__prepare__", "is what Python 3 calls")],
    }
  );
}

export function defaultKeyword(cls: SourceClass): Verdict {
  const value = cls.keyword("metaclass");
  if (!value?.parent || !isBuiltin(value, "type") || !cls.bases(3).every(isMadeByType)) return undefined;
  return { at: value.parent, message: "`type` is the default metaclass.", edit: removeBase(value.parent), needs: [] };
}
