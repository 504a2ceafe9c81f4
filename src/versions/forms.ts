import { entry } from "../python/collections.ts";
import { T } from "../python/lexer/tokens.ts";
import { isStandardModule, removedIn } from "../python/library/changes.ts";
import { CHANGED_ROWS } from "../python/library/rows/changed.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { python2Statements } from "./python2-code.ts";

// The forms of code that are valid on both versions, with another meaning. They are found by their tokens, with no
// parsing, so a few statements too many may be taken for one.

const calling =
  (...names: string[]) =>
  ({ tokens }: Module): number[] =>
    names.flatMap((name) => tokens.occurrencesBefore(name, T.OpenParen));

const stringsMatching =
  (pattern: RegExp) =>
  ({ tokens, text }: Module): number[] =>
    pattern.test(text) ? tokens.ofKind(T.String).filter((token) => pattern.test(tokens.text(token))) : [];

const slashes = ({ tokens }: Module): number[] =>
  [...tokens.ofKind(T.Operator), ...tokens.ofKind(T.Update)].filter((it) => tokens.is(it, "/") || tokens.is(it, "/="));

const typesOfStrings = (module: Module): number[] => [
  ...module.tokens.occurrences("str").filter((it) => module.tokens.kind(it + 1) !== T.OpenParen),
  ...calling("type")(module).filter((it) => module.tokens.kind(it + 2) === T.String),
  ...stringsMatching(/["']__iter__["']/)(module),
];

const loopsInBrackets = ({ tokens, outline }: Module): number[] =>
  tokens.occurrences("for").filter((it) => outline.keyword(outline.holding(it)) !== it);

/** Only an import of a name that a neighbour has too can mean either. */
function importsOfNeighbours(module: Module): number[] {
  const isTwofold = (top: string): boolean =>
    isStandardModule(top) && !removedIn(top) && module.project.find(module, `.${top}`) !== undefined;
  return module.imports.filter((it) => isTwofold(it.module.split(".")[0] as string)).map((it) => it.statement.keyword);
}

export const UNICODE_ESCAPE = /\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{)/;

/** Methods of these names are too common for the record. */
const COMMON_NAMES = ["dict", "keys", "items", "load", "loads"];

const CHANGED_NAMES = [
  ...new Set(CHANGED_ROWS.filter(({ isSilent }) => isSilent).flatMap(({ names }) => names.split(" "))),
  ..."ConfigParser SafeConfigParser RawConfigParser TemporaryFile NamedTemporaryFile SpooledTemporaryFile".split(" "),
].filter((name) => !COMMON_NAMES.includes(name));

const changedCalls = (module: Module): number[] => [
  ...calling(...CHANGED_NAMES)(module),
  ...calling("compile", "split", "sub", "subn")(module).filter((it) => module.tokens.is(it - 2, "re")),
];

export const allStatements = (module: Module): Statement[] =>
  Array.from({ length: module.outline.count }, (_, index) => module.statement(index));

/** The function whose code a statement is. Nothing stands for the module with its class bodies. */
export function functionOf(statement: Statement): Statement | undefined {
  let outermost = statement.kind === "def" ? statement : undefined;
  for (let at = statement.owner; at; at = at.owner) if (at.kind === "def") outermost = at;
  return outermost;
}

/** The functions, each of which stands for its body, and the statements outside them. */
function outermostStatements(module: Module): number[] {
  const keywords: number[] = [];
  for (let index = 0; index < module.outline.count; ) {
    const { kind, keyword, isString } = module.statement(index);
    if (!isString && !["import", "from", "pass", "else", "try"].includes(kind)) keywords.push(keyword);
    index = kind === "def" ? module.outline.next(index) : index + 1;
  }
  return keywords;
}

/** No token shows these. They are for the other rules on classes, and the other rules of `--all`. */
export const isBroad = (form: Form): boolean => form === "class" || form === "other";

const TOKENS_OF = {
  call: changedCalls,
  class: outermostStatements,
  comprehension: loopsInBrackets,
  decode: calling("decode"),
  division: slashes,
  doctest: stringsMatching(/>>> /),
  encode: calling("encode"),
  escape: (module) => stringsMatching(UNICODE_ESCAPE)(module).filter((it) => !/^u/i.test(module.tokens.text(it))),
  file: calling("open", "Popen", "check_output", "truncate"),
  filter: calling("filter"),
  import: importsOfNeighbours,
  input: ({ tokens }) => tokens.occurrences("input").filter((it) => tokens.kind(it - 1) !== T.Dot),
  map: calling("map"),
  other: outermostStatements,
  print: calling("print"),
  range: calling("range"),
  round: calling("round"),
  "type-test": typesOfStrings,
  "python-2": (module) => module.once(python2Statements).map(({ keyword }) => keyword),
  view: calling("keys", "values", "items"),
  zip: calling("zip"),
} satisfies Record<string, (module: Module) => readonly number[]>;

export type Form = keyof typeof TOKENS_OF;

export const FORMS = Object.keys(TOKENS_OF) as Form[];

/** How a form that a port can write looks in generated code, or under its name of Python 2. */
export const TEXT_OF: Partial<Record<Form, RegExp>> = {
  decode: /\.decode\(/,
  doctest: />>> /,
  encode: /\.encode\(/,
  escape: UNICODE_ESCAPE,
  filter: /\bi?filter\b/,
  input: /\b(raw_)?input\b/,
  map: /\bi?map\b/,
  print: /^print\b/,
  range: /\bx?range\b/,
  "type-test": /\b(str|basestring|unicode|StringType|UnicodeType)\b(?!\()/,
  view: /^(view)?(keys|values|items)\(/,
  zip: /\bi?zip\b/,
};

export const WRITTEN_FORMS = Object.keys(TEXT_OF) as Form[];

/** To convert one of these twice changes what the program does, and a port writes them itself. */
export const CONVERTED_ONCE: readonly Form[] = ["escape", "input", "print"];

const knownForms = (): Map<Form, Set<Statement>> => new Map();

export const statementsWithForm = (module: Module, form: Form): ReadonlySet<Statement> =>
  entry(module.once(knownForms), form, () => new Set(TOKENS_OF[form](module).map((it) => module.statementAt(it))));
