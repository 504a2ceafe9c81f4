import {
  callOf,
  code,
  dottedName,
  fromVersion,
  isBuiltin,
  isFeatureProbe,
  isTarget,
  joined,
  lookup,
  manual,
  type Name,
  namesIn,
  on,
  plainArguments,
  replace,
  resolve,
  review,
  rule,
  type Statement,
  safe,
  whereReadable,
} from "classport";
import {
  alsoOnPython2,
  builtInTransform,
  builtinUses,
  forSyntax,
  hasPython2Syntax,
  inBulk,
  inEitherVersion,
  isA,
  isBare,
  isNever,
  Module,
  makerOf,
  placeAt,
  restingOn,
  type StatementOf,
  seemsToBe,
  typeOf,
  type Verdict,
  withRelated,
} from "classport/internal";
import { filledIn } from "../shared/patterns.ts";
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
