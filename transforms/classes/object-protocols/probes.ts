import path from "node:path";
import type {
  Call,
  Expression,
  MethodCall,
  Module,
  PythonClass,
  Receiver,
  SourceClass,
  Statement,
  StringLiteral,
  Verdict,
} from "classport";
import { code } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { on } from "../../../src/engine/selectors.ts";
import { mayBeAttributeError, SUCCESSORS } from "../../../src/python/analysis/members.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass, isObject, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { flowAt, functionsCalledBy, makersOf, nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { definingClassVia, receiverOf } from "../../../src/python/flow/receivers.ts";
import { soleOwnerOf } from "../../../src/python/flow/search.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { handlersAround, handlesBothVersions } from "../../../src/python/names/guards.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { definitionOf, meaning, resolve } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { argumentFor, descendants, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

// What `hasattr` and `getattr` answer differently.

/** Hooks that the builtin types had. Those of the project get their successors, and keep the old name. */
export const OLD_HOOKS = [
  "__nonzero__",
  "__div__",
  "__rdiv__",
  "__long__",
  "__cmp__",
  "__coerce__",
  "__hex__",
  "__oct__",
  "__getslice__",
  "__setslice__",
];

export function oldHookByName({
  node,
  object,
}: {
  readonly node: StringLiteral;
  readonly object: Expression;
}): Verdict {
  const { content: old, statement } = node;
  const successor = old === "__long__" ? undefined : SUCCESSORS.get(old);
  const asksForSuccessor =
    statement.module.specialStrings(SUCCESSORS.get(old) ?? "__lt__", statement.owner ?? statement).length > 0;
  const isVersionTest = meaning(object)?.startsWith("builtins.");
  if (asksForSuccessor || isVersionTest || handlesBothVersions(node) || receiverOf(object)?.cls.kind === "source")
    return undefined;
  const message = `Python 3's own types have no ${old}, so this no longer finds it on them.`;
  return successor
    ? {
        at: node,
        message,
        edit: replace(node, textOf(node).replace(old, successor)),
        needs: [`Check that each class that had it has ${successor}.`],
      }
    : { at: node, message: `${message} Ask for what the code needs of the object.` };
}

/** The function that runs when an attribute of an instance is read. */
function getterOf(cls: SourceClass, name: string): Statement | undefined {
  const [first] = cls.scope.bindings(name);
  const wrappers = first?.kind === "def" ? first.statement.decorators.map(({ value }) => value) : [];
  const made = assignedValue(cls.member(name));
  const descriptor = made?.kind === "call" ? made.callee : wrappers[0];
  const type = descriptor && classOf(descriptor, 2);
  if (!type || !definingClass(type, "__get__", 2) || type.name.endsWith("method")) return undefined;
  if (first?.kind === "def" && !made) return first.statement;
  const holder = definingClass(type, "__get__", 2);
  return holder?.kind === "source" ? holder.method("__get__") : definitionOf(argumentFor(made as Call, 0, "fget"));
}

const isLookup = (node: Expression): boolean =>
  node.kind === "subscript" &&
  !isTarget(node) &&
  node.indices[0]?.kind !== "slice" &&
  typeOf(node.object).mayBe("dict", "list");

/** Where a getter, or a function that it calls, raises something that `hasattr` now lets through. */
function otherErrorIn(getter: Statement | undefined, followsCalls = true): Statement | undefined {
  const raisesOther = (it: Statement): boolean => {
    const raised = it.syntax.kind === "raise" ? it.syntax.exception : undefined;
    return raised !== undefined && !mayBeAttributeError(raised);
  };
  const unhandled = getter?.ownStatements.filter((it) => handlersAround(it).length === 0) ?? [];
  // A test around a lookup is taken to have made sure of it.
  const canMiss = (it: Statement): boolean =>
    it.parent === getter && it.expressions.flatMap(descendants).some(isLookup);
  const own = unhandled.find(raisesOther) ?? (followsCalls ? unhandled.find(canMiss) : undefined);
  if (own || !followsCalls) return own;
  const called = unhandled.flatMap(callsIn).flatMap(functionsCalledBy);
  return called.map((it) => otherErrorIn(it, false)).find(Boolean);
}

function failingMembers(cls: PythonClass, name: string | undefined): Statement[] {
  const holders = name ? [definingClass(cls, name, 2)] : resolutionOrder(cls, 2);
  return holders
    .filter((it) => it?.kind === "source")
    .flatMap((holder) =>
      (name ? [name] : holder.scope.names()).flatMap((it) => otherErrorIn(getterOf(holder, it)) ?? []),
    );
}

export function failingGetter(call: Call): Verdict {
  const [object, given] = call.args;
  if (!object || !given) return undefined;
  const name = given.kind === "string" ? given.content : undefined;
  if (name && call.statement.module.project.pathsTracing("member", name).length === 0) return undefined;
  if (name?.startsWith("__")) return undefined;
  const owner = name ? soleOwnerOf(flowAt(call), name) : undefined;
  const type = owner ? typeOf(object) : nearbyTypeOf(object);
  const classes = owner && !type.hasOptions ? [owner] : type.instances;
  const [failure] = whereReadable(() => classes.flatMap((it) => failingMembers(it, name)));
  const message =
    "Python 2's hasattr() answered False for any error, and Python 3's only for AttributeError. This can run a getter that raises another; catch that, or raise AttributeError.";
  return failure && { at: call, message, related: [placeAt(failure, "can raise it")] };
}

const TRUTH_OF_NOT_IMPLEMENTED =
  "This can be NotImplemented, and Python 3.14 raises TypeError where that is tested for truth.";

const OPERATORS: Readonly<Record<string, string>> = {
  __eq__: "==",
  __ne__: "!=",
  __lt__: "<",
  __le__: "<=",
  __gt__: ">",
  __ge__: ">=",
};

function mayGiveNotImplemented({ callee }: MethodCall): boolean {
  const receiver = receiverOf(callee.object);
  const classes =
    receiver?.cls.kind === "source" && receiver.kind === "instance"
      ? familyOf(receiver.cls)
      : receiver
        ? [receiver.cls]
        : [];
  return classes.some((cls) => {
    const found = definingClassVia({ ...(receiver as Receiver), cls }, callee.name, 3);
    return found?.kind === "source"
      ? found.method(callee.name)?.mentions("NotImplemented")
      : found?.kind === "library" && !isObject(found);
  });
}

/** The usual `return not self.__eq__(other)`, which Python 2 took for False. */
export function testedComparison(call: MethodCall): Verdict {
  const { callee, args } = call;
  const { parent } = call;
  const isCondition = parent?.kind === "binary" && ["and", "or"].includes(parent.operator) && parent.left === call;
  if ((usageOf(call) !== "tested" && !isCondition) || runsOnlyOn(call) || !mayGiveNotImplemented(call))
    return undefined;
  const [other, more] = args;
  const isOwnOperator = call.statement.owner?.name === callee.name;
  if (!other || more || isOwnOperator || !methodOfSelf(callee.object))
    return { at: callee.nameSpan, message: `${TRUTH_OF_NOT_IMPLEMENTED} Test for it first.` };
  return {
    at: callee.nameSpan,
    message: TRUTH_OF_NOT_IMPLEMENTED,
    edit: replace(call, code`${callee.object} ${OPERATORS[callee.name] as string} ${other}`),
    needs: ["It counted as true; check that an unlike object may now decide."],
  };
}

function isNamedTuple(node: Expression): boolean {
  const isFactory = (it: Expression): boolean => {
    const referent = resolve(it);
    return (
      referent?.kind === "expression" &&
      referent.expression.kind === "call" &&
      meaning(referent.expression.callee) === "collections.namedtuple"
    );
  };
  const derives = (cls: PythonClass): boolean =>
    resolutionOrder(cls, 2).some((it) => it.kind === "source" && it.listedBases.some(isFactory));
  const type = nearbyTypeOf(node);
  return makersOf(type).some((it) => it.kind === "call" && isFactory(it.callee)) || type.instances.some(derives);
}

export function namespacesRead(module: Module): Expression[] {
  const makers = module.project.pathsMentioning("namedtuple");
  const isImported = (file: string): boolean => module.mentions(path.basename(file, ".py"));
  if (!module.mentions("namedtuple") && !makers.some(isImported)) return [];
  const calls = [...on.call("builtins.vars")(module)].filter(({ args }) => args.length === 1);
  return [...calls, ...module.attributes("__dict__").filter((it) => !isTarget(it))];
}

export function fieldsOfNamedTuple(node: Expression): Verdict {
  const object = node.kind === "attribute" ? node.object : ((node as Call).args[0] as Expression);
  return (
    isNamedTuple(object) && {
      at: node,
      message: "A named tuple's `__dict__` held its fields on Python 2, and does not on Python 3.",
      edit: replace(node, code`${object}._asdict()`),
      needs: ["Check that this is always one."],
    }
  );
}
