import type { Attribute, Edit, Expression, SourceClass, Statement, Verdict } from "classport";
import type { Choices } from "../../../src/engine/choices.ts";
import { dropImportIfUnused, remove, replace } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { isGuarded, placeOf, readsInBody, statementOf } from "../../../src/python/analysis/members.ts";
import { searchReached } from "../../../src/python/analysis/reach.ts";
import { classAround } from "../../../src/python/classes/classes.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { descendsFrom } from "../../../src/python/classes/subclasses.ts";
import { definingClassVia, receiverOf } from "../../../src/python/flow/receivers.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { sourcesOf } from "../../../src/python/names/aliases.ts";
import { sameCode } from "../../../src/python/names/footprint.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import { calledWord, isName, isTarget, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { returnedBy, soleResult } from "../../../src/python/syntax/functions.ts";
import { deleting, eitherMethod, renameMember } from "../../shared/member-edits.ts";

export const OLD = "__unicode__";
export const NEW = "__str__";

/** The method of `self` that a function only converts the result of, by encoding, decoding or `str()`. */
export function converted(method: Statement | undefined): string | undefined {
  const self = method && parameterName(method, 0);
  for (let node = soleResult(method); node?.kind === "call"; ) {
    const { callee, args } = node;
    if (callee.kind === "attribute" && [OLD, NEW].includes(callee.name))
      return isName(callee.object, self) && args.length === 0 ? callee.name : undefined;
    if (callee.kind === "attribute" && ["encode", "decode"].includes(callee.name)) node = callee.object;
    else if (!isConverter(meaning(callee))) break;
    else if (isName(args[0], self)) return method?.name === OLD ? NEW : OLD;
    else node = args[0];
  }
  return undefined;
}

/** Whether `__str__` gives nothing but the encoded text of `__unicode__`: by calling it, or by the same expression. */
export function onlyEncodes(cls: SourceClass): boolean {
  const [text, bytes] = [OLD, NEW].map((name) => soleResult(cls.method(name)));
  const encoded = bytes && encodedText(bytes);
  return converted(cls.method(NEW)) === OLD || (!!text && !!encoded && textOf(text) === textOf(encoded));
}

/** Whether each result of a method is that of `__unicode__`, at most encoded or converted. */
function addsNothing(method: Statement): boolean {
  const partsOf = (node: Expression): readonly Expression[] | undefined => {
    if (node.kind === "conditional") return node.branches;
    const inner = node.kind === "call" && isConverter(meaning(node.callee)) ? node.args[0] : encodedText(node);
    return inner && [inner];
  };
  const isText = (node: Expression): boolean => node.kind === "call" && calledWord(node) === OLD;
  return method.mentions(OLD) && returnedBy(method).every((it) => sourcesOf(it, partsOf).every(isText));
}

/** A `__str__` that builds on the `unicode(self)` of a base would now call itself. */
export function asksForInheritedText(cls: SourceClass): Verdict {
  const method = cls.method(NEW);
  const self = method && parameterName(method, 0);
  const hasOnlyStr = cls.defines(NEW, 2) && !cls.defines(OLD);
  if (!self || !hasOnlyStr) return undefined;
  if (isGuarded(cls, NEW) || onlyEncodes(cls)) return undefined;
  const call = method.module
    .names(self, method)
    .map(({ parent }) => parent)
    .find((it) => it?.kind === "call" && ["builtins.unicode", "six.text_type"].includes(meaning(it.callee) ?? ""));
  return (
    call && {
      at: call,
      message: `On Python 3 this calls ${cls.name}.${NEW} again, and not the inherited ${OLD}. Ask super() for the text.`,
    }
  );
}

export const canGo = (cls: SourceClass, name: string): boolean =>
  statementOf(cls, name).kind === "def" && cls.scope.bindings(name).length === 1 && readsInBody(cls, name).length === 0;

export function removal(method: Statement) {
  const result = soleResult(method);
  return [remove(method), result?.kind === "call" && dropImportIfUnused(result.callee)];
}

/** Whether an expression asks `__str__` for the text of the object that it is. */
function isTurnedToText(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "attribute") return parent.name === NEW;
  if (parent?.kind === "call") {
    const { callee } = parent;
    if (callee.kind !== "attribute") return ["str", "bytes", "format"].some((name) => isBuiltin(callee, name));
    // `{0.name}` and `{!r}` ask for something else.
    return (
      callee.name === "format" &&
      callee.object.kind === "string" &&
      /^[^{]*(\{\d*(!s)?\}[^{]*)+$/.test(callee.object.content)
    );
  }
  const formatting = parent?.kind === "tuple" ? parent.parent : parent;
  const template = formatting?.kind === "binary" && formatting.operator === "%" ? formatting.left : undefined;
  // In a unicode template, `%s` would have called __unicode__ itself.
  return template?.kind === "string" && !template.isUnicode && /^[^%]*(%s[^%]*)+$/.test(template.content);
}

const CONVERTERS = ["builtins.str", "builtins.unicode", "six.text_type"];

/** Django's, which projects also copy into their own modules. */
const CONVERTING_NAMES = ["smart", "force"].flatMap((verb) =>
  ["str", "bytes", "text", "unicode"].map((it) => `${verb}_${it}`),
);

const isConverter = (dotted = ""): boolean =>
  CONVERTERS.includes(dotted) || CONVERTING_NAMES.includes(splitDotted(dotted)[1]);

/** Also in what it calls. */
function callsStr(cls: SourceClass, first: Statement | undefined): boolean {
  const conversionIn = (method: Statement): Expression | undefined => {
    const self =
      classAround(method) && descendsFrom(cls, classAround(method) as SourceClass) && parameterName(method, 0);
    return self ? method.module.names(self, method).find(isTurnedToText) : undefined;
  };
  return first !== undefined && searchReached([first], conversionIn, "asks for the text").kind === "yes";
}

/** The exceptions were the only standard classes with such a method. */
export function ofStandardClass(node: Attribute): Verdict {
  const receiver = isTarget(node) || handlesBothVersions(node) ? undefined : receiverOf(node.object);
  const found = receiver && definingClassVia(receiver, OLD, 2);
  const message = `Python 3's standard classes have only ${NEW}.`;
  return (
    found?.kind === "library" && {
      at: node.nameSpan,
      message,
      edit: replace(node.nameSpan, NEW),
      needs: ["Check that it gives the same text."],
    }
  );
}

export function reportOn(cls: SourceClass): Report | undefined {
  const at = placeOf(cls, OLD);
  const [text, bytes] = [cls.method(OLD), cls.method(NEW)];
  const message = `Python 3 ignores ${cls.name}.${OLD}, and takes its text from ${NEW}.`;
  const rename = () => renameMember(cls, OLD, NEW, isUsedByName(cls, OLD));
  if (!cls.defines(NEW) && callsStr(cls, text))
    return {
      at,
      message: `${message} Under that name it would call itself: ask the base for its text, or delete it.`,
      choices: { delete: deleting(cls, OLD) },
    };
  if (!cls.defines(NEW))
    return { at, message, edit: rename(), needs: ["`str()` and `%s` will now give this text too."] };
  if (cls.aliasOf(NEW) === OLD || cls.aliasOf(OLD) === NEW || isGuarded(cls, NEW) || (text && text === bytes))
    return undefined;
  if (bytes && onlyEncodes(cls) && canGo(cls, NEW)) {
    return {
      at,
      message: `${message} The old ${NEW}`,
      edit: [removal(bytes), rename()],
      needs: ["only encoded it, and is removed; check that no caller needs bytes."],
    };
  }
  const isCopy =
    text &&
    bytes &&
    (converted(text) === NEW ||
      sameCode(text, bytes, (token) => token.replace(/^u(?=["'])|^unicode$/i, (it) => (it.length > 1 ? "str" : ""))));
  if (isCopy && canGo(cls, OLD) && !isUsedByName(cls, OLD))
    return {
      at,
      message: `${message} That gives the same text, so ${OLD}`,
      edit: removal(text),
      needs: ["is removed."],
    };
  if (isCopy || (bytes && addsNothing(bytes))) return undefined;
  return {
    at,
    message: `${message} What was \`unicode(x)\` will call that different method. Look at which of the two is the object's text.`,
    choices: choicesBetween(cls, rename()),
  };
}

export const encodedText = (node: Expression): Expression | undefined =>
  node.kind === "call" && node.callee.kind === "attribute" && node.callee.name === "encode"
    ? node.callee.object
    : undefined;
/** A method that builds on the other cannot do without it. */
function choicesBetween(cls: SourceClass, renaming: Edit): Choices {
  const [text, bytes] = [cls.method(OLD), cls.method(NEW)];
  const either = eitherMethod(cls, OLD, NEW);
  const standsAlone = !callsStr(cls, text);
  const isBytes = (node: Expression): boolean =>
    !!encodedText(node) || (node.kind === "string" && /^b/i.test(textOf(node)));
  const givesBytes = bytes !== undefined && cls.scope.bindings(NEW).length === 1 && returnedBy(bytes).every(isBytes);
  return {
    old: standsAlone && either.old,
    new: !["unicode", OLD].some((it) => bytes?.mentions(it)) && either.new,
    bytes: standsAlone &&
      givesBytes && {
        summary: `${NEW} becomes __bytes__, and ${OLD} the text`,
        edit: [renameMember(cls, NEW, "__bytes__", false), renaming],
      },
  };
}
