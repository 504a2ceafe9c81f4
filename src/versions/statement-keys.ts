// How the record knows a statement again: after a formatter, and in another file.

import { qualifiedName } from "../python/classes/classes.ts";
import { entry } from "../python/collections.ts";
import { fingerprint } from "../python/lexer/fingerprint.ts";
import { T, type TokenRange, type Tokens } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { Statement } from "../python/syntax/statement.ts";
import { allStatements, type Form, isBroad, statementsWithForm } from "./forms.ts";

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

export const shortFingerprint = (text: string): string => fingerprint(text).slice(0, 6);

/** A class goes by its name, as the port changes its bases. */
export function fingerprintOfStatement({ module: { tokens }, keyword, limit }: Statement): string {
  const to = tokens.kind(keyword) === T.Class ? keyword + 2 : limit;
  return shortFingerprint(plainTokens(tokens, { from: keyword, to }));
}

/** The same after a change to a file's comments, blank lines or line ends. */
export function fingerprintOfCode({ tokens }: Module): string {
  const texts = Array.from({ length: tokens.count }, (_, token) => tokens.text(token));
  return fingerprint(texts.join(" ").replaceAll("\r", ""));
}

/** `SCOPE FORM:FINGERPRINT` for a statement, and `SCOPE FORM` for a whole function or a class's header. */
export type Key = string;

export function partsOf(key: Key): { scope: string; item: string; form: Form } {
  const [scope, item] = key.split(" ") as [string, string];
  return { scope, item, form: item.split(":")[0] as Form };
}

export function scopeNameOf(statement: Statement): string {
  const scope = statement.isDefinition ? statement : statement.owner;
  return scope ? qualifiedName(scope) : "<module>";
}

function plainKey(statement: Statement, form: Form): Key {
  const isWhole = statement.isDefinition && isBroad(form);
  return `${scopeNameOf(statement)} ${form}${isWhole ? "" : `:${fingerprintOfStatement(statement)}`}`;
}

const knownKeys = (): Map<Form, Map<Statement, Key>> => new Map();

/** The statements that have a form. Those of one function that read the same are numbered. */
export function keysWithForm(module: Module, form: Form): ReadonlyMap<Statement, Key> {
  return entry(module.once(knownKeys), form, () => {
    const counts = new Map<Key, number>();
    const inOrder = [...statementsWithForm(module, form)].sort((a, b) => a.index - b.index);
    return new Map(
      inOrder.map((statement) => {
        const key = plainKey(statement, form);
        const count = (counts.get(key) ?? 0) + 1;
        counts.set(key, count);
        return [statement, count > 1 && !isBroad(form) ? `${key}#${count}` : key];
      }),
    );
  });
}

export const keyOf = (statement: Statement, form: Form): Key =>
  (!isBroad(form) && keysWithForm(statement.module, form).get(statement)) || plainKey(statement, form);

const scopeNames = (module: Module): Set<string> =>
  new Set(["<module>", ...["def", "class"].flatMap((word) => module.statementsWith(word)).map(scopeNameOf)]);

const presentKeys = (): Map<Form, Set<Key>> => new Map();

export function hasKey(module: Module, key: Key): boolean {
  const { form, scope, item } = partsOf(key);
  if (item === form) return module.once(scopeNames).has(scope);
  const all = (): Iterable<Key> =>
    isBroad(form) || form === "import"
      ? allStatements(module).map((it) => plainKey(it, form))
      : keysWithForm(module, form).values();
  return entry(module.once(presentKeys), form, () => new Set(all())).has(key);
}
