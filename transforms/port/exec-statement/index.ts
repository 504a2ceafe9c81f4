import { alsoOnPython2, builtInTransform, forSyntax, inBulk } from "../../../src/engine/built-in.ts";
import { code, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { fromVersion, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on, type StatementOf } from "../../../src/engine/selectors.ts";
import { manual, restingOn, review, safe, withRelated } from "../../../src/engine/transform.ts";
import { isA, isNever } from "../../../src/python/flow/proofs.ts";
import { makerOf, typeOf } from "../../../src/python/flow/queries.ts";
import { seemsToBe } from "../../../src/python/flow/type.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { Module } from "../../../src/python/module.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin, resolve } from "../../../src/python/names/values.ts";
import type { Name } from "../../../src/python/syntax/expression.ts";
import {
  callOf,
  dottedName,
  isBare,
  isTarget,
  namesIn,
  plainArguments,
} from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import type { Statement } from "../../../src/python/syntax/statement.ts";
import { hasPython2Syntax } from "../../../src/python/syntax/version.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { filledIn } from "../../shared/patterns.ts";
import page from "./README.md";

const MESSAGE = "`exec` is a function on Python 3.";

function asCall(statement: StatementOf<"exec">): Verdict {
  const { code: source, globals, locals } = statement.syntax;
  const keyword = statement.module.spanOf(statement.keyword);
  if (statement.value?.kind === "call" && statement.value.start === statement.start) return undefined;
  if (!globals && !isBare(source)) return undefined;
  const isFile = seemsToBe(typeOf(source), "file");
  const parts = [isFile ? code`${source}.read()` : source, globals, locals].filter((it) => it !== undefined);
  const edit = replace({ start: keyword.end, end: statement.end }, code`(${joined(parts, ", ")})`);
  return restingOn(
    isFile ? isA(source, "a file", "file") : isNever(source, "a file", "file"),
    safe(keyword, MESSAGE, edit),
  );
}

/** Whether a function goes on to read a variable that only the executed code could have set. */
export function readsLocalsAfter(statement: Statement): boolean {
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
  readsLocalsAfter(statement) &&
  manual(statement.module.spanOf(statement.keyword), LOCALS);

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
    isOld &&
    withRelated(
      manual(syntax.code, "The code that this runs has Python 2's syntax. Port the string by hand."),
      literal !== syntax.code && placeAt(literal, "holds the code"),
    )
  );
}

function execfile(node: Name): Verdict {
  const call = callOf(node);
  const [file, ...namespaces] = (call && plainArguments(call)) ?? [];
  const message = "Python 3 has no execfile().";
  if (isFeatureProbe(node.statement) && !call) return undefined;
  if (!call || !file) return manual(node, `${message} Read the file, and give its text to exec().`);
  const isSimple = dottedName(file) !== undefined || file.kind === "string";
  const source = filledIn(
    isSimple ? '<compile>(<pathlib.Path>($0).read_bytes(), $0, "exec")' : "<pathlib.Path>($0).read_bytes()",
    [file],
  );
  return [
    review(node, `${message} Check that the file is ported too.`, replace(node, "exec"), replace(file.outer, source)),
    namespaces.length === 0 && readsLocalsAfter(node.statement) && manual(node, LOCALS),
  ];
}

export default builtInTransform(
  page,
  forSyntax(inBulk(alsoOnPython2(rule("exec", on.statement("exec"), asCall)))),
  fromVersion(2, rule("locals", on.statement("exec"), setsLocals)),
  fromVersion(2, rule("old-code", on.statement("exec"), oldSyntaxInString)),
  inEitherVersion(rule("execfile", builtinUses("execfile"), execfile)),
);
