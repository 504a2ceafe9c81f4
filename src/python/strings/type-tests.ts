import { entry } from "../collections.ts";
import { asTypeTest, type TypeTest, typeNamed } from "../flow/narrowing.ts";
import { destinationsOf, letsThrough, sameReadsOf, typeOf } from "../flow/queries.ts";
import { isOfType, STRINGS } from "../flow/type.ts";
import type { Module } from "../module.ts";
import { isBuiltin } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression } from "../syntax/expression.ts";
import { callOf, isTarget, methodCallOn, textOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { isComparison } from "../syntax/precedence.ts";
import { consumerOf } from "./consumers.ts";
import { evidenceOf } from "./evidence.ts";
import { libraryUsesIn, stringsMadeBy } from "./library-uses.ts";
import { kindOfString } from "./makers.ts";
import { markOn } from "./module-marks.ts";

// What a mention of `str`, `unicode` or `basestring` as a type stood for.

const STRING_TYPES = ["str", "text", "basestring"];

export const isStringType = (node: Expression): boolean => STRING_TYPES.includes(typeNamed(node) ?? "");

/** The test in which an expression is one of the types. */
export function testWithType(type: Expression): (TypeTest & { readonly test: Expression }) | undefined {
  let test = type.parent;
  while (test?.kind === "tuple" || test?.kind === "list") test = test.parent;
  const found = test && asTypeTest(test);
  return test && found?.types.includes(type) ? { ...found, test } : undefined;
}

const namesAmong = (types: readonly Expression[]): (string | undefined)[] => types.map(typeNamed);

/** Which strings a test let through on Python 2. */
function stringsPassing(types: readonly Expression[]): "native" | "unicode" | "both" | undefined {
  const names = namesAmong(types);
  const [native, unicode] = [names.includes("str") || names.includes("bytes"), names.includes("text")];
  if (names.includes("basestring") || (native && unicode)) return "both";
  return native ? "native" : unicode ? "unicode" : undefined;
}

/** What a type is asked about: the subject of its test, or the table that it is a key of. */
function subjectsOf(type: Expression): string[] {
  const { parent, statement } = type;
  const test = testWithType(type);
  if (test)
    return test.types.length > 1 && stringsPassing(test.types) === "both"
      ? []
      : [`${statement.owner?.index} ${textOf(test.subject)}`];
  // `kind = type(value)`, and then `kind is str`
  if (parent?.kind === "binary" && isComparison(parent.operator))
    return [`${statement.owner?.index} ${textOf(parent.left === type ? parent.right : parent.left)}`];
  if (parent?.kind !== "subscript" && parent?.kind !== "call") return [];
  const keys = (callOf(type) ? [] : destinationsOf(type).nodes).flatMap(({ parent: use }, index, nodes) =>
    use?.kind === "subscript" && use.object !== nodes[index] && isTarget(use) ? use : [],
  );
  return keys.map((it) => `${it.statement.module.path} ${textOf(it.object)}`);
}

const WORDS = ["str", "unicode", "basestring", "StringType", "UnicodeType"];

/** Which type a mention tests for. After a test for one kind of string has failed, `basestring` is the other. */
export function kindTestedBy(type: Expression): string | undefined {
  const name = typeNamed(type);
  const subject = name === "basestring" ? testWithType(type)?.subject : undefined;
  if (!subject) return name;
  const [native, unicode] = [letsThrough(subject, "bytes"), letsThrough(subject, "unicode")];
  return native === unicode ? name : native ? "str" : "text";
}

function typesBySubject(module: Module): Map<string, Expression[]> {
  return module.project.remember(`string types in ${module.path}`, () => {
    const bySubject = new Map<string, Expression[]>();
    const words = module.mentionsAny(["unicode", "UnicodeType", "basestring"]) ? WORDS : [];
    for (const node of words.flatMap((word) => [...module.names(word), ...module.attributes(word)]))
      if (!callOf(node) && isStringType(node) && !runsOnlyOn(node))
        for (const subject of subjectsOf(node)) entry(bySubject, subject, () => []).push(node);
    return bySubject;
  });
}

/** The mentions of the other type of string that the code tells this one from. */
export function typesToldFrom(type: Expression): Expression[] {
  const name = kindTestedBy(type);
  if ((name !== "str" && name !== "text") || callOf(type)) return [];
  return typesAskedBeside(type).filter((it) => ![name, "basestring"].includes(kindTestedBy(it) ?? ""));
}

/** The string types that the code asks about the same subject, in source order. */
export function typesAskedBeside(type: Expression): Expression[] {
  const bySubject = typesBySubject(type.statement.module);
  const others = bySubject.size > 0 ? subjectsOf(type).flatMap((it) => bySubject.get(it) ?? []) : [];
  return [...new Set(others)].filter((it) => it !== type).sort((a, b) => a.start - b.start);
}

/** The reads of a test's subject that only what passed it comes to. */
function readsAfter({ subject, types }: TypeTest): Expression[] {
  const hasPassed = (read: Expression): boolean => {
    const isGuarded = !letsThrough(read, "float");
    return (
      isGuarded && typeOf(read).values.some((it) => types.includes(it.at as Expression) || isOfType(it, ...STRINGS))
    );
  };
  return sameReadsOf(subject).filter(
    (it) =>
      it.statement.owner === subject.statement.owner &&
      (it.start > subject.start || it.statement === subject.statement) &&
      hasPassed(it),
  );
}

/** Where what has passed a test is used as only bytes can be. */
export function bytesUseAfter(test: TypeTest): Place | undefined {
  const needsBytes = (node: Expression): boolean => {
    const consumer = consumerOf({ node, path: [] });
    return (
      consumer?.kind === "decoded" ||
      consumer?.kind === "binary" ||
      (consumer?.kind === "encoded" && typeOf(node.parent as Expression).mayBe("buffer"))
    );
  };
  const use = readsAfter(test).find(needsBytes);
  return use && placeAt(use, "uses what passes as bytes");
}

/** Where what has failed a test for `str` is encoded, and so was `unicode`. */
export function encodingAfter({ subject }: TypeTest): Place | undefined {
  const isEncoded = (read: Expression): boolean =>
    methodCallOn(read)?.callee.name === "encode" && !letsThrough(read, "bytes");
  const use = sameReadsOf(subject).find((it) => it.statement.owner === subject.statement.owner && isEncoded(it));
  return use && placeAt(use, "encodes what fails the test");
}

/** Why a test that took Python 2's native strings must take bytes too, if the code shows that. */
export function bytesPassing(type: Expression): Place | undefined {
  const test = testWithType(type);
  if (!test || test.types.some((it) => isBuiltin(it, "bytes"))) return undefined;
  const mark = markOn(test.test, "tested");
  if (mark) return mark.places[0] ?? placeAt(test.subject, "can be bytes");
  if (stringsPassing(test.types) !== "both") return undefined;
  const isForOneKind = ({ parent }: Expression): boolean => {
    const inner = parent && (asTypeTest(parent) ?? (parent.parent && asTypeTest(parent.parent)));
    return !!inner && ["native", "unicode"].includes(stringsPassing(inner.types) ?? "");
  };
  const inner = readsAfter(test).find(isForOneKind);
  return inner
    ? placeAt(inner, "tells the two kinds of string apart")
    : (bytesUseAfter(test) ?? lostBinaryDataFor(test));
}

/** Binary data of the module that goes out of sight may come to a test of what is not known. */
function lostBinaryDataFor({ subject }: TypeTest): Place | undefined {
  const { module } = subject.statement;
  if (!typeOf(subject).values.some(({ kind }) => kind === "unknown")) return undefined;
  const lost = libraryUsesIn(module, "binary")
    .flatMap(stringsMadeBy)
    .find((it) => kindOfString(it) === "binary" && evidenceOf(module).usagesOf(it).lostAt);
  return lost && placeAt(lost.at, "makes bytes that may come here");
}
