import { flowsOf } from "../flow/flow.ts";
import { argumentsWithRoles, libraryCallsOf } from "../flow/library-calls.ts";
import { destinationsOf, flowAt } from "../flow/queries.ts";
import { isOfType, type LibraryCall, type Value } from "../flow/type.ts";
import { follow, startsOf, type Use, usesOfTarget } from "../flow/uses.ts";
import { methodEntries } from "../library/methods.ts";
import { type Shape, shapeOfResult } from "../library/shapes.ts";
import type { Entry, Role } from "../library/table.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Call, Expression } from "../syntax/expression.ts";
import { callOf } from "../syntax/expression-queries.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { consumerOf, nameOfTaker } from "./consumers.ts";

// What the project does with a file.

export interface FileUses {
  /** What is written to it, each with the expression that names the file there. */
  readonly writes: readonly (Use & { readonly file: Expression })[];
  /** The expressions that have what is read from it. */
  readonly reads: readonly Use[];
  /** Where it is given to something that writes or reads only text, such as `csv` or `print`. */
  readonly textUser: Place | undefined;
  readonly binaryUser: Place | undefined;
  /** The expressions that may be the file. */
  readonly nodes: readonly Expression[];
}

/** The calls of a method, also through a variable such as `write = file.write`. */
export const callsOfMember = (member: Expression): Call[] =>
  (callOf(member) ? [member] : destinationsOf(member).nodes).flatMap((it) => callOf(it) ?? []);

function pathsOfContent({ name, parameters }: Shape): Use["path"][] {
  if (name === "content") return [[]];
  return parameters.flatMap(pathsOfContent).map((path) => (name === "|" ? path : ["item", ...path]));
}

/** The name of such a method tells its class. */
function isGivenBytes(method: Expression): boolean {
  const call = method.parent;
  if (call?.kind !== "call" || call.callee.kind !== "attribute") return false;
  return methodEntries(call.callee.name).some(({ takes }) => takes?.[call.args.indexOf(method)] === "binary writer");
}

function isInputOfWsgi(node: Expression): boolean {
  const { parent, statement } = node;
  const [target] = parent ? [] : statement.targets;
  const key =
    parent?.kind === "dict"
      ? parent.entries.find(({ value }) => value === node)?.key
      : target?.kind === "subscript" && target.indices[0];
  return !!key && key.kind === "string" && key.content === "wsgi.input";
}

export function usesOfFile(file: Value): FileUses {
  const flow = flowsOf(moduleOf(file.at)).in(moduleOf(file.at));
  const writes: FileUses["writes"][number][] = [];
  const reads: Use[] = [];
  const nodes: Expression[] = [];
  const users: Partial<Record<Role, Place>> = {};
  const noteCall = (call: LibraryCall, node: Expression): void => {
    for (const { node: given, role } of argumentsWithRoles(call))
      if (role === "written" || role === "written lines")
        writes.push({ node: given, path: role === "written" ? [] : ["item"], file: node });
  };
  if (file.call && !("module" in file.at)) noteCall(file.call, file.at);
  // What may as well be a file's name does not tie together the functions that it is given to.
  const pending = file.isNoText ? [] : [startsOf(flow, file)];
  for (const starts of pending) {
    for (const { node, path } of follow(flow, starts, { value: file }).uses) {
      const { parent, statement } = node;
      if (path.length > 0 || runsOnlyOn(node) === 2) continue;
      nodes.push(node);
      const taker = parent?.kind === "keyword" ? parent.parent : parent;
      if (parent?.kind === "attribute") {
        const entry = methodEntries(parent.name).find(({ owner }) => owner === "file");
        if (isGivenBytes(parent)) users["binary file"] ??= placeAt(parent, "has bytes written to the file");
        if (entry?.is === "self") pending.push([{ node: parent, path: [] }]);
        for (const call of entry && !entry.is ? callsOfMember(parent) : []) {
          noteCall({ entry: entry as Entry, args: call.args, receiver: node }, node);
          for (const inResult of pathsOfContent(shapeOfResult(entry?.returns ?? "?")))
            reads.push({ node: call, path: inResult });
        }
      } else if (taker?.kind === "call") {
        for (const call of libraryCallsOf(flowAt(taker), taker)) {
          const role = argumentsWithRoles(call).find((it) => it.node === node)?.role;
          if (role) users[role] ??= placeAt(node, `gives the file to ${nameOfTaker(call)}`);
        }
      } else if (isInputOfWsgi(node)) users["binary file"] ??= placeAt(node, "makes it the input of a WSGI request");
      else if (statement.kind === "print" && (statement.syntax as SyntaxOf<"print">).destination === node)
        users["text file"] ??= placeAt(node, "prints to the file");
      else if (isOfType(file, "file")) {
        const consumer = consumerOf({ node, path });
        if (consumer?.kind === "looped") reads.push(...usesOfTarget(flowAt(node), consumer.target));
      }
    }
  }
  return { writes, reads, nodes, textUser: users["text file"], binaryUser: users["binary file"] };
}
