// The names that code makes as it runs, and that no statement shows.

import path from "node:path";
import type { Expression, Module, Statement } from "classport";
import { callsSettingOwnNames } from "../../../src/python/analysis/imports.ts";
import { entry } from "../../../src/python/collections.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { callsTo, definitionOf, isBuiltin } from "../../../src/python/names/values.ts";
import type { Attribute } from "../../../src/python/syntax/expression.ts";
import { isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf } from "../../../src/python/syntax/functions.ts";

const ownCalls = (module: Module, ...names: string[]): Expression[] =>
  callsTo(module, ...names.map((it) => `builtins.${it}`));

/** A namespace that is only looked into gains no name. */
function isOnlyRead(call: Expression): boolean {
  const { parent } = call;
  if (parent?.kind === "subscript") return !isTarget(parent);
  if (parent?.kind === "attribute")
    return ["get", "keys", "values", "items", "iteritems", "copy"].includes(parent.name);
  if (parent?.kind === "call")
    return ["__import__", "eval", "list", "sorted", "dict"].some((it) => isBuiltin(parent.callee, it));
  return parent?.kind === "binary" || parent?.kind === "unary";
}

/** A loop over classes of the module, such as its enums, or over literals, comes only to names that the module spells. */
function loopsOverOwnWords(statement: Statement): boolean {
  let outermost: Statement | undefined;
  for (let at = statement.parent; at?.kind === "for"; at = at.parent) outermost = at;
  const items = outermost?.value?.kind === "tuple" || outermost?.value?.kind === "list" ? outermost.value.children : [];
  const isOwn = (it: Expression): boolean => it.kind === "string" || definitionOf(it)?.module === statement.module;
  return items.length > 0 && items.every(isOwn);
}

/** The statements that may put a computed name into the module's namespace. */
function writersIn(module: Module): Statement[] {
  const namespaces = [
    ...ownCalls(module, "globals"),
    ...ownCalls(module, "locals", "vars").filter(({ statement }) => !statement.owner),
  ];
  const executions = ["exec", "execfile", "exec_"].flatMap((it) => module.statementsWith(it)).filter((it) => !it.owner);
  // `module = sys.modules[__name__]` hands the module to whatever follows.
  const handles = module.statementsWithAttribute("modules").filter((it) => it.headerMentions("__name__"));
  const throughHandles = handles.flatMap((handle) => {
    const [target] = handle.targets;
    const isAlias = target?.kind === "name" && !handle.owner;
    return isAlias
      ? module
          .names(target.id)
          .filter((it) => it !== target && lookup(it).some(({ statement }) => statement === handle))
          .map((it) => it.statement)
      : [handle];
  });
  const exports = ["global_enum", "_convert_"].flatMap((it) => module.statementsWith(it));
  return [
    ...namespaces.filter((it) => !isOnlyRead(it)).map((it) => it.statement),
    ...executions,
    ...throughHandles,
    ...exports,
    ...module.once(callsSettingOwnNames).map((it) => it.statement),
  ];
}

const quotedNames = (): Map<string, boolean> => new Map();

/** Whether a module may give itself a name as it runs. */
export function mayMake(module: Module, name: string): boolean {
  const [answer = true] = whereReadable(() => {
    const writers = module.once(writersIn);
    const isQuoted = entry(module.once(quotedNames), name, () => module.strings(name).length > 0);
    if (module.mentions("__all__") && isQuoted) return [true];
    return [writers.length > 0 && (isQuoted || module.mentions(name) || !writers.every(loopsOverOwnWords))];
  });
  return answer;
}

const isTestForLiterals = (node: Expression | undefined): boolean =>
  node?.kind === "binary" &&
  ["==", "in"].includes(node.operator) &&
  (node.right.kind === "string" ||
    (["tuple", "set", "list"].includes(node.right.kind) && node.right.children.every(({ kind }) => kind === "string")));

/** Whether a module's `__getattr__` may give a name. One that only compares it with literals gives none but those. */
export function mayServe(module: Module, name: string): boolean {
  const [hook, other] = module.scope().bindings("__getattr__");
  if (!hook || other || hook.kind !== "def") return hook !== undefined;
  const isDecided = ({ kind, value }: Statement): boolean =>
    kind === "raise" || (["if", "elif"].includes(kind) && isTestForLiterals(value));
  const [isClosed = false] = whereReadable(() => [
    bodyOf(hook.statement).every((it) => isDecided(it) || it.imports.length > 0) &&
      hook.statement.body.at(-1)?.kind === "raise",
  ]);
  return !isClosed || module.strings(name).length > 0;
}

/** Whether a module may have submodules that are no files beside it. */
export const servesSubmodules = (module: Module): boolean =>
  module.mentionsAny(["__path__", "declare_namespace", "meta_path"]) ||
  whereReadable(() => module.attributes("modules")).some((it) => !isOnlyRead(it));

/** Whether the project assigns the name on something that it imports, or this module asks for it with `hasattr`. */
export function isAssignedFromOutside(module: Module, name: string): boolean {
  const isOnModule = ({ object }: Attribute): boolean =>
    namesIn(object)
      .slice(0, 1)
      .some((root) => lookup(root).every((it) => it.import || it.statement.mentions("modules")));
  const isAssigned = (): boolean =>
    [...module.project.tracing("assigned", name)].some(
      (it) => whereReadable(() => it.assignedAttributes(name).filter(isOnModule)).length > 0,
    );
  return (
    module.stringsPassedTo("hasattr", [name]).length > 0 ||
    module.project.fact(`${name} is put into a module`, isAssigned)
  );
}

/** Whether a module that executes files spells this one's name, and so may supply what it lacks. */
export function mayBeExecuted({ project, path: file }: Module): boolean {
  const spellsName = (it: Module): boolean => it.path !== file && it.stringsWithWord(path.basename(file)).length > 0;
  return project.fact(`${file} is executed`, () =>
    ["exec", "execfile"].some(
      (word) => whereReadable(() => [...project.mentioning(word)].filter(spellsName)).length > 0,
    ),
  );
}

const GETTEXT_NAMES = ["_", "gettext", "ngettext", "pgettext", "npgettext", "lgettext", "lngettext"];

/** Whether the project may put a name among the builtins. */
export function mayBeInstalled({ project }: Module, name: string): boolean {
  const holders = ["__builtin__", "builtins", "__builtins__"].flatMap((it) => project.pathsMentioning(it));
  const spellsIt = (it: Module | undefined): boolean => !!it && it.strings(name).length + it.keywords(name).length > 0;
  return project.fact(
    `${name} among the builtins`,
    () =>
      (GETTEXT_NAMES.includes(name) && project.pathsMentioning("install").length > 0) ||
      whereReadable(() => holders.filter((it) => spellsIt(project.moduleAt(it)))).length > 0,
  );
}

/** Whether the project puts a stand-in into `sys.modules`, as tests do. */
export const isStubbed = ({ project }: Module, name: string): boolean =>
  project.fact(`stand-in for ${name}`, () =>
    [...project.mentioning("modules", ["sys"])].some((it) => whereReadable(() => it.strings(name)).length > 0),
  );
