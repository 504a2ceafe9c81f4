import type { Edit, Expression, Name, Proof, Statement, Value, Verdict } from "classport";
import { lines } from "../../../src/engine/code.ts";
import { prepend, replace } from "../../../src/engine/edits.ts";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { proofOf } from "../../../src/python/flow/proofs.ts";
import { entriesCalledBy, itemTypeOf } from "../../../src/python/flow/queries.ts";
import { isOfType } from "../../../src/python/flow/type.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import type { Lambda } from "../../../src/python/syntax/expression.ts";
import { namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import type { ParameterNode } from "../../../src/python/syntax/parameters.ts";
import { unusedName } from "../../shared/member-edits.ts";

const MESSAGE = "Python 3 has no tuple parameters.";

const nameFor = (pattern: Expression, within: Statement): string => {
  const names = namesIn(pattern)
    .map(({ id }) => id.replace(/^_+|_+$/g, ""))
    .filter(Boolean);
  return unusedName(within, names.length > 1 && names.length <= 3 ? names.join("_") : "items");
};

/** A parenthesis needs no space after `lambda`, and a name does. */
function withName({ span, pattern }: ParameterNode, name: string): Edit {
  const before = pattern?.statement.module.text[span.start - 1] ?? "";
  return replace(span, /\w/.test(before) ? ` ${name}` : name);
}

/** `(a)` is a plain parameter. */
const withoutParentheses = (parameter: ParameterNode): Edit =>
  parameter.pattern?.kind === "name" && withName(parameter, parameter.pattern.id);

function freshNames(tuples: readonly ParameterNode[], within: Statement): string[] {
  const names = tuples.map(({ pattern }) => nameFor(pattern as Expression, within));
  return names.map((name, index) => (names.indexOf(name) < index ? `${name}${index + 1}` : name));
}

export function tupleParameters(definition: StatementOf<"def">): Verdict {
  if (definition.parameters.every(({ name }) => name)) return undefined;
  const { parameters } = definition.syntax;
  const tuples = parameters.filter(({ pattern }) => pattern && pattern.kind !== "name");
  const names = freshNames(tuples, definition);
  const targets = tuples.map(({ pattern }) =>
    textOf(pattern as Expression)
      .replace(/#.*/g, "")
      .replace(/\s+/g, " ")
      .replace(/^\((.*[^,])\)$/, "$1"),
  );
  return {
    at: definition.nameSpan,
    message: MESSAGE,
    edit: [
      parameters.map(withoutParentheses),
      tuples.map(({ span }, index) => replace(span, names[index] as string)),
      tuples.length > 0 && prepend(definition, lines(...targets.map((target, index) => `${target} = ${names[index]}`))),
    ],
    needs: [],
  };
}

const pathsIn = (pattern: Expression, path: string): [string, string][] =>
  pattern.kind === "name"
    ? [[pattern.id, path]]
    : pattern.children.flatMap((item, index) => pathsIn(item, `${path}[${index}]`));

/** That the call which gets a lambda also gets items that can be indexed. */
function getsSequences(lambda: Lambda): Proof {
  const claim = "its argument is a sequence, which the edit indexes";
  const call = lambda.parent?.kind === "keyword" ? lambda.parent.parent : lambda.parent;
  const given =
    call?.kind === "call" && call.callee !== lambda
      ? [...call.args, ...(call.callee.kind === "attribute" ? [call.callee.object] : [])]
      : [];
  const isSequence = (it: Value): boolean => isOfType(it, "tuple", "list");
  const items = given.find((it) => it.kind !== "keyword" && it !== lambda && itemTypeOf(it).values.some(isSequence));
  const isLibraryCall =
    call?.kind === "call" && ["builtins", "itertools"].includes(splitDotted(meaning(call.callee) ?? "")[0]);
  const isKnownCall =
    isLibraryCall || (call?.kind === "call" && entriesCalledBy(call).some(({ dotted }) => dotted === "list.sort"));
  return items && isKnownCall && lambda.parameters.length === 1
    ? proofOf(items, claim, isSequence, itemTypeOf(items))
    : { claim, isProved: false, places: [] };
}

export function tupleParametersOfLambda(node: Lambda): Verdict {
  if (node.parameters.every(({ name }) => name)) return undefined;
  const tuples = node.signature.filter(({ pattern }) => pattern && pattern.kind !== "name");
  const names = freshNames(tuples, node.statement);
  const edits = tuples.map((parameter, index) => {
    const { span, pattern } = parameter;
    const paths = new Map(pathsIn(pattern as Expression, names[index] as string));
    const isOwn = (name: Name): boolean =>
      lookup(name).some(({ token }) => contains(span, node.statement.module.spanOf(token)));
    const uses = namesIn(node.body).filter((name) => paths.has(name.id) && isOwn(name));
    return [
      withName(parameter, names[index] as string),
      uses.map((name) => replace(name, paths.get(name.id) as string)),
    ];
  });
  return {
    at: node,
    message: MESSAGE,
    edit: [edits, node.signature.map(withoutParentheses)],
    needs: [tuples.length > 0 && getsSequences(node)],
  };
}
