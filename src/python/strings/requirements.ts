import { readsAsPython2 } from "../../versions/statement-version.ts";
import { entry } from "../collections.ts";
import { codecOf } from "../flow/calls.ts";
import { contentOfFile, fileBehind } from "../flow/containers.ts";
import { flowsOf } from "../flow/flow.ts";
import { flowAt, letsThrough, typeOf } from "../flow/queries.ts";
import { isDefinedInProject } from "../flow/search.ts";
import type { Node, Value } from "../flow/type.ts";
import { follow, startsOf, type Use } from "../flow/uses.ts";
import { valuesOfTarget } from "../flow/variables.ts";
import { methodEntries } from "../library/methods.ts";
import { shapeOfResult } from "../library/shapes.ts";
import type { Role } from "../library/table.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression, MethodCall, StringLiteral } from "../syntax/expression.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import { type Consumption, consumerOf, isEncodedByCall } from "./consumers.ts";
import { type FileUses, usesOfFile } from "./files.ts";
import { GraphSearch } from "./graph-search.ts";
import {
  filesAt,
  formatOfValue,
  formattedStrings,
  kindOfFile,
  kindOfString,
  looksBinary,
  modeOf,
  piecesOfString,
  stringsAt,
} from "./makers.ts";

// What each string is made of, and what its uses require, each with the place that shows it.

const piecesOfValue = (value: Value): Value[] => piecesOfString(value)?.flatMap(stringsAt) ?? [];

/** The strings that a statement or expression makes of others. */
export function resultsAt(result: Node): Value[] {
  const type =
    "module" in result
      ? valuesOfTarget(flowAt(result.targets[0] as Expression), result.targets[0] as Expression)
      : typeOf(result);
  return type.values.filter((it) => it.at === result && kindOfString(it));
}

/** An object that is not known, and has a method that the table knows of one class only. */
function roleInGuessedMethod({ node, path }: Use): Role | undefined {
  const call = node.parent;
  if (path.length > 0 || call?.kind !== "call" || call.callee.kind !== "attribute") return undefined;
  const [entry, other] = methodEntries(call.callee.name);
  return other || isDefinedInProject(node.statement.module, call.callee.name)
    ? undefined
    : entry?.takes?.[call.args.indexOf(node)];
}

/** How a string is used: by all that is in sight, and by code that is not. */
interface Usages {
  readonly lostAt: Place | undefined;
  readonly nodes: readonly Expression[];
  readonly consumptions: readonly Consumption[];
  readonly guesses: readonly { readonly node: Expression; readonly role: Role }[];
}

export class Requirements {
  private readonly usages = new Map<Value, Usages>();
  private readonly files = new Map<Value, FileUses>();

  usesOfFile(file: Value): FileUses {
    return entry(this.files, file, () => usesOfFile(file));
  }

  consumptionsOf(value: Value): readonly Consumption[] {
    return this.usagesOf(value).consumptions;
  }

  /** The other strings that an expression may be where it may be this one. */
  alternativesTo(value: Value): Value[] {
    const values = this.usagesOf(value).nodes.flatMap((node) => stringsAt({ node, path: [] }));
    return [...new Set(values)].filter((it) => it !== value);
  }

  /** The writes that a file shares with a text file which travels the same way, each with that file. */
  writesSharedWithText(file: Value): Map<Expression, Value> {
    const { nodes, writes } = this.usesOfFile(file);
    const others = new Set(writes.length > 0 ? nodes.flatMap(filesAt).filter((it) => kindOfFile(it) === "text") : []);
    return new Map([...others].flatMap((other) => this.usesOfFile(other).writes.map(({ node }) => [node, other])));
  }

  /** Where a part of a string is made as bytes. */
  readonly bytesIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const kind = kindOfString(value);
    const file = fileBehind(value);
    if (file) return this.isBinaryFile(file) && placeAt(file.at, "makes a file that gives bytes");
    return (kind === "binary" || kind === "encoded") && !this.staysText(value) && placeAt(value.at, "makes bytes");
  });

  /** Where a part of it is made as text, or is a literal that is also used as text. */
  readonly textIn: GraphSearch<Value> = new GraphSearch<Value>(piecesOfValue, (value) => {
    const kind = kindOfString(value);
    if (kind === "literal" && value.call) return this.formattedAsText.from(value);
    if (kind === "literal") return looksBinary(value) ? this.encoderOf.from(value) : this.sharedWithText(value);
    return this.madeAsText(value) || (kind === "encoded" && this.staysText(value) && placeAt(value.at, "makes text"));
  });

  /** The same without a look at the uses. */
  readonly fixedTextIn = new GraphSearch<Value>(piecesOfValue, (value) => this.madeAsText(value));

  private readonly fixedBytesIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const file = fileBehind(value);
    const isBinary = file ? kindOfFile(file) === "binary" : kindOfString(value) === "binary";
    return isBinary && placeAt(value.at, "makes bytes");
  });

  private readonly anyBytesIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const file = fileBehind(value);
    const isBytes = file
      ? kindOfFile(file).endsWith("binary")
      : ["binary", "encoded"].includes(kindOfString(value) ?? "");
    return isBytes && placeAt(value.at, "makes bytes");
  });

  readonly binaryLiteralIn = new GraphSearch<Value>(
    piecesOfValue,
    (value) => looksBinary(value) && placeAt(value.at, "holds binary data"),
  );

  /** Where a part of it is a literal with words in it, or is read from a file that could be of either type. */
  readonly nativeIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const file = fileBehind(value);
    const hasWords =
      kindOfString(value) === "literal" && !looksBinary(value) && (value.at as StringLiteral).content !== "";
    const isNative = file ? kindOfFile(file) === "buffer" || kindOfFile(file) === "native" : hasWords;
    return isNative && placeAt(value.at, "makes a native string that comes here too");
  });

  readonly fileIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const file = fileBehind(value);
    return (
      file !== undefined &&
      kindOfFile(file) !== "text" &&
      !this.textNeededOf.from(value) &&
      placeAt(file.at, "makes the file that it is read from")
    );
  });

  /** Where it goes, whole or as a piece, to something that needs bytes. */
  readonly bytesNeededOf: GraphSearch<Value> = this.searchOfUses(
    (value) => this.joinedInto(value),
    ({ node, consumer }) => {
      if (consumer.kind === "binary" || consumer.kind === "encoded")
        return placeAt(node, `gives it to ${consumer.taker}`);
      if (consumer.kind === "decoded") return placeAt(node, "decodes it");
      if (consumer.kind === "written")
        return filesAt(consumer.file).some((it) => this.takesBytes(it)) && placeAt(node, "writes it");
      if (!("partners" in consumer)) return undefined;
      const isBytes = (it: Value): unknown =>
        this.fixedBytesIn.from(it) || (consumer.kind === "joined" && this.binaryLiteralIn.from(it));
      return this.partnersOf(node, consumer).some(isBytes) && placeAt(node, "puts it beside bytes");
    },
    "encoded",
  );

  /** Where it goes to something that needs text. */
  readonly textNeededOf: GraphSearch<Value> = this.searchOfUses(
    (value) => this.joinedInto(value).filter((it) => !this.fixedBytesIn.from(it)),
    ({ node, consumer }) => {
      if (consumer.kind === "text") return placeAt(node, `gives it to ${consumer.taker}`);
      if (consumer.kind === "shown") return placeAt(node, "shows it as text");
      if (consumer.kind === "formatted")
        return !formattedStrings(consumer.result) && placeAt(node, "formats it as text");
      if (consumer.kind === "written")
        return filesAt(consumer.file).some((it) => kindOfFile(it) === "text") && placeAt(node, "writes it as text");
      return (
        "partners" in consumer &&
        this.partnersOf(node, consumer).some((it) => this.fixedTextIn.from(it)) &&
        placeAt(node, "puts it beside text")
      );
    },
    "text",
  );

  /** Where it is shown, or is joined to other text or into a string that nothing needs as bytes. */
  private readonly textMadeOf: GraphSearch<Value> = this.searchOfUses(
    () => [],
    ({ node, consumer }) => {
      if (!("result" in consumer)) return consumer.kind === "text" && placeAt(node, `gives it to ${consumer.taker}`);
      const results = resultsAt(consumer.result);
      const isOtherText = (it: Use): boolean =>
        it.node !== node && stringsAt(it).some((value) => ["text", "unknown"].includes(kindOfString(value) ?? ""));
      const isText = (it: Value): boolean =>
        !this.isBinaryData(it) && (!this.bytesNeededOf.from(it) || !!piecesOfString(it)?.some(isOtherText));
      return results.length > 0 && results.every(isText) && placeAt(node, "makes text of it");
    },
  );

  /** Where it goes to a function that takes nothing but text. */
  private readonly textTakerOf: GraphSearch<Value> = this.searchOfUses(
    () => [],
    ({ node, consumer }) => consumer.kind === "text" && placeAt(node, `gives it to ${consumer.taker}`),
  );

  /** Where `bytes(text, codec)` makes bytes of it, as code that is written for both versions does. */
  private readonly encoderOf: GraphSearch<Value> = this.searchOfUses(
    (value) => this.joinedInto(value),
    ({ node }) => isEncodedByCall(node) && placeAt(node, "encodes it"),
  );

  /** Where it fills a format whose result nothing needs as bytes. */
  private readonly formattedAsText: GraphSearch<Value> = this.searchOfUses(
    () => [],
    ({ node, consumer }) =>
      consumer.kind === "formatted" &&
      !resultsAt(consumer.result).some((it) => this.bytesNeededOf.from(it)) &&
      !stringsAt({ node: consumer.result.left, path: [] }).some(looksBinary) &&
      placeAt(node, "formats it as text"),
  );

  /** Where it is joined to a literal that reads as text, or is given to a method with one. */
  private readonly plainLiteralBeside: GraphSearch<Value> = this.searchOfUses(
    (value) => this.joinedInto(value),
    ({ node, consumer }) => {
      if (consumer.kind === "formatted") return placeAt(node, "formats it as text");
      const isPlain = (it: Value): boolean => kindOfString(it) === "literal" && !looksBinary(it);
      const isAssertion = consumer.kind === "compared" && node.parent?.kind !== "attribute";
      return (
        "partners" in consumer &&
        !isAssertion &&
        this.partnersOf(node, consumer).some(isPlain) &&
        placeAt(node, "puts it beside a native string")
      );
    },
  );

  /** Why encoded text is better kept as text, if it is: Python 2 encoded it only to get a native string. */
  staysText(value: Value): Place | undefined {
    const { at, call, shape } = value;
    const isWholeResult = call?.entry.returns !== undefined && shape === shapeOfResult(call.entry.returns);
    if (kindOfString(value) === "encoded" && !isWholeResult && this.soleReadOf(value))
      return this.textTakerOf.from(value);
    if (kindOfString(value) !== "encoded" || !isWholeResult || "module" in at || runsOnlyOn(at)) return undefined;
    if (call.entry.owner === "builtins" || call.entry.owner === "six" || isOwnEncoding(at)) return undefined;
    // ASCII loses nothing as text, and can be encoded again where bytes are needed.
    if (this.bytesNeededOf.from(value)) return shape?.name === "ascii" ? this.textMadeOf.from(value) : undefined;
    const isEncodeCall = call.entry.dotted === "str.encode";
    const wasText = isEncodeCall || shape?.name === "ascii" || call.entry.dotted === "subprocess.check_output";
    const use =
      this.textNeededOf.from(value) ??
      this.nativeStringLost(value) ??
      (wasText ? this.plainLiteralBeside.from(value) : undefined);
    return use ?? (isEncodeCall && onlyMakesNative(at as MethodCall) ? placeAt(at, "encodes it as ASCII") : undefined);
  }

  /** Whether `unicode` alone is encoded, and then goes out of sight before anything has needed bytes. */
  isUndecided(value: Value): boolean {
    const { receiver, entry: row } = value.call ?? {};
    if (row?.dotted !== "str.encode" || !receiver || letsThrough(receiver, "bytes") || runsOnlyOn(receiver))
      return false;
    return (
      !this.bytesNeededOf.from(value) &&
      this.consumptionsOf(value).every(({ consumer }) => consumer.kind === "returned")
    );
  }

  /** The one subscript that takes a string out of the result of a call, such as a field of `struct.unpack`. */
  soleReadOf(value: Value): Expression | undefined {
    const [read, other] = this.usagesOf(value).nodes.filter(
      (it) => it.kind === "subscript" && stringsAt({ node: it, path: [] }).includes(value),
    );
    const isOnlyThat = read && !other && typeOf(read).values.length === 1;
    return isOnlyThat && read.parent?.kind !== "attribute" ? read : undefined;
  }

  /** A file that was opened as binary, and that the project reads or writes only as text. */
  textUseOfFile(file: Value): Place | undefined {
    if (kindOfFile(file) !== "opened binary" || modeOf(file)?.kind !== "string") return undefined;
    const { textUser, binaryUser, writes } = this.usesOfFile(file);
    const [content] = contentOfFile(flowAt(file.at as Expression), file).values as [Value];
    if (textUser || binaryUser || writes.length > 0) return binaryUser ? undefined : textUser;
    return this.bytesNeededOf.from(content) ? undefined : this.textNeededOf.from(content);
  }

  isBinaryFile(file: Value): boolean {
    const kind = kindOfFile(file);
    return kind === "binary" || (kind === "opened binary" && !this.textUseOfFile(file));
  }

  /** Where a buffer is given bytes. The search for a parameter's callers can miss a buffer that finds its own writes. */
  bytesWrittenTo(buffer: Value): Place | undefined {
    const values = this.usesOfFile(buffer).writes.flatMap(stringsAt);
    return values.map((it) => this.fixedBytesIn.from(it)).find(Boolean);
  }

  /** Whether a process is given bytes, or what it gives is needed as bytes. */
  carriesBytes(pipes: Value): boolean {
    const { writes, binaryUser } = this.usesOfFile(pipes);
    const [content] = contentOfFile(flowAt(pipes.at as Expression), pipes).values as [Value];
    const isGivenBytes = writes
      .flatMap(stringsAt)
      .some((it) => this.anyBytesIn.from(it) ?? this.binaryLiteralIn.from(it));
    return isGivenBytes || binaryUser !== undefined || this.bytesNeededOf.from(content) !== undefined;
  }

  /** Whether some of it never was text. */
  isBinaryData(value: Value): boolean {
    return (this.fixedBytesIn.from(value) ?? this.binaryLiteralIn.from(value)) !== undefined;
  }

  /** Whether a joined string has bytes in another piece than this one. */
  fixedBytesBeside(joined: Value, piece: Use): boolean {
    const others = piecesOfString(joined)?.filter(({ node }) => node !== piece.node) ?? [];
    return others.some(
      (it) => stringsAt(it).length > 0 && stringsAt(it).every((value) => this.fixedBytesIn.from(value)),
    );
  }

  /** ASCII that is compared with a native literal, and then goes to code that is not known, which expects the like. */
  private nativeStringLost(value: Value): Place | undefined {
    const { lostAt, consumptions } = this.usagesOf(value);
    const isBesideLiteral = ({ node, consumer }: Consumption): boolean =>
      consumer.kind === "compared" && this.partnersOf(node, consumer).some((it) => kindOfString(it) === "literal");
    const use = value.shape?.name === "ascii" && lostAt ? consumptions.find(isBesideLiteral) : undefined;
    return use && placeAt(use.node, "compares it with a native string");
  }

  private takesBytes(file: Value): boolean {
    const kind = kindOfFile(file);
    if (kind === "text" || kind === "unknown" || this.usesOfFile(file).textUser) return false;
    const isFlexible = kind === "buffer" || kind === "native";
    return !isFlexible || (this.usesOfFile(file).binaryUser ?? this.bytesWrittenTo(file)) !== undefined;
  }

  private madeAsText(value: Value): Place | false {
    const file = fileBehind(value);
    const format = formatOfValue(value);
    // A format takes numbers and objects too, so it is text unless it is given bytes.
    const isTextFormat = format !== undefined && !!formattedStrings(format)?.length && !this.anyBytesIn.from(value);
    const isText = file ? kindOfFile(file) === "text" : kindOfString(value) === "text" || isTextFormat;
    return isText && placeAt(value.at, "makes text");
  }

  /** A literal that only one expression has is whatever that needs. */
  private sharedWithText(literal: Value): Place | undefined {
    const own = this.consumptionsOf(literal);
    return own.length === 1 && own[0]?.node === literal.at ? undefined : this.textNeededOf.from(literal);
  }

  private partnersOf(node: Expression, { partners }: { readonly partners: readonly Use[] }): Value[] {
    return partners.filter((it) => it.node !== node).flatMap(stringsAt);
  }

  private joinedInto(value: Value): Value[] {
    return this.consumptionsOf(value).flatMap(({ consumer }) =>
      "result" in consumer ? resultsAt(consumer.result) : [],
    );
  }

  private searchOfUses(
    next: (value: Value) => Value[],
    found: (use: Consumption) => Place | false | undefined,
    guessed?: Role,
  ): GraphSearch<Value> {
    return new GraphSearch<Value>(next, (value) => {
      const { consumptions, guesses } = this.usagesOf(value);
      for (const consumption of consumptions) {
        const place = found(consumption);
        if (place) return place;
      }
      const guess = guesses.find(({ role }) => role === guessed);
      return (
        guess && placeAt(guess.node, `gives it to a method that usually takes ${guessed === "text" ? "text" : "bytes"}`)
      );
    });
  }

  private usagesOf(value: Value): Usages {
    return entry(this.usages, value, () => {
      const flow = flowsOf(moduleOf(value.at)).in(moduleOf(value.at));
      const file = fileBehind(value);
      const starts = file ? this.usesOfFile(file).reads : startsOf(flow, value);
      // Unlike a native literal, what a binary file gives never passes a test for `unicode`.
      const isBytes = file !== undefined && kindOfFile(file).endsWith("binary");
      const { uses, lostAt } = follow(flow, starts, {
        value: isBytes ? { ...value, kind: "builtin", type: "bytes" } : value,
      });
      const consumptions: Consumption[] = [];
      const guesses: Usages["guesses"][number][] = [];
      for (const { node, path } of uses) {
        const consumer = consumerOf({ node, path });
        const role = consumer ? undefined : roleInGuessedMethod({ node, path });
        if (consumer) consumptions.push({ node, path, consumer });
        if (role) guesses.push({ node, role });
      }
      return {
        nodes: uses.flatMap(({ node, path }) => (path.length === 0 ? node : [])),
        consumptions,
        guesses,
        lostAt,
      };
    });
  }
}

export const isOwnEncoding = (call: Expression): boolean =>
  call.kind === "call" &&
  call.callee.kind === "attribute" &&
  call.callee.name === "encode" &&
  call.args.every((it) => it.kind === "string" && it.content === "latin-1") &&
  !readsAsPython2(call, "encode");

/** Text was encoded as ASCII with a handler for errors, or only if it was `unicode`. */
function onlyMakesNative({ args: [codec, errors], callee }: MethodCall): boolean {
  const isAscii = !codec || ["ascii", "usascii"].includes(codecOf(codec) ?? "");
  return isAscii && (errors !== undefined || typeOf(callee.object).values.some((it) => it.tested !== undefined));
}
