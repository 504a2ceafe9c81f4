import {
  addBase,
  addKeyword,
  builtin,
  type Call,
  classOf,
  dropImportIfUnused,
  type Finding,
  firstAncestor,
  isBuiltin,
  isStarred,
  meaning,
  remove,
  removeBase,
  type SourceClass,
  safeUnless,
  supplier,
} from "classport";
import { effectOf } from "../shared/decorators.ts";
import { readsBases } from "../shared/metaclasses.ts";
import { IDLE_DECORATORS } from "./idle-shims.ts";

export function withMetaclass(call: Call, cls: SourceClass): Finding | undefined {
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
  const reason =
    isImplied && found.kind === "unknown" && `Check that ${found.name} does not look for \`object\` among the bases.`;
  return safeUnless(
    reason,
    call,
    `${cls.name} can name its metaclass in the header.`,
    [removeBase(call), (isImplied ? bases.slice(0, -1) : bases).map((base) => addBase(cls, base.outer))],
    !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
    [dropImportIfUnused(call.callee), last && isImplied && dropImportIfUnused(last)],
  );
}

export function addMetaclass(call: Call, cls: SourceClass): Finding | undefined {
  const [metaclass] = call.args;
  const inner = cls.statement.decorators.filter(({ index }) => index > call.statement.index);
  const isCrowded = cls.keyword("metaclass") || cls.listedBases.some(({ kind }) => kind === "call");
  if (!metaclass || metaclass.kind === "keyword" || isCrowded || inner.some(({ value }) => effectOf(value) !== "keeps"))
    return undefined;
  const found = classOf(metaclass, 3);
  const watcher = firstAncestor(
    cls,
    3,
    (it) => it.kind === "source" && (it.ownMetaclass?.kind === "source" || it.defines("__init_subclass__")),
    "watches",
  );
  const reason =
    (watcher && `The decorator made the class twice, and ${watcher.name} saw both.`) ||
    (supplier(found, "__prepare__", 3)?.kind === "source" && `${found.name}.__prepare__ will now run.`) ||
    (inner.some(({ value }) => !IDLE_DECORATORS.has(meaning(value) ?? "")) &&
      "The metaclass will now run before the decorators below it.");
  const finding = safeUnless(
    reason,
    call,
    `${cls.name} can name its metaclass in the header.`,
    [remove(call.statement), dropImportIfUnused(call.callee)],
    cls.listedBases.length === 0 && readsBases(found) && addBase(cls, builtin("object")),
    !isBuiltin(metaclass, "type") && addKeyword(cls, "metaclass", metaclass.outer),
  );
  return { ...finding, provides: call.statement };
}
