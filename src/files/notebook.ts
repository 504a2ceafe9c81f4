import { findNodeAtLocation, type Node as JsonNode, type ParseError, parseTree } from "jsonc-parser";
import { errorAt, lineStarts } from "../python/lexer/lines.ts";
import { SourceError, whereReadable } from "../python/lexer/source-error.ts";
import { type Cell, cellAt, joinCells, KERNEL } from "../python/syntax/cells.ts";
import { piecesAfterEdit } from "./embedded.ts";
import type { Decoded, UnreadCell } from "./encoding.ts";
import { asComments, type PythonCell, pythonOf } from "./ipython.ts";

export const isNotebook = (file: string): boolean => /\.ipynb$/i.test(file);

const at = (node: JsonNode, ...path: string[]): JsonNode | undefined => findNodeAtLocation(node, path);

function treeOf(text: string): JsonNode {
  const errors: ParseError[] = [];
  // Python's json writes numbers that JSON lacks.
  const strict = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (it) =>
    it.startsWith('"') ? it : "0".padEnd(it.length),
  );
  const tree = parseTree(strict.replace(/^\ufeff/, " "), errors, { disallowComments: true });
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

interface CodeCell extends Cell, PythonCell {
  readonly node: JsonNode;
  readonly number: number;
  /** Whether its lines are stored without their ends, as the oldest notebooks have them. */
  readonly lacksLineEnds: boolean;
}

function codeCells(tree: JsonNode): { cells: CodeCell[]; unread: UnreadCell[] } {
  // The third format kept its cells in worksheets, and their code under `input`.
  const worksheets = at(tree, "worksheets")?.children;
  const all = at(tree, "cells")?.children ?? worksheets?.flatMap((it) => at(it, "cells")?.children ?? []) ?? [];
  const unread: UnreadCell[] = [];
  const cells = all.flatMap((cell, index) => {
    const node = at(cell, "cell_type")?.value === "code" ? (at(cell, "source") ?? at(cell, "input")) : undefined;
    const lines = (node?.children ?? (node ? [node] : [])).map(({ value }) => String(value));
    const lacksLineEnds =
      worksheets !== undefined && node?.type === "array" && !/[\r\n]$/.test(lines[0] ?? "") && lines.length > 1;
    const source = lines.join(lacksLineEnds ? "\n" : "");
    const place = node && { node, number: index + 1, label: `cell_${index + 1}`, lacksLineEnds };
    try {
      const python = pythonOf(source);
      return place && python ? { ...python, ...place } : [];
    } catch (error) {
      if (!(error instanceof SourceError) || !place) throw error;
      unread.push({ cell: index + 1, line: error.line ?? 1, message: `${error.message}; this cell is left as it is` });
      const text = `${asComments(source.replaceAll("\r", ""))}\n`;
      return { ...place, text, linesAbove: 0, keepsNames: false, restore: () => source };
    }
  });
  // New imports go into the first cell, so that must be one whose names the others see.
  const first = Math.max(
    0,
    cells.findIndex(({ keepsNames }) => keepsNames),
  );
  return { cells: [...cells.slice(first), ...cells.slice(0, first)], unread };
}

/** A cell's source in the layout that it had. Lines that did not change keep their spelling. */
function asJson(source: string, { node, lacksLineEnds }: CodeCell, json: string): string {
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
  const lines = (lacksLineEnds ? source.split("\n") : (source.match(/[^\n]*\n|[^\n]+/g) ?? [])).map(
    (line) => spellings.get(line) ?? spell(line),
  );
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
  const { cells, unread } = codeCells(tree);
  const kernel = python2Kernel(tree);
  const pieces = kernel ? [...cells, kernel] : cells;
  return {
    text: joinCells(pieces),
    unread,
    encode(edited) {
      const texts = piecesAfterEdit(edited, pieces);
      const values = cells.flatMap((cell, index): [JsonNode, string][] =>
        texts[index] === cell.text ? [] : [[cell.node, asJson(cell.restore(texts[index] as string), cell, json)]],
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
      const own = place.line + (cell?.linesAbove ?? 0);
      const offset = (cell?.node.children?.[own - 1] ?? cell?.node)?.offset ?? 0;
      return { line: own, column, cell: cell?.number, fileLine: lineStarts(json.slice(0, offset)).length };
    },
  };
}
