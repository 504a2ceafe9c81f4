// What is written in place of a shim.

import type { Code, Edit, Expression, Module, StringLiteral, Verdict } from "classport";
import { builtin, code, imported, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { isTypeList } from "../../../src/python/analysis/type-lists.ts";
import { inBackticks } from "../../../src/python/flow/proofs.ts";
import type { LibraryName } from "../../../src/python/library/compat-layers.ts";
import { calledWord, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import type { ShimUse } from "../shared/shim-uses.ts";
import { meansBuiltinAt, shimNamed } from "../shared/shims.ts";
import { withoutFunction } from "./functions.ts";

/** Where the name is a shim for that very builtin, the engine would not know it for one. */
const builtinAt = (name: string, node: Expression): Code => (meansBuiltinAt(name, node) ? name : builtin(name));

export function typesAt(names: readonly string[], node: Expression): Code {
  const items = joined(
    names.map((it) => builtinAt(it, node)),
    ", ",
  );
  const { parent } = node;
  if (parent?.kind === "tuple" && isTypeList(parent)) return items;
  return names.length > 1 ? code`(${items})` : isTypeList(node) ? items : code`(${items},)`;
}

/** `string_types + (float,)` becomes one tuple. */
function intoTupleBeside(names: readonly string[], node: Expression): Edit {
  const { parent } = node;
  if (parent?.kind !== "binary" || parent.operator !== "+") return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  if (other.kind !== "tuple" || other.children.length === 0 || textOf(other).includes("\n")) return undefined;
  const [own, theirs] = [names.map((it) => builtinAt(it, node)), other.children.map(({ outer }) => outer)];
  return replace(parent, code`(${joined(parent.left === node ? [...own, ...theirs] : [...theirs, ...own], ", ")})`);
}

export const messageOn = (node: Expression): string => `Only Python 2 needed ${inBackticks(node)}.`;

function spelling({ module, name }: LibraryName, node: Expression): Code {
  return module === "builtins" && name ? builtinAt(name, node) : imported(module, name ?? "");
}

/** Nothing, where the use cannot be written without the shim. */
export function withoutShim({ node, shim }: ShimUse): Verdict {
  if (isTarget(node)) return undefined;
  switch (shim.kind) {
    case "library":
      return { at: node, message: messageOn(node), edit: replace(node, spelling(shim, node)), needs: [] };
    case "types":
      return {
        at: node,
        message: messageOn(node),
        edit: intoTupleBeside(shim.names, node) || replace(node, typesAt(shim.names, node)),
        needs: [],
      };
    case "function":
      return withoutFunction(node, shim);
    default:
      return undefined;
  }
}

const PATCHERS = ["patch", "setattr"];

/** The dotted names that `mock.patch` and its like are given. */
export const patchTargets = (module: Module): StringLiteral[] =>
  PATCHERS.some((it) => module.mentions(it))
    ? literalsMatching(module, "string", /^\w*["']\w+(\.\w+)+["']$/).filter(
        ({ parent }) => parent?.kind === "call" && PATCHERS.includes(calledWord(parent)),
      )
    : [];

/** Once the code has stopped using a shim, a patch of it has no effect. */
export function patchedShim(node: StringLiteral): Verdict {
  const { shim, rest = [] } = shimNamed(node.statement.module, node.content) ?? {};
  if (!shim) return undefined;
  if (shim.kind !== "library")
    return {
      at: node,
      message:
        "This patches a shim for Python 2, which the code stops using. Patch what takes its place, or delete it.",
    };
  const dotted = [shim.module, shim.name ?? [], rest].flat().join(".");
  const reason = rest.length === 0 && "Check that the code under test takes it from there.";
  const message = `This patches ${dotted} through a shim for Python 2.`;
  return { at: node, message, edit: replace(node, textOf(node).replace(node.content, dotted)), needs: [reason] };
}
