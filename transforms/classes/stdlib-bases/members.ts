import type {
  Attribute,
  Module,
  PythonClass,
  SourceClass,
  Span,
  Statement,
  TransformOptions,
  Verdict,
} from "classport";
import type { Report } from "../../../src/engine/reports.ts";
import { isGuarded, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass, firstAncestor, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { entry } from "../../../src/python/collections.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { type ClassChanges, changesOfClass } from "../../../src/python/library/changes.ts";
import type { LibraryClass } from "../../../src/python/library/classes.ts";
import { isOwnerOf, methodEntries } from "../../../src/python/library/methods.ts";
import { ASSERTIONS } from "../../../src/python/library/traits.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

/** The nearest standard ancestor of a class, with how it has changed. */
export interface StandardBase extends ClassChanges {
  readonly cls: LibraryClass;
}

const hasChanged = (cls: PythonClass): boolean =>
  cls.kind === "library" && !cls.dottedName.startsWith("builtins.") && changesOfClass(cls.dottedName) !== undefined;

const knownBases = (): Map<LibraryClass, StandardBase> => new Map();

/** Only the names that a module holds can matter to its classes. */
function changesFor(module: Module, cls: LibraryClass): StandardBase {
  const { added, removed, unused, calls } = changesOfClass(cls.dottedName) as ClassChanges;
  const held = (names: readonly string[]): string[] =>
    names.filter((it) => module.mentions(it.split("/")[0] as string));
  return {
    cls,
    added: held(added),
    removed: held(removed).filter((it) => !isAssertion(it)),
    unused: held(unused),
    calls: held(calls),
  };
}

export function standardBaseOf(cls: SourceClass): StandardBase | undefined {
  const base = firstAncestor(cls, 2, hasChanged) as LibraryClass | undefined;
  return base && entry(cls.module.once(knownBases), base, () => changesFor(cls.module, base));
}

const onSelf = (cls: SourceClass, nodes: readonly Attribute[]): Attribute[] =>
  nodes.filter(({ object }) => methodOfSelf(object)?.owner === cls.statement);

/** Where a class gives a name a value: in its body, or on `self`. */
function definitionIn(cls: SourceClass, name: string): Span | undefined {
  if (!cls.statement.mentions(name)) return undefined;
  if (cls.defines(name, 2)) return isGuarded(cls, name) ? undefined : placeOf(cls, name);
  return onSelf(cls, cls.module.assignedAttributes(name, cls.statement)).find((it) => !handlesBothVersions(it))
    ?.nameSpan;
}

const isInherited = (cls: SourceClass, name: string): boolean =>
  resolutionOrder(cls, 2).some((it) => it !== cls && it.kind === "source" && definitionIn(it, name));

export function collisions(cls: SourceClass, base: StandardBase): Verdict {
  return base.added.map((name) => {
    const at = definitionIn(cls, name);
    if (!at || isInherited(cls, name) || name === "convert_charrefs") return undefined;
    return {
      at,
      message: `On Python 3, ${base.cls.name} has a \`${name}\` of its own, which ${cls.name} overwrites or shares. Rename this one.`,
    };
  });
}

/** The assertions that unittest renamed are no matter of the class model, and `--all` renames them. */
const isAssertion = (name: string): boolean => Object.hasOwn(ASSERTIONS, name) || name === "assertDictContainsSubset";

export function lostMembers(cls: SourceClass, base: StandardBase, { all }: TransformOptions): Verdict {
  return base.removed.map((name) => {
    // removed-names calls its successor.
    const isRenamed = (it: PythonClass): boolean =>
      it.kind === "library" && methodEntries(name).some((row) => row.successor && isOwnerOf(it, row));
    if (all && resolutionOrder(base.cls, 2).some(isRenamed)) return undefined;
    if (!cls.statement.mentions(name) || name === "next" || name.startsWith("__")) return undefined;
    const isProvided = (): boolean => familyOf(cls).some((it) => definitionIn(it, name)) || isInherited(cls, name);
    const read = cls.module.attributes(name, cls.statement).find((node) => {
      const receiver = isTarget(node) || handlesBothVersions(node) ? undefined : receiverOf(node.object);
      if (receiver?.cls === cls && receiver.kind === "instance") return !isProvided();
      return receiver?.cls === cls ? receiver.kind === "super" && !isInherited(cls, name) : receiver?.cls === base.cls;
    });
    return (
      read && {
        at: read.nameSpan,
        message: `${base.cls.name}.${name} is gone from a current Python, and ${cls.name} relies on it.`,
      }
    );
  });
}

export function ignoredMembers(cls: SourceClass, base: StandardBase): Verdict {
  return base.unused.map((name) => {
    const at = name.startsWith("__") ? undefined : definitionIn(cls, name);
    const isRead = (it: Attribute): boolean => !isTarget(it) && receiverOf(it.object)?.kind === "instance";
    // A value that the class reads itself still has a use. An override is missed by the base all the same.
    if (!at || (!cls.method(name) && cls.module.attributes(name).some(isRead))) return undefined;
    return {
      at,
      message: `Python 2's ${base.cls.name} used the \`${name}\` that ${cls.name} gives it, and Python 3's does not.`,
    };
  });
}

function accepts({ parameters }: Statement, count: number, keywords: readonly string[]): boolean {
  const has = (kind: string): boolean => parameters.some((it) => it.kind === kind);
  const positional = parameters.filter(({ kind }) => kind === "positional").slice(1);
  const isMissing = positional.slice(count).some(({ name, fallback }) => !fallback && !keywords.includes(name));
  return (
    !isMissing &&
    (has("*") || count <= positional.length) &&
    (has("**") || keywords.every((it) => parameters.some(({ name }) => name === it)))
  );
}

export function oldSignatures(cls: SourceClass, base: StandardBase): Verdict {
  const findings = new Map<string, Report>();
  for (const call of base.calls) {
    const [name = "", count, ...keywords] = call.split(/[/+]/);
    const method = cls.method(name);
    if (
      !method ||
      method !== statementOf(cls, name) ||
      !definingClass(base.cls, name, 2) ||
      method.decorators.length > 0
    )
      continue;
    if (accepts(method, Number(count), keywords)) continue;
    const given = inWords([
      `${count} ${count === "1" ? "argument" : "arguments"}`,
      ...keywords.map((it) => `\`${it}=\``),
    ]);
    findings.set(name, {
      at: method.nameSpan,
      message: `The ${base.cls.name} of a current Python calls ${name} with ${given}, which this override does not take.`,
    });
  }
  return findings.values();
}
