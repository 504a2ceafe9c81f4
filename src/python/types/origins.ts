import { finalBindings, soleBinding } from "../names/lookup.ts";
import { assignedValue, type Scope } from "../names/scope.ts";
import { isBuiltin, meaning, resolve } from "../names/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { callOf, isName } from "../syntax/expression-queries.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { enclosingClass, instanceValues, methodOfSelf } from "./instances.ts";
import { supplier } from "./mro.ts";
import type { Certainty } from "./type.ts";

// Follows a value back through variables, to the expression that made it.

/** What a variable is given, where one assignment or `with` gives it that. */
function soleValue(node: Expression): Expression | undefined {
  if (node.kind === "attribute") {
    const cls = methodOfSelf(node.object) && enclosingClass(node.statement);
    const values = cls ? instanceValues(cls, node.name).filter((it) => !isBuiltin(it, "None")) : [];
    return values.length === 1 ? values[0] : undefined;
  }
  const binding = soleBinding(node);
  if (binding?.statement.kind !== "with") return assignedValue(binding);
  const { items } = binding.statement.syntax as SyntaxOf<"with">;
  return items.find(({ target }) => isName(target, binding.name))?.context;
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

/** What an imported name or an attribute of a class is assigned. */
function valueElsewhere(node: Expression): Expression | undefined {
  if (node.kind === "attribute") {
    const cls = methodOfSelf(node.object) && enclosingClass(node.statement);
    const owner = cls ? supplier(cls, node.name, 2) : undefined;
    if (owner?.kind === "source") return assignedValue(owner.member(node.name));
    const value = resolve(node.object);
    if (value?.kind === "module") return finalValue(value.module.scope(), node.name);
    const named = value?.kind === "definition" ? value.statement : undefined;
    return named?.kind === "class" ? finalValue(named.module.scope(named), node.name) : undefined;
  }
  const item = soleBinding(node)?.import;
  const source = item?.name ? node.statement.module.project.find(node.statement.module, item.module) : undefined;
  return source && finalValue(source.scope(), item?.name as string);
}

function finalValue(scope: Scope, name: string): Expression | undefined {
  const [binding, other] = finalBindings(scope, name);
  return other ? undefined : assignedValue(binding);
}

/** As `soleOrigin`, but also through imports and the attributes of classes. */
export function farOrigin(node: Expression): Expression {
  let origin = node;
  for (let step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
    const value = soleValue(origin) ?? valueElsewhere(origin);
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
  const binding = soleBinding(node);
  const target = binding?.kind === "other" ? node.statement.module.expressionAt(binding.token) : undefined;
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
  if (origin.kind === "binary" && origin.operator === "+" && depth < 4)
    return { values: origin.children.flatMap((it) => itemSources(it, depth + 1).values), certainty: "partial" };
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
