import type { Example, RuleSummary, Transform } from "../engine/transform.ts";
import { inGroups } from "../run/registry.ts";
import { diffLines } from "./hunks.ts";

const titledGroups = (transforms: readonly Transform[]): [title: string, group: Transform[]][] => {
  const { classes, all, drop2, tests } = inGroups(transforms);
  return [
    ["Classes, by default", classes],
    ["The rest of the port, with --all", all],
    ["Cleaning up, with --drop-2", drop2],
    ["From the tests, with --test", tests],
  ];
};

export function transformList(transforms: readonly Transform[]): string {
  const width = Math.max(...transforms.map(({ name }) => name.length)) + 2;
  const lineOf = ({ name, summary }: Transform): string => `${name.padEnd(width)}${summary ?? ""}\n`;
  return titledGroups(transforms)
    .map(([title, group]) => `# ${title}\n${group.map(lineOf).join("")}`)
    .join("\n");
}

const exampleDiff = ({ before, after }: Example): string[] =>
  diffLines(before.trimEnd().split("\n"), after.trimEnd().split("\n")).map(({ mark, text }) => (mark + text).trimEnd());

export function wrapped(text: string, width: number): string[] {
  return text.split("\n").flatMap((paragraph) => {
    const hanging = paragraph.startsWith("- ") ? "  " : "";
    const lines = [""];
    for (const word of paragraph.split(" ")) {
      const last = lines.at(-1) as string;
      if (last && last.length + word.length >= width) lines.push(hanging + word);
      else lines[lines.length - 1] = last ? `${last} ${word}` : word;
    }
    return lines;
  });
}

const exampleTitle = ({ from }: Example): string => `Example${from === 3 ? ", with `--from 3`" : ""}:`;

/** One line on a transform, or on a rule that is named as `TRANSFORM/RULE`. */
export function summaryNamed(transforms: readonly Transform[], name: string): string | undefined {
  const [own, rule] = name.split("/");
  const transform = transforms.find((it) => it.name === own);
  return (rule ? transform?.ruleSummaries?.find((it) => it.name === rule) : transform)?.summary;
}

const ruleLine = (transform: string, { name, level, summary, choices = [] }: RuleSummary): string =>
  [
    `${transform}/${name}`,
    level && ` (${level === "manual" ? level : `at best ${level}`})`,
    summary && `: ${summary}`,
    choices.length > 0 ? `. Choices: ${choices.join(", ")}` : "",
  ].join("");

/** With the name of a rule, that rule comes first and the others are left out. */
export function explanationLines(transform: Transform, width: number, asked = transform.name): string[] {
  const { name, summary, explanation, example, ruleSummaries = [] } = transform;
  const rule = ruleSummaries.find((it) => `${name}/${it.name}` === asked);
  const rules = rule ? [] : ruleSummaries.map((it) => `- ${ruleLine(name, it)}`);
  return [
    ...(rule ? [...wrapped(ruleLine(name, rule), width), ""] : []),
    ...wrapped(`${name}: ${summary ?? ""}`, width),
    ...(explanation ? ["", ...wrapped(explanation, width)] : []),
    ...(rules.length > 0 ? ["", "Rules:", ...wrapped(rules.join("\n"), width)] : []),
    ...(example ? ["", exampleTitle(example), "", ...exampleDiff(example)] : []),
  ];
}

/** The text of docs/transforms.md. */
export function referencePage(transforms: readonly Transform[]): string {
  const sections = transforms.flatMap(({ name, explanation = "", example, ruleSummaries = [] }) => [
    `## ${name}\n`,
    `${wrapped(explanation, 118).join("\n")}\n`,
    "| rule | at best | finds | choices |\n| --- | --- | --- | --- |",
    ...ruleSummaries.map(
      (it) =>
        `| \`${it.name}\` | ${it.level} | ${it.summary} | ${it.choices?.map((name) => `\`${name}\``).join(", ")} |`,
    ),
    "",
    ...(example ? [`${exampleTitle(example)}\n`, "```diff", ...exampleDiff(example), "```\n"] : []),
  ]);
  return [
    "# Transforms\n",
    "<!-- Made by `npm run docs` from the text in transforms/. -->\n",
    "`classport --explain NAME` prints the same. The examples apply `review` findings too.\n",
    ...titledGroups(transforms).flatMap(([title, group]) => [
      `| ${title.replace(/--[\w-]+/, "`$&`")} | does |\n| --- | --- |`,
      ...group.map(({ name, summary }) => `| [${name}](#${name}) | ${summary} |`),
      "",
    ]),
    ...sections,
  ].join("\n");
}
