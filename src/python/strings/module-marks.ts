import { entry } from "../collections.ts";
import { importedName } from "../flow/search.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import type { Project } from "../names/project.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Import } from "../syntax/imports.ts";
import type { Place } from "../syntax/place.ts";
import type { Mark, MarkKind } from "./marks.ts";
import { marksBegunIn } from "./seeds.ts";

// A group can begin in one module and have members in another. This gathers what the groups say of one module.

/** A mark, with its expression in the module that is being migrated. */
export interface MarkedNode extends Mark {
  readonly node: Expression;
}

function importsOf(project: Project, path: string): readonly string[] {
  return project.fact(`imports of ${path}`, () => {
    const module = project.moduleAt(path);
    if (!module) return [];
    const sourcesOf = ({ module: name, name: member }: Import): (Module | undefined)[] => {
      const source = project.find(module, name);
      return [source, source && member ? project.submodule(source, member) : undefined];
    };
    return [...new Set(whereReadable(() => module.imports.flatMap(sourcesOf)).flatMap((it) => it?.path ?? []))];
  });
}

function neighboursOf(project: Project, path: string): readonly string[] {
  return project.fact(`neighbours of ${path}`, () => {
    const module = project.moduleAt(path);
    const candidates = module ? project.pathsMentioning(importedName(module)) : [];
    // So many are not read to see whether they import it.
    const isImporter = (it: string): boolean =>
      candidates.length > BUDGET.batch || importsOf(project, it).includes(path);
    return [...importsOf(project, path), ...candidates.filter(isImporter)];
  });
}

/** The batches of a module, and of those that imports tie it to in either direction. */
function batchesAround({ project, path }: Module): (readonly string[])[] {
  const batches = [path, ...neighboursOf(project, path)].map((it) => project.batchOf(it));
  return [...new Map(batches.map((it) => [it[0], it])).values()].filter((it) => it.length > 0);
}

function marksByPath(project: Project, batch: readonly string[]): Record<string, Mark[]> {
  const modules = batch.flatMap((it) => project.moduleAt(it) ?? []).filter(({ origin }) => origin === 2);
  const byPath = new Map<string, Mark[]>();
  for (const mark of marksBegunIn(modules)) entry(byPath, mark.path, () => []).push(mark);
  return Object.fromEntries(byPath);
}

/** Of the marks that several groups give one expression, the first of each of these lists wins over the rest of it. */
const RIVALS: readonly (readonly MarkKind[])[] = [
  ["argument", "literal"],
  ["encode if text", "bytes", "encode", "meeting", "unknown"],
  ["decode if bytes", "bytes", "no decoding"],
  ["slice", "either ord", "ord"],
  ["empty", "empty bytes"],
  ["shown binary", "shown"],
];

export function withoutRivals<Item extends { readonly kind: string }>(marks: readonly Item[]): Item[] {
  const byKind = new Map(marks.toReversed().map((it) => [it.kind, it]));
  const isBeaten = (kind: string): boolean =>
    RIVALS.some((kinds) =>
      kinds
        .slice(0, Math.max(0, kinds.indexOf(kind as MarkKind)))
        .some((it) => byKind.has(it) && !(it === "bytes" && kind === "meeting")),
    );
  return [...byKind.values()].filter(({ kind }) => !isBeaten(kind));
}

/** In source order. */
export function marksIn(module: Module): readonly MarkedNode[] {
  const { project, path } = module;
  return project.remember(`marks in ${path}`, () => {
    const bySpan = new Map<string, Mark[]>();
    for (const found of project.searchBatches(batchesAround(module), (it) => marksByPath(project, it)))
      for (const mark of found[path] ?? []) entry(bySpan, `${mark.span.start} ${mark.span.end}`, () => []).push(mark);
    const marks = [...bySpan.values()].flatMap(withoutRivals).sort((a, b) => a.span.start - b.span.start);
    return marks.flatMap((mark) => {
      const node = module.expressionSpanning(mark.span);
      return node ? { ...mark, node } : [];
    });
  });
}

export function markOn(node: Expression, ...kinds: MarkKind[]): MarkedNode | undefined {
  const { module } = node.statement;
  const byNode = module.project.remember(`marked nodes in ${module.path}`, () => {
    const found = new Map<Expression, MarkedNode[]>();
    for (const mark of marksIn(module)) entry(found, mark.node, () => []).push(mark);
    return found;
  });
  return byNode.get(node)?.find(({ kind }) => kinds.includes(kind));
}

/** The places that show why a mark is there, other than its own. */
export function placesOfMark({ reasons, node, span, path }: MarkedNode): Place[] {
  const { project } = node.statement.module;
  return reasons.flatMap((reason) => {
    const module = reason.path === path && reason.span.start === span.start ? undefined : project.moduleAt(reason.path);
    return module ? { module, at: reason.span, message: reason.message } : [];
  });
}
