// Strings that flow into each other, or are joined or compared, must have one type. This collects the group of some
// bytes. A group ends where it meets text, and that place is marked.

import { classAround } from "../classes/classes.ts";
import { fileBehind } from "../flow/containers.ts";
import { letsThrough, sameReadsOf, typeOf } from "../flow/queries.ts";
import { isOfType, type Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { contains } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { lookup } from "../names/lookup.ts";
import { isBuiltin } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Binary, Expression, StringLiteral } from "../syntax/expression.ts";
import { calledWord, dottedName } from "../syntax/expression-queries.ts";
import { returnedBy } from "../syntax/functions.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { type Consumption, consumerOf } from "./consumers.ts";
import {
  contentOf,
  type Evidence,
  givesTextOfObject,
  isEmptinessTest,
  isInErrorMessage,
  partnersOf,
  resultsAt,
  usesOfItems,
} from "./evidence.ts";
import { GraphSearch } from "./graph-search.ts";
import {
  argumentOfStr,
  filesAt,
  formatOfValue,
  formattedStrings,
  isBinaryByDefault,
  isBinaryLiteral,
  isFromCaller,
  isNativeLiteral,
  kindOfFile,
  kindOfString,
  looksBinary,
  piecesOfString,
  stringsAt,
  underlying,
} from "./makers.ts";
import { DROPPED_ORD, type Mark, type MarkKind } from "./marks.ts";
import { isSource, type Outcome } from "./sources.ts";

/** Why a value has to be bytes. What is only `encoded` can as well be encoded at the place itself. */
export interface Need extends Pick<Mark, "consumer" | "receiver"> {
  readonly kind: "binary" | "encoded" | "joined";
  /** It is about as often given text as bytes, as a hash is. */
  readonly takesAnything?: boolean;
}

type Details = Partial<Pick<Mark, "places" | "consumer" | "receiver" | "isBytewise">>;

/** Whether another function hands a value in. A constant serves whoever reads it. */
function isFromElsewhere(value: Value, node: Expression): boolean {
  const { owner } = "module" in value.at ? value.at : value.at.statement;
  if (owner === node.statement.owner && moduleOf(value.at) === node.statement.module) return false;
  return owner?.kind === "def" || typeOf(node).values.length > 1;
}

/** Whether a test on the way has turned text away, or has let only native strings through. */
export const isKnownNotText = (node: Expression): boolean =>
  typeOf(node).values.every(
    (it) => (it.tested !== undefined && !isOfType(it, "unicode")) || kindOfString(it) !== "unknown",
  );

/** One call reads files of one kind, so the files that are known there tell what an unknown file gives. */
function readFromKnownFiles(value: Value): readonly Value[] {
  const { at } = value;
  const isCall = kindOfString(value) === "unknown" && !("module" in at) && at.kind === "call";
  return isCall && calledWord(at) === "read" ? stringsAt({ node: at, path: [] }).filter(fileBehind) : [];
}

/** Text can hold a control character, but a format's tags are written as numbers. */
const isAllEscapes = ({ at }: Value): boolean =>
  !("module" in at) && at.kind === "string" && /^(\\x[\da-f]{2})+$/i.test(at.content);

export class Groups {
  readonly members = new Set<Value>();
  private readonly marks: Mark[] = [];
  private readonly demanded = new Set<Expression>();
  private readonly evidence: Evidence;
  private readonly tasks: (() => void)[] = [];
  /** These wait until the members are known. */
  private readonly comparisons: (() => void)[] = [];
  private cause: Place | undefined;
  /** Where a member goes out of sight, if one does. */
  lostAt: Place | undefined;

  /** Where a part of a string is text: by how it is made, or as a literal that is also used as text. */
  private readonly textIn = new GraphSearch<Value>(
    (value) => piecesOfString(value)?.flatMap(stringsAt) ?? [],
    (value) => {
      const { evidence, outcome } = this;
      if (isSource(value)) return outcome.whyText(value) && placeAt(value.at, "makes text");
      const isFlexible =
        kindOfString(value) === "literal" && !isBinaryLiteral(value) && !(this.isBinary && isAllEscapes(value));
      const isShared = isFlexible && evidence.usagesOf(value).consumptions.some(({ node }) => node !== value.at);
      const isFormatted = ({ consumer }: Consumption): boolean =>
        consumer.kind === "formatted" && !resultsAt(consumer.result).some((it) => this.isNeededAsBytes(it));
      const shown = isShared && value.call ? evidence.usagesOf(value).consumptions.find(isFormatted) : undefined;
      if (isShared) return shown ? placeAt(shown.node, "formats it as text") : evidence.textUseOf.from(value);
      // A format takes numbers and objects too, so it is text unless it is given bytes.
      const format = formatOfValue(value);
      if (format && formattedStrings(format)?.length && !outcome.bytesIn.from(value) && !evidence.binaryIn.from(value))
        return placeAt(format, "makes text");
      return piecesOfString(value) ? undefined : evidence.textIn.from(value);
    },
  );

  /** A group that `isBinary` also goes on where the other values of a place are too far away to be seen. */
  constructor(
    private readonly outcome: Outcome,
    private readonly isBinary = false,
  ) {
    this.evidence = outcome.evidence;
  }

  /** Collects the group that a place begins, and gives its marks. */
  collect(cause: Place, begin: () => void): Mark[] {
    const count = this.marks.length;
    this.cause = cause;
    this.tasks.push(begin);
    while (this.tasks.length + this.comparisons.length > 0) {
      // Code that cannot be parsed ends one step. Its own file reports the error.
      for (const task of this.tasks) whereReadable(() => [task()]);
      this.tasks.length = 0;
      if (this.comparisons.length > 0) this.tasks.push(...this.comparisons.splice(0));
    }
    return this.marks.slice(count);
  }

  private mark(kind: MarkKind, node: Expression, { places = [], ...details }: Details = {}): void {
    const cause = this.cause as Place;
    const group = `${cause.module.path} ${cause.at.start}`;
    if (runsOnlyOn(node) !== 2) this.marks.push({ ...details, kind, node, group, places: [...places, cause] });
  }

  private meet(node: Expression, place: Place | undefined): void {
    this.mark("meeting", node, { places: place ? [place] : [] });
  }

  private isBytes(value: Value): boolean {
    const isKnown = (it: Value): boolean => this.members.has(it) || this.outcome.bytesIn.from(it) !== undefined;
    return isKnown(value) || (this.isBinary && readFromKnownFiles(value).some(isKnown));
  }

  /** Why some of what an expression has stays text, if it does. Only binary data takes in words that other code hands it. */
  private textAt(use: Use, isBinary = false): Place | undefined {
    const hasWords = (value: Value): boolean => {
      const file = fileBehind(value);
      if (file) return ["buffer", "native"].includes(kindOfFile(file));
      return kindOfString(value) === "literal" && !looksBinary(value) && (value.at as StringLiteral).content !== "";
    };
    const values = stringsAt(use);
    const takesWords = isBinary || values.some(isBinaryLiteral);
    for (const value of values.filter((it) => !this.isBytes(it))) {
      const text = this.textIn.from(value);
      if (text) return text;
      if (!takesWords && hasWords(value) && isFromElsewhere(value, use.node))
        return placeAt(value.at, "makes a native string that comes here too");
    }
    return undefined;
  }

  /** A later group may have made bytes of what a mark was to encode. */
  revised(marks: readonly Mark[]): Mark[] {
    return marks.flatMap((mark) => {
      const values = mark.kind.startsWith("encode") ? stringsAt({ node: mark.node, path: [] }) : [];
      const converted = values.filter((it) => kindOfString(it) !== "unknown" && this.isBytes(it));
      if (converted.length === 0) return mark;
      return converted.length < values.length ? { ...mark, kind: "encode if text" } : [];
    });
  }

  /** A field of a format takes names and words as often as data. */
  private mayBeText(field: Use): boolean {
    const isOpen = (it: Value): boolean => kindOfString(it) === "unknown" && !this.isBytes(it);
    return dottedName(field.node) !== undefined && stringsAt(field).some(isOpen) && !isKnownNotText(field.node);
  }

  /** A source that is decoded where it is begins no group. */
  addSource(value: Value): void {
    if (!this.outcome.whyText(value)) this.addString(value);
  }

  /** Makes a string bytes, with what it is made of and what it meets. */
  addString(value: Value, need: Need["kind"] = "joined"): void {
    const pieces = piecesOfString(value) ?? [];
    if (this.members.has(value) || this.outcome.isConverted(value)) return;
    // No edit of the separator suits a list that holds both types.
    const mixed = pieces.find((it) => it.path.length > 0 && this.textAt(it, need === "binary"));
    if (mixed) return this.meet(mixed.node, this.textAt(mixed));
    this.members.add(value);
    this.tasks.push(() => {
      const at = value.at as Expression;
      const file = fileBehind(value);
      if (kindOfString(value) === "literal") this.mark(at.kind === "string" ? "literal" : "chr", at);
      if (file) this.addFile(file);
      // The items of a string that is joined were strings, and those of bytes are numbers.
      for (const { node } of pieces.filter((it) => it.path.length > 0 && typeOf(it.node).seemsToBe("str", "bytes")))
        this.mark("byte loop", node);
      for (const piece of pieces)
        if (formatOfValue(value) && this.mayBeText(piece)) this.mark("encode if text", piece.node);
        else this.demand(piece, { kind: need === "binary" ? need : "joined" });
      for (const { node } of formatOfValue(value) ? pieces : [])
        if (stringsAt({ node, path: [] }).length === 0 && typeOf(node).hasOptions) this.mark("number", node);
      const { consumptions, lostAt } = this.evidence.usagesOf(value);
      this.lostAt ??= lostAt;
      for (const use of consumptions) this.arrive(use, value);
    });
  }

  addFile(file: Value): void {
    const kind = kindOfFile(file);
    if (kind === "text" || this.members.has(file) || this.outcome.isConverted(file)) return;
    this.members.add(file);
    this.tasks.push(() => {
      const { writes, textUser } = this.evidence.usesOfFile(file);
      if (kind === "native" || kind === "buffer")
        this.mark(kind === "native" && !isBinaryByDefault(file) ? "binary mode" : "buffer", file.at as Expression);
      const user = textUser?.module.expressionSpanning(textUser.at);
      if (user) this.meet(user, textUser);
      for (const write of writes) {
        const isFar =
          !this.isBinary &&
          !filesAt(write.file).includes(file) &&
          stringsAt(write).some((it) => it.kind === "builtin" && !this.isBytes(it));
        if (isFar) this.meet(write.node, undefined);
        else this.write(write, write.file);
      }
      this.addString(contentOf(file));
    });
  }

  /** Something is written to what may be a binary file. Where the file may as well be another, it cannot suit both. */
  write(use: Use, file: Expression): void {
    const other = filesAt(file).find((it) => kindOfFile(it) === "text");
    if (other) this.meet(use.node, placeAt(other.at, "gives a file that takes text"));
    else this.demand(use, { kind: "encoded", consumer: "A binary file", receiver: file });
  }

  /** Whatever an expression may be has to be bytes. What is text is encoded there. */
  demand(use: Use, need: Need): void {
    const { node, path } = use;
    const values = runsOnlyOn(node) === 2 ? [] : stringsAt(use);
    const [only] = values;
    if (!only) return;
    if (node.kind === "string" && need.consumer && kindOfString(only) === "literal" && path.length === 0)
      return this.mark("argument", node, need);
    const text = this.textAt(use, need.kind === "binary");
    const holdsBytes = (it: Value): boolean => this.isBytes(it) || this.evidence.numbersIn.from(it) !== undefined;
    if (text || (need.kind === "encoded" && !values.some(holdsBytes))) return this.adapt(use, text, need);
    if (path.length === 0 && this.demanded.size === this.demanded.add(node).size) return;
    // What is unpacked was bytes all along. What is only joined to bytes may have been a name or a word.
    const unknown = values.filter((it) => kindOfString(it) === "unknown" && !this.members.has(it));
    for (const value of values)
      if (need.kind === "binary" || !unknown.includes(value)) this.addString(value, need.kind);
    if (need.kind === "binary" && unknown.some((it) => it.takenFrom)) this.followVariable(node);
    if (need.kind === "binary" || unknown.length === 0) return this.mark("bytes", node, need);
    const source = unknown.find((it) => !isFromCaller(it) && !it.isNoText);
    if (need.kind === "encoded") return this.adapt(use, undefined, need);
    if (source && !isKnownNotText(node))
      this.meet(node, placeAt(source.at, "gives a value that is not known to be bytes"));
  }

  /** A part of an unknown value has no place to be followed from, so the other reads of its variable stand in. */
  private followVariable(node: Expression): void {
    const others = sameReadsOf(node.kind === "subscript" ? node.object : node).filter(
      (it) => it !== node && it.parent !== node,
    );
    for (const use of others.map((it) => ({ node: it, path: [] }))) {
      const consumer = consumerOf(use);
      const value = stringsAt(use).find((it) => this.members.has(it));
      if (consumer && value) this.arrive({ ...use, consumer }, value);
    }
  }

  /** No encoding undoes `str()` of bytes, nor the locale's decoding of a standard stream. */
  private garblesBytes(value: Value): boolean {
    const [argument, file] = [argumentOfStr(value), fileBehind(value)];
    if (argument) return stringsAt({ node: argument, path: [] }).some((it) => this.isBytes(it));
    return file?.call?.entry.owner === "sys";
  }

  /** Marks a place that needs bytes, and is given text or nothing that is known to be bytes. */
  private adapt(use: Use, text: Place | undefined, need: Need): void {
    const { node, path } = use;
    const values = stringsAt(use);
    const others = values.filter((it) => this.isBytes(it) || (this.evidence.isOpen(it) && !this.textIn.from(it)));
    const isKnown = others.length < values.length;
    if (path.length > 0) return isKnown ? this.meet(node, text) : undefined;
    // The callers of a parameter are outside the project, and will pass what a file or a socket needs.
    if (!isKnown && (isKnownNotText(node) || (!need.takesAnything && values.every(isFromCaller)) || !dottedName(node)))
      return;
    const garbled = need.kind !== "encoded" && values.find((it) => this.garblesBytes(it));
    if (garbled) return this.meet(node, placeAt(garbled.at, "turns bytes into text that does not give them back"));
    const isSure = others.length === 0 && !typeOf(node).mayBe("None", "buffer");
    const isBytewise =
      need.kind === "binary" || values.some((it) => this.evidence.numbersIn.from(it) && !this.isBytes(it));
    this.mark(isSure ? "encode" : "encode if text", node, {
      places: text && [text],
      consumer: need.consumer,
      isBytewise,
    });
  }

  /** What it means that bytes come to a place. */
  private arrive(use: Consumption, value: Value): void {
    const { node, path, consumer } = use;
    if (path.length === 0 && !letsThrough(node, "bytes")) return;
    const convertsOthers = ["joined", "compared", "indexed", "looped"].includes(consumer.kind);
    if (convertsOthers && !this.isBinary && !stringsAt(use).some((it) => this.isBytes(it)))
      return this.meet(node, undefined);
    switch (consumer.kind) {
      case "joined":
        return this.join(use, resultsAt(consumer.result));
      case "compared":
        return void this.comparisons.push(() => this.compare(use, consumer.partners));
      case "formatted": {
        const results = resultsAt(consumer.result).filter(
          (it) => kindOfString(it) === "joined" && this.isNeededAsBytes(it),
        );
        for (const result of results) this.addString(result);
        return results.length > 0 ? undefined : this.show(use, value);
      }
      case "shown":
        return this.show(use, value);
      case "text":
        if (path.length === 0 && this.isEncodedText(node)) return this.show(use, value);
        return this.meet(node, placeAt(node, `gives it to ${consumer.taker}, which takes only text`));
      case "binary":
      case "encoded":
        // Each string of a table comes here, and one demand takes them all in.
        if (node.kind === "string" || this.demanded.has(node)) return;
        return this.demand(use, { kind: consumer.kind, consumer: consumer.taker });
      case "decoded":
        return this.isAllBytes(use) ? this.mark("bytes", node) : undefined;
      case "written":
        return this.writeBytes(use, consumer.file, value);
      case "tested":
        return this.mark("tested", consumer.test);
      case "returned":
        return this.giveBack(node, value);
      case "method":
        return undefined;
      default:
        return this.takeItems(use);
    }
  }

  private isAllBytes = (use: Use): boolean => stringsAt(use).every((it) => this.isBytes(it));

  /** A function's other results are of the same type, unless it only gives back what it is given. */
  private giveBack(node: Expression, value: Value): void {
    const definition = node.statement.owner as Statement;
    if (givesTextOfObject(node)) return this.mark("not text", node);
    const takesArguments = definition.parameters.length > (classAround(definition) ? 1 : 0);
    if (takesArguments && !contains(definition, value.at)) return;
    for (const use of returnedBy(definition)
      .filter(isNativeLiteral)
      .map((it) => ({ node: it, path: [] })))
      if (!runsOnlyOn(use.node) && !this.textAt(use)) this.demand(use, { kind: "joined" });
  }

  private isNeededAsBytes(value: Value): boolean {
    const { binaryUseOf, bytesUseOf } = this.evidence;
    const template = formatOfValue(value)?.left;
    const isBinary = template !== undefined && stringsAt({ node: template, path: [] }).some(looksBinary);
    return isBinary || this.members.has(value) || (binaryUseOf.from(value) ?? bytesUseOf.from(value)) !== undefined;
  }

  /** Where text comes too, the code around cannot be made to suit one of them, unless the other piece is bytes anyway. */
  private join(use: Consumption, results: readonly Value[]): void {
    const partners = partnersOf(use);
    const text = this.textAt(use, partners.some(isBinaryLiteral));
    const isNeeded =
      results.some((it) => this.members.has(it)) ||
      (partners.length > 0 && partners.every((it) => kindOfString(it) === "binary"));
    if (!text || isNeeded) for (const result of results) this.addString(result);
    else if (partners.some((it) => kindOfString(it) !== "unknown" && !this.isBytes(it))) this.meet(use.node, text);
  }

  /** Bytes that are compared with text raise nothing, so a literal is converted only if all that it meets is bytes. */
  private compare(use: Consumption, partners: readonly Use[]): void {
    const { node, path } = use;
    const test = node.parent;
    if (isEmptinessTest(test))
      return node === (test as Binary).left && path.length === 0
        ? this.mark(this.isAllBytes(use) ? "empty bytes" : "empty", test as Binary)
        : undefined;
    const others = partners.filter((it) => it.node !== node);
    // A helper that compares whatever it is given says nothing of its other values.
    const isGeneric = (it: Use): boolean =>
      it.node.kind === "name" && lookup(it.node).some(({ kind }) => kind === "parameter" || kind === "other");
    const isNative = (it: Value): boolean => it.kind === "builtin" && !this.isBytes(it);
    const native = others.filter((it) => stringsAt(it).some(isNative) && !(isGeneric(it) && isGeneric(use)));
    const isBinary = native.some((it) => stringsAt(it).some(isBinaryLiteral));
    const rest = stringsAt(use).filter((it) => !this.isBytes(it));
    const isKnown = (it: Value): boolean =>
      isBinary || isFromCaller(it) || looksBinary(it) || (kindOfString(it) === "literal" && !isFromElsewhere(it, node));
    const text = this.textAt(use, isBinary);
    if (native.length === 0) return;
    if (text || !rest.every(isKnown))
      return this.meet(node, text ?? (rest[0] && placeAt(rest[0].at, "gives a value that is not known to be bytes")));
    for (const side of [use, ...native]) {
      const mixed = side === use || this.textAt(side, isBinary) === undefined ? undefined : side;
      if (mixed && (mixed.path.length > 0 || stringsAt(mixed).some((it) => this.isBytes(it))))
        this.meet(mixed.node, this.textAt(mixed));
      else this.demand(side, { kind: isBinary && !mixed ? "binary" : "joined" });
    }
  }

  private isEncodedText(node: Expression): boolean {
    return stringsAt({ node, path: [] }).every(
      (it) => this.isBytes(it) && !this.evidence.binaryIn.from(it) && !this.evidence.binaryUseOf.from(it),
    );
  }

  private show({ node, path }: Use, value: Value): void {
    const shown = path.length > 0 && node.kind === "tuple" ? node.children[path[0] as number] : node;
    if (!shown || isInErrorMessage(node) || stringsAt({ node: shown, path: [] }).length === 0) return;
    const isText =
      this.isEncodedText(shown) || (value.field !== undefined && this.isAllBytes({ node: shown, path: [] }));
    this.mark(isText ? "shown" : "shown binary", shown, { places: [placeAt(value.at, "makes these bytes")] });
  }

  private writeBytes(use: Use, file: Expression, value: Value): void {
    const files = filesAt(file);
    const isText = (it: Value): boolean =>
      kindOfFile(it) === "text" || this.evidence.usesOfFile(it).textUser !== undefined;
    if (files.length > 0 && files.every(isText) && use.path.length === 0) return this.show(use, value);
    const text = files.find(isText);
    if (text) return this.meet(use.node, placeAt(text.at, "gives a file that takes text"));
    // Encoded text is written to any kind of file, so it says nothing of one that is not known.
    for (const it of files) if (kindOfFile(it) !== "unknown" || this.evidence.binaryIn.from(value)) this.addFile(it);
  }

  /** An item of bytes is a number. That suits `ord`, and a slice gives what other uses had. */
  private takeItems(use: Consumption): void {
    const { node, consumer } = use;
    // Where it may be a list too, that is what is taken apart.
    if (consumer.kind === "ord" || typeOf(node).mayBe("list", "tuple")) return;
    const uses = usesOfItems(node, consumer);
    const ords = uses.filter((it) => it.consumer.kind === "ord");
    const asStrings = uses.filter(isUsedAsString);
    if (consumer.kind !== "mapped ord" && ords.length + asStrings.length === 0) return;
    const values = stringsAt(use);
    const text = this.textAt(use, ords.length > 0);
    const isOnlyBytes =
      !text && values.every((it) => this.isBytes(it) || kindOfString(it) !== "unknown" || isFromCaller(it));
    if (isOnlyBytes) this.demand(use, { kind: ords.length > 0 ? "binary" : "joined" });
    if (consumer.kind === "mapped ord") return this.mark(isOnlyBytes ? "mapped ord" : "meeting", node);
    if (asStrings.length > 0 && !isOnlyBytes) return text && this.meet(node, text);
    if (asStrings.length > 0) {
      // reversed() needs a sequence, so its result is converted.
      const isReversed = node.parent?.kind === "call" && isBuiltin(node.parent.callee, "reversed");
      if (consumer.kind === "indexed") this.mark("slice", consumer.item);
      else this.mark("byte loop", isReversed ? (node.parent as Expression) : node);
      for (const it of asStrings) this.arrive(it, values[0] as Value);
      return;
    }
    const isItem = (it: Value): boolean =>
      !!it.takenFrom && !fileBehind(it) && (values.includes(underlying(it.takenFrom)) || this.isBytes(underlying(it)));
    const isOnlyItem = (it: Use): boolean => isOnlyBytes && typeOf(it.node).withoutNone().values.every(isItem);
    if (consumer.kind === "indexed" && !ords.every(isOnlyItem)) return this.mark("slice", consumer.item);
    for (const it of ords.filter(({ node }) => letsThrough(node, "int")))
      this.mark(isOnlyItem(it) ? "ord" : "either ord", it.node);
  }
}

function isUsedAsString(use: Consumption): boolean {
  const { node, consumer } = use;
  // Where a port has dropped `ord`, an item that is only shown is the number that was meant.
  if (consumer.kind === "shown") return !node.statement.module.hasPorted(DROPPED_ORD);
  if ("partners" in consumer) return partnersOf(use).some((it) => it.kind === "builtin");
  return ["method", "binary", "decoded", "written"].includes(consumer.kind);
}
