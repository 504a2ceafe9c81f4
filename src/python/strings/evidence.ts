// What each string is made of, and what is done with it, each with the place that shows it.

import { entry } from "../collections.ts";
import { contentOfFile, fileBehind } from "../flow/containers.ts";
import { type Flow, flowsOf } from "../flow/flow.ts";
import { flowAt, typeOf } from "../flow/queries.ts";
import type { Node, Value } from "../flow/type.ts";
import { follow, startsOf } from "../flow/uses.ts";
import { valuesOfTarget } from "../flow/variables.ts";
import type { Module } from "../module.ts";
import type { Expression } from "../syntax/expression.ts";
import { moduleOf, type Place, placeAt } from "../syntax/place.ts";
import { type Consumer, type Consumption, consumerOf, consumptionsFrom } from "./consumers.ts";
import { type FileUses, usesOfFile } from "./files.ts";
import { GraphSearch } from "./graph-search.ts";
import {
  argumentOfStr,
  filesAt,
  formattedStrings,
  isBinaryLiteral,
  isBuffer,
  kindOfFile,
  kindOfString,
  looksBinary,
  piecesOfString,
  stringsAt,
} from "./makers.ts";

/** How a string is used, as far as it can be followed. */
interface Usages {
  readonly lostAt: Place | undefined;
  readonly nodes: readonly Expression[];
  readonly consumptions: readonly Consumption[];
}

const piecesOfValue = (value: Value): Value[] => piecesOfString(value)?.flatMap(stringsAt) ?? [];

/** The strings that a statement or expression makes of others. */
export function resultsAt(result: Node): Value[] {
  const target = "module" in result ? (result.targets[0] as Expression) : undefined;
  const type = target ? valuesOfTarget(flowAt(target), target) : typeOf(result as Expression);
  return type.values.filter((it) => it.at === result && kindOfString(it));
}

export const partnersOf = ({ node, consumer }: Consumption): Value[] =>
  "partners" in consumer ? consumer.partners.filter((it) => it.node !== node).flatMap(stringsAt) : [];

const flowOf = ({ at }: Value): Flow => flowsOf(moduleOf(at)).in(moduleOf(at));

export const contentOf = (file: Value): Value => contentOfFile(flowOf(file), file).values[0] as Value;

/** `ord` of an item, whose result is calculated with or kept. */
function takesNumbers({ node, consumer }: Consumption): boolean {
  if (consumer.kind !== "indexed" && consumer.kind !== "looped")
    return consumer.kind === "mapped ord" || consumer.kind === "ord";
  return node.statement.module.mentions("ord") && usesOfItems(node, consumer).some((it) => it.consumer.kind === "ord");
}

export const usesOfItems = (node: Expression, consumer: Consumer): Consumption[] =>
  consumptionsFrom([consumer.kind === "indexed" ? { node: consumer.item, path: [] } : { node, path: ["item"] }]).filter(
    (it) => it.node !== node,
  );

export class Evidence {
  private readonly usages = new Map<Value, Usages>();
  private readonly files = new Map<Value, FileUses>();

  usesOfFile(file: Value): FileUses {
    return entry(this.files, file, () => usesOfFile(file));
  }

  usagesOf(value: Value): Usages {
    return entry(this.usages, value, () => {
      const file = fileBehind(value);
      const starts = file ? this.usesOfFile(file).reads : startsOf(flowOf(value), value);
      // Unlike a native literal, what a binary file gives never passes a test for `unicode`.
      const followed: Value =
        file && kindOfFile(file).endsWith("binary") ? { ...value, kind: "builtin", type: "bytes" } : value;
      const { uses, lostAt } = follow(flowOf(value), starts, { value: followed });
      const consumptions = uses.flatMap(({ node, path }) => {
        const consumer = consumerOf({ node, path });
        return consumer ? { node, path, consumer } : [];
      });
      return { nodes: uses.flatMap(({ node, path }) => (path.length === 0 ? node : [])), consumptions, lostAt };
    });
  }

  /** The strings that one becomes a part of: by a join, through a buffer, or through `str`. */
  readonly wholesOf = (value: Value): Value[] =>
    this.usagesOf(value).consumptions.flatMap(({ node, consumer }) => {
      if (consumer.kind === "shown" && node.parent) return resultsAt(node.parent).filter(argumentOfStr);
      if (consumer.kind === "written") return filesAt(consumer.file).filter(isBuffer).map(contentOf);
      return "result" in consumer ? resultsAt(consumer.result) : [];
    });

  /** A string, and all that it becomes a part of in any number of steps. */
  withWholes(value: Value): Set<Value> {
    const wholes = new Set([value]);
    for (const it of wholes) for (const whole of this.wholesOf(it)) wholes.add(whole);
    return wholes;
  }

  /** The strings that one is made of. */
  readonly partsOf = (value: Value): Value[] => {
    const file = fileBehind(value);
    return file && isBuffer(file) ? this.usesOfFile(file).writes.flatMap(stringsAt) : piecesOfValue(value);
  };

  /** Where a part of a string is made that never was text. */
  readonly binaryIn = new GraphSearch<Value>(
    piecesOfValue,
    (value) => (kindOfString(value) === "binary" || isBinaryLiteral(value)) && placeAt(value.at, "makes binary data"),
  );

  /** Where a part of it is binary, or is made from a number. */
  readonly numbersIn = new GraphSearch<Value>(
    piecesOfValue,
    (value) => (kindOfString(value) === "binary" || looksBinary(value)) && placeAt(value.at, "makes binary data"),
  );

  /** Where a part of it is made as text. A format takes numbers and objects too, so its literal says nothing. */
  readonly textIn = new GraphSearch<Value>(piecesOfValue, (value) => {
    const file = fileBehind(value);
    return (file ? kindOfFile(file) === "text" : kindOfString(value) === "text") && placeAt(value.at, "makes text");
  });

  /** Where it is taken for data that never was text. */
  readonly binaryUseOf = this.searchOfUses((use) => {
    if (use.consumer.kind === "binary") return `gives it to ${use.consumer.taker}`;
    if (takesNumbers(use)) return "takes numbers from it";
    return partnersOf(use).some((it) => this.binaryIn.from(it)) && "puts it beside binary data";
  }, "binaryUser");

  /** Where it goes to something that needs bytes. */
  readonly bytesUseOf = this.searchOfUses(({ consumer }) => {
    if (consumer.kind === "encoded") return `gives it to ${consumer.taker}`;
    if (consumer.kind === "decoded") return "decodes it";
    const takesBytes = (it: Value): boolean => kindOfFile(it).endsWith("binary") && !this.usesOfFile(it).textUser;
    return consumer.kind === "written" && filesAt(consumer.file).some(takesBytes) && "writes it to a binary file";
  });

  readonly decodingOf = this.searchOfUses(({ consumer }) => consumer.kind === "decoded" && "decodes it");

  /** Whether the code does not show what a string is. A literal that is joined to it does. */
  isOpen(value: Value): boolean {
    const file = fileBehind(value);
    if (!file) return kindOfString(value) === "unknown" || value.kind !== "builtin";
    return kindOfFile(file) === "unknown" || this.partsOf(value).some((it) => kindOfString(it) === "unknown");
  }

  /** Where it goes to something that needs text. */
  readonly textUseOf = this.searchOfUses((use) => {
    const { consumer, node } = use;
    if (consumer.kind === "text") return `gives it to ${consumer.taker}`;
    if (consumer.kind === "shown") return !isInErrorMessage(node) && "shows it as text";
    if (consumer.kind === "formatted")
      return !formattedStrings(consumer.result) && !isInErrorMessage(node) && "formats it as text";
    if (consumer.kind === "written")
      return filesAt(consumer.file).some((it) => kindOfFile(it) === "text") && "writes it as text";
    if (consumer.kind === "returned") return givesTextOfObject(node) && "returns it as an object's text";
    return partnersOf(use).some((it) => this.textIn.from(it)) && "puts it beside text";
  }, "textUser");

  /** Where it is worked on as text is, though bytes would do: with a pattern, a word or a format. */
  readonly textWorkOn = this.searchOfUses((use) => {
    const { consumer, node } = use;
    if (consumer.kind === "formatted") return !isInErrorMessage(node) && "formats it as text";
    if (consumer.kind === "written")
      return filesAt(consumer.file).some((it) => kindOfFile(it) === "native") && "writes it as text";
    const isPlain = (it: Value): boolean => kindOfString(it) === "literal" && !looksBinary(it);
    const hasPlainPart = (it: Value): boolean => isPlain(it) || piecesOfValue(it).some(isPlain);
    return !isEmptinessTest(node.parent) && partnersOf(use).some(hasPlainPart) && "puts it beside a native string";
  });

  /** `fileUser` is what counts of a buffer that the string is written to. */
  private searchOfUses(
    found: (use: Consumption) => string | false,
    fileUser?: "textUser" | "binaryUser",
  ): GraphSearch<Value> {
    return new GraphSearch<Value>(
      (value) => this.wholesOf(value),
      (value) => {
        for (const use of this.usagesOf(value).consumptions) {
          const message = found(use);
          if (message) return placeAt(use.node, message);
        }
        const file = fileBehind(value);
        return file && fileUser && this.usesOfFile(file)[fileUser];
      },
    );
  }
}

export const evidenceOf = ({ project }: Module): Evidence =>
  project.remember("evidence on strings", () => new Evidence());

/** `b'...'` in the message of an error misleads nobody. */
export const isInErrorMessage = ({ statement }: Expression): boolean => ["raise", "assert"].includes(statement.kind);

export const givesTextOfObject = ({ statement }: Expression): boolean =>
  ["__str__", "__repr__"].includes(statement.owner?.name ?? "");

export const isEmptinessTest = (test: Expression | undefined): boolean =>
  test?.kind === "binary" &&
  ["==", "!="].includes(test.operator) &&
  !test.isChained &&
  test.right.kind === "string" &&
  test.right.form === "text" &&
  test.right.content === "";
