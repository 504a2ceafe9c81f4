import { classAround, classesDefining, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { methodOfSelf } from "../classes/methods.ts";
import { descendsFrom, pathsDerivingFrom, subclassesIn, subclassesOf } from "../classes/subclasses.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { splitDotted } from "../library/changes.ts";
import { isOfBuiltinType, methodEntries } from "../library/methods.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import type { Trace } from "../syntax/traces.ts";
import type { Flow } from "./flow.ts";

// The flow's searches of the project, each within the budget.

/** What a search found, and whether that is all. */
export interface Found<Item> {
  readonly items: readonly Item[];
  readonly isComplete: boolean;
}

function modulesAt({ module, canSearch }: Flow, pathsOf: () => readonly string[]): Found<Module> {
  const others = canSearch ? pathsOf().filter((it) => it !== module.path) : [];
  if (!canSearch || others.length > BUDGET.files) return { items: [module], isComplete: false };
  return { items: [module, ...others.flatMap((it) => module.project.moduleAt(it) ?? [])], isComplete: true };
}

/** The flow's own module, and those that use a name in one way. */
export const modulesTracing = (flow: Flow, trace: Trace, name: string): Found<Module> =>
  modulesAt(flow, () => flow.module.project.pathsTracing(trace, name));

/** The flow's own module, and those that hold a name. Of too many, those that also hold one of the `hints`. */
export function modulesUsing(flow: Flow, name: string, hints: readonly string[]): Found<Module> {
  const { project } = flow.module;
  if (!flow.isHome) return { items: [flow.module], isComplete: false };
  const all = modulesAt(flow, () => project.pathsMentioning(name));
  if (all.isComplete) return all;
  const hinted = project.pathsMentioning(name, hints).slice(0, BUDGET.files);
  return { items: modulesAt(flow, () => hinted).items, isComplete: false };
}

/** The word by which other modules import one. */
export const importedName = (module: Module): string => splitDotted(module.project.dottedName(module))[1];

/** A class and those that derive from it. */
export function subclassesWithin(flow: Flow, cls: SourceClass): Found<SourceClass> {
  const { module, statement } = cls;
  return module.project.remember(`hierarchy ${flow.canSearch} ${module.path} ${statement.index}`, () => {
    const classes = new Set([cls]);
    const paths = new Set<string>();
    let isComplete = flow.canSearch;
    for (const member of classes) {
      const more = flow.canSearch ? pathsDerivingFrom(member) : [];
      for (const path of more) if (paths.size < BUDGET.files) paths.add(path);
      const fits = more.every((it) => paths.has(it));
      const read = [member.module, ...more.flatMap((it) => (paths.has(it) && module.project.moduleAt(it)) || [])];
      const subclasses =
        flow.canSearch && fits ? subclassesOf(member) : [...new Set(read)].flatMap((it) => subclassesAmong(it, member));
      if (classes.size + subclasses.length > BUDGET.classes) return { items: [...classes], isComplete: false };
      for (const it of subclasses) classes.add(it);
      isComplete &&= fits;
    }
    return { items: [...classes], isComplete };
  });
}

const subclassesAmong = (module: Module, cls: SourceClass): SourceClass[] =>
  module.project.remember(`subclasses in ${module.path} of ${cls.module.path} ${cls.statement.index}`, () =>
    whereReadable(() => subclassesIn(module, cls)),
  );

/** The classes whose code can run on an instance of a class: its subclasses, and the ancestors of all those. */
export function relativesOf(flow: Flow, cls: SourceClass): Found<PythonClass> {
  const { items, isComplete } = subclassesWithin(flow, cls);
  return cls.module.project.remember(`relatives ${flow.canSearch} ${cls.module.path} ${cls.statement.index}`, () => {
    const relatives = new Set<PythonClass>(items);
    for (const member of relatives)
      for (const base of relatives.size < 2 * BUDGET.classes ? member.bases(2) : []) relatives.add(base);
    return { items: [...relatives], isComplete: isComplete && relatives.size < 2 * BUDGET.classes };
  });
}

/** The classes of a module that have a member of this name, in their body or on `self`. */
function classesWithMember(module: Module, name: string): SourceClass[] {
  const onSelf = module.assignedAttributes(name).flatMap(({ object }) => methodOfSelf(object) ?? []);
  return [...new Set([...classesDefining(module, name), ...onSelf.flatMap((it) => classAround(it) ?? [])])];
}

/** Whether some module of the project holds a name. */
export const isInProject = ({ project }: Module, name: string): boolean =>
  project.fact(`a name ${name}`, () => [...project.mentioning(name)].some((it) => it.mentions(name)));

/** Whether some class of the project has a member of this name. */
export function isDefinedInProject({ project }: Module, name: string): boolean {
  return project.fact(`a member ${name}`, () => {
    for (const module of project.tracing("member", name))
      if (whereReadable(() => classesWithMember(module, name)).length > 0) return true;
    return false;
  });
}

/** The class that an unknown object with this member must derive from, if it is the project's and no builtin has one. */
export function soleOwnerOf(flow: Flow, name: string): SourceClass | undefined {
  if (!flow.canSearch || name.startsWith("__") || methodEntries(name).some(isOfBuiltinType)) return undefined;
  const { project } = flow.module;
  const place = project.fact(`sole owner of ${name}`, () => {
    const paths = project.pathsTracing("member", name);
    const modules = paths.length > BUDGET.files ? [] : paths.flatMap((it) => project.moduleAt(it) ?? []);
    const owners = modules.flatMap((it) => whereReadable(() => classesWithMember(it, name)));
    const root = owners.reduce<SourceClass | undefined>(
      (top, it) => (!top || descendsFrom(top, it) ? it : top),
      undefined,
    );
    const isSole = root !== undefined && owners.every((it) => descendsFrom(it, root));
    return isSole ? { path: root.module.path, index: root.statement.index } : undefined;
  });
  if (!place) return undefined;
  const module = project.moduleAt(place.path);
  return module?.classOf(module.statement(place.index));
}
