import { readsAsPython2 } from "../../versions/statement-version.ts";
import { classOf, classOfValue, type PythonClass } from "../classes/classes.ts";
import { enclosingClass } from "../classes/methods.ts";
import { definingClass } from "../classes/mro.ts";
import { isOfBuiltinType, methodEntries } from "../library/methods.ts";
import { shapeOfResult } from "../library/shapes.ts";
import { type Entry, entryOf } from "../library/table.ts";
import { meaning, resolve } from "../names/values.ts";
import type { Attribute, Call, Expression, Lambda } from "../syntax/expression.ts";
import { canFallThrough, isGenerator } from "../syntax/functions.ts";
import { placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { entryOfMember, specialMethodsOf } from "./attributes.ts";
import { partsOfAll } from "./containers.ts";
import { resultOfOperator } from "./expressions.ts";
import { type Flow, unlessOnPython2 } from "./flow.ts";
import { valuesOfShape } from "./library-calls.ts";
import { isDefinedInProject } from "./search.ts";
import { doubted, isOfType, type LibraryCall, STRINGS, Type, union, type Value } from "./type.ts";
import { valueOfReferent } from "./variables.ts";

// What a call reaches, and what it gives.

export type Callee =
  /** Python fills in the first parameter of a bound one itself. */
  | { readonly kind: "function"; readonly definition: Statement | Lambda; readonly isBound: boolean }
  | { readonly kind: "class"; readonly cls: PythonClass; readonly isExact: boolean }
  /** `isGuess` is set for a method of an unknown object that has the name of a builtin type's. */
  | { readonly kind: "library"; readonly call: LibraryCall; readonly isGuess?: boolean }
  | { readonly kind: "unknown" };

const UNKNOWN: Callee = { kind: "unknown" };

/** The name by which the table knows a codec. */
export const codecOf = (node: Expression | undefined): string | undefined =>
  node?.kind === "string" ? node.content.toLowerCase().replace(/[-_]|codec$/g, "") : undefined;

function methodCall(entry: Entry, { args }: Call, receiver: Expression): LibraryCall {
  const withCodec = entry.owner === "str" ? entryOf(`${entry.dotted}(${codecOf(args[0])})`) : undefined;
  return { entry: withCodec ?? entry, args, receiver };
}

const TEXT_CODEC =
  /^(utf|ascii|usascii|latin|iso8859|cp\d|windows|koi8|gb|big5|euc|shiftjis|idna|punycode|mac|(raw)?unicodeescape)/;

const ERROR_HANDLERS = ["strict", "ignore", "replace", "xmlcharrefreplace", "backslashreplace"];

/** Many objects have an `encode` of their own, which is given a value and not the name of a codec. */
function isCodecCall(flow: Flow, { args: [codec, errors] }: Call, name: string): boolean {
  const values = codec && codec.kind !== "keyword" ? flow.valuesOf(codec).values : [];
  const namesCodec = ({ at }: Value): boolean => {
    const given = "module" in at ? undefined : codecOf(at);
    return given !== undefined && (TEXT_CODEC.test(given) || entryOf(`str.${name}(${given})`) !== undefined);
  };
  if (values.some(namesCodec) || (errors?.kind === "string" && ERROR_HANDLERS.includes(errors.content))) return true;
  const mayBeName = values.every((it) => it.kind === "unknown" || isOfType(it, "None", ...STRINGS));
  return mayBeName && codec?.kind !== "string" && flow.canSearch && !isDefinedInProject(flow.module, name);
}

/** An unknown object that is asked for `keys` or `strip` is taken to act like the builtin type that has it. */
function guessedCallees(flow: Flow, call: Call, { object, name }: Attribute): Callee[] {
  const entries = methodEntries(name).filter((it) => isOfBuiltinType(it) && !it.is);
  const [entry] = entries;
  if (!entry || ((name === "encode" || name === "decode") && !isCodecCall(flow, call, name))) return [UNKNOWN];
  const { values } = flow.valuesOf(object);
  const hasOwn = (it: Value): boolean => it.kind === "instance" && definingClass(it.cls, name, 2)?.kind === "library";
  if (values.length > 0 && values.every(hasOwn)) return [UNKNOWN];
  const agree = entries.every(({ returns }) => returns === entry.returns);
  const guess: Callee = { kind: "library", call: methodCall(entry, call, object), isGuess: true };
  // No hash or dictionary is known to take what a set's `update` takes.
  if (!agree || name === "update" || name === "next") return [UNKNOWN];
  const mayBeOfProject =
    guess.call.entry === entry &&
    !/^(en|de)code$/.test(name) &&
    flow.canSearch &&
    isDefinedInProject(flow.module, name);
  // An instance whose method is not known, such as a Queue with its `get`, need not act like a builtin.
  const isInstance = values.some(({ kind }) => kind === "instance");
  return mayBeOfProject || isInstance ? [guess, UNKNOWN] : [guess];
}

function calleesFor(flow: Flow, value: Value, call: Call): Callee[] {
  switch (value.kind) {
    case "function":
      return [value];
    case "class":
      return [{ kind: "class", cls: value.cls, isExact: value.isExact }];
    case "method":
      return [{ kind: "library", call: methodCall(value.entry, call, value.at.object) }];
    case "external": {
      const entry = entryOf(value.name);
      const cls = entry?.returns ? undefined : classOfValue(value, 2);
      if (cls) return [{ kind: "class", cls, isExact: true }];
      return [
        entry?.returns || entry?.takes
          ? { kind: "library", call: { entry, args: call.args, receiver: undefined } }
          : UNKNOWN,
      ];
    }
    case "instance": {
      const methods = specialMethodsOf(flow, value, "__call__");
      const callees = methods?.values.map((it) => (it.kind === "function" ? it : UNKNOWN));
      if (callees) return methods?.doubt ? [...callees, UNKNOWN] : callees;
      const entry = entryOfMember(value, "__call__");
      return [entry ? { kind: "library", call: { entry, args: call.args, receiver: call.callee } } : UNKNOWN];
    }
    case "unknown":
      return !("module" in value.at) && value.at.kind === "attribute" && !value.takenFrom
        ? guessedCallees(flow, call, value.at)
        : [UNKNOWN];
    default:
      return isOfType(value, "None") ? [] : [UNKNOWN];
  }
}

export const calleesOf = (flow: Flow, call: Call): Callee[] =>
  flow.valuesOf(call.callee).values.flatMap((value) => calleesFor(flow, value, call));

/** The functions of the project that get a call's arguments. */
export function functionsCalled(callee: Callee): (Callee & { readonly kind: "function" })[] {
  if (callee.kind !== "class") return callee.kind === "function" ? [callee] : [];
  return ["__new__", "__init__"].flatMap((name) => {
    const holder = definingClass(callee.cls, name, 2);
    const definition = holder?.kind === "source" ? holder.method(name) : undefined;
    return definition ? { kind: "function", definition, isBound: true } : [];
  });
}

export function resultsOf(flow: Flow, definition: Statement | Lambda): Type {
  if (!("module" in definition)) return flow.valuesOf(definition.body);
  return flow.ask("results", definition, definition, (own) => {
    if (isGenerator(definition)) return own.builtin(definition, "iterator");
    const returns = definition.module.statementsWith("return", definition).filter(({ owner }) => owner === definition);
    const results = returns.map((it) =>
      unlessOnPython2(it, () => (it.value ? own.valuesOf(it.value) : own.builtin(it, "None"))),
    );
    return union(canFallThrough(definition) ? [...results, own.builtin(definition, "None")] : results);
  });
}

const LAZY_FORMS = ["map", "filter"] as const;

/** The builtins whose result depends on their arguments in a way that the table cannot say. */
function resultOfBuiltin(flow: Flow, call: Call): Type | undefined {
  const { callee, args, statement } = call;
  const name = callee.kind === "name" ? meaning(callee) : undefined;
  const [first] = args;
  const form = LAZY_FORMS.find((it) => name === `builtins.${it}`);
  if (form && !readsAsPython2(call, form)) return flow.builtin(call, "iterator");
  switch (name) {
    case "builtins.super": {
      const cls = first ? classOf(first, 2) : undefined;
      const own = cls?.kind === "source" ? cls : enclosingClass(statement);
      return own ? flow.object("super", own, call, false) : flow.unknown(call);
    }
    case "builtins.type":
      if (!first || args.length > 1) return flow.unknown(call);
      // The type of an old-style instance was not its class.
      return flow
        .valuesOf(first)
        .flatMap((it) =>
          it.kind === "instance" && it.cls.style === "new"
            ? flow.object("class", it.cls, call, it.isExact)
            : flow.unknown(call),
        );
    case "builtins.min":
    case "builtins.max": {
      const given = args.filter(({ kind }) => kind !== "keyword").map((it) => flow.valuesOf(it));
      return given.length === 1 ? partsOfAll(flow, given[0] as Type, "item") : union(given);
    }
    case "builtins.pow":
      return first && args[1] ? resultOfOperator(flow, call, first, "**", args[1]) : undefined;
    case "builtins.filter":
      // Python 2 gave a string for a string, and a tuple for a tuple.
      return (
        args[1] &&
        flow
          .valuesOf(args[1])
          .flatMap((it) => (isOfType(it, ...STRINGS, "tuple", "list") ? new Type([it]) : flow.unknown(call)))
      );
    case "builtins.__import__":
      return valueOfReferent(flow, resolve(call), call);
    default:
      return undefined;
  }
}

function resultFrom(flow: Flow, callee: Callee, call: Call): Type {
  if (callee.kind === "function") return resultsOf(flow, callee.definition);
  if (callee.kind === "class") {
    const maker = definingClass(callee.cls, "__new__", 2);
    const instance = flow.object("instance", callee.cls, call, callee.isExact);
    return doubted(
      instance,
      maker?.kind === "source" && placeAt(maker.statement, "has a __new__, which can give anything"),
    );
  }
  const returns = callee.kind === "library" ? callee.call.entry.returns : undefined;
  if (callee.kind !== "library" || !returns) return flow.unknown(call);
  const { receiver } = callee.call;
  return doubted(
    valuesOfShape(flow, shapeOfResult(returns), call, callee.call),
    callee.isGuess && receiver && placeAt(receiver, "is not known"),
  );
}

export function resultOfCall(flow: Flow, call: Call): Type {
  const special = resultOfBuiltin(flow, call);
  if (special) return special;
  return doubted(
    union(calleesOf(flow, call).map((it) => resultFrom(flow, it, call))),
    flow.valuesOf(call.callee).doubt,
  );
}
