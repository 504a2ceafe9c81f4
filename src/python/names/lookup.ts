import { T } from "../lexer/tokens.ts";
import type { Comprehension, Expression, Lambda, Name } from "../syntax/expression.ts";
import { innerScopes, isTarget, namesIn } from "../syntax/expression-queries.ts";
import type { Statement } from "../syntax/statement.ts";
import { sitesOf } from "./reaching.ts";
import { type Binding, isCertain, type Scope } from "./scope.ts";

function encloses(block: Statement | undefined, statement: Statement): boolean {
  return !block || (block.index < statement.index && statement.index < block.module.outline.next(block.index));
}

/** Whether a binding has surely been made when a later statement runs. */
function dominates(binding: Binding, later: Statement): boolean {
  const { statement } = binding;
  if (binding.kind === "parameter") return true;
  return (
    isCertain(binding) && encloses(statement.isBlock && !statement.isDefinition ? statement : statement.parent, later)
  );
}

/** The bindings that can hold at a point in a scope's own flow, the latest first, and whether one surely does. */
function reaching(
  scope: Scope,
  name: string,
  statement: Statement,
  offset: number,
): { bindings: Binding[]; certain: boolean } {
  const all = scope.bindings(name);
  const only = all.length === 1 ? (all[0] as Binding) : undefined;
  if (only && !only.foreign && only.since <= offset && dominates(only, statement))
    return { bindings: [only], certain: only.kind !== "del" };
  const { sites, mayBeInitial } = sitesOf(scope.timeline(name).at(offset));
  const age = ({ since }: Binding): number => (since <= offset ? offset - since : since);
  const foreign = all.at(-1)?.foreign ? all.filter((it) => it.foreign) : [];
  return {
    bindings: [...foreign, ...sites.sort((a, b) => age(a) - age(b))],
    certain: !mayBeInitial && sites.length > 0 && sites.every(isLive),
  };
}

const otherBinding = (name: string, statement: Statement, token: number): Binding[] => [
  { name, kind: "other", statement, token, since: statement.start },
];

function typeParameter(name: string, definition: Statement | undefined): Binding[] | undefined {
  const list = definition?.isDefinition && definition.typeParameters;
  if (!list) return undefined;
  const { tokens } = definition.module;
  const declares = [T.OpenSquare, T.Comma, T.Star, T.DoubleStar];
  const token = tokens.occurrencesIn(name, list).find((at) => declares.includes(tokens.kind(at - 1)));
  return token === undefined ? undefined : otherBinding(name, definition, token);
}

const isLive = (binding: Binding): boolean => binding.kind !== "del";

/**
 * The bindings that a name can mean at a place; none for a builtin or a name from `import *`.
 * `nested` is for a place in a lambda or comprehension, which cannot see a class's names and may run later.
 */
export function lookupAt(name: string, statement: Statement, offset = statement.start, nested = false): Binding[] {
  const { module } = statement;
  const found: Binding[] = [];
  let runsNow = !nested;
  let place = statement;
  let scope: Scope | undefined = module.scope(statement.owner);
  const own = typeParameter(name, statement);
  if (own) return own;
  for (let innermost = !nested; scope; innermost = false) {
    const all: readonly Binding[] = scope.kind === "class" && !innermost ? [] : scope.bindings(name);
    if (all.length > 0) {
      const { bindings, certain } = runsNow ? reaching(scope, name, place, offset) : { bindings: all, certain: true };
      found.push(...bindings.filter(isLive));
      if (scope.kind === "def") return found.length > 0 ? found : [...all];
      if (certain) return found;
    }
    const generic = typeParameter(name, scope.definition);
    if (generic) return [...found, ...generic];
    if (scope.kind === "def") runsNow = false;
    // A class that binds a name somewhere looks for it in the module, never in a function around it.
    const isGlobal: boolean = scope.kind !== "module" && (all.length > 0 || scope.declaration(name) === "global");
    place = scope.definition ?? place;
    for (; isGlobal && place.owner; place = place.owner) if (place.owner.kind === "def") runsNow = false;
    scope = isGlobal ? module.scope() : scope.parent;
  }
  return found;
}

function innerBinding(name: string, inner: Lambda | Comprehension): Binding[] | undefined {
  const { tokens } = inner.statement.module;
  const token =
    inner.kind === "lambda"
      ? inner.parameters.flatMap(({ binds }) => tokens.occurrencesIn(name, binds))[0]
      : inner.targets
          .flatMap(namesIn)
          .filter((target) => target.id === name && isTarget(target))
          .map((target) => tokens.at(target.start))[0];
  return token === undefined ? undefined : otherBinding(name, inner.statement, token);
}

/** Whether a lambda or comprehension around the name binds it. */
export const isInnerName = (name: Name): boolean => innerScopes(name).some((inner) => innerBinding(name.id, inner));

/** The bindings that a name in the source can mean. */
export const lookup = (name: Name): Binding[] => sharedLookup(name).slice();

/** The same as a list that is kept, since many rules ask about one name. */
export function sharedLookup(name: Name): readonly Binding[] {
  name.knownBindings ??= bindingsOf(name);
  return name.knownBindings;
}

/** The binding of a name that can mean only one. */
export function soleBinding(node: Expression | undefined): Binding | undefined {
  const bindings = node?.kind === "name" ? sharedLookup(node) : undefined;
  return bindings?.length === 1 ? bindings[0] : undefined;
}

function bindingsOf(name: Name): Binding[] {
  const { statement } = name;
  let nested = false;
  for (const inner of innerScopes(name)) {
    const bound = innerBinding(name.id, inner);
    if (bound) return bound;
    nested ||= inner.kind === "lambda" || inner.form !== "list" || statement.module.origin === 3;
  }
  return lookupAt(name.id, statement, name.start, nested);
}

/** The bindings that a name can have once a module or class body has run. */
export function finalBindings(scope: Scope, name: string): Binding[] {
  const all = scope.bindings(name);
  if (all.length <= 1) return all.filter(isLive);
  const last = all.findLastIndex(
    ({ statement, foreign, kind }) =>
      !foreign && statement.parent === scope.definition && (kind !== "other" || statement.kind === "update"),
  );
  const since = all.slice(Math.max(0, last));
  return since.at(-1)?.kind === "del" && since.length === 1 ? [] : since.filter(isLive);
}
