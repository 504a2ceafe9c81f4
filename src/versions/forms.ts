import { entry } from "../python/collections.ts";
import { fingerprint } from "../python/lexer/fingerprint.ts";
import { T, type TokenRange, type Tokens } from "../python/lexer/tokens.ts";
import { isStandardModule, removedIn } from "../python/library/changes.ts";
import { CHANGED_ROWS } from "../python/library/rows/changed.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";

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

const TOKENS_OF = {
  call: changedCalls,
  class: (module) => module.classes.map(({ statement }) => statement.keyword),
  comprehension: loopsInBrackets,
  decode: calling("decode"),
  division: slashes,
  doctest: stringsMatching(/>>> /),
  encode: calling("encode"),
  escape: stringsMatching(UNICODE_ESCAPE),
  file: calling("open", "Popen", "check_output", "truncate"),
  filter: calling("filter"),
  import: importsOfNeighbours,
  input: ({ tokens }) => tokens.occurrences("input").filter((it) => tokens.kind(it - 1) !== T.Dot),
  map: calling("map"),
  print: calling("print"),
  range: calling("range"),
  round: calling("round"),
  "type-test": typesOfStrings,
  unicode: ({ tokens, text }) => tokens.ofKind(T.String).filter((it) => /u/i.test(text.charAt(tokens.start(it)))),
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

const knownForms = (): Map<Form, Set<Statement>> => new Map();

export const statementsWithForm = (module: Module, form: Form): ReadonlySet<Statement> =>
  entry(module.once(knownForms), form, () => new Set(TOKENS_OF[form](module).map((it) => module.statementAt(it))));

/** What a formatter adds and removes. */
const LAYOUT = new Set([T.OpenParen, T.CloseParen, T.Comma, T.Semicolon]);

/** The tokens as no formatter changes them: without brackets, commas, quotes, prefixes or the spelling of numbers. */
export function plainTokens(tokens: Tokens, { from, to }: TokenRange): string {
  let text = "";
  for (let token = from; token < to; token++) {
    const kind = tokens.kind(token);
    if (LAYOUT.has(kind)) continue;
    const own = tokens.text(token);
    if (kind === T.String) text += own.replace(/^\w+|\W+/g, "").toLowerCase();
    else text += ` ${kind === T.Number ? Number(own.toLowerCase()) : own} `;
  }
  return text;
}

const FINGERPRINT_LENGTH = 6;

/** How the record knows a statement, wherever it stands. A class goes by its name, as the port changes its bases. */
export function fingerprintOfStatement({ module: { tokens }, keyword, limit }: Statement): string {
  const to = tokens.kind(keyword) === T.Class ? keyword + 2 : limit;
  return fingerprint(plainTokens(tokens, { from: keyword, to })).slice(0, FINGERPRINT_LENGTH);
}

const knownPlaces = (): Map<Form, Map<Statement, string>> => new Map();

/** Tells apart statements that read the same, by their function and their order in it. */
export function fingerprintInPlace(statement: Statement, form: Form): string {
  const { module } = statement;
  const places = entry(module.once(knownPlaces), form, () => {
    const counts = new Map<string, number>();
    const inOrder = [...statementsWithForm(module, form)].sort((a, b) => a.index - b.index);
    return new Map(
      inOrder.map((it) => {
        const place = `${fingerprintOfStatement(it)} ${it.owner?.name}`;
        counts.set(place, (counts.get(place) ?? 0) + 1);
        return [it, fingerprint(`${place} ${counts.get(place)}`).slice(0, FINGERPRINT_LENGTH)];
      }),
    );
  });
  return places.get(statement) ?? "";
}

const knownFingerprints = (): Map<Form, Set<string>> => new Map();

/** Both fingerprints of each statement that has a form. */
export function fingerprintsWithForm(module: Module, form: Form): ReadonlySet<string> {
  const both = (statement: Statement): string[] => [
    fingerprintOfStatement(statement),
    fingerprintInPlace(statement, form),
  ];
  return entry(
    module.once(knownFingerprints),
    form,
    () => new Set([...statementsWithForm(module, form)].flatMap(both)),
  );
}

/** The same after a change to a file's comments, blank lines or line ends. */
export function fingerprintOfCode({ tokens }: Module): string {
  const texts = Array.from({ length: tokens.count }, (_, token) => tokens.text(token));
  return fingerprint(texts.join(" ").replaceAll("\r", ""));
}
