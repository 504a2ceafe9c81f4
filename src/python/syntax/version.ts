import { T } from "../lexer/tokens.ts";
import type { Module } from "../module.ts";
import type { Origin } from "../names/project.ts";

// These checks run on every file, so they read tokens and parse nothing.

const someToken = (module: Module, word: string, test: (token: number) => boolean): boolean =>
  module.tokens.occurrences(word).some(test);

function hasOutside(module: Module, keyword: number, kind: T): boolean {
  const limit = module.outline.limit(module.outline.holding(keyword));
  return module.tokens.find(kind, keyword + 1, limit) < limit;
}

/** Whether a header's parentheses hold an item that passes the test. */
function someItem(module: Module, keyword: number, test: (first: number) => boolean): boolean {
  const { tokens } = module;
  if (tokens.kind(keyword + 2) !== T.OpenParen) return false;
  const close = tokens.partner(keyword + 2);
  for (let first = keyword + 3; first < close; first = tokens.find(T.Comma, first, close) + 1) {
    if (test(first)) return true;
  }
  return false;
}

/** Python 3.14 reads `except A, B:` too. There, what follows the comma is a class, and not a variable. */
function bindsAfterComma({ tokens, outline }: Module, keyword: number): boolean {
  const [, second, third] = tokens.split(T.Comma, keyword + 1, outline.limit(outline.holding(keyword)) - 1);
  if (!second || third) return false;
  const isDotted = tokens.kind(second.from + 1) === T.Dot;
  return isDotted ? tokens.is(second.from, "self") : !/^[A-Z]\w*[a-z]/.test(tokens.text(second.from));
}

/** The keywords of the statements that only Python 2 reads. */
export function python2Keywords(module: Module): number[] {
  const { tokens } = module;
  const where = (word: string, test: (token: number) => boolean): number[] => tokens.occurrences(word).filter(test);
  const isStatement = (token: number): boolean =>
    tokens.kind(token + 1) !== T.OpenParen &&
    module.statementAt(token).keyword === token &&
    module.statementAt(token).kind === tokens.text(token);
  return [
    ...where("print", isStatement),
    ...where("exec", isStatement),
    ...where("except", (token) => bindsAfterComma(module, token)),
    ...where("raise", (token) => hasOutside(module, token, T.Comma)),
    ...where("def", (token) => someItem(module, token, (first) => tokens.kind(first) === T.OpenParen)),
  ];
}

/** Backticks, `<>`, `10L`, `0777` and `ur""`. */
export function python2Tokens({ tokens, scanned }: Module): number[] {
  if (!scanned.python2Token) return [];
  const matching = (kind: T, pattern: RegExp): number[] =>
    tokens.ofKind(kind).filter((it) => pattern.test(tokens.text(it)));
  return [
    ...tokens.ofKind(T.OpenBacktick),
    ...matching(T.Operator, /^<>$/),
    ...matching(T.Number, /l$|^0\d*[1-9]\d*$/i),
    ...matching(T.String, /^ur/i),
  ];
}

const findPython2Syntax = (module: Module): boolean =>
  module.scanned.python2Token || python2Keywords(module).length > 0;

export const hasPython2Syntax = (module: Module): boolean => module.once(findPython2Syntax);

function printsWithKeywords(module: Module): boolean {
  const { tokens } = module;
  const hasKeyword = (token: number): boolean =>
    tokens.kind(token - 1) !== T.Dot &&
    someItem(module, token - 1, (first) => tokens.kind(first + 1) === T.Assign || tokens.kind(first) === T.Star);
  return someToken(module, "print", hasKeyword) && !module.hasFuture("print_function");
}

function hasPython3Statement({ outline, tokens }: Module): boolean {
  for (let statement = 0; statement < outline.count; statement++) {
    const first = outline.first(statement);
    const isBlock = outline.next(statement) > statement + 1;
    if (tokens.kind(first) === T.Star) return true;
    // `async def`, `match`, an annotated variable, and `first, *rest = ...`
    if (tokens.kind(first) !== T.Name) continue;
    if (isBlock || tokens.kind(first + 1) === T.Colon) return true;
    if (tokens.kind(first + 1) === T.Comma && tokens.kind(first + 2) === T.Star) return true;
  }
  return false;
}

export function hasPython3Syntax(module: Module): boolean {
  const { tokens } = module;
  const isNewParameter = (first: number): boolean =>
    tokens.kind(first + 1) === T.Colon ||
    tokens.kind(first) === T.Operator ||
    (tokens.kind(first) === T.Star && tokens.kind(first + 1) === T.Comma) ||
    (tokens.kind(first) === T.Star && tokens.kind(first + 2) === T.Comma && tokens.kind(first + 3) === T.Name);
  const isGeneric = (keyword: number): boolean => tokens.kind(keyword + 2) === T.OpenSquare;
  const isKeyword = (first: number): boolean => tokens.kind(first + 1) === T.Assign;
  const isBareSuper = (token: number): boolean =>
    tokens.kind(token + 1) === T.OpenParen &&
    tokens.kind(token + 2) === T.CloseParen &&
    tokens.kind(token + 3) === T.Dot;
  return (
    module.scanned.python3Token ||
    hasPython3Statement(module) ||
    someToken(module, "def", (token) => isGeneric(token) || someItem(module, token, isNewParameter)) ||
    someToken(module, "class", (token) => isGeneric(token) || someItem(module, token, isKeyword)) ||
    someToken(
      module,
      "yield",
      (token) => tokens.kind(token + 1) === T.From && module.statementAt(token + 1).keyword !== token + 1,
    ) ||
    someToken(module, "raise", (token) => hasOutside(module, token, T.From)) ||
    someToken(
      module,
      "nonlocal",
      (token) => module.statementAt(token).keyword === token && module.statementAt(token).kind === "nonlocal",
    ) ||
    someToken(module, "super", (token) => isBareSuper(token) && tokens.kind(token - 1) !== T.Dot) ||
    printsWithKeywords(module)
  );
}

/** The one version that can read a module. Half-ported text, with syntax of both, still runs on neither: it is 2. */
export function versionOfSyntax(module: Module): Origin | undefined {
  if (hasPython2Syntax(module)) return 2;
  return hasPython3Syntax(module) ? 3 : undefined;
}

const COMPATIBILITY_PACKAGES = ["six", "future", "builtins"];

/** Whether it imports six or future, as code does that runs on both versions. */
export const usesCompatibilityLayer = (module: Module): boolean =>
  COMPATIBILITY_PACKAGES.some((word) =>
    module
      .statementsWith(word)
      .some(({ imports }) =>
        imports.some(({ module: source, name }) =>
          word === "six" ? name === word || source.split(".").includes(word) : source.split(".")[0] === word,
        ),
      ),
  );
