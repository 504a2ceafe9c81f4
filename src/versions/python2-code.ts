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
import { functionOf } from "./forms.ts";

// Code that can only be Python 2, and that no port leaves behind. It shows that the statements around it are Python 2 too.

const OLD_BUILTINS = "apply basestring execfile intern long raw_input reduce unichr unicode xrange".split(" ");

const OLD_TWINS = ["ifilter", "imap", "izip"];

const isMeantForBoth = (statement: Statement): boolean =>
  runsOnlyOn(statement) !== undefined || isFeatureProbe(statement);

function oldNames(module: Module): Statement[] {
  const builtins = OLD_BUILTINS.flatMap((id) => module.names(id).filter((it) => !isTarget(it) && isBuiltin(it, id)));
  const twins = OLD_TWINS.flatMap((it) => usesOf(module, `itertools.${it}`));
  return [...builtins, ...twins].filter((it) => !runsOnlyOn(it)).map(({ statement }) => statement);
}

/** `iteritems` is left out, as pandas has a method of that name. */
const OLD_METHODS = "has_key iterkeys itervalues viewitems viewkeys viewvalues".split(" ");

function oldMethodCalls(module: Module): Statement[] {
  const isForeign = (name: string): boolean => module.project.pathsTracing("member", name).length === 0;
  const uses = OLD_METHODS.filter((it) => module.mentions(it) && isForeign(it)).flatMap((it) => module.attributes(it));
  return uses.filter((it) => callOf(it) && !meaning(it) && !runsOnlyOn(it)).map(({ statement }) => statement);
}

function oldImports(module: Module): Statement[] {
  const isOld = (name: string): boolean =>
    (RENAMED_MODULES.has(name) || name.endsWith("StringIO")) && name !== "urllib" && !module.project.find(module, name);
  return module.imports
    .filter((it) => isStandardModule(it.module) && isOld(it.module))
    .map(({ statement }) => statement);
}

export function python2Statements(module: Module): Statement[] {
  const bySyntax = [...python2Keywords(module), ...python2Tokens(module)].map((it) => module.statementAt(it));
  const byName = whereReadable(() => [...oldNames(module), ...oldImports(module), ...oldMethodCalls(module)]);
  return [...bySyntax, ...byName.filter((it) => !isMeantForBoth(it))];
}

/** The safe edits leave some of these for review. */
const OUTLAST_SAFE_EDITS = ["StringIO", "cStringIO", "basestring", "long", "unicode", ...OLD_METHODS];

/** Whether it has code that even the safe edits would have ported. */
export const looksUnported = (module: Module): boolean =>
  hasPython2Syntax(module) ||
  module.once(python2Statements).some((it) => !OUTLAST_SAFE_EDITS.some((word) => it.headerMentions(word)));

const VERSION_WORDS = ["version_info", "hexversion"];

const PROBE_WORDS = ["PY2", "PY3", "six", "hasattr"];

const catchesMissingName = (handler: Statement): boolean =>
  !handler.value || catches(handler, "NameError", "AttributeError", "ImportError", "TypeError", "Exception");

/** In code for both versions, an old name can be guarded in more ways than can be followed. */
export function mayBeGuarded(statement: Statement): boolean {
  const { module } = statement;
  let top = statement;
  while (top.parent) top = top.parent;
  const region = functionOf(statement) ?? top;
  const clauses = region.isBlock && !region.isDefinition ? clausesOf(region) : [region];
  const handlers = clauses.flatMap((it) => module.statementsWith("except", it));
  return (
    module.mentionsAny(VERSION_WORDS) ||
    PROBE_WORDS.some((it) => region.mentions(it)) ||
    handlers.some(catchesMissingName)
  );
}
