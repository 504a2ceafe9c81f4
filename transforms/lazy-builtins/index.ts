import {
  builtin,
  type Call,
  callOf,
  code,
  defineTransform,
  dottedName,
  type Edit,
  type Expression,
  type Finding,
  fromVersion,
  isBuiltin,
  type Module,
  on,
  plainArguments,
  quoted,
  replace,
  rule,
  safe,
  safeUnless,
  wrap,
} from "classport";
import {
  bundled,
  findingsOf,
  mayBe,
  pageOf,
  STRINGS,
  seemsToBe,
  sharesLine,
  soleOrigin,
  together,
  typeOf,
  UNKNOWN,
  usageOf,
  type Verdict,
} from "classport/internal";
import { inCallOf, needsList } from "../shared/laziness.ts";
import { libraryUses, portedUses } from "../shared/library-uses.ts";
import { unusedName } from "../shared/members.ts";
import { builtinUses, filledIn, wasPorted } from "../shared/ported.ts";
import page from "./README.md";

const TWINS = { map: "imap", filter: "ifilter", zip: "izip" };

const lazily = (name: string): string => `${name}() gives an iterator on Python 3`;

/** A `map` whose result is dropped is a loop. */
function asLoop(call: Call): Edit {
  const { statement, args } = call;
  const [callee, items, more] = args;
  if (!callee || !items || more || !dottedName(callee) || sharesLine(statement) || statement.owner?.kind === "class")
    return undefined;
  const item = statement.owner && !statement.owner.mentions("item") ? "item" : unusedName(statement.module, "item");
  return replace(statement, code`for ${item} in ${items}:\n\t${callee}(${item})`);
}

/** Python 2 padded the shorter arguments with None. */
function padded(call: Call, args: readonly Expression[]): Verdict {
  const lengths = args
    .slice(1)
    .map(soleOrigin)
    .flatMap((it) => (it.kind === "list" || it.kind === "tuple" ? it.children.length : []));
  const isNone = isBuiltin(args[0], "None");
  if (!isNone && new Set(lengths).size < 2) return undefined;
  const pairs = "<itertools.zip_longest>($1...)";
  const pattern = !isNone ? `<itertools.starmap>($0, ${pairs})` : args.length > 2 ? pairs : "$1";
  const message = isNone
    ? "Python 3's map() takes no None for its function."
    : "Python 2's map() padded the shorter arguments with None, and Python 3's stops.";
  return safe(call.callee, message, replace(call, filledIn(`<list>(${pattern})`, args)));
}

function mapping(call: Call): Verdict {
  const args = plainArguments(call) ?? [];
  const padding = args.length > 1 && padded(call, args);
  if (padding) return padding;
  const reason = call.args.length !== 2 && "Check that the arguments are equally long: Python 2 padded them with None.";
  if (usageOf(call) === "discarded")
    return safeUnless(
      reason,
      call.callee,
      `${lazily("map")}, which calls nothing until it is used.`,
      asLoop(call) || inCallOf("list", call),
    );
  return (
    needsList(call, "iterator", args.slice(1)) &&
    safeUnless(reason, call.callee, `${lazily("map")}, and this needs a list.`, inCallOf("list", call))
  );
}

/** Python 2 gave a string for a string, and a tuple for a tuple. */
function filtering(call: Call): Verdict {
  const items = plainArguments(call)?.[1];
  if (usageOf(call) !== "discarded" && !needsList(call, "iterator", items ? [items] : [])) return undefined;
  const type = items ? typeOf(items) : UNKNOWN;
  const [kind, edit] = seemsToBe(type, "str", "unicode")
    ? ["string", wrap(call, code`${quoted("")}.join(`, ")")]
    : seemsToBe(type, "tuple")
      ? ["tuple", inCallOf("tuple", call)]
      : ["list", inCallOf("list", call)];
  const isSure =
    type.certainty === "proved" &&
    type.instances.length === 0 &&
    (kind !== "list" || !mayBe(type, "tuple", ...STRINGS));
  const reason =
    !isSure &&
    (kind === "list"
      ? "Check that it filters no string or tuple, which kept their type."
      : `Check that it always filters a ${kind}.`);
  return safeUnless(reason, call.callee, `${lazily("filter")}, and this needs a ${kind}.`, edit);
}

const zipping = (call: Call): Verdict =>
  needsList(call, "iterator", call.args) &&
  safe(call.callee, `${lazily("zip")}, and this needs a list.`, inCallOf("list", call));

const CHECKS = { map: mapping, filter: filtering, zip: zipping };

function lazyTwins(module: Module, name: keyof typeof TWINS): Finding[] {
  const message = `Python 3 has ${name}() in place of itertools.${TWINS[name]}().`;
  const uses = [...libraryUses(module, "itertools", TWINS[name]), ...libraryUses(module, "future_builtins", name)];
  return findingsOf(
    uses.map((it) =>
      portedUses(it, (node) => safe(node, message, replace(node, it.item.name === name ? name : builtin(name))), name),
    ),
  );
}

/** Once `imap` is `map`, the two cannot be told apart, so their edits are one. */
function findingsFor(module: Module, name: keyof typeof TWINS): Verdict {
  const calls = wasPorted(module, name) ? [] : [...builtinUses(name)(module)].flatMap((node) => callOf(node) ?? []);
  const eager = findingsOf(calls.map(CHECKS[name]));
  const lazy = lazyTwins(module, name).map((it) => ({ ...it, ports: [name] }));
  return lazy.length > 0 && eager.some(({ level }) => level === "review")
    ? together(`${lazily(name)}.`, [eager, lazy])
    : [eager, lazy];
}

export default defineTransform({
  ...pageOf(page),
  rules: [
    fromVersion(
      2,
      bundled(
        "map(), filter() and zip() give iterators on Python 3.",
        rule(on.module, (module) => (["map", "filter", "zip"] as const).map((name) => findingsFor(module, name))),
      ),
    ),
  ],
});
