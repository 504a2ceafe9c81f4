import { errorAt, type Span } from "../lexer/lines.ts";
import { T, type TokenRange, type Tokens } from "../lexer/tokens.ts";
import type { Statement } from "./statement.ts";

/** One item of an `import` or `from` statement. */
export interface Import extends Span {
  readonly statement: Statement;
  /** With the leading dots of a relative import. */
  readonly module: string;
  /** What a `from` statement takes from the module: a name, or `*`. */
  readonly name: string | undefined;
  readonly alias: string | undefined;
  /** The token of the name that it binds. */
  readonly token: number;
}

function joined(tokens: Tokens, from: number, to: number): string {
  let text = "";
  for (let token = from; token < to; token++) text += tokens.text(token);
  return text;
}

export function readImports(statement: Statement): Import[] {
  const { tokens, text } = statement.module;
  const { keyword, limit } = statement;
  const word = tokens.find(T.Import, keyword, limit);
  if (word + 1 >= limit) throw errorAt(text, statement.start, "this import names nothing");
  const source = word > keyword ? joined(tokens, keyword + 1, word) : undefined;
  const wrapped = tokens.kind(word + 1) === T.OpenParen ? 1 : 0;
  return tokens.split(T.Comma, word + 1 + wrapped, limit - wrapped).map(({ from, to }: TokenRange) => {
    const as = tokens.find(T.As, from, to);
    const path = joined(tokens, from, as);
    return {
      statement,
      start: tokens.start(from),
      end: tokens.end(to - 1),
      module: source ?? path,
      name: source === undefined ? undefined : path,
      alias: as < to ? tokens.text(to - 1) : undefined,
      token: as < to ? to - 1 : from,
    };
  });
}
