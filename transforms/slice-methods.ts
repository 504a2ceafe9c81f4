import {
  type Attribute,
  addMembers,
  builtin,
  type Code,
  callOf,
  classesDefining,
  code,
  defineTransform,
  descendants,
  type Finding,
  type Helper,
  handlesBothVersions,
  helper,
  imported,
  inheritedSupplier,
  isBuiltin,
  isName,
  isTarget,
  lines,
  type Module,
  manual,
  meaning,
  type PythonClass,
  parameterName,
  plainArguments,
  prepend,
  quoted,
  receiverOf,
  replace,
  review,
  type SourceClass,
  type Statement,
  safeUnless,
  supplier,
  supplierThrough,
  textOf,
  unknownAncestor,
} from "classport";
import { attachedHooks, NAME_TEMPLATES } from "./shared/attached.ts";
import { isUsedByName } from "./shared/callers.ts";
import { familyOf } from "./shared/classic-use.ts";
import { codeOf, isGenerator, isGuarded, placeOf, statementOf, unusedName } from "./shared/members.ts";

const BOUNDS: Helper = {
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

interface Protocol {
  readonly slice: string;
  readonly item: string;
  readonly takesValue: boolean;
}

const PROTOCOLS: readonly Protocol[] = [
  { slice: "__getslice__", item: "__getitem__", takesValue: false },
  { slice: "__setslice__", item: "__setitem__", takesValue: true },
  { slice: "__delslice__", item: "__delitem__", takesValue: false },
];

const usesBounds = (method: Statement): boolean => ["", 2, 3].some((suffix) => method.mentions(BOUNDS.name + suffix));

/** Whether a slice method hands a slice to the item method of `self`, which must then not call it back. */
function turnsToItemMethod(cls: PythonClass | undefined, { slice, item }: Protocol): boolean {
  const method = cls?.kind === "source" ? cls.method(slice) : undefined;
  const self = method && parameterName(method, 0);
  return (method?.ownStatements ?? [])
    .flatMap(({ expressions }) => expressions.flatMap(descendants))
    .some((node) => {
      if (node.kind === "attribute")
        return node.name === item && isName(node.object, self) && method?.mentions("slice");
      if (node.kind !== "subscript" || !isName(node.object, self) || (slice === "__getslice__") === isTarget(node))
        return false;
      const key = node.children[1];
      return key?.kind === "call"
        ? isBuiltin(key.callee, "slice")
        : key?.kind === "slice" && textOf(key).split(":").length > 2;
    });
}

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

/** The names of an item method's parameters, where lines can be added to it. */
function editableParameters(cls: SourceClass, { item, takesValue }: Protocol): string[] | undefined {
  const method = cls.method(item);
  if (!method || method !== statementOf(cls, item) || isGenerator(method)) return undefined;
  const names = [0, 1, 2].slice(0, takesValue ? 3 : 2).flatMap((index) => parameterName(method, index) ?? []);
  return names.length === (takesValue ? 3 : 2) ? names : undefined;
}

function withSliceMethod(cls: SourceClass, protocol: Protocol, found: SourceClass): Finding | undefined {
  const { slice, item } = protocol;
  const at = placeOf(cls, found === cls ? slice : item);
  const message = `Python 3 ignores ${found.name}.${slice}, and gives slices to ${cls.name}.${item}.`;
  const doubt = "Check the code that writes `x[i:j:]` or passes a slice object: that now arrives there too.";
  if (!cls.defines(item)) {
    const base = inheritedSupplier(cls, slice, 2);
    const isServed = base?.kind === "source" && !turnsToItemMethod(base, protocol) && cls.bases(3).length === 1;
    return isServed
      ? undefined
      : review(at, `${message} ${doubt}`, addMembers(cls, newItemMethod(cls, protocol), statementOf(cls, slice)));
  }
  const method = cls.method(item);
  if (method?.mentions(slice) || (method && method === found.method(slice))) return undefined;
  const names = editableParameters(cls, protocol);
  if (!method || !names) return manual(at, `${message} Make that call ${slice} for a slice with no step.`);
  return review(at, `${message} ${doubt}`, prepend(method, dispatch(protocol, names, unusedName(method, "bounds"))));
}

/** Slices of a list's subclass went past its item method, to the list's own slice method. */
function overLibrary(cls: SourceClass, protocol: Protocol, found: PythonClass): Finding | undefined {
  const { item } = protocol;
  const method = cls.method(item);
  const [, key, ...rest] = editableParameters(cls, protocol) ?? [];
  if (!method || !key || method.mentions("slice") || method.mentions("SliceType")) return undefined;
  const [only, other] = codeOf(method);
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

/** `key.start or 0` and `key.stop or sys.maxint` give a missing bound the value that Python 2 gave it. */
function fillsItselfIn(bound: Attribute): boolean {
  const { parent } = bound;
  if (parent?.kind !== "binary" || parent.operator !== "or" || parent.left !== bound) return false;
  if (bound.name === "start") return textOf(parent.right) === "0";
  return ["sys.maxint", "sys.maxsize"].includes(meaning(parent.right) ?? "");
}

const mayHaveLength = (cls: SourceClass): boolean =>
  Boolean(supplier(cls, "__len__", 2) ?? supplier(cls, "__getattr__", 2) ?? unknownAncestor(cls));

function readsBounds(cls: SourceClass, protocol: Protocol): Finding | undefined {
  const method = cls.method(protocol.item);
  const [self, key] = editableParameters(cls, protocol) ?? [];
  if (!method || !key || usesBounds(method)) return undefined;
  const reads = ["start", "stop"]
    .flatMap((name) => cls.module.attributes(name, method))
    .filter(({ object }) => isName(object, key));
  const [read] = reads;
  if (!read || (reads.every(fillsItselfIn) && !familyOf(cls).some(mayHaveLength))) return undefined;
  const bounds = unusedName(method, "bounds");
  return review(
    read,
    `On Python 2, ${cls.name}.${protocol.item} got 0 and sys.maxint for missing bounds, and negative ones with the length added. ` +
      "Python 3 passes them as written. The edit restores that, though for `x[i:j:]` too.",
    prepend(
      method,
      code`${bounds} = ${helper(BOUNDS)}(${self ?? ""}, ${key})\nif ${bounds}:\n\t${key} = ${builtin("slice")}(*${bounds})`,
    ),
  );
}

function findingFor(cls: SourceClass, protocol: Protocol): Finding | undefined {
  const found = supplier(cls, protocol.slice, 2);
  if (found?.kind === "source" && isGuarded(found, protocol.slice)) return undefined;
  if (!found) return cls.style === "classic" ? readsBounds(cls, protocol) : undefined;
  if (turnsToItemMethod(found, protocol)) {
    if (found !== cls || codeOf(cls.method(protocol.slice) as Statement).length === 1)
      return readsBounds(cls, protocol);
    const message = `Python 3 ignores ${cls.name}.${protocol.slice}. It calls ${protocol.item} itself, so move its other work there.`;
    return manual(placeOf(cls, protocol.slice), message);
  }
  return found.kind === "source" ? withSliceMethod(cls, protocol, found) : overLibrary(cls, protocol, found);
}

function* foreignCalls(module: Module, { slice, item, takesValue }: Protocol): Iterable<Finding> {
  for (const node of module.attributes(slice)) {
    const receiver = receiverOf(node.object);
    const found = receiver && supplierThrough(receiver, slice, 2);
    if (found?.kind === "source" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const [low, high] = (call && plainArguments(call)?.slice(takesValue ? -3 : -2)) ?? [];
    const message = `Python 3's own sequences have no ${slice}.`;
    if (!low || !high) {
      yield manual(node.nameSpan, `${message} Pass a slice to ${item}.`);
      continue;
    }
    // They took a negative bound as 0.
    const clamped = [low, high].map((bound) =>
      bound.kind === "number" ? bound : code`${builtin("max")}(${bound}, 0)`,
    ) as [Code, Code];
    const bounds = replace(
      { start: low.outer.start, end: high.outer.end },
      code`${builtin("slice")}(${clamped[0]}, ${clamped[1]})`,
    );
    yield safeUnless(
      !found && "Check that the object takes slices.",
      node.nameSpan,
      message,
      replace(node.nameSpan, item),
      bounds,
    );
  }
}

export default defineTransform({
  name: "slice-methods",
  summary: "the item methods take over from `__getslice__` and its kin",
  explanation:
    "Python 2 gave `x[i:j]` to `__getslice__`, `__setslice__` or `__delslice__`, with missing bounds filled in and the length " +
    "added to negative ones. Python 3 gives a slice to the item method. That is made to work out the same bounds and call the " +
    "old method, which stays for subclasses and callers.\n\n" +
    "A subclass of `list`, `tuple` or `str` that overrides an item method never saw plain slices there, and a classic class " +
    "saw them with their bounds filled in. Both are kept so.",
  example: {
    before: "class Stack(list):\n    def __getitem__(self, index):\n        return list.__getitem__(self, index - 1)\n",
    after:
      "class Stack(list):\n    def __getitem__(self, index):\n        if isinstance(index, slice) and index.step is None:\n" +
      "            return super().__getitem__(index)\n        return list.__getitem__(self, index - 1)\n",
  },
  words: [...PROTOCOLS.flatMap(({ slice, item }) => [slice, item]), ...NAME_TEMPLATES],
  *find(module) {
    for (const protocol of PROTOCOLS) {
      if (module.origin === 3) {
        for (const cls of classesDefining(module, protocol.slice)) {
          if (cls.defines(protocol.item) || isGuarded(cls, protocol.slice) || isUsedByName(cls, protocol.slice))
            continue;
          yield manual(
            placeOf(cls, protocol.slice),
            `Python 3 never calls ${cls.name}.${protocol.slice}. Move it into ${protocol.item} if it should run, or delete it.`,
          );
        }
        continue;
      }
      for (const cls of classesDefining(module, protocol.slice, protocol.item))
        yield* [findingFor(cls, protocol) ?? []].flat();
      yield* foreignCalls(module, protocol);
      yield* attachedHooks(module, protocol.slice, protocol.item);
    }
  },
});
