import type { Expression, Name, PythonClass, SourceClass, Statement, TransformOptions, Verdict } from "classport";
import { builtin } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { derivesFrom, isSubclass, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { RENAMED_MODULES, removedIn, splitDotted } from "../../../src/python/library/changes.ts";
import { MOVED_CLASSES } from "../../../src/python/library/classes.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning, resolve } from "../../../src/python/names/values.ts";
import { descendants, isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

const REMOVED: Record<string, string> = {
  "builtins.file": "Wrap what open() returns, or derive from a class of `io`.",
  "UserString.MutableString": "Derive from collections.UserString, and add the methods that change it.",
};

function removalOfBase(name: string): string | undefined {
  const [module] = splitDotted(name);
  const isMoved =
    MOVED_CLASSES.has(name) ||
    RENAMED_MODULES.has(module) ||
    ["builtins", "exceptions", "StringIO", "cStringIO"].includes(module);
  return isMoved ? undefined : (removedIn(name) ?? removedIn(module));
}

export function removedBase(cls: SourceClass, { all }: TransformOptions): Verdict {
  return cls.listedBases.map((base) => {
    const name = resolve(base)?.kind === "external" ? (meaning(base) ?? "") : "";
    // With `--all`, removed-names ports or names the others.
    const version = name && !all ? removalOfBase(name) : undefined;
    const advice =
      REMOVED[name] ?? (version && `It was removed in Python ${version}; --all says what takes its place.`);
    return (
      !!advice &&
      !handlesBothVersions(base) && {
        at: base,
        message: `Python 3 has no ${splitDotted(name)[1]} for ${cls.name} to derive from. ${advice}`,
      }
    );
  });
}

/** The ancestors with fields in C that no other such ancestor extends. A class can have only one. */
function layoutsOf(cls: PythonClass): PythonClass[] {
  const all = resolutionOrder(cls, 3).filter((it) => it.kind === "library" && it.hasOwnLayout);
  return all.filter((it) => !all.some((other) => other !== it && isSubclass(other, it)));
}

export function clashingBases(cls: SourceClass): Verdict {
  const bases = cls.bases(3);
  const layouts = layoutsOf(cls);
  const at = cls.statement.nameSpan;
  const isException = derivesFrom(cls, "builtins.BaseException");
  if (derivesFrom(cls, "builtins.OSError") && new Set(bases).size < new Set(cls.bases(2)).size)
    return { at, message: `Two bases of ${cls.name} are both OSError on Python 3, which refuses that. Keep one.` };
  return (
    layouts.length > 1 &&
    bases.every((it) => layoutsOf(it).length < 2) && {
      at,
      message: `A current Python refuses a class that derives from both ${inWords(layouts.map(({ name }) => name))}. Keep one, and ${isException ? "catch this class where the other was caught" : "hold an instance of the other in an attribute"}.`,
    }
  );
}

/** Whether all that a handler's `try` calls or raises is known to give only a StandardError. */
function catchesNoMore(handler: Statement): boolean {
  const attempt = handler.kind === "except" ? handler.previous : undefined;
  if (attempt?.kind !== "try") return false;
  const isStandard = (node: Expression | undefined): boolean =>
    !!node && derivesFrom(classOf(node.kind === "call" ? node.callee : node, 2), "builtins.StandardError", 2);
  const isPlain = (node: Expression): boolean =>
    node.kind === "string" || node.kind === "number" || isA(node, "plain", "int", "float", "str", "unicode").isProved;
  return attempt.ownStatements.every(({ syntax, expressions }) =>
    syntax.kind === "raise"
      ? isStandard(syntax.exception) && (!syntax.argument || isPlain(syntax.argument))
      : syntax.kind !== "import" && syntax.kind !== "from" && expressions.flatMap(descendants).every(isPlain),
  );
}

export function standardError(node: Name): Verdict {
  if (isTarget(node) || !isBuiltin(node, "StandardError") || handlesBothVersions(node)) return undefined;
  const isTest = node.statement.kind !== "class" && node.statement.kind !== "raise";
  const reason =
    isTest &&
    !catchesNoMore(node.statement) &&
    "That also covers StopIteration, warnings and classes that derive from Exception directly.";
  return {
    at: node,
    message: "Python 3 has Exception in place of StandardError.",
    edit: replace(node, builtin("Exception")),
    needs: [reason],
  };
}
