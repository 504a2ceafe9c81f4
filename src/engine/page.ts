import type { Rule } from "./rules.ts";
import { defineTransform, type Level, type Transform } from "./transform.ts";

type Page = Pick<Transform, "name" | "summary" | "explanation" | "example" | "ruleSummaries">;

const EXAMPLE = /^Example(, with `--from 3`)?:\n\n```diff\n(.*)```\s*$/ms;

const RULE = /^\| `([\w-]+)` +\| (safe|review|manual) +\| (.*?) +\|(?: (.*?) ?\|)?$/gm;

const sideOf = (diff: string, dropped: string): string =>
  diff.replace(new RegExp(`^\\${dropped}.*\n`, "gm"), "").replace(/^./gm, "");

/** Reads a transform's README: its name as the title, a summary, the explanation, a table of rules, and an example. */
function pageOf(markdown: string): Page {
  const text = markdown.replaceAll("\r\n", "\n");
  const example = EXAMPLE.exec(text);
  const [title = "", summary = "", ...paragraphs] = text.slice(0, example?.index).trim().split("\n\n");
  const [, onPython3, diff] = example ?? [];
  return {
    name: title.slice(2),
    summary,
    explanation: paragraphs
      .filter((paragraph) => !paragraph.startsWith("|"))
      .map((paragraph) => paragraph.replace(/\n(?!- ) */g, " "))
      .join("\n\n"),
    ruleSummaries: [...text.matchAll(RULE)].map(([, name = "", level, summary, choices]) => ({
      name,
      level: level as Level,
      summary,
      choices: choices?.match(/[\w-]+/g) ?? [],
    })),
    example: diff
      ? { before: sideOf(diff, "+"), after: sideOf(diff, "-"), from: onPython3 ? 3 : undefined }
      : undefined,
  };
}

/** A transform whose name and texts come from its README. */
export const builtInTransform = (page: string, rules: readonly Rule[]): Transform =>
  defineTransform({ ...pageOf(page), rules });
