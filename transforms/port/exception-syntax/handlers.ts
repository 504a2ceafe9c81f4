import type { Name, Statement, Verdict } from "classport";
import { prepend, replace } from "../../../src/engine/edits.ts";
import type { StatementOf } from "../../../src/engine/selectors.ts";
import { ownReadsOf } from "../../../src/python/flow/reads.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { isUsedElsewhere } from "../../../src/python/names/exports.ts";
import { finalBindings, lookup } from "../../../src/python/names/lookup.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { innerScopes, isBare, isName, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { python2Keywords } from "../../../src/python/syntax/version.ts";
import { unusedName } from "../../shared/member-edits.ts";

const AS_MESSAGE = "Python 3 writes `except Error as name`.";

/** Where a handler's variable is read once the handler has ended, which on Python 3 deletes it. */
function readAfter(handler: Statement, { id }: Name): Name | undefined {
  const { module, owner } = handler;
  const runsLater = (it: Name): boolean =>
    it.statement.owner !== owner || innerScopes(it).some((inner) => inner.kind === "lambda");
  const isLateRead = (it: Name): boolean =>
    (!contains(handler, it) || runsLater(it)) &&
    (!isTarget(it) || it.statement.kind === "del") &&
    lookup(it).some(({ statement }) => statement === handler);
  const takesAllVariables = (it: Name): boolean =>
    it.statement.owner === owner && it.start > handler.end && isBuiltin(it, "locals");
  const [first] = handler.body;
  const isCopied = first?.kind === "assign" && isName(first.value, id);
  const deleted = module.statementsWith("del", owner).flatMap((it) => module.names(id, it));
  const bindings = module
    .scope(owner)
    .bindings(id)
    .filter(({ statement }) => statement === handler);
  const read = (bindings.length > 0 ? [...bindings.flatMap(ownReadsOf), ...deleted] : module.names(id, owner)).find(
    isLateRead,
  );
  return read ?? (isCopied ? undefined : module.names("locals", owner).find(takesAllVariables));
}

/** Whether a variable is left as a handler has set it, when its module has run. */
const isLeftSet = ({ id, statement }: Name): boolean =>
  finalBindings(statement.module.scope(), id).some((it) => it.statement === statement);

export function oldHandler(handler: StatementOf<"except">): Verdict {
  const { type, separator, target } = handler.syntax;
  // Python 3.14 reads `except A, B:` as two classes, so only a variable after the comma counts there.
  if (handler.module.origin === 3)
    return (
      handler.module.once(python2Keywords).includes(handler.keyword) && { at: handler.header, message: AS_MESSAGE }
    );
  if (!type || !separator || !target) return undefined;
  const isOld = handler.module.textOf(separator) === ",";
  const as = (isOld || !isBare(target)) && replace({ start: type.outer.end, end: target.outer.start }, " as ");
  const read = target.kind === "name" ? readAfter(handler, target) : undefined;
  const isTaken =
    target.kind === "name" && !handler.owner && isLeftSet(target) && isUsedElsewhere(handler.module, target.id);
  if (target.kind === "name" && !read && !isTaken)
    return (
      as && {
        at: separator,
        message: AS_MESSAGE,
        edit: [as, !isBare(target) && replace(target.outer, target.id)],
        needs: [],
      }
    );
  const name = unusedName(
    handler.owner ?? handler.module,
    target.kind === "name" && target.id === "error" ? "caught" : "error",
  );
  const unpacks = target.kind === "tuple" || target.kind === "list";
  const assignment = `${textOf(target).replace(/^\((.*[^,])\)$/, "$1")} = ${name}${unpacks ? ".args" : ""}`;
  const edits = [as, replace(target.outer, name), prepend(handler, assignment)];
  if (isTaken)
    return {
      at: target,
      message: `Python 3 deletes \`${textOf(target)}\` when its handler ends, and another module reads it.`,
      edit: edits,
      needs: [],
    };
  if (!read) return { at: target, message: "On Python 3 a handler binds only a plain name.", edit: edits, needs: [] };
  const message = `Python 3 deletes \`${textOf(target)}\` when its handler ends, and it is read later.`;
  return { at: target, message, edit: edits, needs: [], related: [placeAt(read, "reads it")] };
}
