import type { Edit, Module, SourceClass, Statement, TransformOptions, Verdict } from "classport";
import { dropImportIfUnused, removeWithComments, replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { placeOf, readsInBody, SUCCESSORS, statementOf } from "../../../src/python/analysis/members.ts";
import { classesDefining } from "../../../src/python/classes/classes.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { isObject, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { assignedValue } from "../../../src/python/names/scope.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { isName, namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { soleResult } from "../../../src/python/syntax/functions.ts";
import { removeNoteAbove } from "../../shared/dead-code.ts";

/** `def __nonzero__(self): return type(self).__bool__(self)` and the like. */
function onlyDelegates(method: Statement, name: string): boolean {
  const result = soleResult(method);
  if (result?.kind !== "call" || result.callee.kind !== "attribute" || result.callee.name !== name) return false;
  const parameters = method.parameters.map((parameter) => parameter.name);
  return (
    method.decorators.length === 0 &&
    namesIn(result.callee).some((node) => isName(node, parameterName(method, 0))) &&
    result.args.every((it) => it.kind === "name" && parameters.includes(it.id))
  );
}

/** The `if PY2:` that holds nothing but members for Python 2. */
function python2Block({ parent, owner }: Statement): Statement | undefined {
  if (parent?.kind !== "if" || parent.parent !== owner || parent.next?.kind === "else" || parent.next?.kind === "elif")
    return undefined;
  const bound = (it: Statement): string => (it.kind === "def" ? it.name : it.targets.map(textOf).join());
  const isLegacy = (it: Statement): boolean => (it.kind === "def" || it.kind === "assign") && SUCCESSORS.has(bound(it));
  return parent.body.every((it) => runsOnlyOn(it) === 2 && isLegacy(it)) ? parent : undefined;
}

function removal(cls: SourceClass, old: string, name: string): Edit {
  const statement = statementOf(cls, old);
  const reads = readsInBody(cls, old);
  if (
    cls.scope.bindings(old).length !== 1 ||
    cls.scope.bindings(name).length !== 1 ||
    statement.parent !== cls.statement
  )
    return undefined;
  if (statement.kind === "def" && cls.aliasOf(name) === old) {
    const alias = statementOf(cls, name);
    const isPlain = alias.targets.length === 1 && alias.parent === cls.statement && reads.length === 1;
    return isPlain && [replace(statement.nameSpan, name), removeWithComments(alias)];
  }
  const isAlias =
    statement.kind === "def"
      ? onlyDelegates(statement, name)
      : isName(assignedValue(cls.member(old)), name) && statement.targets.length === 1;
  return isAlias && reads.length === 0 && [removeWithComments(statement), removeNoteAbove(statement)];
}

/** In code that runs on Python 3: the second names under which Python 2 found special methods. */
export function* legacyAliases(module: Module, { drop2 }: TransformOptions): Iterable<Report> {
  const blocks = new Set<Statement>();
  for (const [old, name] of SUCCESSORS) {
    for (const cls of classesDefining(module, old)) {
      const block = python2Block(statementOf(cls, old));
      // With `--drop-2`, version-branches removes it.
      if (block && !drop2) blocks.add(block);
      const edit = !block && cls.defines(name) && removal(cls, old, name);
      // `next` is a public name, and the port keeps it for that reason.
      if (!edit || (old === "next" && !drop2) || isUsedByName(cls, old)) continue;
      const reason = old === "next" && "Check that no code outside the project calls it.";
      yield {
        at: placeOf(cls, old),
        message: `Only Python 2 needed ${cls.name}.${old} beside ${name}.`,
        edit,
        needs: [reason],
      };
    }
  }
  for (const block of blocks) {
    const test = block.expressions.flatMap(namesIn);
    yield {
      at: block.header,
      message: "Only Python 2 defines these members.",
      edit: [removeWithComments(block), removeNoteAbove(block), test.map(dropImportIfUnused)],
      needs: [],
    };
  }
}

/** `def __ne__(self, other): return not self == other`, which is what Python 3 does by itself. */
export function derivedInequality(cls: SourceClass): Verdict {
  const method = cls.method("__ne__");
  const result = soleResult(method);
  if (!method || method.parent !== cls.statement || method.decorators.length > 0 || !result) return undefined;
  const [self, other] = method.parameters.map(({ name }) => name);
  const test = result.kind === "unary" && result.operator === "not" ? result.operand : undefined;
  const isComparison =
    test?.kind === "binary" && test.operator === "==" && isName(test.left, self) && isName(test.right, other);
  const isCall =
    test?.kind === "call" &&
    textOf(test.callee) === `${self}.__eq__` &&
    test.args.length === 1 &&
    isName(test.args[0], other);
  const isOnlyOne = familyOf(cls).every((it) =>
    resolutionOrder(it, 3).every(
      (base) => base === cls || isObject(base) || (base.kind !== "unknown" && !base.defines("__ne__")),
    ),
  );
  const mayDecline = familyOf(cls).some(({ statement }) => statement.mentions("NotImplemented"));
  return (
    (isComparison || (isCall && !mayDecline)) &&
    isOnlyOne &&
    cls.defines("__eq__") &&
    readsInBody(cls, "__ne__").length === 0 && {
      at: placeOf(cls, "__ne__"),
      message: `Python 3 derives ${cls.name}.__ne__ from __eq__.`,
      edit: removeWithComments(method),
      needs: ["Where that gives NotImplemented, the other object's __ne__ is now asked."],
    }
  );
}
