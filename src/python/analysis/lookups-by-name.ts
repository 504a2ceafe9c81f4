import { classAround, type SourceClass } from "../classes/classes.ts";
import { resolutionOrder } from "../classes/mro.ts";
import { identityOf } from "../classes/subclasses.ts";
import { receiverOf } from "../flow/receivers.ts";
import type { Module } from "../module.ts";
import { isBuiltin } from "../names/values.ts";
import type { Expression, StringLiteral } from "../syntax/expression.ts";
import { isTarget } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";

/** `getattr(x, "name")` or `hasattr(x, "name")`: the string, and `x`. */
export function lookupsByString(module: Module, ...names: string[]): { node: StringLiteral; object: Expression }[] {
  const nodes = new Set([...module.stringsPassedTo("getattr", names), ...module.stringsPassedTo("hasattr", names)]);
  return [...nodes].flatMap((node) => {
    const call = node.parent;
    if (call?.kind !== "call" || call.args[1] !== node) return [];
    const looksUp = isBuiltin(call.callee, "getattr") || isBuiltin(call.callee, "hasattr");
    return looksUp ? [{ node, object: call.args[0] as Expression }] : [];
  });
}

const needsMember = (node: Expression): boolean => !isTarget(node) || node.statement.kind === "del";

/** Whether a string may serve to look a member up, as in a table of operators. One that sets it or skips it does not. */
function mayLookUp(node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "binary":
      return (
        !["==", "!=", "<>"].includes(parent.operator) && !(parent.operator.endsWith("in") && parent.right === node)
      );
    case "tuple":
    case "list":
    case "set":
      return mayLookUp(parent);
    case "dict":
      return parent.children.indexOf(node) % 2 === 1;
    case "subscript":
      return needsMember(parent);
    case "call":
      // What `getattr` and `hasattr` are asked about is looked at more closely.
      return !["getattr", "hasattr", "setattr"].some((name) => isBuiltin(parent.callee, name));
    default:
      return true;
  }
}

const isKey = ({ parent }: Expression): boolean => parent?.kind === "subscript" || parent?.kind === "binary";

/** A use inside a method that goes with the migration, or that an earlier run wrote, is no reason to keep a name. */
function isTransitional({ owner }: Statement, name: string): boolean {
  const cls = owner && classAround(owner);
  if (!owner || !cls?.defines(name) || cls.aliasOf(name)) return false;
  return name === "__unicode__" ? owner.name === "__str__" : cls.defines(owner.name) && !cls.defines(owner.name, 2);
}

/** The classes on which a project looks a name up. */
interface Uses {
  onUnknown: boolean;
  /** The classes of receivers, whose subclasses may be meant. */
  readonly receivers: Set<string>;
  /** Those and their ancestors. */
  readonly reached: Set<string>;
}

function add(uses: Uses, object: Expression): void {
  const receiver = receiverOf(object);
  if (!receiver?.proof().isProved) uses.onUnknown = true;
  else if (receiver.cls.kind === "source") {
    if (receiver.kind !== "super") uses.receivers.add(identityOf(receiver.cls));
    for (const cls of resolutionOrder(receiver.cls, 3).slice(receiver.kind === "super" ? 1 : 0))
      uses.reached.add(identityOf(cls));
  }
}

function usesInProject({ project }: Module, name: string): Uses {
  return project.fact(`uses of ${name}`, () => {
    const uses: Uses = { onUnknown: false, receivers: new Set(), reached: new Set() };
    for (const module of name.startsWith("__") ? project.tracing("lookup", name) : project.mentioning(name)) {
      try {
        const attributes = module
          .attributes(name)
          .filter((node) => needsMember(node) && !isTransitional(node.statement, name));
        for (const { object } of [...attributes, ...lookupsByString(module, name)]) add(uses, object);
        // It is mostly listed among the names to skip, so only a key counts.
        if (module.specialStrings(name).some((it) => mayLookUp(it) && (name !== "__metaclass__" || isKey(it))))
          uses.onUnknown = true;
      } catch {
        // A use that cannot be read may be on anything. Its own file reports the error.
        uses.onUnknown = true;
      }
      if (uses.onUnknown) break;
    }
    return uses;
  });
}

/**
 * Whether the project may look a member of this class up by its name. A call on an unknown object is offered the
 * `successor` name; counting those calls too makes the answer the same before and after.
 */
export function isUsedByName(cls: SourceClass, name: string, successor?: string): boolean {
  // Nobody calls `__metaclass__`, and it is no method.
  if (cls.module.project.isLibrary && name !== "__metaclass__") return true;
  const { onUnknown, receivers, reached } = usesInProject(cls.module, name);
  if (onUnknown || reached.has(identityOf(cls))) return true;
  if (receivers.size > 0 && resolutionOrder(cls, 3).some((it) => receivers.has(identityOf(it)))) return true;
  return successor !== undefined && usesInProject(cls.module, successor).onUnknown;
}
