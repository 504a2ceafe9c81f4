import {
  assignedValue,
  builtin,
  type Code,
  contains,
  type Expression,
  guardedFor,
  type Import,
  imported,
  isBuiltin,
  isFeatureProbe,
  isTarget,
  isUsedElsewhere,
  lookup,
  type Module,
  type Name,
  quoted,
  type Statement,
} from "classport";
import {
  concatMap,
  isReexport,
  isSkippedOnPython2,
  isStandardModule,
  isVersioned,
  python3Has,
  RENAMED_MODULES,
  recordOf,
  removedIn,
  type Selector,
  splitDotted,
  versionOfSyntax,
} from "classport/internal";

/** Whether something has its Python 3 meaning already: by the record, or with no record by the file's syntax. */
export const wasPorted = (module: Module, what: string): boolean =>
  module.hasPorted(what) || (module.once(recordOf) === undefined && versionOfSyntax(module) === 3);

/** Code that was run through 2to3 has the old names in its branch for Python 3 too. */
const awaitsPort = ({ id, statement }: Name): boolean =>
  guardedFor(statement) === 3 && python3Has("builtins", id) === false && !isFeatureProbe(statement);

/** The uses of a builtin by its own name, in code that Python 3 will run. */
export const builtinUses =
  (...names: string[]): Selector<Name> =>
  (module) =>
    concatMap(names, (id) =>
      module
        .names(id)
        .filter((node) => !isTarget(node) && isBuiltin(node, id) && (!isVersioned(node) || awaitsPort(node))),
    );

/** The variables that get their value from an import. */
export function namesBoundBy(item: Import): Name[] {
  const { module } = item.statement;
  return module.names(boundName(item)).filter((node) => lookup(node).some((binding) => binding.import === item));
}

export const boundName = ({ statement, token }: Import): string => statement.module.tokens.text(token);

/** Whether another module of the project takes the name that an import binds. */
export const isTakenElsewhere = (item: Import): boolean =>
  !item.statement.owner && isUsedElsewhere(item.statement.module, boundName(item));

/** Whether code outside the module may take a name that an import binds. */
export const isExported = (item: Import): boolean => {
  const { module, owner } = item.statement;
  const isListed = module.strings(boundName(item)).some(({ statement }) => statement.mentions("__all__"));
  return !owner && (isListed || isReexport(item) || isUsedElsewhere(module, boundName(item)));
};

/** Whether an import means the standard library, in code that Python 3 will run. */
export const isLibraryImport = ({ module: name, statement }: Import): boolean =>
  (isStandardModule(name) || RENAMED_MODULES.has(name)) &&
  !statement.module.project.find(statement.module, name) &&
  guardedFor(statement) !== 2;

export const worksOnPython3 = ({ module, name }: Import): boolean =>
  !removedIn(module) &&
  !(
    name &&
    (removedIn(`${module}.${name}`) ||
      (module === "urllib" && !python3Has(module, name) && !isStandardModule(`urllib.${name}`)))
  );

/** The other clause of a `try` that falls back on ImportError or NameError. */
export function otherSideOf(statement: Statement): Statement | undefined {
  const { parent } = statement;
  return parent && isFeatureProbe(statement) ? (parent.kind === "try" ? parent.next : parent.previous) : undefined;
}

/** Whether the other side of a `try` gives Python 3 what this import gave Python 2. */
export function hasWorkingFallback(item: Import): boolean {
  const { statement } = item;
  const other = otherSideOf(statement);
  if (!other) return false;
  const imports = other.ownStatements.flatMap((it) => it.imports);
  if (!imports.every(worksOnPython3)) return false;
  if (other.kind === "try")
    return imports.length > 0 ? imports.every(({ module }) => isStandardModule(module)) : isSkippedOnPython2(statement);
  const bindings = statement.module.scope(statement.owner).bindings(boundName(item));
  return bindings.some((it) => contains(other, it.statement) && !isBuiltin(assignedValue(it), "None"));
}

/** Code from a pattern in which `$0` is an argument, `$1...` the arguments from that one on, and `<os.sep>` a name. */
export function filledIn(pattern: string, args: readonly Expression[]): Code {
  return pattern.split(/(\$\d(?:\.\.\.)?|<[\w.]+>|"[^"]*")/).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part.startsWith('"')) return quoted(part.slice(1, -1));
    if (part.startsWith("<")) return reference(part.slice(1, -1));
    const rest = args.slice(Number(part[1]));
    return part.length === 2
      ? (rest[0] as Expression).outer
      : rest[0]
        ? { start: rest[0].outer.start, end: (rest.at(-1) as Expression).outer.end }
        : "";
  });
}

/** A builtin, or with a dot a name in a module. */
export const reference = (dotted: string): Code =>
  dotted.includes(".") ? imported(...splitDotted(dotted)) : builtin(dotted);
