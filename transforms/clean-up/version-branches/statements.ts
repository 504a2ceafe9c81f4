// `if` and `try` statements of which Python 3 always runs the same part.

import type { Edit, Name, Span, Statement, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { unwrap } from "../../../src/engine/unwrap.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { T } from "../../../src/python/lexer/tokens.ts";
import { python3Has } from "../../../src/python/library/changes.ts";
import { isInnerName, lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { clausesOf } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { releaseNamesIn, removeDead, removeNoteAbove } from "../../shared/dead-code.ts";
import { settledTry, versionAround } from "../shared/settled-tries.ts";
import { outcomeOf } from "./outcomes.ts";

/** `if sys.version_info < (3,): sys.exit(...)` still tells a user of Python 2 what is wrong. */
function refusesPython2(statement: Statement): boolean {
  const last = statement.body.at(-1) as Statement;
  const isExit = ["sys.exit", "builtins.exit"].includes(meaning(last.callee) ?? "");
  const isRefusal = isExit || (last.kind === "raise" && !last.mentions("SkipTest"));
  return isRefusal && !statement.parent && clausesOf(statement).length === 1 && statement.headerMentions("sys");
}

/** Even code that never runs can make a generator, or say where a variable lives. */
function shapesFunction(dead: readonly Statement[]): Statement | undefined {
  const gone = dead.flatMap((it) => [it, ...it.ownStatements]);
  const others = dead[0]?.owner?.kind === "def" ? dead[0].owner.ownStatements.filter((it) => !gone.includes(it)) : [];
  const yields = (it: Statement): boolean => it.headerMentions("yield");
  const declaresForOthers = ({ kind, module, keyword, limit }: Statement): boolean =>
    (kind === "global" || kind === "nonlocal") &&
    module.tokens
      .split(T.Comma, keyword + 1, limit)
      .some(({ from }) => others.some((it) => it.headerMentions(module.tokens.text(from))));
  return gone.find((it) => (yields(it) && !others.some(yields)) || declaresForOthers(it));
}

/** A read that nothing but the dead code gives a value. Python 3 cannot reach it, though nothing here shows that. */
function orphanedRead(dead: readonly Statement[]): Name | undefined {
  const [first] = dead;
  if (!first) return undefined;
  const { module, owner } = first;
  const isDead = (it: Span): boolean => dead.some((statement) => contains(statement, it));
  const scope = module.scope(owner);
  const lost = scope
    .names()
    .filter((it) => !python3Has("builtins", it) && scope.bindings(it).every(({ statement }) => isDead(statement)));
  const isOrphaned = (it: Name): boolean =>
    !isDead(it) &&
    !isTarget(it) &&
    !isInnerName(it) &&
    lookup(it).every(({ statement }) => isDead(statement)) &&
    versionAround(it.statement) !== 2 &&
    runsOnlyOn(it) !== 2;
  return lost.flatMap((id) => module.names(id, owner)).find(isOrphaned);
}

/** An `else` that would be left with nothing to do. */
function emptiedClause(clauses: readonly Statement[]): Statement | undefined {
  const { parent } = clauses[0] as Statement;
  return parent?.kind === "else" && parent.body.length === clauses.length ? parent : undefined;
}

function reportOn(at: Span, message: string, dead: readonly Statement[], edit: Edit): Report {
  const read = orphanedRead(dead);
  if (read)
    return {
      at,
      message: `${message} Only its other part sets \`${read.id}\`; take out the code that reads that first.`,
      related: [placeAt(read, "reads it")],
    };
  const shaping = shapesFunction(dead);
  return shaping
    ? {
        at,
        message: `${message} Its other part still counts, though it never runs.`,
        related: [placeAt(shaping, "shapes the function")],
      }
    : { at, message, edit: [dead.map(removeDead), edit], needs: [] };
}

export function settledBranches(statement: Statement): Verdict {
  const clauses = clausesOf(statement);
  const outcomes = clauses.map(({ value }) => value && outcomeOf(value, true));
  const settled = clauses.find((_, index) => outcomes[index] !== undefined);
  if (!settled || (outcomes[0] === false && refusesPython2(statement))) return undefined;
  const last = clauses.find((it, index) => outcomes[index] || it.kind === "else");
  const open = clauses.filter((it, index) => outcomes[index] === undefined && (!last || it.index < last.index));
  const dead = clauses.filter((it) => it !== last && !open.includes(it));
  const [first] = open;
  const { module } = statement;
  const emptied = dead.length === clauses.length ? emptiedClause(clauses) : undefined;
  return reportOn(
    settled.header,
    "This test of the version always goes the same way on Python 3.",
    emptied ? [emptied] : dead,
    [
      first?.kind === "elif" && replace(module.spanOf(first.keyword), "if"),
      last && (first ? last.kind === "elif" && replace(last.header, "else:") : unwrap(last)),
      last && releaseNamesIn(module, last.header),
      !first && !emptied && removeNoteAbove(statement),
    ],
  );
}

export function settledProbe(statement: Statement): Verdict {
  const settled = settledTry(statement);
  return (
    settled &&
    reportOn(statement.header, "This `try` always goes the same way on Python 3.", settled.dead, [
      settled.live.map(unwrap),
      removeNoteAbove(statement),
    ])
  );
}
