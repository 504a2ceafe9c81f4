import type { Span } from "../python/lexer/lines.ts";
import { hashWord } from "../python/lexer/tokens.ts";
import type { Module } from "../python/module.ts";
import type { Origin } from "../python/names/project.ts";
import { runsOnlyOn } from "../python/names/version-tests.ts";
import type { Form } from "../versions/forms.ts";
import { mayBeGuarded } from "../versions/python2-code.ts";
import { type Context, contextFor } from "./context.ts";
import type { Group } from "./groups.ts";
import { findingOf, type Report, reportsIn, type Verdict } from "./reports.ts";
import type { Finding, TransformOptions } from "./transform.ts";

/** Finds the nodes of a module that a rule is about. A module that holds none of its `words` is skipped. */
export type Selector<Node> = ((module: Module) => Iterable<Node>) & { readonly words?: readonly string[] };

export interface RuleDeclaration<Node> {
  /** With a name, users can choose, skip and ignore the rule apart from its transform. */
  readonly name?: string;
  readonly select: Selector<Node>;
  /**
   * What the code that it looks for is. Without this, the rule is for any version.
   * - `only Python 2` fails on Python 3, so it is reported in any file where no guard may stand before it.
   * - `valid on both` has another meaning on Python 3, so it is reported only where the code is still Python 2.
   * - `Python 3` is reported only in files that run there.
   */
  readonly matches?: "only Python 2" | "valid on both" | "Python 3";
  /** @internal How the record lists such statements. It implies `valid on both`, for which without it the file's version decides. */
  readonly form?: Form;
  /** Python 3 refuses to compile the code, so it is edited even where only Python 2 would run it. */
  readonly isSyntax?: boolean;
  /** The code behaves the same on 2.7 after the edit, so `--keep-2` applies it. */
  readonly keepsPython2?: boolean;
  /** The Python that brought the change, such as `3.12`. */
  readonly since?: string;
  /** It runs only with `--drop-2`. */
  readonly needsDrop2?: boolean;
  /** Within this, the safe reports are one decision, and so are the others that ask the same question. */
  readonly group?: Group["within"];
  check(node: Node, context: Context): Verdict<Report | Finding>;
}

export interface Rule {
  (module: Module, options: TransformOptions): Verdict<Finding>;
  /** Of the named rules that it runs. */
  readonly names?: readonly string[];
}

/** The statement is parsed only if a part of it can be guarded. */
function soleVersionAt(module: Module, { start }: Span): Origin | undefined {
  const token = module.tokens.at(start);
  const statement = module.statementAt(token);
  const isBranched = ["else", "and", "or"].some((word) => statement.headerMentions(word));
  return runsOnlyOn((isBranched && module.expressionAt(token)) || statement);
}

function isOfConcern(matches: RuleDeclaration<unknown>["matches"], module: Module, at: Span): boolean {
  const version = soleVersionAt(module, at);
  if (version === 2 || (version === 3 && matches === "valid on both")) return false;
  return matches !== "only Python 2" || module.origin === 2 || !mayBeGuarded(module.statementAround(at.start));
}

const VERSION_OF_FILES = { "only Python 2": undefined, "valid on both": 2, "Python 3": 3 };

function declared(declaration: RuleDeclaration<unknown>): Rule {
  const { name, select, form, matches = form && "valid on both", keepsPython2, since, group, check } = declaration;
  const version = matches && VERSION_OF_FILES[matches];
  let hashes: Int32Array | undefined;
  const run = (module: Module, options: TransformOptions): Finding[] | undefined => {
    hashes ??= select.words && Int32Array.from(select.words, (word) => hashWord(word));
    if ((hashes && !module.tokens.mayHoldOneOf(hashes)) || (version && module.origin !== version)) return undefined;
    if (declaration.needsDrop2 && !options.drop2) return undefined;
    let context: Context | undefined;
    const reports: (Report | Finding)[] = [];
    for (const node of select(module)) {
      context ??= contextFor(module, options);
      reportsIn(check(node, context), reports);
    }
    return reports
      .map((it) =>
        "level" in it
          ? { ...it, rule: it.rule || name }
          : findingOf({ rule: name, form, keepsPython2, since, group, ...it }),
      )
      .filter(({ at }) => declaration.isSyntax || isOfConcern(matches, module, at));
  };
  return Object.assign(run, { names: name ? [name] : [] });
}

type Check<Node> = RuleDeclaration<Node>["check"];

export function rule<Node>(declaration: RuleDeclaration<Node>): Rule;
/** The first releases' form. The engine leaves the versions to such a rule. */
export function rule<Node>(...parts: [name: string, Selector<Node>, Check<Node>] | [Selector<Node>, Check<Node>]): Rule;
export function rule(...parts: unknown[]): Rule {
  if (parts.length === 1) return declared(parts[0] as RuleDeclaration<unknown>);
  const [check, select, name] = parts.toReversed();
  return declared({ name, select, check, isSyntax: true } as RuleDeclaration<unknown>);
}

export const namesOfRules = (rules: readonly Rule[]): string[] => [
  ...new Set(rules.flatMap(({ names }) => names ?? [])),
];

export function runRules(rules: readonly Rule[], module: Module, options: TransformOptions): Finding[] {
  const found: Finding[] = [];
  for (const each of rules) reportsIn(each(module, options), found);
  return found;
}
