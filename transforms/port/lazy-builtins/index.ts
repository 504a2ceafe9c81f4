import { builtInTransform, inBulk } from "../../../src/engine/built-in.ts";
import { together } from "../../../src/engine/bundles.ts";
import { builtin, type Code, code, quoted } from "../../../src/engine/code.ts";
import { type Edit, replace, wrap } from "../../../src/engine/edits.ts";
import { inEitherVersion } from "../../../src/engine/forms.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import { findingsOf, rule, type Verdict } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { type Finding, manual, restingOn, safe, safeUnless } from "../../../src/engine/transform.ts";
import { hasSideEffects } from "../../../src/python/analysis/effects.ts";
import { libraryUses } from "../../../src/python/analysis/imports.ts";
import { evidenceOf, isA, isNever } from "../../../src/python/flow/proofs.ts";
import { makerOf, makersOf, typeOf } from "../../../src/python/flow/queries.ts";
import {
  type Builtin,
  isOfType,
  mayBe,
  NOTHING,
  STRINGS,
  seemsToBe,
  type Value,
} from "../../../src/python/flow/type.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import type { Module } from "../../../src/python/module.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import type { Call, Expression } from "../../../src/python/syntax/expression.ts";
import { callOf, dottedName, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { builtinUses } from "../../shared/builtin-uses.ts";
import { isExhaustedAtOnce, needsList } from "../../shared/laziness.ts";
import { portedUses } from "../../shared/library-uses.ts";
import { forList } from "../../shared/lists.ts";
import { unusedName } from "../../shared/member-edits.ts";
import { filledIn } from "../../shared/patterns.ts";
import page from "./README.md";

const TWINS = { map: "imap", filter: "ifilter", zip: "izip" };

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
  const message = isNone
    ? "Python 3's map() takes no None for its function."
    : "Python 2's map() padded the shorter arguments with None, and Python 3's stops.";
  return safe(call.callee, message, replace(call, filledIn(`<list>(${pattern})`, args)));
}

/** Python 2 called the function for every item first. An iterator calls it later, or never. */
const delaysEffects = (call: Call): boolean =>
  !isExhaustedAtOnce(call) && call.args[0] !== undefined && hasSideEffects(call.args[0]);

/** A class attribute of None is mostly a placeholder that a subclass fills. */
const noneIsGiven = (node: Expression): boolean =>
  makersOf(typeOf(node).filter((it) => isOfType(it, "None"))).some(
    ({ statement }) => statement.owner?.kind !== "class",
  );

function mapping(call: Call): Verdict {
  const args = plainArguments(call) ?? [];
  const padding = args.length > 1 && padded(call, args);
  if (padding) return padding;
  if (args[0] && noneIsGiven(args[0]))
    return manual(call.callee, "Python 3's map() takes no None for its function, and this can get it.");
  const reason = call.args.length !== 2 && "Check that the arguments are equally long: Python 2 padded them with None.";
  if (usageOf(call) === "discarded")
    return safeUnless(
      reason,
      call.callee,
      `${lazily("map")}, which calls nothing until it is used.`,
      asLoop(call) || inCallOf("list", call),
    );
  return (
    (needsList(call, "iterator", args.slice(1)) || delaysEffects(call)) &&
    safeUnless(reason, call.callee, `${lazily("map")}, and this needs a list.`, inCallOf("list", call))
  );
}

/** Python 2 gave a string for a string, and a tuple for a tuple. */
function filtering(call: Call): Verdict {
  const items = plainArguments(call)?.[1];
  const isNeeded = usageOf(call) === "discarded" || needsList(call, "iterator", items ? [items] : []);
  if (!isNeeded && !delaysEffects(call)) return undefined;
  const type = items ? typeOf(items) : NOTHING;
  const [kind, edit] = seemsToBe(type, "str", "unicode")
    ? ["string", wrap(call, code`${quoted("")}.join(`, ")")]
    : seemsToBe(type, "tuple")
      ? ["tuple", inCallOf("tuple", call)]
      : ["list", inCallOf("list", call)];
  const kept: Builtin[] = kind === "string" ? ["str", "unicode"] : ["tuple"];
  const keepsNoType = (it: Value): boolean => it.kind === "builtin" && !isOfType(it, "tuple", ...STRINGS);
  const evidence =
    items &&
    (kind === "list"
      ? evidenceOf(items, "it filters no string or tuple, which kept their type", keepsNoType)
      : isA(items, `always a ${kind}`, ...kept));
  return restingOn(
    [evidence],
    safeUnless(!items && "Check what it filters.", call.callee, `${lazily("filter")}, and this needs a ${kind}.`, edit),
  );
}

const zipping = (call: Call): Verdict =>
  needsList(call, "iterator", call.args) &&
  safe(call.callee, `${lazily("zip")}, and this needs a list.`, inCallOf("list", call));

const CHECKS = { map: mapping, filter: filtering, zip: zipping };

function lazyTwins(module: Module, name: keyof typeof TWINS): Finding[] {
  const message = `Python 3 has ${name}() in place of itertools.${TWINS[name]}().`;
  const uses = [...libraryUses(module, "itertools", TWINS[name]), ...libraryUses(module, "future_builtins", name)];
  const port = (node: Expression, spelled: Code): Verdict => {
    const call = name === "map" ? callOf(node) : undefined;
    const args = (call && plainArguments(call)) ?? [];
    // `imap(None, ...)` made tuples.
    if (call && isBuiltin(args[0], "None")) return safe(node, message, replace(call, filledIn("<zip>($1...)", args)));
    const function_ = args[0] && mayBe(typeOf(args[0]), "None") && isNever(args[0], "None", "None");
    return restingOn([function_], safe(node, message, replace(node, spelled)));
  };
  return findingsOf(
    uses.map((it) => portedUses(it, (node) => port(node, it.item.name === name ? name : builtin(name)), name)),
  );
}

/** Once `imap` is `map`, the two cannot be told apart, so their edits are one. */
function findingsFor(module: Module, name: keyof typeof TWINS): Verdict {
  const calls = [...builtinUses(name)(module)].flatMap((node) => callOf(node) ?? []);
  const eager = keepingPython2(calls.map((call) => forList(call, "iterator", name, CHECKS[name](call))));
  const lazy = lazyTwins(module, name).map((it) => ({ ...it, ports: [name] }));
  return lazy.length > 0 && eager.some(({ level }) => level === "review")
    ? together(`${lazily(name)}.`, [eager, lazy])
    : [eager, lazy];
}

export default builtInTransform(
  page,
  inEitherVersion(
    inBulk(
      ...(["map", "filter", "zip"] as const).map((name) =>
        rule(name, on.module, (module) => findingsFor(module, name)),
      ),
    ),
  ),
);
