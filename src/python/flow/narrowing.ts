import { readsAsPython2 } from "../../versions/statement-version.ts";
import { classOf, type PythonClass } from "../classes/classes.ts";
import { isObject, unknownAncestor } from "../classes/mro.ts";
import { descendsFrom } from "../classes/subclasses.ts";
import { entryOf } from "../library/table.ts";
import type { Assignment, Definition } from "../names/reaching.ts";
import type { Binding } from "../names/scope.ts";
import { isBuiltin, meaning } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import { type Condition, conditionsWithin } from "../syntax/conditions.ts";
import type { Binary, Expression } from "../syntax/expression.ts";
import { innerScopes, textOf } from "../syntax/expression-queries.ts";
import { placeAt } from "../syntax/place.ts";
import { timelineOf } from "./attributes.ts";
import type { Flow } from "./flow.ts";
import { type Builtin, doubted, isOfType, NOTHING, STRINGS, Type, union, type Value } from "./type.ts";
import { scopeOf } from "./variables.ts";

// What the tests on the way to a use leave of a value's options.

/** How a variable gets its values, apart from the tests. */
export interface Sources<Site> {
  initial(flow: Flow): Type;
  assigned(flow: Flow, site: Site): Type;
}

/** `subject` is any of the expressions that read the variable. */
export function valuesAt<Site extends Assignment>(
  flow: Flow,
  definition: Definition<Site>,
  subject: Expression,
  sources: Sources<Site>,
): Type {
  if (definition.kind === "initial") return sources.initial(flow);
  if (definition.kind === "assigned") return sources.assigned(flow, definition.site);
  return flow.ask("definition", definition, subject, (own) => {
    if (definition.kind === "merged") return union(definition.inputs.map((it) => valuesAt(own, it, subject, sources)));
    const { input, statement, outcome } = definition;
    return narrowed(own, valuesAt(own, input, subject, sources), textOf(subject), {
      test: statement.value as Expression,
      outcome,
    });
  });
}

export function narrowedWithin(flow: Flow, node: Expression, type: Type): Type {
  if (!node.parent) return type;
  return conditionsWithin(node).reduceRight((left, condition) => narrowed(flow, left, textOf(node), condition), type);
}

/** A test of the type of a value. */
export interface TypeTest {
  readonly subject: Expression;
  readonly types: readonly Expression[];
  /** `type(x) is T`, which no subclass passes. */
  readonly isExact: boolean;
  readonly isNegated: boolean;
}

const listed = (types: Expression): readonly Expression[] =>
  types.kind === "tuple" || types.kind === "list" ? types.children.flatMap(listed) : [types];

function subjectOfTypeCall(node: Expression): Expression | undefined {
  if (node.kind === "attribute") return node.name === "__class__" ? node.object : undefined;
  return node.kind === "call" && node.args.length === 1 && isBuiltin(node.callee, "type") ? node.args[0] : undefined;
}

export function asTypeTest(test: Expression): TypeTest | undefined {
  if (test.kind === "call") {
    const [subject, types] = test.args;
    if (!subject || !types || !isBuiltin(test.callee, "isinstance")) return undefined;
    return { subject, types: listed(types), isExact: false, isNegated: false };
  }
  if (
    test.kind !== "binary" ||
    test.isChained ||
    !["is", "is not", "==", "!=", "<>", "in", "not in"].includes(test.operator)
  )
    return undefined;
  const isNegated = !["is", "==", "in"].includes(test.operator);
  const subject = subjectOfTypeCall(test.left);
  if (subject) return { subject, types: listed(test.right), isExact: true, isNegated };
  const swapped = test.operator.endsWith("in") ? undefined : subjectOfTypeCall(test.right);
  return swapped && { subject: swapped, types: [test.left], isExact: true, isNegated };
}

const isNone = (value: Value): boolean => isOfType(value, "None");

function narrowed(flow: Flow, type: Type, subject: string, { test, outcome }: Condition): Type {
  if (textOf(test) === subject) return outcome ? type.withoutNone() : type;
  if (test.kind === "unary" && test.operator === "not")
    return narrowed(flow, type, subject, { test: test.operand, outcome: !outcome });
  if (test.kind === "binary" && (test.operator === "and" || test.operator === "or")) {
    const goesOn = test.operator === "and";
    const afterLeft = narrowed(flow, type, subject, { test: test.left, outcome: goesOn });
    const byRight = narrowed(flow, afterLeft, subject, { test: test.right, outcome });
    return outcome === goesOn ? byRight : union([narrowed(flow, type, subject, { test: test.left, outcome }), byRight]);
  }
  if (isNoneTest(test) && textOf(test.left) === subject) {
    const holdsNone = outcome === ["is", "=="].includes(test.operator);
    return holdsNone
      ? type.flatMap((it) => (isNone(it) || it.kind === "unknown" ? flow.builtin(test.right, "None") : NOTHING))
      : type.withoutNone();
  }
  const typeTest = asTypeTest(test);
  if (!typeTest || textOf(typeTest.subject) !== subject) return type;
  const asked = typeTest.types.map((it) => askedFor(it));
  if (outcome === typeTest.isNegated) return type.flatMap((it) => failing(flow, it, asked, typeTest));
  // An unknown value stands for all that other code could pass, so what the test leaves of it is complete.
  const isComplete = type.values.some(({ kind }) => kind === "unknown");
  return (isComplete ? new Type(type.values) : type).flatMap((it) => passing(flow, it, asked, typeTest));
}

export const isNoneTest = (test: Expression): test is Binary =>
  test.kind === "binary" && ["is", "is not", "==", "!=", "<>"].includes(test.operator) && isBuiltin(test.right, "None");

/** The builtin types that pass a test for a type: `all` of their values, or only `some`. */
interface Asked {
  readonly at: Expression;
  readonly all: readonly Builtin[];
  readonly some: readonly Builtin[];
  readonly cls: PythonClass;
}

/** A native string is text after the port, but may be made bytes, so it passes the tests for both. */
const PASSING: Record<string, Pick<Asked, "all" | "some">> = {
  basestring: { all: STRINGS, some: [] },
  str: { all: ["str", "bytes"], some: [] },
  text: { all: ["unicode"], some: ["str"] },
  bytes: { all: ["bytes"], some: ["str"] },
  int: { all: ["bool"], some: ["int"] },
  long: { all: [], some: ["int"] },
  set: { all: [], some: ["set"] },
  frozenset: { all: [], some: ["set"] },
  buffer: { all: [], some: ["buffer"] },
  bytearray: { all: [], some: ["buffer"] },
  memoryview: { all: [], some: ["buffer"] },
  file: { all: [], some: ["file"] },
  ...Object.fromEntries(
    ["bool", "float", "complex", "list", "tuple", "dict"].map((it) => [it, { all: [it], some: [] }]),
  ),
};

const OTHER_NAMES: Record<string, string> = {
  "builtins.unicode": "text",
  "six.text_type": "text",
  "types.UnicodeType": "text",
  "six.binary_type": "bytes",
  "six.string_types": "basestring",
  "types.StringTypes": "basestring",
  "types.StringType": "str",
};

/** The builtin type that an expression names: `text` is Python 2's `unicode`, and `str` its native string. */
export function typeNamed(node: Expression): string | undefined {
  const sample = node.kind === "call" ? subjectOfTypeCall(node) : undefined;
  const ofSample =
    sample?.kind === "string" && sample.form === "text" && (sample.isUnicode ? "builtins.unicode" : "builtins.str");
  const dotted = ofSample || (meaning(node) ?? "");
  const name = OTHER_NAMES[dotted] ?? entryOf(dotted)?.successor ?? dotted.replace(/^builtins\./, "");
  const isPorted =
    dotted === "builtins.str" && (!readsAsPython2(node, "type-test") || runsOnlyOn(node.statement) === 3);
  return isPorted ? "text" : Object.hasOwn(PASSING, name) ? name : undefined;
}

function askedFor(at: Expression): Asked {
  return { at, all: [], some: [], ...PASSING[typeNamed(at) ?? ""], cls: classOf(at, 2) };
}

const namesBuiltin = ({ all, some }: Asked): boolean => all.length + some.length > 0;

function passing(flow: Flow, value: Value, asked: readonly Asked[], { isExact }: TypeTest): Type {
  if (value.kind === "unknown") return union(asked.map((it) => asTested(flow, value, it, isExact)));
  const mayPass = (it: Asked): boolean => {
    if (value.kind === "builtin")
      return namesBuiltin(it) ? [...it.all, ...it.some].includes(value.type) : it.cls.kind !== "source";
    // Another package's name can hold anything.
    if (value.kind !== "instance") return value.kind === "external" || !namesBuiltin(it);
    // An abstract class of the library, and a subclass that mixes in the other class, can pass too.
    const isUnrelated = it.cls.kind === "source" || namesBuiltin(it);
    return (
      !isUnrelated ||
      !value.isExact ||
      !!unknownAncestor(value.cls) ||
      descendsFrom(value.cls, it.cls) ||
      it.cls.name === "basestring"
    );
  };
  return asked.some(mayPass) ? new Type([value]) : NOTHING;
}

function asTested(flow: Flow, tested: Value, asked: Asked, isExact: boolean): Type {
  const { at, all, some, cls } = asked;
  if (cls.kind === "source") return flow.object("instance", cls, at, isExact);
  if (!namesBuiltin(asked)) {
    const isConcrete =
      cls.kind === "library" && !isObject(cls) && !/^(collections|_abcoll|numbers)\b/.test(cls.dottedName);
    return isConcrete
      ? doubted(flow.object("instance", cls, at, false), !isExact && placeAt(at, "lets subclasses pass"))
      : new Type([tested]);
  }
  const type = all.includes("bool") && some[0] ? some[0] : ((all[0] ?? some[0]) as Builtin);
  const origin = tested.tested ?? tested;
  const value = flow.flows.intern(origin, at, () => ({ kind: "builtin", type, at, tested: origin }));
  const isSubclassed = !isExact && (!flow.canSearch || flow.module.project.pathsTracing("base", cls.name).length > 0);
  return doubted(value, isSubclassed && placeAt(at, "lets the project's subclasses pass too"));
}

function failing(flow: Flow, value: Value, asked: readonly Asked[], { isExact }: TypeTest): Type {
  const same = new Type([value]);
  const excludesText = asked.some(({ all }) => all.includes("unicode"));
  const asNoText = (): Type => {
    const tested = value.tested ?? value;
    const kind =
      value.kind === "builtin" ? ({ kind: "builtin", type: "str" } as const) : ({ kind: "unknown" } as const);
    return flow.flows.intern(tested, `no text ${kind.kind}`, () => ({
      ...kind,
      at: tested.at,
      tested,
      isNoText: true,
    }));
  };
  if (value.kind === "unknown") return excludesText ? asNoText() : same;
  if (value.kind === "instance")
    return !isExact && asked.some(({ cls }) => descendsFrom(value.cls, cls)) ? NOTHING : same;
  if (value.kind !== "builtin") return same;
  const hasType = (...names: string[]): boolean => names.every((name) => asked.some(({ cls }) => cls.name === name));
  const isInteger = value.type === "int" && hasType("int");
  if (isInteger && !hasType("int", "long"))
    return doubted(NOTHING, placeAt((asked[0] as Asked).at, "is false for a `long`"));
  if (isInteger || asked.some(({ all }) => all.includes(value.type) && !(isExact && value.type === "bool")))
    return NOTHING;
  if (value.type !== "str" || !excludesText) return same;
  // What is read from a file may be made bytes.
  return value.takenFrom || value.tested
    ? asNoText()
    : doubted(NOTHING, placeAt(value.at, "was no `unicode` on Python 2"));
}

/** Whether a value that a variable or attribute was given, by any binding or by one, would pass the tests on the way to a read. */
export function survivesTests(flow: Flow, read: Expression, value: Type, from?: Binding): boolean {
  const { module, owner } = read.statement;
  const timeline =
    read.kind === "name"
      ? module.scope(owner).timeline(read.id)
      : read.kind === "attribute"
        ? timelineOf(read)
        : undefined;
  const subject = textOf(read);
  const pending = new Set<Definition<Assignment>>(timeline ? [timeline.at(read.start)] : [{ kind: "initial" }]);
  for (const it of narrowedWithin(flow, read, value).values.length > 0 ? pending : []) {
    const isOwn = from && scopeOf(from) === owner && innerScopes(read).length === 0;
    if (it.kind === "initial" || it.kind === "assigned") {
      if (!isOwn || (it.kind === "assigned" && (it.site as Binding).token === from.token)) return true;
    } else if (it.kind === "merged") for (const input of it.inputs) pending.add(input);
    else if (
      narrowed(flow, value, subject, { test: it.statement.value as Expression, outcome: it.outcome }).values.length > 0
    )
      pending.add(it.input);
  }
  return false;
}
