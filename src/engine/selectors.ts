import { classesDefining, classesWithSeveralBases, type SourceClass } from "../python/classes/classes.ts";
import { concatMap } from "../python/collections.ts";
import type { Module } from "../python/module.ts";
import { callsTo, usesOf } from "../python/names/values.ts";
import type { Call, Expression, ExpressionOf, MethodCall } from "../python/syntax/expression.ts";
import { callOf } from "../python/syntax/expression-queries.ts";
import type { Statement } from "../python/syntax/statement.ts";
import type { StatementKind } from "../python/syntax/statement-parts.ts";
import type { SyntaxOf } from "../python/syntax/statement-syntax.ts";
import { binariesWith, expressionsOfKind, statementsOfKind } from "../python/syntax/walk.ts";
import type { Selector } from "./rules.ts";

/** `wordIn` gives the word that a module must hold for a name to be found, where there is one. */
const byWord =
  <Node>(find: (module: Module, name: string) => readonly Node[], wordIn?: (name: string) => string) =>
  (...names: string[]): Selector<Node> => {
    const selector: Selector<Node> = (module) => concatMap(names, (name) => find(module, name));
    return Object.assign(selector, wordIn && { words: names.map(wordIn) });
  };

const callsOf = (callees: readonly Expression[]): Call[] => callees.map(callOf).filter((call) => call !== undefined);

const lastWord = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);

/** A statement with the typed node of its kind. */
export type StatementOf<Kind extends StatementKind> = Statement & { readonly syntax: SyntaxOf<Kind> };

/** What a rule can be handed. Each selector parses only the statements that can hold a match. */
export const on = {
  module: (module: Module): Module[] => [module],
  /** The module, if one of these special names stands in it, as a name or as a string. */
  mention:
    (...names: string[]): Selector<Module> =>
    (module) =>
      module.mentionsAny(names) ? [module] : [],
  class: (module: Module): readonly SourceClass[] => module.classes,
  classWithSeveralBases: classesWithSeveralBases,
  classDefining: (...names: string[]): Selector<SourceClass> =>
    Object.assign((module: Module) => classesDefining(module, ...names), { words: names }),
  /** Variables with these names, whatever they mean. */
  name: byWord((module, id) => module.names(id), lastWord),
  attribute: byWord((module, name) => module.attributes(name), lastWord),
  assignedAttribute: byWord((module, name) => module.assignedAttributes(name), lastWord),
  /** Whatever means one of these, such as `os.getcwd` or `builtins.long`, under any alias. */
  use: byWord(usesOf, lastWord),
  call: byWord(callsTo, lastWord),
  /** Calls of methods with these names, on any object. */
  methodCall: byWord((module, name) => callsOf(module.attributes(name)) as MethodCall[], lastWord),
  /** The items of `import` and `from` statements that take from these modules. */
  import: byWord(
    (module, name) =>
      module.statementsWith(lastWord(name)).flatMap(({ imports }) => imports.filter((item) => item.module === name)),
    lastWord,
  ),
  /** String literals that hold just this text. */
  string: byWord((module, text) => (text.startsWith("__") ? module.specialStrings(text) : module.strings(text))),
  operator: byWord((module, operator) => binariesWith(module, operator)),
  statement:
    <Kind extends StatementKind>(...kinds: Kind[]): Selector<StatementOf<Kind>> =>
    (module) =>
      concatMap(kinds, (kind) => statementsOfKind(module, kind) as StatementOf<Kind>[]),
  expression:
    <Kind extends Expression["kind"]>(kind: Kind): Selector<ExpressionOf<Kind>> =>
    (module) =>
      expressionsOfKind(module, kind),
  /** Each node that any of the selectors finds, once. */
  any:
    <Node>(...selectors: Selector<Node>[]): Selector<Node> =>
    (module) =>
      new Set(selectors.flatMap((selector) => [...selector(module)])),
};
