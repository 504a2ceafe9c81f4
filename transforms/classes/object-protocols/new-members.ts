// The members that later versions of Python 3 give every class.

import type { Code, Edit, Expression, Module, Statement, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { insert, prepend, record, replace } from "../../../src/engine/edits.ts";
import { lookupsByString } from "../../../src/python/analysis/lookups-by-name.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import type { Call } from "../../../src/python/syntax/expression.ts";
import { descendants, isName, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { isMethodOfMetaclass, itemsOf, type Member, type MemberLoop, Round } from "./member-loops.ts";

const NEW_MEMBERS: readonly Member[] = [
  { name: "__firstlineno__", type: "int" },
  { name: "__static_attributes__", type: "tuple" },
];

/** A loop that does the same with this member copes with what Python puts into a class. */
const OLD_MEMBER: Member = { name: "__module__", type: "str" };

/** The literals by which a loop leaves out the old member. */
function skippedNames({ loop, key }: MemberLoop): Expression[] {
  const roots = "module" in loop ? loop.ownStatements.flatMap(({ expressions }) => expressions) : [loop];
  return roots
    .flatMap(descendants)
    .flatMap((it) => (it.kind === "binary" && isName(it.left, key) ? itemsOf(it.right) : []))
    .filter((it) => it.kind === "string" && it.content === OLD_MEMBER.name);
}

function isClass(node: Expression): boolean {
  if (node.kind === "attribute" && node.name === "__class__") return true;
  if (node.kind === "call" && isBuiltin(node.callee, "type")) return true;
  const { owner, module } = node.statement;
  const isFirstParameter = owner?.kind === "def" && isName(node, parameterName(owner, 0));
  const decoratesClass = (it: Statement): boolean => it.kind === "decorator" && it.next?.kind === "class";
  if (
    owner &&
    isFirstParameter &&
    (isMethodOfMetaclass(owner) || module.statementsWith(owner.name).some(decoratesClass))
  )
    return true;
  const listsClasses = (it: Statement): boolean =>
    ["__mro__", "mro", "getmro", "__bases__", "__subclasses__"].some((word) => it.headerMentions(word));
  const isMade = (it: Statement): boolean => isMethodOfMetaclass(it.owner) && it.headerMentions("__new__");
  const sources = node.kind === "name" ? lookup(node).filter(({ kind }) => kind !== "parameter") : [];
  return (
    sources.some(({ statement }) => listsClasses(statement) || isMade(statement)) ||
    typeOf(node).classes.some(({ kind }) => kind === "source")
  );
}

function listsClass(over: MemberLoop): boolean {
  const { owner, isInherited } = over;
  if (!owner || skippedNames(over).length > 0 || isClass(owner)) return true;
  return isInherited && typeOf(owner).instances.some(({ kind }) => kind === "source");
}

/** The new members do no harm in another class. */
const onlyCopies = (code: Statement | Expression, { key }: MemberLoop, round: Round): boolean => {
  const call = "module" in code && code.kind === "expression" ? code.value : undefined;
  return (
    call?.kind === "call" &&
    isBuiltin(call.callee, "setattr") &&
    isName(call.args[1], key) &&
    round.isValue(call.args[2])
  );
};

function skippingNewMembers(over: MemberLoop, met: readonly Member[]): Edit {
  const { loop, key, iterable } = over;
  const names = met.map(({ name }, index) => code`${index > 0 ? ", " : ""}${quoted(name)}`);
  const list = skippedNames(over)
    .map(({ parent }) => parent)
    .find((it) => it?.kind !== "binary" && it?.statement.module === iterable.statement.module);
  const last = list?.children.at(-1);
  if (last) {
    const { end } = last.outer;
    // Several loops can share the list.
    return (plan) => plan.splices.some((it) => it.start === end) || record(insert(end, code`, ${names}`), plan);
  }
  if (!key) return undefined;
  const [isAmong, isNotAmong, others] = met.length > 1 ? ["in", "not in", code`(${names})`] : ["==", "!=", names];
  if ("module" in loop) return prepend(loop, code`if ${key} ${isAmong} ${others}:\n\tcontinue`);
  const test = code`${key} ${isNotAmong} ${others}`;
  const condition = loop.clauses.at(-1)?.conditions[0];
  return condition ? replace(condition, code`${test} and ${condition}`) : insert(iterable.outer.end, code` if ${test}`);
}

export function newMembersMet(over: MemberLoop): Verdict {
  const old = new Round(over, OLD_MEMBER);
  const meetings = NEW_MEMBERS.flatMap((member) => {
    const round = new Round(over, member);
    const reached = [...round.certain].find((it) => !old.possible.has(it) && !onlyCopies(it, over, round));
    return reached ? { member, reached } : [];
  });
  const [first] = meetings;
  if (!first || !listsClass(over)) return undefined;
  const met = meetings.map(({ member }) => member);
  const names = met.map(({ name, type }) => `the ${type} ${name}`).join(" and ");
  return {
    at: over.iterable,
    message: `Since Python 3.13 every class also holds ${names}, which this loop does not leave out.`,
    edit: skippingNewMembers(over, met),
    needs: ["Check that only the class's own members are meant."],
    related: [placeAt(first.reached, `runs for ${first.member.name}`)],
  };
}

const GETSTATE = "__getstate__";

interface Probe {
  readonly node: Expression;
  readonly object: Expression;
}

/** Where code asks whether an object has the method, and does without it otherwise. */
export function getstateProbes(module: Module): Probe[] {
  if (!module.mentionsAny([GETSTATE])) return [];
  const attributes = module.attributes(GETSTATE).map((node) => ({ node, object: node.object }));
  const lookups = [...lookupsByString(module, GETSTATE), ...attributes];
  const ofObject = lookups.filter(({ object }) => isBuiltin(object, "object")).map(({ node }) => node.statement);
  const hasFallback = (node: Expression): boolean => {
    const call = node.kind === "string" ? (node.parent as Call) : undefined;
    if (call && (isBuiltin(call.callee, "hasattr") || call.args.length > 2)) return true;
    return !isTarget(node) && isUnderHandlerOf(node, "AttributeError");
  };
  // Code that knows of object's method compares with it, there or in a later statement.
  const isAware = ({ statement }: Expression): boolean =>
    ofObject.some(
      (it) => it === statement || !it.owner || (it.owner === statement.owner && statement.kind === "assign"),
    );
  return lookups.filter(({ node }) => hasFallback(node) && !isAware(node));
}

export function getstateProbe({ node, object }: Probe): Verdict {
  const receiver = receiverOf(object);
  if (receiver && (receiver.kind === "super" || definingClass(receiver.cls, GETSTATE, 2))) return undefined;
  const message = `Since Python 3.11 every object has ${GETSTATE}, so this no longer tells who defines it.`;
  const call = node.kind === "string" ? (node.parent as Call) : undefined;
  if (!call || !isBuiltin(call.callee, "hasattr"))
    return { at: node, message: `${message} Compare the type's method with object.${GETSTATE}.` };
  const cls = isClass(object) ? object : code`${builtin("type")}(${object})`;
  const methodOf = (it: Code): Code => code`${builtin("getattr")}(${it}, ${node}, None)`;
  const negation = call.parent?.kind === "unary" && call.parent.operator === "not" ? call.parent : undefined;
  return {
    at: node,
    message,
    edit: replace(
      negation ?? call,
      code`${methodOf(cls)} ${negation ? "is" : "is not"} ${methodOf(builtin("object"))}`,
    ),
    needs: ["The edit asks whether the class has a method of its own."],
  };
}
