import type { Edit, Span, StringLiteral, Transform, Verdict } from "classport";
import { analyse } from "../../../src/engine/analyse.ts";
import { apply } from "../../../src/engine/apply.ts";
import { verbatim } from "../../../src/engine/code.ts";
import {
  type DoctestExample,
  examplesIn,
  HIDDEN_BACKSLASH,
  isDoctestFile,
  OUTPUT_MARK,
  withPrompts,
} from "../../../src/engine/doctest.ts";
import { replace } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { amend } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { lineEnd } from "../../../src/python/lexer/lines.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { removedIn } from "../../../src/python/library/changes.ts";
import { Module } from "../../../src/python/module.ts";
import { joinCells, splitCells } from "../../../src/python/syntax/cells.ts";
import { hasPython2Syntax } from "../../../src/python/syntax/version.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import { outputEdits } from "./output.ts";
import page from "./README.md";

const MESSAGE = "These doctests are written for Python 2.";

/** The smallest edit that turns a span into another text. */
function narrowed(module: Module, { start, end }: Span, lines: string): Edit {
  const before = module.text.slice(start, end);
  const text = before.includes("\r\n") ? lines.replaceAll("\n", "\r\n") : lines;
  if (before === text) return undefined;
  let [head, tail] = [0, 0];
  while (head < text.length && before[head] === text[head]) head++;
  while (tail < Math.min(before.length, text.length) - head && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changed = text.slice(head, text.length - tail).replaceAll("\r\n", "\n");
  return replace({ start: start + head, end: end - tail }, verbatim(changed));
}

/** The examples as they come out of the other transforms, which see them as one module. */
function ported(examples: readonly DoctestExample[], module: Module, transforms: readonly Transform[]): string[] {
  // A doctest runs with the future imports of its module.
  const futures = ["division", "print_function", "unicode_literals"]
    .filter((it) => module.hasFuture(it))
    .map((it) => `from __future__ import ${it}\n`)
    .join("");
  const cells = examples.map(({ source }, index) => ({ label: `example_${index}`, text: source }));
  const script = Module.alone(futures + joinCells(cells), 2);

  const findings = analyse(script, transforms, {}).findings;
  const edited = apply(script, findings).result.text.replace(futures, "");
  // A helper's docstring would end the one that holds the examples.
  const texts = splitCells(edited.replace(/^ +""".*"""\n/gm, (line) => (script.text.includes(line) ? line : "")));
  return texts.length === examples.length ? texts : examples.map(({ source }) => source);
}

/** `end=" "` leaves a space at the end of the output, where Python 2's trailing comma left none. */
function withLenientSpaces(source: string, example: DoctestExample): string {
  const leavesSpace = source !== example.source && /\bend=(" "|' ')/.test(source) && !source.includes("#");
  return leavesSpace ? source.replace("\n", "  # doctest: +NORMALIZE_WHITESPACE\n") : source;
}

function inDocstring(node: StringLiteral, transforms: readonly Transform[]): Verdict {
  const { module } = node.statement;
  const [piece, other] = node.pieces;
  if (!piece || other || piece.quote.length < 3) return undefined;
  // A backslash is read once by the docstring and once by the example, so it is kept out of the transforms' sight.
  const examples = examplesIn(module.textOf(piece.content).replaceAll("\\", HIDDEN_BACKSLASH));
  const sources = examples.length > 0 ? ported(examples, module, transforms) : [];
  const placed = ({ start, end }: Span): Span => ({
    start: piece.content.start + start,
    end: piece.content.start + end,
  });
  return examples.map((example, index) => {
    const span = placed(example.span);
    const source = withLenientSpaces(sources[index] as string, example);
    const lines =
      source === example.source ? undefined : withPrompts(source, example).replaceAll(HIDDEN_BACKSLASH, "\\");
    const text = lines === undefined || module.textOf(span).endsWith("\n") ? lines : lines.trimEnd();
    const fits =
      text !== undefined &&
      !`${text}${piece.quote[0]}`.includes(piece.quote) &&
      !text.endsWith(piece.quote[0] as string);
    const edits = [
      fits && narrowed(module, span, text),
      ...outputEdits(module, placed(example.output), example.source),
    ];
    return (
      edits.some(Boolean) && {
        at: { start: span.start + example.indentation.length, end: lineEnd(module.text, span.start) },
        message: MESSAGE,
        edit: edits,
        needs: [RUN_THEM],
      }
    );
  });
}

/** An old builtin proves nothing here, as an earlier example may have imported it. */
const isOnlyPython2 = (example: Module): boolean =>
  hasPython2Syntax(example) || example.imports.some(({ module }) => removedIn(module) === "3");

/** Whether an example can only be Python 2. */
function hasOldExample({ pieces: [piece], statement: { module } }: StringLiteral): boolean {
  const examples = piece ? examplesIn(module.textOf(piece.content).replaceAll("\\", HIDDEN_BACKSLASH)) : [];
  return examples.some(({ source }) => whereReadable(() => [isOnlyPython2(Module.alone(source, 2))])[0]);
}

/** A text file is read as its examples, with their expected output as comments. */
const inTextFile = (module: Module): Verdict =>
  [...module.text.matchAll(/^#.*/gm)].map(({ 0: line, index }) => {
    if (!line.startsWith(OUTPUT_MARK)) return undefined;
    const span = { start: index + OUTPUT_MARK.length, end: index + line.length };
    const edits = outputEdits(module, span, module.textOf(module.statementAround(index)));
    return edits.length > 0 && { at: span, message: MESSAGE, edit: edits, needs: [RUN_THEM] };
  });

/** `transforms` are those that the examples are ported with. */
const RUN_THEM = "Run them afterwards, as their expected output may need more changes.";

export default function doctests(transforms: readonly Transform[]): Transform {
  // Tidying an example would only make its diff longer.
  const needed = transforms.filter(({ name }) => !["object-base", "doc-decorator", "super-call"].includes(name));
  const reportsOn = (module: Module): Verdict => {
    const strings = module.text.includes(">>>") ? literalsMatching(module, "string", /^\s*>>> /m) : [];
    return amend(
      [
        strings.map((node) =>
          hasOldExample(node) ? inDocstring(node, needed) : amend(inDocstring(node, needed), { form: "doctest" }),
        ),
        isDoctestFile(module.path) && inTextFile(module),
      ],
      { group: together(MESSAGE) },
    );
  };
  return builtInTransform(page, [
    rule({ name: "example", select: on.module, matches: "valid on both", check: reportsOn }),
  ]);
}
