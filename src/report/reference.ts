import type { Example, Transform } from "../engine/transform.ts";
import { inGroups } from "../run/registry.ts";
import { diffLines } from "./hunks.ts";

const GROUP_TITLES = ["Classes, by default", "The rest of the port, with --all"];

export function transformList(transforms: readonly Transform[]): string {
  const width = Math.max(...transforms.map(({ name }) => name.length)) + 2;
  const lineOf = ({ name, summary }: Transform): string => `${name.padEnd(width)}${summary ?? ""}\n`;
  return inGroups(transforms)
    .map((group, index) => `# ${GROUP_TITLES[index]}\n${group.map(lineOf).join("")}`)
    .join("\n");
}

export const exampleDiff = ({ before, after }: Example): string[] =>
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

export const explanationLines = ({ name, summary, explanation, example }: Transform, width: number): string[] => [
  ...wrapped(`${name}: ${summary ?? ""}`, width),
  ...(explanation ? ["", ...wrapped(explanation, width)] : []),
  ...(example ? ["", exampleTitle(example), "", ...exampleDiff(example)] : []),
];

/** The text of docs/transforms.md. */
export function referencePage(transforms: readonly Transform[]): string {
  const sections = transforms.flatMap(({ name, explanation = "", example }) => [
    `## ${name}\n`,
    `${wrapped(explanation, 118).join("\n")}\n`,
    ...(example ? [`${exampleTitle(example)}\n`, "```diff", ...exampleDiff(example), "```\n"] : []),
  ]);
  return [
    "# Transforms\n",
    "<!-- Made by `npm run docs` from the text in transforms/. -->\n",
    "`classport --explain NAME` prints the same. The examples apply `review` findings too.\n",
    ...inGroups(transforms).flatMap((group, index) => [
      `| ${GROUP_TITLES[index]?.replace("--all", "`--all`")} | does |\n| --- | --- |`,
      ...group.map(({ name, summary }) => `| [${name}](#${name}) | ${summary} |`),
      "",
    ]),
    ...sections,
  ].join("\n");
}
