import { type Collected, stoppedAt } from "../answers.ts";
import { classAround, classesDefining, type PythonClass, type SourceClass } from "../classes/classes.ts";
import { methodOfSelf } from "../classes/methods.ts";
import { descendsFrom, searchFamily } from "../classes/subclasses.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { splitDotted } from "../library/changes.ts";
import { isOfBuiltinType, methodEntries } from "../library/methods.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import type { Flow } from "./flow.ts";
import type { Node } from "./type.ts";

// The flow's searches of the project, each within the budget.

/** The flow's own module, and those at some paths unless they are too many. */
function withOwnModule(
  { module, canSearch }: Flow,
  subject: Node,
  pathsOf: () => readonly string[],
): Collected<Module> {
  const others = canSearch ? pathsOf().filter((it) => it !== module.path) : undefined;
  if (!others || others.length > BUDGET.filesPerValue) return { items: [module], stoppedAt: stoppedAt(subject) };
  return { items: [module, ...others.flatMap((it) => module.project.moduleAt(it) ?? [])] };
}

/** The flow's own module, and those that assign to an attribute of this name. */
export const modulesAssigning = (flow: Flow, name: string, subject: Node): Collected<Module> =>
  withOwnModule(flow, subject, () => flow.module.project.pathsTracing("assigned", name));

/** The flow's own module, and those that hold a name. Of too many, those that also hold one of the `hints`. */
export function modulesUsing(flow: Flow, name: string, hints: readonly string[], subject: Node): Collected<Module> {
  const { project } = flow.module;
  if (!flow.isHome) return { items: [flow.module], stoppedAt: stoppedAt(subject) };
  const all = withOwnModule(flow, subject, () => project.pathsMentioning(name));
  if (!all.stoppedAt) return all;
  const hinted = project.pathsMentioning(name, hints).slice(0, BUDGET.filesPerValue);
  return { ...withOwnModule(flow, subject, () => hinted), stoppedAt: all.stoppedAt };
}

/** The word by which other modules import one. */
export const importedName = (module: Module): string => splitDotted(module.project.dottedName(module))[1];

/** A class and those that derive from it, as far as the flow's budget goes. */
export const subclassesWithin = ({ canSearch }: Flow, cls: SourceClass): Collected<SourceClass> =>
  searchFamily(cls, canSearch ? BUDGET.filesPerValue : 0, BUDGET.subclasses);

/** The classes whose code can run on an instance of a class: its subclasses, and the ancestors of all those. */
export function relativesOf(flow: Flow, cls: SourceClass): Collected<PythonClass> {
  const family = subclassesWithin(flow, cls);
  return cls.module.project.remember(`relatives ${flow.canSearch} ${cls.module.path} ${cls.statement.index}`, () => {
    const relatives = new Set<PythonClass>(family.items);
    for (const member of relatives) {
      if (relatives.size >= BUDGET.relatives) return { items: [...relatives], stoppedAt: stoppedAt(cls.statement) };
      for (const base of member.bases(2)) relatives.add(base);
    }
    return { items: [...relatives], stoppedAt: family.stoppedAt };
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
    const modules = paths.length > BUDGET.filesPerValue ? [] : paths.flatMap((it) => project.moduleAt(it) ?? []);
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
