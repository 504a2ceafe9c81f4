import { findNodeAtLocation, type Node as JsonNode, type ParseError, parseTree } from "jsonc-parser";
import { errorAt, lineStarts } from "../python/lexer/lines.ts";
import { SourceError, whereReadable } from "../python/lexer/source-error.ts";
import { type Cell, cellAt, joinCells, KERNEL, ON_PYTHON_3 } from "../python/syntax/cells.ts";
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

/** As in `conda-env-py27-py`, `conda_mxnet_p27` or "Python 2". */
const VERSION_IN_NAME = /(?<![a-z\d])(?:(?:python ?|py)([23])(?:\.?\d+)*|p([23])[67])(?![a-z\d])/i;

/** What the metadata says of the major version, and where. */
function versionOfKernel(tree: JsonNode): { major: string; node: JsonNode } | undefined {
  const read = (pattern: RegExp, ...path: string[]): ReturnType<typeof versionOfKernel> => {
    const node = at(tree, "metadata", ...path);
    const major = pattern.exec(String(node?.value))?.slice(1).find(Boolean);
    return node && major ? { major, node } : undefined;
  };
  const standard = read(/^python([23])[\d.]*$/, "kernelspec", "name");
  const lastRun =
    read(/^([23])(?!\d)/, "language_info", "version") ?? read(/^ipython([23])$/, "language_info", "pygments_lexer");
  // Someone changed the kernel and has not run the notebook since, so the code may be of either version.
  if (standard?.major === "3" && lastRun?.major === "2") return undefined;
  return (
    standard ??
    lastRun ??
    read(VERSION_IN_NAME, "kernelspec", "name") ??
    read(VERSION_IN_NAME, "kernelspec", "display_name")
  );
}

/** The kernel is read as one more cell, so that a rule can edit its name like any code. */
function kernelCell(tree: JsonNode): (Cell & { readonly node: JsonNode }) | undefined {
  const version = versionOfKernel(tree);
  const name = String(at(tree, "metadata", "kernelspec", "name")?.value ?? "").replace(/[^\w.-]/g, "_");
  const line = version?.major === "2" ? `${KERNEL} = "${name}"` : ON_PYTHON_3;
  return version && { node: version.node, label: "cell_0", text: `${line}\n` };
}

/** The values that a ported notebook gets, where it has these keys. Jupyter fills in the exact version when it next runs. */
const PYTHON_3_METADATA = {
  "kernelspec.name": '"python3"',
  "kernelspec.display_name": '"Python 3"',
  "language_info.version": '"3"',
  "language_info.pygments_lexer": '"ipython3"',
  "language_info.codemirror_mode.version": "3",
};

const kernelValues = (tree: JsonNode): [JsonNode, string][] =>
  Object.entries(PYTHON_3_METADATA).flatMap(([path, value]): [JsonNode, string][] => {
    const node = at(tree, "metadata", ...path.split("."));
    return node ? [[node, value]] : [];
  });

/** @throws SourceError */
export function notebook(bytes: Buffer): Decoded {
  const json = bytes.toString();
  if (!Buffer.from(json).equals(bytes)) throw new SourceError("this notebook is not UTF-8");
  const tree = treeOf(json);
  const { cells, unread } = codeCells(tree);
  const kernel = kernelCell(tree);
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
