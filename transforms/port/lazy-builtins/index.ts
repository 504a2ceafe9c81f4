import type { Call, Code, Edit, Expression, Module, Rule, Value, Verdict } from "classport";
import { builtin, code, quoted } from "../../../src/engine/code.ts";
import { replace, wrap } from "../../../src/engine/edits.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { changeOfInput, sideEffectOf } from "../../../src/python/analysis/effects.ts";
import { libraryUses } from "../../../src/python/analysis/imports.ts";
import { isA, isNever, proofOf } from "../../../src/python/flow/proofs.ts";
import { makerOf, makersOf, typeOf } from "../../../src/python/flow/queries.ts";
import { type Builtin, isOfType, NOTHING, STRINGS } from "../../../src/python/flow/type.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isPureFunction } from "../../../src/python/library/traits.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { callOf, dottedName, isStarred, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { forList, isExhaustedAtOnce, needsList } from "../../shared/laziness.ts";
import { portedUses } from "../../shared/library-uses.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { filledIn } from "../../shared/patterns.ts";
import page from "./README.md";

const TWINS = { map: "imap", filter: "ifilter", zip: "izip" };

const NO_NONE = "Python 3's map() takes no None for its function.";

const lazily = (name: string): string => `${name}() gives an iterator on Python 3`;

/** A `map` whose result is dropped is a loop. */
function asLoop(call: Call): Edit {
  const { statement, args } = call;
  const [callee, items, more] = args;
  if (!callee || !items || more || !dottedName(callee)) return undefined;
  // A loop needs a line of its own, and in a class body its variable would become a member.
  if (sharesLine(statement) || statement.owner?.kind === "class") return undefined;
  const item = statement.owner && !statement.owner.mentions("item") ? "item" : unusedName(statement.module, "item");
  return replace(statement, code`for ${item} in ${items}:\n\t${callee}(${item})`);
}

/** Python 2 padded the shorter arguments with None. */
function padded(call: Call, args: readonly Expression[]): Verdict {
  const lengths = args
    .slice(1)
    .map(makerOf)
    .flatMap((it) => (it.kind === "list" || it.kind === "tuple" ? it.children.length : []));
  const isNone = isBuiltin(args[0], "None");
  // An empty sequence is there only to be padded.
  const areUnequal = new Set(lengths).size > 1 || (lengths.includes(0) && args.length > 2);
  if (!isNone && !areUnequal) return undefined;
  const pairs = "<itertools.zip_longest>($1...)";
  const pattern = !isNone ? `<itertools.starmap>($0, ${pairs})` : args.length > 2 ? pairs : "$1";
  const message = isNone ? NO_NONE : "Python 2's map() padded the shorter arguments with None, and Python 3's stops.";
  return { at: call.callee, message, edit: replace(call, filledIn(`<list>(${pattern})`, args)), needs: [] };
}

/** A class attribute of None is mostly a placeholder that a subclass fills. */
const noneIsGiven = (node: Expression): boolean =>
  makersOf(typeOf(node).filter((it) => isOfType(it, "None"))).some(
    ({ statement }) => statement.owner?.kind !== "class",
  );

/** Whether it may matter that the function is called later than on Python 2, between the steps of what takes the items. */
function mindsDelay(call: Call): boolean {
  const [function_] = call.args;
  if (!function_ || isExhaustedAtOnce(call)) return false;
  const minds = (value: Value): boolean => {
    if (value.kind === "function") return changeOfInput(call.statement, value.definition).kind !== "no";
    if (value.kind === "method") return !["str", "re.Pattern"].includes(value.entry.owner);
    return value.kind === "external" ? !isPureFunction(value.name) : !isOfType(value, "None");
  };
  // Python 2 raised before the first item was used.
  const isTried =
    call.statement.kind === "for" &&
    call.statement.parent?.kind === "try" &&
    call.statement.parent.next?.kind === "except";
  return (
    (isTried && !isBuiltin(function_, "None")) ||
    sideEffectOf(function_).kind !== "no" ||
    typeOf(function_).values.some(minds)
  );
}

/** `map(None, *rows)` gave tuples, unless there was only one row. */
function transposed(call: Call, rows: Expression): Report {
  const pattern = "<list>(<itertools.zip_longest>(*$0) if <len>($0) > 1 else $0[0])";
  const edit = dottedName(rows) && replace(call, filledIn(pattern, [rows]));
  return { at: call.callee, message: NO_NONE, edit, needs: [isA(rows, "a list or a tuple", "list", "tuple")] };
}

function mapping(call: Call): Verdict {
  const [first, second] = call.args;
  if (!first || (!second && !isStarred(first))) return undefined;
  if (isBuiltin(first, "None") && second && isStarred(second) && call.args.length === 2)
    return transposed(call, second.operand);
  const args = plainArguments(call) ?? [];
  const padding = args.length > 1 && padded(call, args);
  if (padding) return padding;
  if (noneIsGiven(first)) return { at: call.callee, message: `${NO_NONE} This call can get it.` };
  const reason = args.length !== 2 && "Check that the arguments are equally long: Python 2 padded them with None.";
  if (usageOf(call) === "discarded")
    return {
      at: call.callee,
      message: `${lazily("map")}, which calls nothing until it is used.`,
      edit: asLoop(call) || inCallOf("list", call),
      needs: [reason],
    };
  return (
    (needsList(call, "iterator", call.args.slice(1)) || mindsDelay(call)) && {
      at: call.callee,
      message: `${lazily("map")}, and this needs a list.`,
      edit: inCallOf("list", call),
      needs: [reason],
    }
  );
}

/** Python 2 gave a string for a string, and a tuple for a tuple. */
function filtering(call: Call): Verdict {
  const items = plainArguments(call)?.[1];
  // The builtin takes two arguments, so any other call means a function that has taken its name.
  if (call.args.length !== 2 && !call.args.some(isStarred)) return undefined;
  const isNeeded = usageOf(call) === "discarded" || needsList(call, "iterator", items ? [items] : []);
  if (!isNeeded && !mindsDelay(call)) return undefined;
  const type = items ? typeOf(items) : NOTHING;
  const [kind, edit] = type.seemsToBe("str", "unicode")
    ? ["string", wrap(call, code`${quoted("")}.join(`, ")")]
    : type.seemsToBe("tuple")
      ? ["tuple", inCallOf("tuple", call)]
      : ["list", inCallOf("list", call)];
  const kept: Builtin[] = kind === "string" ? ["str", "unicode"] : ["tuple"];
  const keepsNoType = (it: Value): boolean => it.kind === "builtin" && !isOfType(it, "tuple", ...STRINGS);
  const evidence =
    items &&
    (kind === "list"
      ? proofOf(items, "it filters no string or tuple, which kept their type", keepsNoType)
      : isA(items, `always a ${kind}`, ...kept));
  return {
    at: call.callee,
    message: `${lazily("filter")}, and this needs a ${kind}.`,
    edit,
    needs: [!items && "Check what it filters.", evidence],
  };
}

const zipping = (call: Call): Verdict =>
  needsList(call, "iterator", call.args) && {
    at: call.callee,
    message: `${lazily("zip")}, and this needs a list.`,
    edit: inCallOf("list", call),
    needs: [],
  };

function lazyTwins(module: Module, name: keyof typeof TWINS): Verdict {
  const message = `Python 3 has ${name}() in place of itertools.${TWINS[name]}().`;
  const uses = [...libraryUses(module, "itertools", TWINS[name]), ...libraryUses(module, "future_builtins", name)];
  const port = (node: Expression, spelled: Code): Verdict => {
    const call = name === "map" ? callOf(node) : undefined;
    const args = (call && plainArguments(call)) ?? [];
    // `imap(None, ...)` made tuples.
    if (call && isBuiltin(args[0], "None"))
      return { at: node, message, edit: replace(call, filledIn("<zip>($1...)", args)), needs: [] };
    const function_ = args[0] && typeOf(args[0]).mayBe("None") && isNever(args[0], "None", "None");
    return { at: node, message, edit: replace(node, spelled), needs: [function_] };
  };
  return uses.map((it) => portedUses(it, (node) => port(node, it.item.name === name ? name : builtin(name)), name));
}

const rulesFor = (name: keyof typeof TWINS, check: (call: Call) => Verdict): Rule[] => [
  rule({
    name,
    select: on.call(`builtins.${name}`),
    matches: "only Python 2",
    keepsPython2: true,
    group: "file",
    check: (call) => !runsOnlyOn(call) && forList(call, "iterator", name, check(call)),
  }),
  rule({
    name,
    select: on.module,
    matches: "only Python 2",
    group: "file",
    check: (module) => lazyTwins(module, name),
  }),
];

export default builtInTransform(page, [
  ...rulesFor("map", mapping),
  ...rulesFor("filter", filtering),
  ...rulesFor("zip", zipping),
]);
