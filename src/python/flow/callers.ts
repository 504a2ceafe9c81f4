import type { Collected } from "../answers.ts";
import { classAround, type SourceClass } from "../classes/classes.ts";
import { effectOf } from "../classes/decorators.ts";
import { methodKind, parameterName, wrappingBinding } from "../classes/methods.ts";
import { definingClass } from "../classes/mro.ts";
import type { Binding } from "../names/scope.ts";
import { meaning } from "../names/values.ts";
import type { Call, Expression, Lambda } from "../syntax/expression.ts";
import { argumentFor, callOf, isStarred } from "../syntax/expression-queries.ts";
import type { ParameterNode } from "../syntax/parameters.ts";
import { moduleOf, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import type { SyntaxOf } from "../syntax/statement-syntax.ts";
import { calleesOf, functionsCalled } from "./calls.ts";
import { type Flow, unlessOnPython2 } from "./flow.ts";
import { readsOfBinding } from "./reads.ts";
import { subclassesWithin } from "./search.ts";
import { doubted, NOTHING, type Type, union } from "./type.ts";
import { follow } from "./uses.ts";

// Who calls a function, and so what its parameters hold.

export interface Caller {
  readonly call: Call;
  readonly isBound: boolean;
}

export interface Callers {
  readonly calls: readonly Caller[];
  /** Whether it is also handed to code that is not known, or the search was cut short. */
  readonly hasOthers: boolean;
}

const isConstructor = ({ name }: Statement): boolean => name === "__init__" || name === "__new__";

/** The expressions that name a function, or a class whose instances it makes. */
function referencesTo(flow: Flow, definition: Statement | Lambda): Collected<Expression> {
  if (!("module" in definition)) return { items: [definition] };
  const ownBinding = ({ module, owner, name, index }: Statement): Binding[] =>
    module
      .scope(owner)
      .bindings(name)
      .filter((it) => it.statement.index === index && it.kind !== "parameter");
  const cls = classAround(definition);
  const made =
    cls && isConstructor(definition)
      ? subclassesWithin(flow, cls).items.filter((it) => definingClass(it, definition.name, 2) === cls)
      : [];
  const rewrapped = wrappingBinding(definition);
  // Every class has a constructor of that name, so only those of the hierarchy are looked at.
  const byName =
    cls && isConstructor(definition)
      ? [callsOfBase(flow, cls, definition.name)]
      : (rewrapped ? [rewrapped] : ownBinding(definition)).map((it) => readsOfBinding(flow, it));
  const searches = [
    ...byName,
    ...made.flatMap(({ statement }) => ownBinding(statement)).map((it) => readsOfBinding(flow, it)),
  ];
  return { items: searches.flatMap(({ items }) => items), stoppedAt: searches.find((it) => it.stoppedAt)?.stoppedAt };
}

function callsOfBase(flow: Flow, cls: SourceClass, name: string): Collected<Expression> {
  const family = subclassesWithin(flow, cls);
  return {
    ...family,
    items: family.items.slice(1).flatMap(({ module, statement }) => module.attributes(name, statement)),
  };
}

export function callersOf(flow: Flow, definition: Statement | Lambda): Callers {
  const own = flow.enter(moduleOf(definition));
  // Python calls special methods itself.
  const isSpecial = "module" in definition && /^__\w+__$/.test(definition.name) && !isConstructor(definition);
  if (!own?.canSearch || isSpecial) return { calls: [], hasOthers: true };
  return own.remember("callers", definition, () => searchForCallers(own, definition));
}

function searchForCallers(own: Flow, definition: Statement | Lambda): Callers {
  const references = referencesTo(own, definition);
  const { uses, lostAt } = follow(
    own,
    references.items.map((node) => ({ node, path: [] })),
    { isSearch: true },
  );
  const calls = uses.flatMap(({ node, path }) => {
    const call = path.length === 0 ? callOf(node) : undefined;
    const callees = call ? calleesOf(own.further(call.statement.module), call).flatMap(functionsCalled) : [];
    const callee = callees.find((it) => it.definition === definition);
    return call && callee ? { call, isBound: callee.isBound } : [];
  });
  const isDecorated =
    "module" in definition &&
    definition.decorators.some(
      ({ value }) => effectOf(value) !== "keeps" && !/^builtins\.(static|class)method$/.test(meaning(value) ?? ""),
    );
  const isMadeElsewhere = "module" in definition && isConstructor(definition);
  const isCutShort = !own.isHome && references.stoppedAt !== undefined;
  return { calls, hasOthers: (lostAt !== undefined && !isMadeElsewhere) || isDecorated || isCutShort };
}

export const parametersOf = (definition: Statement | Lambda): readonly ParameterNode[] =>
  "module" in definition ? (definition.syntax as SyntaxOf<"def">).parameters : definition.signature;

function valuesOfSelf(flow: Flow, method: Statement, name: string): Type | undefined {
  const cls = classAround(method);
  const kind = cls && parameterName(method, 0) === name ? methodKind(method) : "static";
  return cls && kind !== "static" ? flow.object(kind, cls, method, false) : undefined;
}

export function valuesOfParameter(
  flow: Flow,
  binding: Binding,
  definition: Statement | Lambda = binding.statement,
): Type {
  const { name } = binding;
  const self = "module" in definition && valuesOfSelf(flow, definition, name);
  if (self) return self;
  const parameters = parametersOf(definition);
  const position = parameters.findIndex((it) => it.name === name);
  const parameter = parameters[position];
  const unknown = flow.flows.intern(definition, `parameter ${name}`, () => ({
    kind: "unknown",
    at: definition,
    parameter: binding,
  }));
  if (!parameter) return unknown;
  if (parameter.kind === "*" || parameter.kind === "**")
    return flow.builtin(definition, parameter.kind === "*" ? "tuple" : "dict");
  const { calls, hasOthers } = callersOf(flow, definition);
  const given = calls.map(({ call, isBound }) =>
    unlessOnPython2(call, () => {
      const argument = argumentFor(call, position - Number(isBound), name);
      return argument
        ? flow.further(call.statement.module).valuesOf(argument)
        : call.args.some(isStarred)
          ? unknown
          : NOTHING;
    }),
  );
  const type = union([
    ...given,
    parameter.default ? flow.valuesOf(parameter.default) : NOTHING,
    hasOthers || calls.length === 0 ? unknown : NOTHING,
  ]);
  const isInner = !("module" in definition) || definition.owner?.kind === "def";
  return doubted(type, !isInner && placeAt(definition, "may have callers that pass something else"));
}
