import type { Call, Module, Verdict } from "classport";
import { keywordOf } from "../../../src/python/analysis/ordering.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { isStarred } from "../../../src/python/syntax/expression-queries.ts";
import { inWords } from "../../../src/python/syntax/place.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import { withKeywords } from "../../shared/keywords.ts";

// Python 3's ConfigParser reads the same text differently. That is reported where the project holds such a text.

export const PARSERS = ["ConfigParser", "configparser"].flatMap((module) =>
  ["ConfigParser", "SafeConfigParser", "RawConfigParser"].map((name) => `${module}.${name}`),
);

interface Difference {
  readonly isIn: (text: string) => boolean;
  readonly says: string;
  readonly keywords: Readonly<Record<string, string>>;
  /** Only this class of Python 2 differs. */
  readonly onlyFor?: string;
}

function repeatsName(text: string): boolean {
  const seen = new Set<string>();
  let section = "";
  for (const [, heading, option] of text.matchAll(/^(?:\[(.+)\]|([^\s#;=:][^=:\n]*?)\s*[=:])/gm)) {
    section = heading ?? section;
    const key = `${section} ${option?.toLowerCase() ?? ""}`;
    if (seen.has(key)) return true;
    seen.add(key);
  }
  return false;
}

const DIFFERENCES: readonly Difference[] = [
  {
    isIn: (text) => /^[^\s#;[][^=:\n]*[=:][^;\n]*[ \t];/m.test(text),
    says: "took ` ;` for the start of a comment",
    keywords: { inline_comment_prefixes: '(";",)' },
  },
  { isIn: repeatsName, says: "let a section or an option stand twice", keywords: { strict: "False" } },
  {
    isIn: (text) => !text.includes("%(") && /^[^\s#;[][^=:\n]*[=:].*%/m.test(text),
    says: "let `%` stand for itself",
    keywords: { interpolation: "None" },
    onlyFor: "ConfigParser",
  },
];

interface Sample {
  readonly text: string;
  readonly source: string;
}

function samplesFor(module: Module): Sample[] {
  const literals = literalsMatching(module, "string", /\[[^\]\n]+\](\s*\n|\\n)/).filter(
    ({ statement, parent }) => !statement.isString && !(parent?.kind === "binary" && parent.operator === "%"),
  );
  const inCode = literals.map(({ content, start }) => ({
    text: content.replaceAll("\\n", "\n").replace(/^[ \t]+/gm, ""),
    source: `line ${module.position(start).line}`,
  }));
  return [...inCode, ...(module.project.settingsFiles?.() ?? []).map(({ name, text }) => ({ text, source: name }))];
}

export function parserOptions(call: Call): Verdict {
  const { module } = call.statement;
  const samples = call.args.some(isStarred) ? [] : samplesFor(module);
  const met = DIFFERENCES.filter(({ keywords, onlyFor }) => {
    const isSet = Object.keys(keywords).some((it) => keywordOf(call, it));
    return !isSet && (!onlyFor || splitDotted(meaning(call.callee) ?? "")[1] === onlyFor);
  }).flatMap((it) => {
    const sample = samples.find(({ text }) => it.isIn(text));
    return sample ? { ...it, source: sample.source } : [];
  });
  const habits = met.map(({ says, source }) => `${says} (as in ${source})`);
  return (
    met.length > 0 && {
      at: call.callee,
      message: `Python 2's parser ${inWords(habits)}, and Python 3's does not.`,
      edit: withKeywords(call, Object.assign({}, ...met.map(({ keywords }) => keywords))),
      needs: ["Check that this one reads such text."],
    }
  );
}
