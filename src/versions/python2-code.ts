import { contains } from "../python/lexer/lines.ts";
import { whereReadable } from "../python/lexer/source-error.ts";
import { isStandardModule, RENAMED_MODULES } from "../python/library/changes.ts";
import type { Module } from "../python/module.ts";
import { catches, isFeatureProbe } from "../python/names/guards.ts";
import { isBuiltin, meaning, usesOf } from "../python/names/values.ts";
import { runsOnlyOn } from "../python/names/version-tests.ts";
import { callOf, isTarget } from "../python/syntax/expression-queries.ts";
import { clausesOf } from "../python/syntax/functions.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { hasPython2Syntax, python2Keywords, python2Tokens } from "../python/syntax/version.ts";

// Code that can only be Python 2, and that no port leaves behind. It shows that the statements around it are Python 2 too.

const OLD_BUILTINS = "apply basestring execfile intern long raw_input reduce unichr unicode xrange".split(" ");

const OLD_METHODS = "has_key iteritems iterkeys itervalues viewitems viewkeys viewvalues".split(" ");

const OLD_TWINS = ["ifilter", "imap", "izip"];

const isMeantForBoth = (statement: Statement): boolean =>
  runsOnlyOn(statement) !== undefined || isFeatureProbe(statement);

function oldNames(module: Module): Statement[] {
  const builtins = OLD_BUILTINS.flatMap((id) => module.names(id).filter((it) => !isTarget(it) && isBuiltin(it, id)));
  const twins = OLD_TWINS.flatMap((it) => usesOf(module, `itertools.${it}`));
  return [...builtins, ...twins].filter((it) => !runsOnlyOn(it)).map(({ statement }) => statement);
}

/** These prove less, as other packages have methods of the same names. */
function oldMethodCalls(module: Module): Statement[] {
  const isForeign = (name: string): boolean => module.project.pathsTracing("member", name).length === 0;
  const names = OLD_METHODS.filter((it) => module.mentions(it) && isForeign(it));
  const uses = whereReadable(() => names.flatMap((it) => module.attributes(it)));
  const calls = uses.filter((it) => callOf(it) && !meaning(it) && !runsOnlyOn(it));
  return calls.map(({ statement }) => statement).filter((it) => !isMeantForBoth(it));
}

function oldImports(module: Module): Statement[] {
  const isOld = (name: string): boolean =>
    (RENAMED_MODULES.has(name) || name.endsWith("StringIO")) && name !== "urllib" && !module.project.find(module, name);
  return module.imports
    .filter((it) => isStandardModule(it.module) && isOld(it.module))
    .map(({ statement }) => statement);
}

/** The function whose code a statement is. Nothing stands for the module with its class bodies. */
export function functionOf(statement: Statement): Statement | undefined {
  let outermost = statement.kind === "def" ? statement : undefined;
  for (let at = statement.owner; at; at = at.owner) if (at.kind === "def") outermost = at;
  return outermost;
}

function python2Statements(module: Module): Statement[] {
  const bySyntax = [...python2Keywords(module), ...python2Tokens(module)].map((it) => module.statementAt(it));
  const byName = whereReadable(() => [...oldNames(module), ...oldImports(module)]);
  return [...bySyntax, ...byName.filter((it) => !isMeantForBoth(it))];
}

export const hasPython2Code = (module: Module): boolean =>
  hasPython2Syntax(module) || module.once(python2Statements).length + module.once(oldMethodCalls).length > 0;

/** The safe edits leave some of these for review. */
const OUTLAST_SAFE_EDITS = ["StringIO", "cStringIO", "basestring", "long", "unicode"];

/** Whether it has code that even the safe edits would have ported. */
export const looksUnported = (module: Module): boolean =>
  hasPython2Syntax(module) ||
  module.once(python2Statements).some((it) => !OUTLAST_SAFE_EDITS.some((word) => it.headerMentions(word)));

const VERSION_WORDS = ["version_info", "hexversion"];

const PROBE_WORDS = ["PY2", "PY3", "six", "hasattr"];

function topStatementOf(statement: Statement): Statement {
  return statement.parent ? topStatementOf(statement.parent) : statement;
}

const catchesMissingName = (handler: Statement): boolean =>
  !handler.value || catches(handler, "NameError", "AttributeError", "ImportError", "TypeError", "Exception");

/** In code for both versions, an old name can be guarded in more ways than can be followed. */
export function mayBeGuarded(statement: Statement): boolean {
  const { module } = statement;
  const region = functionOf(statement) ?? topStatementOf(statement);
  const clauses = region.isBlock && !region.isDefinition ? clausesOf(region) : [region];
  const handlers = clauses.flatMap((it) => module.statementsWith("except", it));
  return (
    module.mentionsAny(VERSION_WORDS) ||
    PROBE_WORDS.some((it) => region.mentions(it)) ||
    handlers.some(catchesMissingName)
  );
}

const functionsOf = (statements: readonly Statement[]): Set<Statement | undefined> =>
  new Set(statements.map(functionOf));

const python2Functions = (module: Module): Set<Statement | undefined> => functionsOf(module.once(python2Statements));

const functionsWithOldMethods = (module: Module): Set<Statement | undefined> =>
  functionsOf(module.once(oldMethodCalls));

/** What the old code in its function says of a statement. Outside a function, only the statement and its block count. */
export function versionByNeighbours(statement: Statement): "python2" | "likely" | undefined {
  const { module } = statement;
  const own = functionOf(statement);
  if (own && module.once(python2Functions).has(own)) return "python2";
  if (own) return module.once(functionsWithOldMethods).has(own) ? "likely" : undefined;
  const region = statement.kind === "class" ? statement : topStatementOf(statement);
  const counts = (it: Statement): boolean => contains(region, it) && (statement.kind === "class" || !functionOf(it));
  if (module.once(python2Statements).some(counts)) return "python2";
  return module.once(oldMethodCalls).some(counts) ? "likely" : undefined;
}

export const hasPython2CodeOutsideFunctions = (module: Module): boolean =>
  module.once(python2Functions).has(undefined) || module.once(functionsWithOldMethods).has(undefined);
