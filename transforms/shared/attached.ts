import {
  classAround,
  code,
  type Expression,
  type Finding,
  guardedFor,
  handlesBothVersions,
  insertAfter,
  isBuiltin,
  isTarget,
  type Module,
  manual,
  on,
  type PythonClass,
  receiverOf,
  review,
  rule,
} from "classport";
import type { Rule } from "classport/internal";
import { calledWord } from "./members.ts";

const PATCHERS = ["setattr", "delattr", "object"];

/** The class in `setattr(cls, "name", ...)`, `delattr` or mock's `patch.object`, given the string. */
function patchedClass(node: Expression): PythonClass | undefined {
  const call = node.parent;
  if (call?.kind !== "call" || call.args[1] !== node) return undefined;
  const receiver = PATCHERS.includes(calledWord(call)) ? receiverOf(call.args[0] as Expression) : undefined;
  return receiver?.kind === "class" ? receiver.cls : undefined;
}

/** Where a module sets or deletes a member of a known class by a string. */
export const patchesOf = (module: Module, name: string): { node: Expression; cls: PythonClass }[] =>
  [...new Set(PATCHERS.flatMap((word) => module.stringsPassedTo(word, [name])))].flatMap((node) => {
    const cls = patchedClass(node);
    return cls ? [{ node, cls }] : [];
  });

/** Whether a string is a key of a namespace, or one of the names that a module gives to `setattr`. */
function namesMember(node: Expression, module: Module): boolean {
  const { parent } = node;
  if (parent?.kind === "dict") return parent.children.indexOf(node) % 2 === 0;
  if (parent?.kind === "subscript") return isTarget(parent);
  if (patchedClass(node)) return true;
  if (parent?.kind === "call")
    return isBuiltin(parent.callee, "setattr") && receiverOf(parent.args[0] as Expression)?.kind !== "instance";
  return (
    (parent?.kind === "tuple" || parent?.kind === "list") &&
    parent.parent?.kind !== "binary" &&
    module.mentions("setattr")
  );
}

const NAME_TEMPLATES = ["__%s__", "__{}__", "__{0}__"];
const COMMON_STEMS = "add sub mul mod neg abs len iter str repr hash eq lt int getitem".split(" ");

/** The "div" in a list of operators, in a module that makes special names of such words. */
function stemsOf(module: Module, name: string): Expression[] {
  if (NAME_TEMPLATES.every((template) => module.specialStrings(template).length === 0)) return [];
  return module.stringsWithWord(name.slice(2, -2)).filter((node) => {
    const isSplit = node.parent?.kind === "attribute" && node.parent.name === "split";
    const list = isSplit ? [node] : (node.parent?.children ?? []);
    const words = list.flatMap((it) => (it.kind === "string" ? (isSplit ? it.content.split(/\W+/) : it.content) : []));
    return words.includes(name.slice(2, -2)) && words.some((word) => COMMON_STEMS.includes(word));
  });
}

/** The key of a member in `type(name, bases, {...})`, unless the namespace has another one too. */
export function keysWithout(module: Module, name: string, other: string): Expression[] {
  return module.stringsPassedTo("type", [name]).filter((node) => {
    const { parent } = node;
    const call = parent?.parent;
    if (parent?.kind !== "dict" || call?.kind !== "call" || call.args[2] !== parent) return false;
    return isBuiltin(call.callee, "type") && namesMember(node, module) && module.strings(other, parent).length === 0;
  });
}

/** A hook that a class gets from outside its body. `isAlias` says whether the same function will do as the successor. */
export const attachedHooks = (old: string, successor: string, isAlias = false): Rule =>
  rule(on.mention(old, ...NAME_TEMPLATES), (module) => hooksAttachedIn(module, old, successor, isAlias));

function* hooksAttachedIn(module: Module, old: string, successor: string, isAlias: boolean): Iterable<Finding> {
  const assignments = module.assignedAttributes(old).filter(({ object }) => receiverOf(object)?.kind !== "instance");
  const strings = [
    ...module.specialStrings(old).filter((node) => namesMember(node, module)),
    ...module.keywords(old),
    ...(stemsOf(module, successor).length === 0 ? stemsOf(module, old) : []),
  ];
  const functions = module.statementsWith(old).filter((it) => it.kind === "def" && it.name === old && !classAround(it));
  const [loose] = assignments.length + strings.length === 0 && !module.mentions(successor) ? functions : [];
  if (loose && !guardedFor(loose))
    yield manual(
      loose.nameSpan,
      `If this function becomes the ${old} of a class: Python 3 ignores that, and calls ${successor}.`,
    );
  if (assignments.length + strings.length === 0) return;
  const isHandled = [
    module.assignedAttributes(successor),
    module.specialStrings(successor),
    module.keywords(successor),
  ].some(({ length }) => length > 0);
  const message = `Python 3 ignores the ${old} that a class is given here, and calls ${successor}.`;
  for (const node of isHandled ? [] : assignments) {
    if (handlesBothVersions(node)) continue;
    if (node.statement.kind === "del")
      yield manual(node, `Python 3 calls ${successor} in place of ${old}. Delete that too.`);
    if (node.statement.kind !== "assign") continue;
    const edit = isAlias && insertAfter(node.statement, code`${node.object}.${successor} = ${node}`);
    yield edit
      ? review(node, `${message} Check that the function suits it.`, edit)
      : manual(node, `${message} Set that too.`);
  }
  const first = isHandled ? undefined : strings.find((node) => !handlesBothVersions(node));
  if (first)
    yield manual(
      first,
      `If this gives a class its ${old} or takes it away: Python 3 ignores that, and calls ${successor}. Change that too.`,
    );
}
