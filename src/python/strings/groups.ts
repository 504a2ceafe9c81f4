import { contentOfFile, fileBehind } from "../flow/containers.ts";
import { flowsOf } from "../flow/flow.ts";
import { letsThrough, sameReadsOf, typeOf } from "../flow/queries.ts";
import type { Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { isBuiltin } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Binary, Expression } from "../syntax/expression.ts";
import { dottedName } from "../syntax/expression-queries.ts";
import { returnedBy } from "../syntax/functions.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { type Consumer, type Consumption, consumerOf, consumptionsFrom } from "./consumers.ts";
import { asMark, type Details, Group, type Marked, withoutUndecided } from "./group.ts";
import {
  filesAt,
  formatOfValue,
  isBinaryByDefault,
  kindOfFile,
  kindOfString,
  looksBinary,
  piecesOfString,
  stringsAt,
  underlying,
} from "./makers.ts";
import { DROPPED_ORD, type Mark, type MarkKind } from "./marks.ts";
import {
  isBinaryLiteral,
  isEmptinessTest,
  isFromCaller,
  isFromElsewhere,
  isKnownNotText,
  isNativeLiteral,
  isParameterValue,
  isTextOfUnknown,
  isUsedAsString,
  isWrittenOut,
  stringsOfObject,
  unknownOrdBeside,
} from "./origins.ts";
import { isOwnEncoding, type Requirements, resultsAt } from "./requirements.ts";

// Strings that flow into each other, or are joined or compared, must have one type. This collects each group that has
// bytes in it. A group ends where it meets what is text, and that place is marked.

export interface Conflicts {
  /** For each place at which a group began, whether that group meets text. */
  readonly meetsText: readonly boolean[];
  /** Where text goes that travels with the bytes of such a group, or of a file. A search backward from a far place would miss it. */
  readonly textAt: ReadonlyMap<Expression, Place>;
}

type Caution = Pick<Group, "isCautious">;

/** For where only what is text to every group counts. */
const NOT_CAUTIOUS: Caution = { isCautious: false };

/** Why a value has to be bytes. Only `encoded` and `decoded` can as well be served at the place itself. */
export interface Need {
  readonly kind: "binary" | "encoded" | "decoded" | "joined" | "compared";
  readonly taker?: string | undefined;
  readonly receiver?: Expression | undefined;
  /** It is about as often given text as bytes. */
  readonly takesAnything?: boolean;
}

export class Groups {
  private readonly begun: Group[] = [];
  private readonly members = new Map<Value, Group>();
  private readonly demanded = new Map<Expression, Group>();
  private readonly modules = new Set<Module>();
  private readonly marked: Marked[] = [];
  /** These do not bind a group, as they can be made to suit both types. */
  private readonly emptinessTests: { use: Use; group: Group }[] = [];
  private readonly tasks: (() => void)[] = [];

  /** `conflicts` is what an earlier search from the same places found. */
  constructor(
    readonly requirements: Requirements,
    private readonly conflicts?: Conflicts,
  ) {}

  /** Nothing if no group meets text. */
  findConflicts(): Conflicts | undefined {
    const roots = new Set(this.marked.filter(({ kind }) => kind === "meeting").map(({ group }) => group.root));
    const textAt = new Map<Expression, Place>();
    const members = [...this.members].filter(([value, group]) => roots.has(group.root) || fileBehind(value));
    for (const other of new Set(members.flatMap(([value]) => this.requirements.alternativesTo(value)))) {
      const text = this.isBytes(other) ? undefined : this.requirements.fixedTextIn.from(other);
      if (text) for (const { node } of this.requirements.consumptionsOf(other)) textAt.set(node, text);
    }
    if (roots.size === 0 && textAt.size === 0) return undefined;
    return { meetsText: this.begun.map(({ root }) => roots.has(root)), textAt };
  }

  /** Collects the group that a place begins. */
  collect(cause: Place, begin: (group: Group) => void): void {
    const group = new Group(cause, this.conflicts?.meetsText[this.begun.length] ?? false);
    this.begun.push(group);
    this.tasks.push(() => begin(group));
    // Code that cannot be parsed ends one step. Its own file reports the error.
    for (const task of this.tasks) whereReadable(() => [task()]);
    this.tasks.length = 0;
  }

  /** Ends the search. */
  finish(): Mark[] {
    for (const { use, group } of this.emptinessTests) {
      const test = use.node.parent as Binary;
      const isAllBytes = stringsAt(use).every((it) => this.isBytes(it));
      if (use.node === test.left && use.path.length === 0) this.mark(isAllBytes ? "empty bytes" : "empty", test, group);
    }
    const binaryObject = this.marked.find(({ kind }) => kind === "not text")?.node;
    return withoutUndecided(this.marked)
      .flatMap((it) => (binaryObject ? this.mindingObjects(it, binaryObject) : it))
      .map(asMark);
  }

  /** Encoding `str(x)` cannot mend a `__str__` that returns bytes, and that has a finding of its own. */
  private mindingObjects(marked: Marked, binaryObject: Expression): Marked[] {
    if (marked.kind !== "encode" && marked.kind !== "encode if text") return [marked];
    const own = stringsAt({ node: marked.node, path: [] });
    const returned = new Set(own.flatMap(stringsOfObject));
    for (const value of returned) for (const inner of stringsOfObject(value)) returned.add(inner);
    if ([...returned].some((it) => this.members.has(it))) return [];
    if (!own.some(isTextOfUnknown)) return [marked];
    return [{ ...marked, kind: "unknown", places: [placeAt(binaryObject, "gives bytes to str()")] }];
  }

  mark(kind: MarkKind, node: Expression, group: Group, details: Details = {}): void {
    if (runsOnlyOn(node) !== 2) this.marked.push({ ...details, kind, node, group });
  }

  /** Whether it is a new member. */
  private join(value: Value, group: Group): boolean {
    const earlier = this.members.get(value);
    earlier?.absorb(group);
    const module = moduleOf(value.at);
    if (earlier || (this.modules.size >= BUDGET.groupFiles && !this.modules.has(module))) return false;
    this.modules.add(module);
    this.members.set(value, group);
    return true;
  }

  private isBytes(value: Value): boolean {
    return this.members.has(value) || this.requirements.bytesIn.from(value) !== undefined;
  }

  /** Why a value stays text where an expression has it, if it does. */
  private textIn(value: Value, { node }: Use, { isCautious }: Caution): Place | undefined {
    if (this.isBytes(value)) return undefined;
    const text = this.requirements.textIn.from(value);
    if (text || !isCautious) return text;
    return isFromElsewhere(value, node) ? this.requirements.nativeIn.from(value) : undefined;
  }

  private anyTextIn(use: Use, caution: Caution): Place | undefined {
    const texts = stringsAt(use).map((it) => this.textIn(it, use, caution));
    return texts.find(Boolean) ?? this.conflicts?.textAt.get(use.node);
  }

  /** Makes a string bytes, with what it is made of and what it meets. */
  addString(value: Value, group: Group, need: Need["kind"] = "joined"): void {
    const pieces = piecesOfString(value) ?? [];
    // No edit of the separator suits a list that holds both types.
    const isMixed = group.isCautious && pieces.some((it) => it.path.length > 0 && this.isAlsoText(it, group));
    if (isMixed || !this.join(value, group)) return;
    if (need === "binary" || kindOfString(value) === "binary" || isBinaryLiteral(value)) group.noteBinaryData();
    this.tasks.push(() => {
      const at = value.at as Expression;
      const file = fileBehind(value);
      if (kindOfString(value) === "literal") this.mark(at.kind === "string" ? "literal" : "chr", at, group);
      if (file) this.addFile(file, group);
      // The items of a string that is joined were strings, and those of bytes are numbers.
      for (const { node } of pieces.filter((it) => it.path.length > 0 && typeOf(it.node).seemsToBe("str", "bytes")))
        this.mark("byte loop", node, group);
      for (const piece of pieces) this.demand(piece, group, { kind: need === "binary" ? need : "joined" });
      for (const { node } of formatOfValue(value) ? pieces : [])
        if (stringsAt({ node, path: [] }).length === 0 && typeOf(node).hasOptions) this.mark("number", node, group);
      for (const use of this.requirements.consumptionsOf(value)) this.arrive(use, value, group);
    });
  }

  addFile(file: Value, group: Group): void {
    const kind = kindOfFile(file);
    if (kind === "text" || !this.join(file, group)) return;
    this.tasks.push(() => {
      const at = file.at as Expression;
      const { writes, textUser, binaryUser } = this.requirements.usesOfFile(file);
      if (binaryUser) group.noteBinaryData();
      if (kind === "native" || kind === "buffer")
        this.mark(kind === "native" && !isBinaryByDefault(file) ? "binary mode" : "buffer", at, group);
      if (textUser) this.markPlace("meeting", textUser, group);
      const shared = this.requirements.writesSharedWithText(file);
      for (const write of writes) {
        const other = filesAt(write.file).find((it) => kindOfFile(it) === "text") ?? shared.get(write.node);
        // Where the file may as well be another, what is written cannot suit both.
        if (other)
          this.mark("meeting", write.node, group, { places: [placeAt(other.at, "gives a file that takes text")] });
        else this.demand(write, group, { kind: "encoded", taker: "A binary file", receiver: write.file });
      }
      this.addString(contentOfFile(flowsOf(moduleOf(at)).in(moduleOf(at)), file).values[0] as Value, group);
    });
  }

  private markPlace(kind: MarkKind, place: Place, group: Group): void {
    const node = place.module.expressionSpanning(place.at);
    if (node) this.mark(kind, node, group, { places: [place] });
  }

  /** Whatever an expression may be has to be bytes. Returns false where some of it is text. */
  demand(use: Use, group: Group, need: Need): boolean {
    const { node, path } = use;
    const values = runsOnlyOn(node) === 2 ? [] : stringsAt(use);
    if (need.kind === "decoded" && !letsThrough(node, "unicode")) {
      // Only what cannot pass for text has to be made bytes.
      for (const value of values.filter(isBinaryLiteral)) this.addString(value, group);
      return true;
    }
    const [only] = values;
    if (node.kind === "string" && need.taker && only && kindOfString(only) === "literal" && path.length === 0) {
      this.mark("argument", node, group, need);
      return true;
    }
    const text =
      values.length > 0 ? this.anyTextIn(use, values.some(isBinaryLiteral) ? NOT_CAUTIOUS : group) : undefined;
    const isOptional = need.kind === "encoded" || need.kind === "decoded";
    if (text || (isOptional && !values.some((it) => this.showsBytes(it, need)))) {
      if (values.length > 0) this.adapt(use, values, text, group, need);
      return false;
    }
    if (path.length === 0) {
      const earlier = this.demanded.get(node);
      earlier?.absorb(group);
      if (earlier) return true;
      this.demanded.set(node, group);
    }
    const unknown = values.filter((it) => kindOfString(it) === "unknown" && !this.members.has(it));
    // What is unpacked was bytes all along. What is only joined to bytes may have been a name or a word.
    for (const value of values)
      if (need.kind === "binary" || !unknown.includes(value)) this.addString(value, group, need.kind);
    if (need.kind === "binary" && unknown.some((it) => it.takenFrom))
      this.tasks.push(() => this.followVariable(node, group));
    if (need.kind === "binary" || unknown.length === 0) this.mark("bytes", node, group, need);
    else this.adaptUnknown(use, unknown, group, need);
    return true;
  }

  /** A part of an unknown value has no place to be followed from, so the other reads of its variable stand in. */
  private followVariable(node: Expression, group: Group): void {
    for (const read of sameReadsOf(node.kind === "subscript" ? node.object : node).filter(
      (it) => it !== node && it.parent !== node,
    )) {
      const use = { node: read, path: [] };
      const consumer = consumerOf(use);
      const value = stringsAt(use).find((it) => this.members.has(it));
      if (consumer && value) this.arrive({ ...use, consumer }, value, group);
    }
  }

  private showsBytes(value: Value, { kind }: Need): boolean {
    const { binaryLiteralIn, fileIn } = this.requirements;
    if (this.isBytes(value) || fileIn.from(value)) return true;
    // Functions that unescape text also call chr().
    const binary = binaryLiteralIn.from(value);
    return (
      binary !== undefined && (kind === "encoded" || binary.module.expressionSpanning(binary.at)?.kind === "string")
    );
  }

  /** Marks a place that needs bytes, and is given text or nothing that is known to be bytes. */
  private adapt(use: Use, values: readonly Value[], text: Place | undefined, group: Group, need: Need): void {
    const { node, path } = use;
    const bytes = values.find((it) => this.isBytes(it));
    const unknown = values.filter((it) => !this.textIn(it, use, group) && this.isOpen(it));
    const places = [text, bytes && this.requirements.bytesIn.from(bytes)];
    // Another group may convert what a cautious one leaves.
    const isUndecided = text !== undefined && !this.anyTextIn(use, NOT_CAUTIOUS);
    const isAllText = !bytes && !isUndecided && unknown.length === 0 && !typeOf(node).mayBe("buffer");
    if (need.kind === "decoded") {
      if (isAllText || text || !isKnownNotText(node))
        this.mark(isAllText ? "no decoding" : "decode if bytes", node, group, { places });
    } else if (!text && !isAllText) {
      const hasLiteral = values.some((it) => kindOfString(it) === "literal" && !this.isBytes(it));
      this.adaptUnknown(
        use,
        unknown,
        group,
        hasLiteral && need.kind === "encoded" ? { ...need, takesAnything: true } : need,
      );
    } else if (path.length > 0 || (!isAllText && need.kind === "compared")) {
      if (need.kind !== "compared") this.mark("meeting", node, group, { places });
    } else {
      const isBytewise = need.kind === "binary" || values.some((it) => this.requirements.binaryLiteralIn.from(it));
      const isSure = isAllText && !typeOf(node).mayBe("None");
      this.mark(isSure ? "encode" : "encode if text", node, group, { places, taker: need.taker, isBytewise });
    }
  }

  /** Whether nothing in the code says what a string is. A literal that is joined to it does. */
  private isOpen(value: Value): boolean {
    const file = fileBehind(value);
    return (
      kindOfString(value) === "unknown" ||
      value.kind !== "builtin" ||
      (file !== undefined && kindOfFile(file) === "unknown")
    );
  }

  private adaptUnknown({ node, path }: Use, unknown: readonly Value[], group: Group, need: Need): void {
    if (need.kind === "compared" || unknown.length === 0 || (path.length === 0 && isKnownNotText(node))) return;
    if (need.kind === "decoded") this.mark("decode if bytes", node, group);
    else if (need.takesAnything) this.mark("encode if text", node, group, need);
    else {
      // The callers of a parameter are outside the project, and will pass what it needs.
      const source = unknown.find((it) => !isFromCaller(it) && !it.isNoText);
      if (source && need.kind === "encoded" && path.length === 0 && dottedName(node))
        this.mark("encode if text", node, group, need);
      else if (source)
        this.mark("unknown", node, group, { places: [placeAt(source.at, "gives a value that is not known")] });
    }
  }

  /** What it means that bytes come to a place. */
  private arrive(use: Consumption, value: Value, group: Group): void {
    const { node, consumer } = use;
    if (use.path.length === 0 && !letsThrough(node, "bytes")) return;
    switch (consumer.kind) {
      case "joined":
      case "compared":
        this.meetPartners(use, consumer, group);
        break;
      case "formatted": {
        const results = resultsAt(consumer.result).filter(
          (it) => kindOfString(it) === "joined" && this.isNeededAsBytes(it),
        );
        for (const result of results) this.addString(result, group);
        if (results.length === 0) this.show(use, value, group);
        break;
      }
      case "shown":
        this.show(use, value, group);
        break;
      case "text":
        if (use.path.length === 0 && this.isEncodedText(node)) this.show(use, value, group);
        else
          this.mark("meeting", node, group, {
            places: [placeAt(node, `gives it to ${consumer.taker}, which takes only text`)],
          });
        break;
      case "binary":
      case "encoded":
      case "decoded":
        if (node.kind !== "string")
          this.demand(use, group, { kind: consumer.kind, taker: "taker" in consumer ? consumer.taker : undefined });
        break;
      case "written":
        this.write(use, consumer.file, value, group);
        break;
      case "method":
        break;
      case "tested":
        this.mark("tested", consumer.test, group);
        break;
      case "returned":
        this.giveBack(node, value, group);
        break;
      default:
        this.takeItems(use, group);
    }
  }

  private giveBack(node: Expression, value: Value, group: Group): void {
    const definition = node.statement.owner as Statement;
    if (["__str__", "__repr__"].includes(definition.name)) {
      this.mark("not text", node, group);
      return;
    }
    for (const other of returnedBy(definition).filter(isNativeLiteral)) {
      const use = { node: other, path: [] };
      if (!runsOnlyOn(other) && value.at !== other && !isParameterValue(value, node) && !this.anyTextIn(use, group))
        this.demand(use, group, { kind: "compared" });
    }
  }

  private isNeededAsBytes(value: Value): boolean {
    const template = formatOfValue(value)?.left;
    const isBinary = template !== undefined && stringsAt({ node: template, path: [] }).some(looksBinary);
    return isBinary || this.members.has(value) || !!this.requirements.bytesNeededOf.from(value);
  }

  /** Where text comes too, the code around cannot be made to suit one of them. */
  private isAlsoText(use: Use, group: Group): boolean {
    const text = this.anyTextIn(use, group);
    if (text) this.mark("meeting", use.node, group, { places: [text] });
    return text !== undefined;
  }

  private meetPartners(use: Use, consumer: Consumer & { readonly kind: "joined" | "compared" }, group: Group): void {
    const partners = consumer.partners.filter((it) => it.node !== use.node);
    if (isEmptinessTest(use.node.parent)) {
      this.emptinessTests.push({ use, group });
      return;
    }
    const isTyped = (it: Value): boolean => kindOfString(it) !== "unknown" && !this.members.has(it);
    const results = consumer.kind === "joined" ? resultsAt(consumer.result) : [];
    const hasBinaryPartner = partners.flatMap(stringsAt).some(isBinaryLiteral);
    const isPolymorphic = this.anyTextIn(use, hasBinaryPartner ? NOT_CAUTIOUS : group) !== undefined;
    // The bytes were followed to a place whose other values are too far away to be seen.
    if (group.isCautious && !hasBinaryPartner && !stringsAt(use).some((it) => this.isBytes(it))) return;
    // A helper that compares whatever it is given says nothing of its other values.
    const isGeneric = consumer.kind === "compared" && partners.every((it) => !isWrittenOut(it));
    if (isGeneric && (isPolymorphic || !isWrittenOut(use))) {
      if (!isPolymorphic) for (const partner of partners) this.demandLiterals(partner, group);
      return;
    }
    const isNeeded = results.some((it) => this.members.has(it) || this.requirements.fixedBytesBeside(it, use));
    if (!isNeeded && isPolymorphic && partners.flatMap(stringsAt).some(isTyped) && this.isAlsoText(use, group)) return;
    if (isPolymorphic && !isNeeded) return;
    for (const result of results) this.addString(result, group);
    if (consumer.kind === "compared")
      for (const side of [use, ...partners]) this.demand(side, group, { kind: "compared" });
  }

  /** A variable that holds the expected value of a comparison, and nothing but literals. */
  private demandLiterals(use: Use, group: Group): void {
    const { module, owner } = use.node.statement;
    const isNear = ({ at }: Value): boolean =>
      moduleOf(at) === module && [owner, owner?.owner, undefined].includes(("module" in at ? at : at.statement).owner);
    const values = stringsAt(use);
    if (values.every((it) => isNear(it) || this.isBytes(it))) this.demand(use, group, { kind: "compared" });
  }

  private isEncodedText(node: Expression): boolean {
    return stringsAt({ node, path: [] }).every((it) => this.isBytes(it) && !this.requirements.isBinaryData(it));
  }

  private show(use: Use, value: Value, group: Group): void {
    const { node, path } = use;
    const shown = path.length > 0 && node.kind === "tuple" ? node.children[path[0] as number] : node;
    // `b'...'` in the message of an error misleads nobody.
    if (!shown || isOwnEncoding(shown) || ["raise", "assert"].includes(node.statement.kind)) return;
    if (stringsAt({ node: shown, path: [] }).length === 0) return;
    this.mark(this.isEncodedText(shown) ? "shown" : "shown binary", shown, group, {
      places: [placeAt(value.at, "makes these bytes")],
    });
  }

  private write(use: Use, file: Expression, value: Value, group: Group): void {
    const files = filesAt(file);
    const isText = (it: Value): boolean =>
      kindOfFile(it) === "text" || this.requirements.usesOfFile(it).textUser !== undefined;
    if (files.some(isText)) {
      if (files.every(isText) && use.path.length === 0) this.show(use, value, group);
      else
        this.mark("meeting", use.node, group, {
          places: [placeAt((files.find(isText) as Value).at, "gives a file that takes text")],
        });
      return;
    }
    // Encoded text is written to any kind of file, so it says nothing of one that is not known.
    const tellsKind = (it: Value): boolean => kindOfFile(it) !== "unknown" || this.requirements.isBinaryData(value);
    for (const it of files.filter(tellsKind)) this.addFile(it, group);
  }

  /** An item of bytes is a number. That suits `ord`, and a slice gives what other uses had. */
  private takeItems(use: Consumption, group: Group): void {
    const { node, consumer } = use;
    // Where it may be a list too, that is what is taken apart.
    if (consumer.kind === "ord" || typeOf(node).mayBe("list", "tuple")) return;
    const uses = consumptionsFrom([
      consumer.kind === "indexed" ? { node: consumer.item, path: [] } : { node, path: ["item"] },
    ]).filter(({ node: it }) => it !== node);
    const ords = uses.filter((it) => it.consumer.kind === "ord");
    // Where a port has dropped `ord`, an item that is only shown is the number that was meant.
    const showsNumber = (it: Consumption): boolean =>
      it.consumer.kind === "shown" && it.node.statement.module.hasPorted(DROPPED_ORD);
    const asStrings = uses.filter((it) => isUsedAsString(it) && !showsNumber(it));
    if (consumer.kind !== "mapped ord" && ords.length + asStrings.length === 0) return;
    if (consumer.kind === "mapped ord" || ords.length > 0) group.noteBinaryData();
    const values = stringsAt(use);
    const isOnlyBytes =
      !this.anyTextIn(use, group) &&
      values.every((it) => this.isBytes(it) || kindOfString(it) !== "unknown" || isFromCaller(it));
    if (isOnlyBytes) this.demand(use, group, { kind: "compared" });
    if (consumer.kind === "mapped ord") this.mark(isOnlyBytes ? "mapped ord" : "meeting", node, group);
    else if (asStrings.length > 0 && !isOnlyBytes) this.isAlsoText(use, group);
    else if (asStrings.length > 0) {
      // reversed() needs a sequence, so its result is converted.
      const isReversed = node.parent?.kind === "call" && isBuiltin(node.parent.callee, "reversed");
      if (consumer.kind === "indexed") this.mark("slice", consumer.item, group);
      else this.mark("byte loop", isReversed ? (node.parent as Expression) : node, group);
      for (const it of asStrings) this.arrive(it, values[0] as Value, group);
    } else {
      const isItemOfThese = ({ takenFrom }: Value): boolean => !!takenFrom && values.includes(underlying(takenFrom));
      const isOnlyItem = (it: Use): boolean =>
        isOnlyBytes &&
        typeOf(it.node)
          .withoutNone()
          .values.every(
            (value) =>
              isItemOfThese(value) || (this.isBytes(underlying(value)) && !!value.takenFrom && !fileBehind(value)),
          );
      for (const it of ords.flatMap(({ node }) => unknownOrdBeside(node) ?? [])) this.mark("either ord", it, group);
      if (consumer.kind === "indexed" && !ords.every(isOnlyItem)) this.mark("slice", consumer.item, group);
      else
        for (const it of ords.filter(({ node }) => letsThrough(node, "int")))
          this.mark(isOnlyItem(it) ? "ord" : "either ord", it.node, group);
    }
  }
}

/** Where a group meets text, the search runs a second time and stops there. */
export function marksOfSearch(requirements: Requirements, plant: (groups: Groups) => void): Mark[] {
  const search = (conflicts?: Conflicts): Groups => {
    const groups = new Groups(requirements, conflicts);
    plant(groups);
    return groups;
  };
  const first = search();
  const conflicts = first.findConflicts();
  return (conflicts ? search(conflicts) : first).finish();
}
