// The names of a project's modules that other code assigns, patches or looks up by a string.

import type { Module } from "classport";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { dottedName } from "../../../src/python/syntax/expression-queries.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";

const BY_STRING = ["getattr", "hasattr", "setattr", "delattr", "patch"];

/** `patch("a.b")`, `patch.object(a, "b")` and `getattr(a, "b")` all give `a.b`. */
function dottedNamesIn(module: Module): string[] {
  return literalsMatching(module, "string", /^\w*["'][\w.]+["']$/).flatMap((node) => {
    const call = node.parent?.kind === "call" ? node.parent : undefined;
    if (!call || !dottedName(call.callee)?.some((it) => BY_STRING.includes(it))) return [];
    const [first, second] = call.args;
    return node === first ? node.content : node === second ? `${meaning(first)}.${node.content}` : [];
  });
}

export function isReachedFromOutside(module: Module, name: string): boolean {
  const { project } = module;
  const owner = project.dottedName(module);
  const byString = project.fact("names in strings", () => {
    const paths = new Set(BY_STRING.flatMap((it) => project.pathsMentioning(it)));
    return new Set(
      [...paths].flatMap((it) => project.moduleAt(it) ?? []).flatMap((it) => whereReadable(() => dottedNamesIn(it))),
    );
  });
  const assigns = (other: Module): boolean =>
    whereReadable(() => [...other.assignedAttributes(name)]).some(({ object }) => meaning(object) === owner);
  return byString.has(`${owner}.${name}`) || [...project.tracing("assigned", name)].some(assigns);
}
