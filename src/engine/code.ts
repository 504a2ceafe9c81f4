import type { Span } from "../python/lexer/lines.ts";
import type { Statement } from "../python/syntax/statement.ts";

/** A private function or constant that generated code uses. The engine writes it once, under a free name. */
export interface Helper {
  readonly name: string;
  source(name: string): Code;
  /** A module to import it from instead. */
  readonly sharedIn?: string | undefined;
  /** A form that does more, and serves in its place wherever a module has or needs that. */
  readonly larger?: Helper | undefined;
}

/** A name that the engine provides, however many findings ask for it. */
export type Dependency =
  | { readonly need: "builtin"; readonly name: string }
  | { readonly need: "import"; readonly module: string; readonly name: string; readonly style: "module" | "from" }
  | { readonly need: "helper"; readonly helper: Helper };

/** A whole statement that is written again elsewhere. */
export interface Moved {
  readonly moved: Statement;
}

/**
 * Text to write. In a string, `\n` starts a line at the current indentation and `\t` is one more level of it.
 * A span, such as an expression, is copied from the source together with the edits inside it.
 */
export type Code = string | Span | Dependency | Moved | Quoted | Verbatim | readonly Code[];

/** Text whose lines and tabs are written as they are, as inside a string. */
export interface Verbatim {
  readonly verbatim: string;
}

export const verbatim = (text: string): Code => ({ verbatim: text });

/** A string literal in the file's own quotes. */
export interface Quoted {
  readonly quoted: string;
}

export const code = (strings: TemplateStringsArray, ...values: Code[]): Code =>
  strings.map((text, index) => [text, values[index] ?? ""]);

export const joined = (parts: readonly Code[], separator: string): Code =>
  parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]));

export const lines = (...parts: (Code | false | undefined)[]): Code =>
  joined(
    parts.filter((part) => part !== false && part !== undefined),
    "\n",
  );

/** A builtin, spelled `builtins.name` where the file has given its name to something else. */
export const builtin = (name: string): Code => ({ need: "builtin", name });
/** `module.name`, with `import module`. With an empty name it is the module itself. */
export const imported = (module: string, name: string): Code => ({ need: "import", module, name, style: "module" });
/** `name`, with `from module import name`. */
export const importedFrom = (module: string, name: string): Code => ({ need: "import", module, name, style: "from" });
export const helper = (definition: Helper): Code => ({ need: "helper", helper: definition });
export const moved = (statement: Statement): Code => ({ moved: statement });
export const quoted = (name: string): Code => ({ quoted: name });

export type Piece = Exclude<Code, readonly Code[]>;

export function piecesOf(text: Code, pieces: Piece[] = []): Piece[] {
  if (!Array.isArray(text)) pieces.push(text as Piece);
  else for (const part of text) piecesOf(part, pieces);
  return pieces;
}

export function plainText(piece: Piece): string {
  if (typeof piece === "string") return piece;
  if ("quoted" in piece) return `"${piece.quoted}"`;
  if (!("need" in piece) || piece.need === "helper") return "";
  return piece.need === "import" && piece.style === "module" ? `${piece.module}.${piece.name}` : piece.name;
}

/** A helper's text in a file that has no habits yet. */
export const plainSource = (definition: Helper, name: string): string =>
  piecesOf(definition.source(name)).map(plainText).join("").replaceAll("\t", "    ");
