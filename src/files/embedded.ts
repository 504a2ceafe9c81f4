import { type DoctestExample, examplesIn, isDoctestFile, OUTPUT_MARK, withPrompts } from "../engine/doctest.ts";
import { lineStarts } from "../python/lexer/lines.ts";
import { SourceError, whereReadable } from "../python/lexer/source-error.ts";
import { type Cell, cellAt, joinCells, splitCells } from "../python/syntax/cells.ts";
import { type Decoded, decode, decodeAsItIs } from "./encoding.ts";
import { isReadable } from "./ipython.ts";
import { isNotebook, notebook } from "./notebook.ts";
import { formatOf } from "./project-files.ts";

// Files that hold Python among other things. Their code is read as one module, and written back piece by piece.

function doctestFile({ text, encode }: Decoded): Decoded {
  const examples = examplesIn(text);
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const outputOf = ({ output }: DoctestExample): string[] => text.slice(output.start, output.end).match(/.+/g) ?? [];
  const cells = examples.map((example, index) => ({
    label: `example_${index + 1}`,
    text:
      example.source +
      outputOf(example)
        .map((line) => `${OUTPUT_MARK}${line}\n`)
        .join(""),
  }));
  const rewritten = (example: DoctestExample, cell: string): string => {
    const lines = cell.match(/.*\n/g) ?? [];
    const source = lines.filter((it) => !it.startsWith(OUTPUT_MARK)).join("");
    const output = lines.filter((it) => it.startsWith(OUTPUT_MARK)).map((it) => it.slice(OUTPUT_MARK.length));
    const written = (withPrompts(source, example) + output.join("")).replaceAll("\n", lineBreak);
    return text[example.output.end - 1] === "\n" ? written : written.trimEnd();
  };
  return {
    text: joinCells(cells),
    encode(edited) {
      const texts = piecesAfterEdit(edited, cells);
      const splice = (whole: string, example: DoctestExample, index: number): string =>
        texts[index] === cells[index]?.text
          ? whole
          : whole.slice(0, example.span.start) +
            rewritten(example, texts[index] as string) +
            whole.slice(example.output.end);
      return encode(examples.reduceRight(splice, text));
    },
    locate(position) {
      const { index, line } = cellAt(cells, position.line);
      const { span, indentation } = examples[index] as DoctestExample;
      return {
        line: lineStarts(text.slice(0, span.start)).length + line - 1,
        column: position.column + indentation.length + ">>> ".length,
      };
    },
  };
}

export function piecesAfterEdit(edited: string, cells: readonly Cell[]): string[] {
  const texts = splitCells(edited);
  if (texts.length !== cells.length) throw new Error("an edit reaches from one cell or example into another");
  return texts;
}

/** The Python in a file, by its name. @throws SourceError */
export function decodeFile(file: string, bytes: Buffer): Decoded {
  if (formatOf(file)) return decodeAsItIs(bytes);
  if (isNotebook(file)) return notebook(bytes);
  if (/\.p(yx|xd|xi)$/.test(file))
    throw new SourceError("this is Cython, which classport cannot read; port it by hand");
  if (!isDoctestFile(file)) return decode(bytes);
  const decoded = whereReadable(() => [decode(bytes)])[0] ?? decodeAsItIs(bytes);
  // Some projects keep Python in a `.txt` file, such as their settings.
  const isScript = file.endsWith(".txt") && !/^\s*>>>/m.test(decoded.text) && isReadable(decoded.text);
  return isScript ? decoded : doctestFile(decoded);
}
