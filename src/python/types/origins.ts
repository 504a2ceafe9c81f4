import { lookup } from "../names/lookup.ts";
import { assignedValue } from "../names/scope.ts";
import { isBuiltin, meaning } from "../names/values.ts";
import type { Expression, Name } from "../syntax/expression.ts";
import { argumentFor, callOf, isName } from "../syntax/expression-queries.ts";
import { enclosingClass, instanceValues, methodOfSelf } from "./instances.ts";
import type { Certainty } from "./type.ts";

// Follows a value back through variables, to the expression that made it.

/** What a variable is given, where one assignment or `with` gives it that. */
function soleValue(node: Expression): Expression | undefined {
  if (node.kind === "attribute") {
    const cls = methodOfSelf(node.object) && enclosingClass(node.statement);
    const values = cls ? instanceValues(cls, node.name).filter((it) => !isBuiltin(it, "None")) : [];
    return values.length === 1 ? values[0] : undefined;
  }
  const [binding, other] = node.kind === "name" ? lookup(node) : [];
  if (!binding || other) return undefined;
  const { syntax } = binding.statement;
  if (syntax.kind === "with") return syntax.items.find(({ target }) => isName(target, binding.name))?.context;
  return assignedValue(binding);
}

const LONGEST_ALIAS_CHAIN = 4;

/** The expression itself, unless it is a variable with one value. */
export function soleOrigin(node: Expression): Expression {
  let origin = node;
  for (let step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
    const value = soleValue(origin);
    if (!value) break;
    origin = value;
  }
  return origin;
}

/** What a `for` statement or clause loops over to assign to this target. */
export function iterableBehind(target: Expression): Expression | undefined {
  const { parent, statement } = target;
  if (parent?.kind === "comprehension") return parent.clauses.find((it) => it.target === target)?.iterable;
  return !parent && statement.kind === "for" && statement.value !== target ? statement.value : undefined;
}

/** What a variable loops over, if that is the only way in which it gets its value. */
export function iterableOfVariable(node: Expression): Expression | undefined {
  const [binding, other] = node.kind === "name" ? lookup(node) : [];
  const target = binding?.kind === "other" && !other ? node.statement.module.expressionAt(binding.token) : undefined;
  return target && iterableBehind(target);
}

const PASS_ITEMS_ON = ["list", "tuple", "set", "frozenset", "sorted", "reversed", "iter"].map((it) => `builtins.${it}`);

const MOST_ITEMS = 16;

/** What a method of a container is given to hold. */
function addedBy(use: Expression): Expression[] {
  const call = use.parent?.kind === "attribute" && ["append", "add"].includes(use.parent.name) && callOf(use.parent);
  return call ? call.args.slice(0, 1) : [];
}

/** The expressions that a container is seen to hold. Through a variable, it may hold others too. */
export function itemSources(node: Expression, depth = 0): { values: Expression[]; certainty: Certainty } {
  const origin = soleOrigin(node);
  const { module, owner } = node.statement;
  const isDisplay = origin.kind === "list" || origin.kind === "tuple" || origin.kind === "set";
  if (origin.kind === "call" && origin.args[0] && depth < 4 && PASS_ITEMS_ON.includes(meaning(origin.callee) ?? "")) {
    const { values, certainty } = itemSources(origin.args[0], depth + 1);
    return { values, certainty: certainty === "proved" && origin !== node ? "likely" : certainty };
  }
  const written = origin.kind === "comprehension" ? [origin.element] : isDisplay ? origin.children : [];
  const cls = node.kind === "attribute" && methodOfSelf(node.object) && enclosingClass(node.statement);
  const uses =
    node.kind === "name" ? module.names(node.id, owner) : cls ? module.attributes(node.name, cls.statement) : [];
  const values = [...written, ...uses.flatMap(addedBy)];
  const isWhole = values.length <= MOST_ITEMS && (isDisplay || origin.kind === "comprehension");
  return {
    values: values.slice(0, MOST_ITEMS),
    certainty: isWhole ? (origin === node ? "proved" : "likely") : "partial",
  };
}

const OPENERS = ["builtins.open", "builtins.file", "io.open", "os.fdopen"];

const ALWAYS_BINARY = [
  "io.BytesIO",
  "gzip.open",
  "gzip.GzipFile",
  "bz2.BZ2File",
  "urllib.urlopen",
  "urllib2.urlopen",
  "urllib.request.urlopen",
];

/** Whether what is read from a variable goes straight to `struct.unpack`. */
function isUnpacked({ id, statement: { module, owner } }: Name): boolean {
  const takerOf = ({ parent }: Expression): Expression | undefined =>
    parent?.kind === "attribute" && parent.name === "read" ? callOf(parent)?.parent : undefined;
  return (
    !!owner?.mentions("unpack") &&
    module.names(id, owner).some((it) => meaning(takerOf(it)?.children[0]) === "struct.unpack")
  );
}

/** Whether a value is a file that reads and writes bytes on Python 3. */
export function isBinaryFile(node: Expression): boolean {
  const origin = soleOrigin(node);
  if (origin.kind !== "call") return node.kind === "name" && isUnpacked(node);
  const name = meaning(origin.callee) ?? "";
  const mode = OPENERS.includes(name) ? argumentFor(origin, 1, "mode") : undefined;
  return ALWAYS_BINARY.includes(name) || (mode?.kind === "string" && mode.content.includes("b"));
}
