import {
  builtin,
  type Call,
  callsIn,
  code,
  type Edit,
  innerScopes,
  manual,
  remove,
  replace,
  review,
  type Statement,
  safeUnless,
} from "classport";
import {
  advances,
  isCaught,
  isEndless,
  isVersioned,
  placeAt,
  sharesLine,
  stopBehind,
  stopsIn,
  type Verdict,
  withRelated,
} from "classport/internal";

// Since Python 3.7 a StopIteration that leaves a generator is a RuntimeError. On Python 2 it ended the generator.

const CHANGE = "On Python 3 a StopIteration that leaves a generator becomes a RuntimeError.";

/** A statement on lines of its own goes into a `try` whole. */
function guarded(statement: Statement): Edit {
  if (statement.isBlock || sharesLine(statement)) return undefined;
  const { start, end } = statement;
  return (plan) =>
    plan.splice({ start, end }, code`try:\n\t${{ start, end }}\nexcept ${builtin("StopIteration")}:\n\treturn`, -2);
}

function escapeFrom(statement: Statement): Verdict {
  const calls = callsIn(statement).filter((it) =>
    innerScopes(it).every((inner) => inner.kind === "comprehension" && inner.form !== "generator"),
  );
  const call = calls.find((it) => (advances(it) && !isEndless(it)) || stopBehind(it));
  if (!call || isCaught(statement)) return undefined;
  const edit = guarded(statement);
  const stop = stopBehind(call);
  const finding = edit
    ? review(
        call,
        `${CHANGE} The edit ends the generator here, as Python 2 did; decline it if the items cannot run out.`,
        edit,
      )
    : manual(call, `${CHANGE} If the items can run out here, catch it and return.`);
  return withRelated(finding, stop && placeAt(stop, "raises StopIteration"));
}

export function stopsInGenerator(generator: Statement): Verdict {
  const { module } = generator;
  const returns = stopsIn(generator).map((statement) => {
    const isLast =
      statement.parent === generator &&
      !statement.next &&
      statement.previous?.mentions("yield") &&
      !sharesLine(statement);
    const reason =
      callsIn(statement).some(({ args }) => args.some(({ kind }) => kind !== "string")) &&
      "Check that its argument can be dropped.";
    return safeUnless(
      reason,
      statement,
      `${CHANGE} \`return\` ends it.`,
      isLast ? remove(statement) : replace(statement, "return"),
    );
  });
  const mayStop = generator.mentions("next") || generator.mentions("__next__") || module.mentions("StopIteration");
  return [returns, mayStop && generator.ownStatements.map(escapeFrom)];
}

/** A StopIteration in a generator expression ended just that expression. */
export function stopInExpression(call: Call): Verdict {
  const [inner] = innerScopes(call);
  const isInGenerator = inner?.kind === "comprehension" && inner.form === "generator";
  if (!isInGenerator || !advances(call) || isEndless(call) || isVersioned(call)) return undefined;
  return manual(
    call,
    `${CHANGE} If the items can run out here, Python 2 ended this expression; use zip() or islice().`,
  );
}
