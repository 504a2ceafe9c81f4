import {
  classesDefining,
  defineTransform,
  dropImportIfUnused,
  type Expression,
  type Finding,
  guardedFor,
  handlesBothVersions,
  isBuiltin,
  isName,
  manual,
  meaning,
  parameterName,
  receiverOf,
  remove,
  replace,
  review,
  type SourceClass,
  type Statement,
  sameCode,
  textOf,
} from "classport";
import { attachedHooks, NAME_TEMPLATES } from "./shared/attached.ts";
import { isUsedByName } from "./shared/callers.ts";
import {
  isGuarded,
  placeOf,
  readsInBody,
  renameMember,
  returnedBy,
  soleResult,
  statementOf,
} from "./shared/members.ts";
import { dormant } from "./shared/renamed.ts";

const [OLD, NEW] = ["__unicode__", "__str__"];
const WORDS = [OLD, "encode", "unicode"];
const CONVERTERS = /^builtins\.(str|unicode)$|^six\.text_type$|\.(smart|force)_(str|bytes|text|unicode)$/;

/** The method of `self` that a function only converts the result of, by encoding, decoding or `str()`. */
function converted(method: Statement | undefined): string | undefined {
  const self = method && parameterName(method, 0);
  for (let node = soleResult(method); node?.kind === "call"; ) {
    const { callee, args } = node;
    if (callee.kind === "attribute" && [OLD, NEW].includes(callee.name))
      return isName(callee.object, self) && args.length === 0 ? callee.name : undefined;
    if (callee.kind === "attribute" && ["encode", "decode"].includes(callee.name)) node = callee.object;
    else if (!CONVERTERS.test(meaning(callee) ?? "")) break;
    else if (isName(args[0], self)) return method?.name === OLD ? NEW : OLD;
    else node = args[0];
  }
  return undefined;
}

const canGo = (cls: SourceClass, name: string): boolean =>
  statementOf(cls, name).kind === "def" && cls.scope.bindings(name).length === 1 && readsInBody(cls, name).length === 0;

function removal(method: Statement) {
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
  return template?.kind === "string" && !/^u/i.test(textOf(template)) && /^[^%]*(%s[^%]*)+$/.test(template.content);
}

function callsStr(method: Statement | undefined): boolean {
  const self = method && parameterName(method, 0);
  return !!self && method.module.names(self, method).some(isTurnedToText);
}

function findingFor(cls: SourceClass): Finding | undefined {
  const at = placeOf(cls, OLD);
  const [text, bytes] = [cls.method(OLD), cls.method(NEW)];
  const message = `Python 3 ignores ${cls.name}.${OLD}, and takes its text from ${NEW}.`;
  const rename = () => renameMember(cls, OLD, NEW, isUsedByName(cls, OLD));
  if (!cls.defines(NEW) && callsStr(text))
    return manual(at, `${message} Under that name it would call itself: ask the base for its text, or delete it.`);
  if (!cls.defines(NEW)) return review(at, `${message} \`str()\` and \`%s\` will now give this text too.`, rename());
  if (cls.aliasOf(NEW) === OLD || cls.aliasOf(OLD) === NEW || isGuarded(cls, NEW) || (text && text === bytes))
    return undefined;
  if (bytes && converted(bytes) === OLD && canGo(cls, NEW)) {
    return review(
      at,
      `${message} The old ${NEW} only encoded it, and goes; check that no caller needs bytes.`,
      removal(bytes),
      rename(),
    );
  }
  const isCopy =
    text &&
    bytes &&
    (converted(text) === NEW ||
      sameCode(text, bytes, (token) => token.replace(/^u(?=["'])|^unicode$/i, (it) => (it.length > 1 ? "str" : ""))));
  if (isCopy && canGo(cls, OLD) && !isUsedByName(cls, OLD))
    return review(at, `${message} That gives the same text, so ${OLD} goes.`, removal(text));
  if (isCopy || bytes?.mentions(OLD)) return undefined;
  return manual(
    at,
    `${message} What was \`unicode(x)\` will call that different method. Keep the right one as ${NEW}.`,
  );
}

const encodedText = (node: Expression): Expression | undefined =>
  node.kind === "call" && node.callee.kind === "attribute" && node.callee.name === "encode"
    ? node.callee.object
    : undefined;

function* encodedResults(cls: SourceClass, name: string): Iterable<Finding> {
  const method = WORDS.some((word) => statementOf(cls, name).mentions(word)) ? cls.method(name) : undefined;
  if (!method || method !== statementOf(cls, name) || guardedFor(method)) return;
  if (name === NEW && converted(method) === OLD && canGo(cls, NEW)) {
    if (cls.defines(OLD)) return;
    // In a mixin, `unicode(self)` would become a call of this very method.
    const message = `${cls.name}.${NEW} only encodes ${OLD}, which becomes ${NEW} itself in each class that has one.`;
    yield review(method.nameSpan, message, removal(method));
    return;
  }
  for (const node of returnedBy(method)) {
    const text = handlesBothVersions(node) ? undefined : encodedText(node);
    const message = `Python 3 refuses bytes from ${cls.name}.${name}. Check that the text needs no escaping in its place.`;
    if (text && receiverOf(text)?.cls.kind !== "source") yield review(node, message, replace(node, text.outer));
  }
}

export default defineTransform({
  name: "unicode-method",
  summary: "`__unicode__` becomes `__str__`",
  explanation:
    "Python 3 has one text type, and asks `__str__` for it. `__unicode__` takes that name, and a `__str__` that only encoded " +
    "it goes. Where both do work of their own, you have to choose. `__str__` and `__repr__` may no longer return bytes, so a " +
    "final `.encode()` goes. All of this needs review, because callers that wanted bytes now get text.",
  example: {
    before:
      'class Name:\n    def __unicode__(self):\n        return self.text\n\n    def __str__(self):\n        return unicode(self).encode("utf-8")\n',
    after: "class Name:\n    def __str__(self):\n        return self.text\n",
  },
  words: [...WORDS, ...NAME_TEMPLATES],
  *find(module) {
    for (const cls of classesDefining(module, OLD)) {
      if (module.origin === 3) yield* dormant(cls, OLD, NEW);
      else if (!isGuarded(cls, OLD)) yield* [findingFor(cls) ?? []].flat();
    }
    if (module.origin === 3) return;
    yield* attachedHooks(module, OLD, NEW, true);
    for (const name of [NEW, "__repr__"])
      for (const cls of classesDefining(module, name)) yield* encodedResults(cls, name);
  },
});
