import type { Code, Module, PythonClass, SourceClass } from "classport";
import { code } from "../../../src/engine/code.ts";
import { addMembers, insertAfter } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { disagree, placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { readOfSpecialNames } from "../../../src/python/analysis/metaclasses.ts";
import { firstInOrder, metaclassOf, unknownAncestor } from "../../../src/python/classes/mro.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { definitionOf, isBuiltin } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { returnedBy } from "../../../src/python/syntax/functions.ts";
import { keysWithout, patchesOf } from "../../shared/attached-members.ts";
import { hasPlainNext, isIterated, isIterator, iteratesOverItself } from "../../shared/iterators.ts";
import { callOnSelf, eitherMethod, renameMember } from "../../shared/member-edits.ts";
import { callsSuccessor } from "../../shared/renamed.ts";

const forwarder = (cls: SourceClass): Code => code`def __next__(self):\n\treturn ${callOnSelf(cls, "next")}`;

const hasEitherName = (cls: PythonClass): boolean => cls.defines("next") || cls.defines("__next__");

/** A metaclass or decorator that wraps public methods would wrap the alias, and not the new name. */
function isSeenByMetaclass(cls: SourceClass): boolean {
  const metaclass = metaclassOf(cls);
  const isDecoratedByProject = cls.statement.decorators.some(({ value }) =>
    definitionOf(value?.kind === "call" ? value.callee : value),
  );
  return (
    isDecoratedByProject ||
    !!cls.metaclassFunction ||
    (metaclass !== undefined && readOfSpecialNames(metaclass) !== undefined)
  );
}

export function* definitions(cls: SourceClass): Iterable<Report> {
  const message = `Python 3 iterates over ${cls.name} objects with __next__. \`next\` stays for those who call it.`;
  if (!cls.defines("next")) {
    // It makes an iterator of a base whose `next` is no iterator's, or mixes such a base into an iterator.
    const base = firstInOrder(cls, 2, hasEitherName);
    if (base?.kind !== "source" || !hasPlainNext(base) || isIterator(base)) return;
    if (!iteratesOverItself(cls) && !isIterator(cls)) return;
    const own = cls.defines("__iter__") ? statementOf(cls, "__iter__") : undefined;
    yield {
      at: (own?.isDefinition ? own : cls.statement).nameSpan,
      message,
      edit: addMembers(cls, forwarder(cls), own),
      needs: [],
    };
  } else if (cls.defines("__next__")) {
    if (!disagree(cls, "next", "__next__", (token) => token.replace("__next__", "next"))) return;
    yield {
      at: placeOf(cls, "next"),
      message: `Iteration called ${cls.name}.next, and will call its different __next__. Make them agree.`,
      choices: eitherMethod(cls, "next", "__next__"),
    };
  } else if (callsSuccessor(cls, "next")) yield callsSuccessor(cls, "next") as Report;
  else if (hasPlainNext(cls)) {
    const statement = statementOf(cls, "next");
    const edit = isSeenByMetaclass(cls)
      ? addMembers(cls, forwarder(cls), statement.parent === cls.statement ? statement : undefined)
      : statement.kind === "def"
        ? renameMember(cls, "next", "__next__", true)
        : insertAfter(statement, "__next__ = next");
    const unknown = cls.method("next")?.parameters.length === 1 && unknownAncestor(cls);
    if (isIterated(cls)) yield { at: placeOf(cls, "next"), message, edit, needs: [] };
    else if (unknown)
      yield { at: placeOf(cls, "next"), message, edit, needs: [`Check that ${unknown.name} is an iterator.`] };
  } else if (iteratesOverItself(cls) && mayGiveMethod(cls)) {
    const statement = statementOf(cls, "next");
    const edit = addMembers(cls, forwarder(cls), statement.parent === cls.statement ? statement : undefined);
    yield { at: placeOf(cls, "next"), message, edit, needs: ["Check that its `next` is a method."] };
  }
}

/** Whether `next` is computed: by a property that returns something, by a call, or in another package. */
function mayGiveMethod(cls: SourceClass): boolean {
  const method = cls.method("next");
  if (method) return method.decorators.length > 0 && returnedBy(method).length > 0;
  const value = assignedValue(cls.member("next"));
  return value?.kind === "call" || (value?.kind === "name" && !isBuiltin(value, "None"));
}

/** A `next` that an iterator gets or loses outside its body. */
export function* attached(module: Module): Iterable<Report> {
  const message = "Python 3 ignores what is done to an iterator's `next` here, and calls __next__.";
  for (const node of module.assignedAttributes("next")) {
    const receiver = receiverOf(node.object);
    if (receiver?.kind !== "class" || !isIterated(receiver.cls) || handlesBothVersions(node)) continue;
    if (module.assignedAttributes("__next__").some(({ object }) => textOf(object) === textOf(node.object))) continue;
    const isPlain = node.statement.kind === "assign" && !node.parent;
    yield isPlain
      ? {
          at: node,
          message,
          edit: insertAfter(node.statement, code`${node.object}.__next__ = ${node}`),
          needs: ["Check that the function suits it."],
        }
      : { at: node, message: `${message} Change that too.` };
  }
  for (const { node, cls } of patchesOf(module, "next"))
    if (isIterated(cls) && patchesOf(module, "__next__").length === 0 && !handlesBothVersions(node))
      yield { at: node, message: `${message} Change that too.` };
  for (const key of module.specialStrings("__iter__").length > 0 ? keysWithout(module, "next", "__next__") : [])
    yield { at: key, message: `${message} Set that too.` };
}
