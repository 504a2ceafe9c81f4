import {
  addMembers,
  builtin,
  type Code,
  code,
  type Finding,
  helper,
  inheritedSupplier,
  lines,
  manual,
  type PythonClass,
  prepend,
  quoted,
  receiverOf,
  review,
  type SourceClass,
  type Statement,
  supplier,
  unknownAncestor,
} from "classport";
import type { Verdict } from "../../src/engine/rules.ts";
import { bodyOf } from "../../src/python/syntax/functions.ts";
import { isUsedByName } from "../shared/callers.ts";
import { isGuarded, placeOf, statementOf, unusedName } from "../shared/members.ts";
import { BOUNDS, readsBounds } from "./bounds.ts";
import { editableParameters, type Protocol, turnsToItemMethod } from "./protocols.ts";

function dispatch({ slice, takesValue }: Protocol, [self, key, value]: readonly string[], bounds: string): Code {
  return code`${bounds} = ${helper(BOUNDS)}(${self ?? ""}, ${key ?? ""})
if ${bounds}:
\treturn ${self ?? ""}.${slice}(*${bounds}${takesValue ? `, ${value}` : ""})`;
}

function newItemMethod(cls: SourceClass, protocol: Protocol): Code {
  const { item, takesValue } = protocol;
  const parameters = takesValue ? "key, value" : "key";
  const isInherited = inheritedSupplier(cls, item, 2) || unknownAncestor(cls);
  return lines(
    `def ${item}(self, ${parameters}):`,
    code`\tbounds = ${helper(BOUNDS)}(self, key)\n\tif bounds:\n\t\treturn self.${protocol.slice}(*bounds${takesValue ? ", value" : ""})`,
    isInherited
      ? `\treturn super().${item}(${parameters})`
      : code`\traise TypeError(${quoted(`${cls.name} takes only slices`)})`,
  );
}

function withSliceMethod(cls: SourceClass, protocol: Protocol, found: SourceClass): Finding | undefined {
  const { slice, item } = protocol;
  const at = placeOf(cls, found === cls ? slice : item);
  const message = `Python 3 ignores ${found.name}.${slice}, and gives slices to ${cls.name}.${item}.`;
  const reason = "Check the code that writes `x[i:j:]` or passes a slice object: that now arrives there too.";
  if (!cls.defines(item)) {
    const base = inheritedSupplier(cls, slice, 2);
    const isServed = base?.kind === "source" && !turnsToItemMethod(base, protocol) && cls.bases(3).length === 1;
    return isServed
      ? undefined
      : review(at, `${message} ${reason}`, addMembers(cls, newItemMethod(cls, protocol), statementOf(cls, slice)));
  }
  const method = cls.method(item);
  if (method?.mentions(slice) || (method && method === found.method(slice))) return undefined;
  const names = editableParameters(cls, protocol);
  if (!method || !names) return manual(at, `${message} Make that call ${slice} for a slice with no step.`);
  return review(at, `${message} ${reason}`, prepend(method, dispatch(protocol, names, unusedName(method, "bounds"))));
}

/** Slices of a list's subclass went past its item method, to the list's own slice method. */
function overLibrary(cls: SourceClass, protocol: Protocol, found: PythonClass): Finding | undefined {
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
  const guard = code`if ${builtin("isinstance")}(${key}, ${builtin("slice")}) and ${key}.step is None:\n\treturn super().${item}(${[key, ...rest].join(", ")})`;
  const message = `Slices of ${cls.name} objects went straight to ${found.name} on Python 2, and reach ${item} on Python 3.`;
  return review(placeOf(cls, item), `${message} The edit sends them past it.`, prepend(method, guard));
}

export function findingFor(cls: SourceClass, protocol: Protocol): Finding | undefined {
  const found = supplier(cls, protocol.slice, 2);
  if (found?.kind === "source" && isGuarded(found, protocol.slice)) return undefined;
  if (!found) return cls.style === "classic" ? readsBounds(cls, protocol) : undefined;
  if (turnsToItemMethod(found, protocol)) {
    if (found !== cls || bodyOf(cls.method(protocol.slice) as Statement).length === 1)
      return readsBounds(cls, protocol);
    const message = `Python 3 ignores ${cls.name}.${protocol.slice}. It calls ${protocol.item} itself, so move its other work there.`;
    return manual(placeOf(cls, protocol.slice), message);
  }
  return found.kind === "source" ? withSliceMethod(cls, protocol, found) : overLibrary(cls, protocol, found);
}

export function dormantSlice(cls: SourceClass, { slice, item }: Protocol): Verdict {
  if (cls.defines(item) || isGuarded(cls, slice) || isUsedByName(cls, slice)) return undefined;
  return manual(
    placeOf(cls, slice),
    `Python 3 never calls ${cls.name}.${slice}. Move it into ${item} if it should run, or delete it.`,
  );
}
