import type { Code, Edit, Expression, Module, Statement, Transform, TransformOptions, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { insert, remove, replace, wrap } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { entriesCalledBy } from "../../../src/python/flow/queries.ts";
import { STRINGS } from "../../../src/python/flow/type.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { callsIn } from "../../../src/python/names/footprint.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { isBare, namesIn, textOf } from "../../../src/python/syntax/expression-queries.ts";
import type { SyntaxOf } from "../../../src/python/syntax/statement-syntax.ts";
import { hasPython2Syntax } from "../../../src/python/syntax/version.ts";
import { statementsOfKind } from "../../../src/python/syntax/walk.ts";
import { openCall, withoutContinuations } from "../../shared/brackets.ts";
import { endingOf } from "./endings.ts";
import { onBothVersions } from "./future.ts";
import page from "./README.md";

type Print = SyntaxOf<"print">;

const MESSAGE = "`print` is a function on Python 3.";
const SPACING = `\`end=" "\` always writes its space; Python 2 wrote it only before the next item, and not after a line break.`;

const printOf = (statement: Statement | undefined): Print | undefined =>
  statement?.mentions("print") && statement.syntax.kind === "print" ? statement.syntax : undefined;

/** `print(x)` reads the same on both versions, and `print(x, y)` wrote a tuple. */
const looksLikeCall = ({ values: [only, other], destination, endsWithComma }: Print): boolean =>
  !!only &&
  !other &&
  !destination &&
  !endsWithComma &&
  (!isBare(only) ||
    (only.kind === "tuple" && only.hasBrackets) ||
    (only.kind === "comprehension" && only.form === "generator"));

const isBareNewline = (print: Print | undefined): boolean => print?.values.length === 0 && !print.destination;

/** `for x in items: print x,` and then `print` write the items on one line. */
function oneLineLoop(loop: Statement | undefined, { keep2 }: TransformOptions): Edit {
  const [only, other] = loop?.kind === "for" ? loop.body : [];
  const print = other ? undefined : printOf(only);
  const [value, more] = print?.values ?? [];
  if (
    !loop ||
    !print?.endsWithComma ||
    print.destination ||
    !value ||
    more ||
    !isBareNewline(printOf(loop.next)) ||
    endingOf(value) === "break"
  )
    return undefined;
  const { target, iterable } = loop.syntax as SyntaxOf<"for">;
  const isReadLater = namesIn(target).some(({ id }) =>
    loop.module
      .names(id, loop.owner)
      .some((it) => !contains(loop, it) && lookup(it).some(({ statement }) => statement === loop)),
  );
  if (isReadLater || loop.owner?.kind === "class" || sharesLine(loop.next as Statement)) return undefined;
  // Python 2 wrote each item at once, before the loop could change it.
  const isConstant = isA(value, "a constant", "int", "bool", "float", ...STRINGS).isProved;
  const isPlain = textOf(value) === textOf(target);
  // On Python 2 str() refuses what `print` encodes.
  const isStill =
    keep2 || isConstant || (isPlain && isA(iterable, "a sequence", "list", "tuple", "set", "dict").isProved);
  const text = isStill ? value : code`${builtin("str")}(${value})`;
  const items =
    isPlain && isStill
      ? iterable
      : isPlain
        ? code`${builtin("map")}(${builtin("str")}, ${iterable})`
        : code`[${text} for ${target} in ${iterable}]`;
  return [replace(loop, code`print(*${items})`), remove(loop.next as Statement)];
}

/** Python 2 wrote no space after an item that ended in a tab or a line break. */
function separators(values: readonly Expression[]): { option: Code | false; edits: Edit } {
  const isTight = values.slice(0, -1).map((it) => endingOf(it) === "break");
  if (!isTight.includes(true)) return { option: false, edits: [] };
  const spaces = isTight.map(
    (tight, index) => !tight && insert((values[index] as Expression).outer.end, code`, ${quoted(" ")}`),
  );
  return { option: code`sep=${quoted("")}`, edits: spaces };
}

/** Whether the next thing that is written is sure to be another item of a `print`, which Python 2 put its space before. */
function printsNext(statement: Statement): boolean {
  const destinationOf = ({ destination }: Print): string | undefined => destination && textOf(destination);
  const own = destinationOf(printOf(statement) as Print);
  const beginsWithItem = (next: Statement | undefined): boolean => {
    const print = printOf(next);
    if (!next || print) return !!print && print.values.length > 0 && destinationOf(print) === own;
    if (callsIn(next).some((it) => entriesCalledBy(it).length === 0)) return false;
    if (next.kind === "else") return beginsWithItem(next.body[0]);
    if (next.kind === "if" || next.kind === "elif") return beginsWithItem(next.body[0]) && beginsWithItem(next.next);
    return (next.kind === "assign" || next.kind === "update") && beginsWithItem(next.next);
  };
  return beginsWithItem(statement.next);
}

/** A file's own `write` made Python 2 forget the space. */
function writesNext(statement: Statement): boolean {
  const { destination } = printOf(statement) as Print;
  const call = statement.next?.kind === "expression" ? statement.next.value : undefined;
  if (call?.kind !== "call" || call.callee.kind !== "attribute" || call.callee.name !== "write") return false;
  const { object } = call.callee;
  return destination ? textOf(object) === textOf(destination) : meaning(object) === "sys.stdout";
}

function asCall(statement: Statement, { values, destination, endsWithComma }: Print): Report {
  const [first, last] = [values[0], values.at(-1)];
  const ending = endsWithComma && last ? endingOf(last) : undefined;
  const isTight = ending === "break" || isBareNewline(printOf(statement.next)) || writesNext(statement);
  const { option, edits } = separators(values);
  const options = [
    option,
    endsWithComma && code`end=${quoted(isTight ? "" : " ")}`,
    destination && code`file=${destination.outer}`,
  ];
  const closing = [options.filter(Boolean).map((it, index) => [first || index > 0 ? ", " : "", it as Code]), ")"];
  const keyword = statement.module.spanOf(statement.keyword);
  const brackets =
    first && last
      ? [
          openCall({ start: keyword.end, end: first.outer.start }, statement),
          replace({ start: last.outer.end, end: statement.end }, closing),
          withoutContinuations(values),
        ]
      : replace({ start: keyword.end, end: statement.end }, ["(", closing]);
  const isUnsure = ending === "unknown" || (ending === "other" && !isTight && !printsNext(statement));
  return { at: keyword, message: MESSAGE, edit: [brackets, edits], needs: [isUnsure && SPACING] };
}

function tuplePrint(statement: Statement, hasStatements: boolean): Report | undefined {
  const [value] = (printOf(statement) as Print).values;
  if (value?.kind !== "tuple" || !isBare(value) || runsOnlyOn(statement) === 3) return undefined;
  if (value.children.length === 0)
    return { at: statement, message: "Python 2 printed `()` here, and Python 3 prints an empty line." };
  const reason = !hasStatements && "Python 2 printed a tuple here, though a call may have been meant.";
  return {
    at: statement,
    message: MESSAGE,
    edit: [wrap(value, "(", ")"), replace({ start: statement.start + "print".length, end: value.start }, "")],
    needs: [reason],
  };
}

/** With one value in parentheses, the statement and the function write the same. */
function readsTheSame(statement: Statement): boolean {
  const { values, destination, endsWithComma } = printOf(statement) as Print;
  return values.length === 1 && !destination && !endsWithComma;
}

function printsIn(module: Module, options: TransformOptions): Verdict {
  const statements = statementsOfKind(module, "print").filter((it) => printOf(it));
  const isCall = (it: Statement): boolean => looksLikeCall(printOf(it) as Print);
  const hasStatements = !statements.every(isCall);
  const findings = statements.map((statement) => {
    const print = printOf(statement) as Print;
    const [value] = print.values;
    if (oneLineLoop(statement.previous, options)) return undefined;
    const loop = oneLineLoop(statement.parent, options);
    if (loop) {
      const { iterable } = (statement.parent as Statement).syntax as SyntaxOf<"for">;
      const runsCode =
        callsIn(statement).some((it) => entriesCalledBy(it).length === 0) ||
        !isA(iterable, "a sequence", "list", "tuple", "set", "dict", "xrange", ...STRINGS).isProved;
      return {
        at: statement,
        message: MESSAGE,
        edit: loop,
        needs: [
          runsCode &&
            `The edit writes the line when the loop has ended; check that the loop prints nothing else${options.keep2 ? ", and changes no item" : ""}.`,
        ],
      };
    }
    const isValidOnBoth = isCall(statement) || (statement.kind === "expression" && value !== undefined);
    const finding = isCall(statement) ? tuplePrint(statement, hasStatements) : asCall(statement, print);
    return finding && (isValidOnBoth ? { ...finding, form: "print" as const } : finding);
  });
  if (options.keep2)
    return onBothVersions(
      module,
      findings.flatMap((it) => it ?? []),
      readsTheSame,
    );
  // What is written here would read as a tuple on the next run, so no edit comes before those for real tuples.
  const hasTuples = findings.some((it, index) => it?.edit && isCall(statements[index] as Statement));
  return hasTuples ? amend(findings, { group: together(MESSAGE) }) : findings;
}

/** In code for Python 3 it reads as an expression, which can only fail. */
const redirected = (statement: Statement): Verdict =>
  !printOf(statement) && { at: statement.header, message: `${MESSAGE} Give it the file as \`file=\`.` };

const transform = builtInTransform(page, [
  rule({ name: "print", select: on.module, isSyntax: true, group: "file", check: printsIn }),
  rule({ name: "print", select: on.statement("print"), matches: "Python 3", check: redirected }),
]);

export default {
  ...transform,
  // What another file leaves open decides whether the calls are safe.
  dependsOnOthers: (module, { keep2 }) => keep2 === true && module.mentions("print") && hasPython2Syntax(module),
} satisfies Transform;
