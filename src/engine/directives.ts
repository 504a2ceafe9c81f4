import { lineEnd, lineStart } from "../python/lexer/lines.ts";
import type { Module } from "../python/module.ts";
import { commentsIn } from "../python/syntax/comments.ts";

const DIRECTIVE = /#\s*classport:\s*(skip-file|ignore)(?![\w-])(?:\s*\[([^\]]*)\])?/;

/** For a file that is not Python, such as a template, whose comments cannot be told from its strings. */
export const asksToBeSkipped = (text: string): boolean => /^[ \t]*#\s*classport:\s*skip-file\b/m.test(text);

/** What a file's `# classport:` comments ask for. */
export interface Directives {
  readonly skipsFile: boolean;
  /** `names` are those by which a finding can be ignored: its transform's and its rule's. */
  ignores(names: readonly string[], offset: number): boolean;
}

export function readDirectives(module: Module): Directives {
  const { text, tokens } = module;
  const comments = text.includes("classport:") ? commentsIn(module, { start: 0, end: text.length }) : [];
  const ignored = new Map<number, (string | undefined)[]>();
  let skipsFile = false;
  for (const comment of comments) {
    const [, verb, names] = DIRECTIVE.exec(module.textOf(comment)) ?? [];
    skipsFile ||= verb === "skip-file";
    if (verb !== "ignore") continue;
    // A comment speaks for the statement on its line, or for the next one if it stands alone.
    const token = tokens.at(comment.start);
    const isAlone = text.slice(lineStart(text, comment.start), comment.start).trim() === "";
    const first = isAlone ? token + 1 : tokens.at(lineStart(text, comment.start) - 1) + 1;
    const last = isAlone ? tokens.at(lineEnd(text, tokens.start(first) ?? text.length)) : token;
    for (let index = module.outline.holding(Math.min(first, last)); index <= module.outline.holding(last); index++) {
      ignored.set(index, [
        ...(ignored.get(index) ?? []),
        ...(names?.split(",").map((name) => name.trim()) ?? [undefined]),
      ]);
    }
  }
  return {
    skipsFile,
    ignores: (names, offset) =>
      ignored.get(module.outline.holding(tokens.at(offset)))?.some((name) => !name || names.includes(name)) ?? false,
  };
}
