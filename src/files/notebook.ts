import { findNodeAtLocation, type Node as JsonNode, type ParseError, parseTree } from "jsonc-parser";
import { errorAt, lineStarts } from "../python/lexer/lines.ts";
import { scan } from "../python/lexer/scanner.ts";
import { SourceError, whereReadable } from "../python/lexer/source-error.ts";
import { type Cell, cellAt, joinCells, KERNEL } from "../python/syntax/cells.ts";
import { piecesAfterEdit } from "./embedded.ts";
import type { Decoded } from "./encoding.ts";

export const isNotebook = (file: string): boolean => file.endsWith(".ipynb");

const at = (node: JsonNode, ...path: string[]): JsonNode | undefined => findNodeAtLocation(node, path);

function treeOf(text: string): JsonNode {
  const errors: ParseError[] = [];
  const tree = parseTree(text.replace(/^\ufeff/, " "), errors, { disallowComments: true });
  if (!tree || errors[0]) throw errorAt(text, errors[0]?.offset ?? 0, "this notebook is not valid JSON");
  return tree;
}

/** A notebook that names no language is Python's, as the first ones were. */
const languageOf = (tree: JsonNode): string =>
  String(
    (
      at(tree, "metadata", "kernelspec", "language") ??
      at(tree, "metadata", "language_info", "name") ??
      at(tree, "metadata", "language")
    )?.value ?? "python",
  );

/** One that cannot be read counts, so that its error is reported. */
export const isPythonNotebook = (bytes: Buffer): boolean =>
  whereReadable(() => [/^python/i.test(languageOf(treeOf(bytes.toString())))])[0] ?? true;

/** `%magic`, `!command`, `x = !command` and `name?`, with any lines that continue them. */
const MAGIC = /^([ \t]*)((?:[%!?]|[\w, ]+=[ \t]*[%!]|[\w.*]+\?\??[ \t]*$)(?:.*\\\n)*.*)/gm;

/** These run the rest of their cell as Python. */
const PYTHON_CELL_MAGIC = /^\s*%%(time|timeit|capture|prun|debug)\b/;

interface CodeCell extends Cell {
  readonly node: JsonNode;
  readonly number: number;
  readonly source: string;
  readonly magics: readonly string[];
}

/** A line that begins with `%` or `!=` may also continue an expression, or lie in a string. */
function masked(source: string): { text: string; magics: string[] } {
  const magics: string[] = [];
  let text = "";
  let end = 0;
  for (const { 0: whole, 1: space = "", 2: magic = "", index } of source.matchAll(MAGIC)) {
    const before = text + source.slice(end, index);
    if (before.endsWith("\\\n") || whereReadable(() => [scan(before)]).length === 0) continue;
    text = `${before}${space}__magic_${magics.push(magic)}__${"\n".repeat(magic.split("\n").length - 1)}`;
    end = index + whole.length;
  }
  return { text: `${text}${source.slice(end)}\n`, magics };
}

function codeCells(tree: JsonNode): CodeCell[] {
  // The third format kept its cells in worksheets, and their code under `input`.
  const all =
    at(tree, "cells")?.children ??
    at(tree, "worksheets")?.children?.flatMap((it) => at(it, "cells")?.children ?? []) ??
    [];
  return all.flatMap((cell, index) => {
    const node = at(cell, "cell_type")?.value === "code" ? (at(cell, "source") ?? at(cell, "input")) : undefined;
    const source = (node?.children ?? (node ? [node] : [])).map(({ value }) => value).join("");
    if (!node || source.trim() === "" || (/^\s*%%/.test(source) && !PYTHON_CELL_MAGIC.test(source))) return [];
    return { node, number: index + 1, label: `cell_${index + 1}`, source, ...masked(source) };
  });
}

function unmasked(text: string, { magics }: CodeCell): string {
  const restored = magics.reduce(
    (whole, magic, index) =>
      whole.replace(`__magic_${index + 1}__${"\n".repeat(magic.split("\n").length - 1)}`, () => magic),
    text,
  );
  return restored.replace(/\n$/, "");
}

/** A cell's source in the layout that it had. Lines that did not change keep their spelling. */
function asJson(source: string, { node }: CodeCell, json: string): string {
  const raw = ({ offset, length }: JsonNode): string => json.slice(offset, offset + length);
  const isEscaped = /\\u[\da-f]{4}/i.test(raw(node)) && !/[^\0-\x7f]/u.test(raw(node));
  const spell = (line: string): string =>
    JSON.stringify(line).replace(/[\u0080-\uffff]/g, (char) =>
      isEscaped ? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}` : char,
    );
  const [first, second] = node.children ?? [];
  const last = node.children?.at(-1);
  if (!first || !last) return spell(source);
  const spellings = new Map(node.children?.map((it) => [it.value, raw(it)]));
  const opening = json.slice(node.offset, first.offset);
  const separator = second ? json.slice(first.offset + first.length, second.offset) : `,${opening.slice(1) || " "}`;
  const lines = (source.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => spellings.get(line) ?? spell(line));
  return opening + lines.join(separator) + json.slice(last.offset + last.length, node.offset + node.length);
}

/** The kernel's name is read as one more cell, so that a rule can edit it like any code. */
function python2Kernel(tree: JsonNode): (Cell & { readonly node: JsonNode }) | undefined {
  const node = at(tree, "metadata", "kernelspec", "name");
  const isOld = typeof node?.value === "string" && /^python2[\d.]*$/.test(node.value);
  return node && isOld ? { node, label: "cell_0", text: `${KERNEL} = "${node.value}"\n` } : undefined;
}

/** Jupyter rewrites `language_info` itself, when the notebook next runs. */
function kernelValues(tree: JsonNode): [JsonNode, string][] {
  return Object.entries({ name: '"python3"', display_name: '"Python 3"' }).flatMap(
    ([key, value]): [JsonNode, string][] => {
      const node = at(tree, "metadata", "kernelspec", key);
      return node ? [[node, value]] : [];
    },
  );
}

/** @throws SourceError */
export function notebook(bytes: Buffer): Decoded {
  const json = bytes.toString();
  if (!Buffer.from(json).equals(bytes)) throw new SourceError("this notebook is not UTF-8");
  const tree = treeOf(json);
  if (!/^python/i.test(languageOf(tree)))
    throw new SourceError(`this notebook's language is ${languageOf(tree)}, and not Python`);
  const cells = codeCells(tree);
  const kernel = python2Kernel(tree);
  const pieces = kernel ? [...cells, kernel] : cells;
  return {
    text: joinCells(pieces),
    encode(edited) {
      const texts = piecesAfterEdit(edited, pieces);
      const values = cells.flatMap((cell, index): [JsonNode, string][] =>
        texts[index] === cell.text ? [] : [[cell.node, asJson(unmasked(texts[index] as string, cell), cell, json)]],
      );
      if (kernel && texts.at(-1)?.includes('"python3"')) values.push(...kernelValues(tree));
      const splice = (whole: string, [{ offset, length }, value]: [JsonNode, string]): string =>
        whole.slice(0, offset) + value + whole.slice(offset + length);
      return Buffer.from(values.sort(([a], [b]) => a.offset - b.offset).reduceRight(splice, json));
    },
    locate({ line, column }) {
      const place = cellAt(pieces, line);
      const cell = cells[place.index];
      if (!cell && kernel) {
        const fileLine = lineStarts(json.slice(0, kernel.node.offset)).length;
        return { line: fileLine, column: 1, fileLine };
      }
      const offset = (cell?.node.children?.[place.line - 1] ?? cell?.node)?.offset ?? 0;
      return { line: place.line, column, cell: cell?.number, fileLine: lineStarts(json.slice(0, offset)).length };
    },
  };
}
