import stringWidth from "string-width";
import { printable } from "../report/terminal.ts";

/** Select Graphic Rendition codes. The 16 basic colours follow the terminal's theme, light or dark. */
const STYLE = {
  plain: "",
  bold: "1",
  dim: "2",
  red: "31",
  green: "32",
  yellow: "33",
  blue: "34",
  magenta: "35",
  cyan: "36",
  selected: "7",
  removedWord: "31;7",
  addedWord: "32;7",
  marked: "33;7",
} as const;

export type Style = keyof typeof STYLE;
export type Piece = readonly [text: string, style?: Style | undefined];
export type Row = readonly Piece[];

export const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : stringWidth(text));
export const rowWidth = (row: Row): number => row.reduce((sum, [text]) => sum + widthOf(text), 0);

const segmenter = new Intl.Segmenter();
const charactersOf = (text: string): string[] =>
  /^[ -~]*$/.test(text) ? [...text] : [...segmenter.segment(text)].map(({ segment }) => segment);

/** Breaks a row into rows of at most a width, wherever that falls. */
export function fold(row: Row, width: number): Row[] {
  if (rowWidth(row) <= width) return [row];
  const rows: [string, Style | undefined][][] = [[]];
  let used = 0;
  for (const [text, style] of row) {
    for (const character of charactersOf(text)) {
      if (used + widthOf(character) > width && used > 0) {
        rows.push([]);
        used = 0;
      }
      const pieces = rows.at(-1) ?? [];
      const last = pieces.at(-1);
      if (last && last[1] === style) last[0] += character;
      else pieces.push([character, style]);
      used += widthOf(character);
    }
  }
  return rows;
}

export const padded = (row: Row, width: number): Row => [...row, [" ".repeat(Math.max(0, width - rowWidth(row)))]];

const clipped = (row: Row, width: number): Row =>
  rowWidth(row) <= width ? row : [...(fold(row, width - 1)[0] ?? []), ["…", "dim"]];

/** The end of a path says more than its start. */
export function shortened(path: string, width: number): string {
  const characters = charactersOf(safeText(path));
  if (widthOf(characters.join("")) <= width) return characters.join("");
  while (characters.length > 1 && widthOf(characters.join("")) >= width) characters.shift();
  return `…${characters.join("")}`;
}

export const spread = (left: Row, right: Row, width: number): Row =>
  rowWidth(left) + rowWidth(right) >= width ? left : [...padded(left, width - rowWidth(right)), ...right];

const safeText = (text: string): string => printable(text).replaceAll("\t", " ");

/** The only way from rows to the terminal, so that no text of the user's can carry an escape. */
export function toAnsi(row: Row, width: number, hasColour: boolean): string {
  const pieces = clipped(
    row.map(([text, style]) => [safeText(text), style]),
    width,
  );
  return pieces
    .map(([text, style = "plain"]) =>
      hasColour && style !== "plain" ? `\x1b[${STYLE[style].replaceAll(";", "m\x1b[")}m${text}\x1b[0m` : text,
    )
    .join("");
}
