import type { Call, Module, SourceClass } from "classport";
import { builtin } from "../../../src/engine/code.ts";
import { addBase, addKeyword, dropImportIfUnused, remove, removeBase } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { mayLoseClassCell, readOfSpecialNames, readsBases } from "../../../src/python/analysis/metaclasses.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { effectOf } from "../../../src/python/classes/decorators.ts";
import { definingClass, firstAncestor } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { definitionOf, isBuiltin, isSix, meaning } from "../../../src/python/names/values.ts";
import { isStarred } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { IDLE_DECORATORS } from "./idle-shims.ts";

/** The project's own six may be so old that its helper leaves a base class behind. */
function vendoredDifference({ project }: Module): string | undefined {
  return project.fact("an old six", () => {
    for (const module of project.mentioning("PY3")) {
      const helper = isSix(module) && module.scope().bindings("with_metaclass")[0]?.statement;
      if (helper && !helper.mentions("class"))
        return `The with_metaclass of ${project.dottedName(module)} puts a class of its own among the bases; check that nothing relies on that.`;
    }
    return undefined;
  });
}

export function withMetaclass(call: Call, cls: SourceClass): Report | undefined {
  const [metaclass, ...bases] = call.args;
  // Beside other bases the helper's temporary class behaves in ways of its own.
  if (
    !metaclass ||
    cls.statement.arguments.length > 1 ||
    isStarred(metaclass) ||
    call.args.some(({ kind }) => kind === "keyword")
  )
    return undefined;
  const last = bases.at(-1);
  const found = classOf(metaclass, 3);
  const isImplied = ["builtins.object", "six.Iterator"].includes(meaning(last) ?? "") && !readsBases(found);
  const ownHelper = definitionOf(call.callee);
  const reason =
    (ownHelper &&
      `Check that the project's ${ownHelper.name} does no more, and that nothing counts on a class that it puts among the bases.`) ||
    (isImplied &&
      found.kind === "unknown" &&
      `Check that ${found.name} does not look for \`object\` among the bases.`) ||
    (found.kind !== "library" && vendoredDifference(cls.module));
  return {
    at: call,
    message: `${cls.name} can name its metaclass in the header.`,
    edit: [
      [removeBase(call), (isImplied ? bases.slice(0, -1) : bases).map((base) => addBase(cls, base.outer))],
      !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
      [dropImportIfUnused(call.callee), last && isImplied && dropImportIfUnused(last)],
    ],
    needs: [reason],
  };
}

export function addMetaclass(call: Call, cls: SourceClass): Report | undefined {
  const [metaclass] = call.args;
  const inner = cls.statement.decorators.filter(({ index }) => index > call.statement.index);
  const isCrowded = cls.keyword("metaclass") || cls.listedBases.some(({ kind }) => kind === "call");
  if (!metaclass || metaclass.kind === "keyword" || isCrowded || inner.some(({ value }) => effectOf(value) !== "keeps"))
    return undefined;
  const found = classOf(metaclass, 3);
  // The decorator handed over a finished class's __dict__, in which there is no __classcell__ to lose.
  if (mayLoseClassCell(found) && familyOf(cls).some(({ statement }) => statement.mentions("super"))) return undefined;
  const read = readOfSpecialNames(found);
  const watcher = firstAncestor(
    cls,
    3,
    (it) => it.kind === "source" && (it.ownMetaclass?.kind === "source" || it.defines("__init_subclass__")),
    "watches",
  );
  const reason =
    (watcher && `The decorator made the class twice, and ${watcher.name} saw both.`) ||
    ((read || found.kind === "unknown") &&
      `Check that ${found.name} can do without a __doc__ in the namespace, and hands on a __classcell__.`) ||
    (definingClass(found, "__prepare__", 3)?.kind === "source" && `${found.name}.__prepare__ will now run.`) ||
    (inner.some(({ value }) => !IDLE_DECORATORS.has(meaning(value) ?? "")) &&
      "The metaclass will now run before the decorators below it.");
  const finding = {
    at: call,
    message: `${cls.name} can name its metaclass in the header.`,
    edit: [
      [remove(call.statement), dropImportIfUnused(call.callee)],
      cls.listedBases.length === 0 && readsBases(found) && addBase(cls, builtin("object")),
      !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
    ],
    needs: [reason],
  };
  return { ...finding, related: [read && placeAt(read, "reads the namespace")], provides: call.statement };
}
