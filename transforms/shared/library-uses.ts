import {
  type Code,
  code,
  dottedName,
  dropImportIfUnused,
  type Expression,
  type Import,
  insertAfter,
  isFeatureProbe,
  lookup,
  type Module,
  manual,
  meaning,
  type Name,
  namesIn,
  removeImport,
  review,
  safe,
  safeUnless,
} from "classport";
import { findingsOf, RENAMED_MODULES, splitDotted, staysOnPython2, together, type Verdict } from "classport/internal";
import {
  boundName,
  hasWorkingFallback,
  isExported,
  isLibraryImport,
  isTakenElsewhere,
  namesBoundBy,
} from "./ported.ts";

/** A name of a standard module, as one import makes it available. */
export interface LibraryUse {
  readonly item: Import;
  readonly dotted: string;
  readonly nodes: readonly Expression[];
}

/** Of several imports of the same thing, the first answers for a use. */
const isFirstSource = (name: Name, item: Import): boolean =>
  lookup(name)
    .flatMap((it) => it.import ?? [])
    .sort((a, b) => a.start - b.start)[0] === item;

function nodesThrough(item: Import, module: string, name: string): Expression[] | undefined {
  const { module: importer } = item.statement;
  if (item.name === name && item.module === module) return namesBoundBy(item).filter((it) => isFirstSource(it, item));
  if (item.name === "*") {
    const nodes =
      item.module === module
        ? importer.names(name).filter((it) => lookup(it).length === 0 && meaning(it) === `${module}.${name}`)
        : [];
    return nodes.length > 0 ? nodes : undefined;
  }
  const bound = item.name ? `${item.module}.${item.name}` : item.alias ? item.module : item.module.split(".")[0];
  const nodes = importer
    .attributesOf(bound === module ? boundName(item) : (module.split(".").at(-1) as string), name)
    .filter((node) => {
      const [, ...path] = dottedName(node.object) ?? [];
      const [root] = namesIn(node.object);
      return !!root && dottedName(node) && [bound, ...path].join(".") === module && isFirstSource(root, item);
    });
  return nodes.length > 0 ? nodes : undefined;
}

export function libraryUses(importer: Module, module: string, name: string): LibraryUse[] {
  if (!importer.mentions(name)) return [];
  const top = module.split(".")[0];
  return importer.imports
    .filter((item) => item.module === top || item.module.startsWith(`${top}.`))
    .filter((item) => isLibraryImport(item) && !hasWorkingFallback(item))
    .flatMap((item) => {
      const nodes = nodesThrough(item, module, name)?.filter((it) => !staysOnPython2(it));
      return nodes ? { item, dotted: `${module}.${name}`, nodes } : [];
    });
}

/**
 * The findings for each use of a name, each of which takes the import with it once that is unused. Where other
 * modules take the name from here, it is kept as an alias of `successor`, or is given `value`, if there is one.
 */
export function portedUses(
  { item, dotted, nodes }: LibraryUse,
  port: (node: Expression) => Verdict,
  successor?: string,
  reason?: string,
  value?: Code,
): Verdict {
  const message = `${dotted} was removed from Python 3.`;
  const isByName = item.name === splitDotted(dotted)[1];
  const hasOtherValues = nodes.some(
    (it) => it.kind === "name" && lookup(it).some(({ import: other }) => other?.module !== item.module),
  );
  const isNeeded =
    isByName &&
    ((splitDotted(successor ?? "")[1] === boundName(item) && successor?.includes(".")) ||
      hasOtherValues ||
      RENAMED_MODULES.has(dotted) ||
      isFeatureProbe(item.statement) ||
      (successor ? isExported(item) : isTakenElsewhere(item)));
  if (isNeeded) {
    if (!successor && value)
      return review(
        item,
        `${message} Other code takes it from here.`,
        removeImport(item),
        insertAfter(item.statement, code`${boundName(item)} = ${value}`),
      );
    if (!successor) return manual(item, `${message} Other code takes it from here.`);
    const [home, name] = splitDotted(successor);
    const bound = boundName(item);
    const line =
      home || name === bound
        ? `from ${home || "builtins"} import ${name === bound ? name : `${name} as ${bound}`}`
        : `${bound} = ${name}`;
    return safeUnless(reason, item, message, removeImport(item), insertAfter(item.statement, line));
  }
  const findings = nodes.flatMap((node) =>
    findingsOf(port(node)).map((it) => ({ ...it, edits: [it.edits, dropImportIfUnused(node)] })),
  );
  if (!isByName || findings.some(({ level }) => level === "manual")) return findings;
  // The import fails as long as it is there, so its uses are decided together.
  const all = [...findings, safe(item, message, removeImport(item))];
  return findings.some(({ level }) => level === "review") ? together(message, all) : all;
}
