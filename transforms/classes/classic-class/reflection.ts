import type { Attribute, Module, SourceClass, Statement, StringLiteral, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { definingClass, isObject } from "../../../src/python/classes/mro.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { callOf, isTarget, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { classicOf } from "../../shared/classic-classes.ts";
import { ifClassic } from "../../shared/member-edits.ts";

// What code saw when it looked at an old-style class or instance.

const DICTIONARY_WRITERS = ["update", "setdefault", "pop", "popitem", "clear"];

export function namespaceWrite(node: Attribute): Report | undefined {
  const { parent, statement, object } = node;
  const isEntry = parent?.kind === "subscript" && parent.object === node && isTarget(parent);
  const isCall = parent?.kind === "attribute" && DICTIONARY_WRITERS.includes(parent.name) && callOf(parent);
  const cls = isEntry || isCall ? classicOf(object, "class") : undefined;
  if (!cls || !parent || handlesBothVersions(node)) return undefined;
  const message = `${cls.name} was an old-style class, whose __dict__ could be changed. On Python 3 it is read-only.`;
  const [, key, more] = parent.children;
  const { value } = statement;
  const isPlain = isEntry && statement.kind === "assign" && statement.targets.length === 1 && !parent.parent && !more;
  if (!isPlain || !key || !value || [key, value].some(({ kind }) => ["tuple", "yield", "slice"].includes(kind)))
    return { at: node.nameSpan, message: `${message} Use setattr() or delattr().` };
  const edit = replace(statement, code`${builtin("setattr")}(${object}, ${key}, ${value})`);
  return { at: node.nameSpan, message, edit, needs: ["Check that the key is a string."] };
}

const callersOfType = (module: Module): Statement[] => module.statementsCalling("type");

/** The first `type(x)` of an instance: in the class's body, or in a scope that names the class. */
export function typeOfInstance(cls: SourceClass): Verdict {
  const { module, statement, name } = cls;
  if (module.once(callersOfType).length === 0 || cls.style !== "classic") return undefined;
  const scopes = new Set([
    statement,
    ...module.statementsWith(name).flatMap((it) => (it.isDefinition ? [] : [it.owner])),
  ]);
  const [call] = [...scopes]
    .flatMap((scope) =>
      module.once(callersOfType).filter((it) => (scope === statement ? contains(statement, it) : it.owner === scope)),
    )
    // A function that also asks for `__class__` was written for both styles.
    .filter(({ owner }) => !owner?.mentions("__class__"))
    .flatMap(callsIn)
    .filter(
      ({ args, callee }) => args.length === 1 && isBuiltin(callee, "type") && classicOf(args[0], "instance") === cls,
    )
    .sort((a, b) => a.start - b.start);
  const message = `On Python 2 this was \`instance\` for ${name} and every other old-style class. On Python 3 it is the class; check what it is compared with.`;
  return call && ifClassic(cls, () => ({ at: call, message, related: [placeAt(statement, "is an old-style class")] }));
}

export function changedBases(node: Attribute): Verdict {
  const cls = classicOf(node.object, "class");
  if (cls?.bases(2).length !== 0 || node.statement.kind === "del") return undefined;
  return {
    at: node.nameSpan,
    message: `As an old-style class, ${cls.name} could be given bases later. Python 3 refuses that for a class that has none; list them in its header.`,
  };
}

export const FROM_OBJECT = "init new str repr hash eq ne lt le gt ge setattr delattr getattribute reduce"
  .split(" ")
  .map((name) => `__${name}__`);

/** `hasattr(Base, "__init__")` was false where no class defined one. */
export function probe(node: StringLiteral): Verdict {
  const { parent: call, content } = node;
  const cls = call?.kind === "call" && isBuiltin(call.callee, "hasattr") && classicOf(plainArguments(call)?.[0]);
  if (
    !cls ||
    definingClass(cls, content, 2) ||
    definingClass(cls, "__getattr__", 2) ||
    !isObject(definingClass(cls, content, 3))
  )
    return undefined;
  const message = `As an old-style class, ${cls.name} had no ${content}. On Python 3 it has object's, so this is always true; compare with object.${content}.`;
  return ifClassic(cls, () => ({ at: node, message }));
}

export function readOfBases(node: Attribute): Verdict {
  const cls = isTarget(node) ? undefined : classicOf(node.object, "class");
  const message = `As an old-style class, ${cls?.name} had no bases. On Python 3 it has \`object\`.`;
  return (
    cls?.bases(2).length === 0 && {
      at: node.nameSpan,
      message,
      related: [placeAt(cls.statement, "is an old-style class")],
    }
  );
}
