import type { Expression, Name, Statement, Verdict } from "classport";
import { code, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on, type StatementOf } from "../../../src/engine/selectors.ts";
import { isA, isNever } from "../../../src/python/flow/proofs.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { Module } from "../../../src/python/module.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, resolve } from "../../../src/python/names/values.ts";
import { callOf, isTarget, namesIn, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { hasPython2Syntax } from "../../../src/python/syntax/version.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { asExec } from "../../shared/execfile.ts";
import page from "./README.md";

const MESSAGE = "`exec` is a function on Python 3.";

const withoutFile = (source: Expression | undefined): Verdict =>
  source &&
  typeOf(source).seemsToBe("file") && {
    at: source,
    message: "Python 3's exec() takes no file.",
    edit: replace(source, code`${source}.read()`),
    needs: [isA(source, "a file", "file")],
  };

function asCall(statement: StatementOf<"exec">): Verdict {
  const { code: source, globals, locals } = statement.syntax;
  const keyword = statement.module.spanOf(statement.keyword);
  if (statement.value?.kind === "call" && statement.value.start === statement.start)
    return withoutFile(statement.value.args[0]);
  const isFile = typeOf(source).seemsToBe("file");
  const parts = [isFile ? code`${source}.read()` : source, globals, locals].filter((it) => it !== undefined);
  const edit = replace({ start: keyword.end, end: statement.end }, code`(${joined(parts, ", ")})`);
  return {
    at: keyword,
    message: MESSAGE,
    edit,
    needs: [isFile ? isA(source, "a file", "file") : isNever(source, "a file", "file")],
  };
}

/** Whether a function goes on to read a variable that only the executed code could have set. */
function readsLocalsAfter(statement: Statement): boolean {
  const { owner } = statement;
  if (owner?.kind !== "def") return false;
  const later = owner.ownStatements.filter(({ index }) => index > statement.index);
  const isLocal = (name: Name): boolean =>
    lookup(name).some((it) => it.statement.owner === owner) || (lookup(name).length === 0 && !resolve(name));
  const readsAll = (name: Name): boolean => ["locals", "vars", "eval"].some((it) => isBuiltin(name, it));
  return later
    .flatMap(({ expressions }) => expressions.flatMap(namesIn))
    .some((name) => !isTarget(name) && (isLocal(name) || readsAll(name)));
}

const LOCALS =
  "On Python 3 the executed code cannot set this function's variables. If it should, run it in a dictionary and read the values from there.";

const setsLocals = (statement: StatementOf<"exec">): Verdict =>
  !statement.syntax.globals &&
  readsLocalsAfter(statement) && { at: statement.module.spanOf(statement.keyword), message: LOCALS };

function oldSyntaxInString({ syntax }: StatementOf<"exec">): Verdict {
  const origin = makerOf(syntax.code);
  const literal = origin.kind === "binary" ? origin.left : origin;
  if (literal.kind !== "string") return undefined;
  const source = literal.content
    .replace(/\\n/g, "\n")
    .replace(/\\(['"])/g, "$1")
    .trim();
  const [isOld] = whereReadable(() => [hasPython2Syntax(Module.alone(source, 2))]);
  return (
    isOld && {
      at: syntax.code,
      message: "The code that this runs has Python 2's syntax. Port the string by hand.",
      related: [literal !== syntax.code && placeAt(literal, "holds the code")],
    }
  );
}

function execfile(node: Name): Verdict {
  const call = callOf(node);
  const [file, ...namespaces] = (call && plainArguments(call)) ?? [];
  const message = "Python 3 has no execfile().";
  if (isFeatureProbe(node.statement) && !call) return undefined;
  if (!call || !file) return { at: node, message: `${message} Read the file, and give its text to exec().` };
  return [
    {
      at: node,
      message,
      edit: asExec(call, file),
      needs: ["Check that the file is ported too."],
    },
    namespaces.length === 0 && readsLocalsAfter(node.statement) && { at: node, message: LOCALS },
  ];
}

export default builtInTransform(page, [
  rule({
    name: "exec",
    select: on.statement("exec"),
    isSyntax: true,
    keepsPython2: true,
    group: "file",
    check: asCall,
  }),
  rule({ name: "locals", select: on.statement("exec"), form: "other", check: setsLocals }),
  rule({ name: "old-code", select: on.statement("exec"), matches: "valid on both", check: oldSyntaxInString }),
  rule({ name: "execfile", select: builtinUses("execfile"), matches: "only Python 2", check: execfile }),
]);
