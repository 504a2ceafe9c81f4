import path from "node:path";
import { expect, test } from "vitest";
import { proofsOf } from "../scripts/proofs.mjs";
import { analyse } from "../src/engine/analyse.ts";
import { apply } from "../src/engine/apply.ts";
import { record } from "../src/engine/edits.ts";
import { Plan } from "../src/engine/plan.ts";
import { migrateSource } from "../src/index.ts";
import { Module } from "../src/python/module.ts";
import { commentsIn } from "../src/python/syntax/comments.ts";
import { BUILT_IN, REST_OF_PORT } from "../transforms/index.ts";
import { pythonFiles, ROOT, seeded, uncompilable } from "./helpers.ts";

// FUZZ=50 makes these fifty times as long.
const ROUNDS = Number(process.env.FUZZ ?? 1);
const transforms = [...BUILT_IN, ...REST_OF_PORT];
const SAMPLES = [
  ...Object.values(pythonFiles(path.join(ROOT, "tests/programs"))),
  ...Object.values(pythonFiles(path.join(ROOT, "examples/shop/shop"))),
  ...transforms.flatMap(({ example }) => example?.before ?? []),
  ...transforms.flatMap(({ name }) => proofsOf(name)).map(({ proof }) => proof.files["main.py"]),
];

const LAYOUTS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n").trimEnd(),
  (text) => text.replaceAll("    ", "\t"),
  (text) =>
    text.includes('"""')
      ? text
      : text
          .split("\n")
          .map((line, index) => `${line}  # ${index}`)
          .join("\n"),
  (text) =>
    text.includes('"""')
      ? text
      : text.replace(/([(,]) ?(?=[a-zA-Z])(?=[^"\n]*$)/gm, (_, mark, at) => `${mark}  # ${at}\n `),
];

// A shebang must stay, though its interpreter may change.
const comments = (module) =>
  commentsIn(module, { start: 0, end: module.text.length }).map((span) => module.textOf(span).replace(/^#!.*/, "#!"));

test("any subset of a file's findings compiles, and loses no comment by accident", () => {
  const random = seeded(1);
  const outputs = new Set();
  const texts = SAMPLES.flatMap((sample) => LAYOUTS.map((layout) => layout(sample)));
  const broken = uncompilable(texts);
  for (const text of texts.filter((it) => !broken.some((failure) => failure.endsWith(it)))) {
    const module = Module.alone(text, 2);
    const { findings, problems } = analyse(module, transforms, {});
    expect(problems).toEqual([]);
    const subsets = Array.from({ length: 4 * ROUNDS }, () => findings.filter(() => random() < 0.5));
    for (const subset of [findings, ...subsets, ...findings.map((finding) => [finding])]) {
      const { result } = apply(module, subset);
      // A deletion can name the comments that are about the deleted code alone.
      const plan = new Plan(module);
      for (const { edits } of subset) record(edits, plan);
      const dropped = [...plan.droppedComments].map((start) => /.*/.exec(module.text.slice(start))[0]);
      const accounted = new Set([...comments(result), ...dropped]);
      expect(
        comments(module).filter((it) => !accounted.has(it)),
        result.text,
      ).toEqual([]);
      outputs.add(result.text);
    }
  }
  expect(outputs.size).toBeGreaterThan(1000);
  expect(uncompilable([...outputs])).toEqual([]);
});

test("any subset of the findings in Python 2 can be applied, and the whole port compiles", () => {
  const random = seeded(4);
  const ports = [];
  for (const text of SAMPLES.flatMap((sample) => LAYOUTS.slice(0, 2).map((layout) => layout(sample)))) {
    const module = Module.alone(text, 2);
    const { findings } = analyse(module, transforms, {});
    for (let round = 0; round < 4 * ROUNDS; round++)
      expect(
        [
          ...apply(
            module,
            findings.filter(() => random() < 0.5),
          ).faulty.values(),
        ],
        text,
      ).toEqual([]);
    const port = migrateSource(text, { from: 2, all: true, unsafe: true });
    if (port.findings.every(({ applied }) => applied)) ports.push(port.output);
  }
  expect(ports.length).toBeGreaterThan(200);
  expect(uncompilable(ports)).toEqual([]);
});

const SPLINTERS = [
  ..."()[]{}'\"`\\#:;,.=@*\n\t\f\r é\u{1f600}",
  '"""',
  "f'{",
  "lambda ",
  "class ",
  "def ",
  " for ",
  "    ",
  "print ",
  "object",
  "del ",
  "not ",
];

function mutated(text, random) {
  const pick = (size) => Math.floor(random() * size);
  const at = pick(text.length);
  const from = pick(text.length);
  const lines = text.split("\n");
  return [
    () => text.slice(0, at) + SPLINTERS[pick(SPLINTERS.length)] + text.slice(at),
    () => text.slice(0, at) + text.slice(at + 1 + pick(12)),
    () => text.slice(0, at) + text.slice(from, from + pick(30)) + text.slice(at),
    () => lines.toSpliced(pick(lines.length), pick(2), lines[pick(lines.length)]).join("\n"),
  ][pick(4)]();
}

test(
  "mutated programs give a result or an error with a line, and what compiled still does",
  () => {
    const random = seeded(2);
    const pairs = [];
    for (let round = 0; round < 1500 * ROUNDS; round++) {
      const source = mutated(SAMPLES[round % SAMPLES.length], random).toWellFormed();
      const { output, errors, findings } = migrateSource(source, { from: 2, all: true, unsafe: true });
      if (!findings.some(({ applied }) => applied)) expect(output).toBe(source);
      expect(
        errors.filter(({ line }) => line === null),
        source,
      ).toEqual([]);
      pairs.push({ source, output, errors });
    }
    const invalid = new Set(
      uncompilable(pairs.map(({ source }) => source)).map((failure) => failure.slice(failure.indexOf("\n") + 1)),
    );
    const valid = pairs.filter(({ source }) => !invalid.has(source));
    expect(valid.length).toBeGreaterThan(250);
    expect(valid.filter(({ errors }) => errors.length > 0)).toEqual([]);
    expect(uncompilable(valid.map(({ output }) => output))).toEqual([]);
  },
  120_000 * ROUNDS,
);

test("nothing changes outside an edit, whatever stands around it", () => {
  const random = seeded(3);
  let edited = 0;
  for (let round = 0; round < 500 * ROUNDS; round++) {
    const around = mutated(SAMPLES[round % SAMPLES.length], random)
      .replaceAll("object", "base")
      .replaceAll("()", "(x)");
    const { output, findings } = migrateSource(`class Z(object): pass\n${around}`, { only: ["object-base"] });
    if (findings.length !== 1 || !findings[0].applied) continue;
    expect(output).toBe(`class Z: pass\n${around}`);
    edited++;
  }
  expect(edited).toBeGreaterThan(100);
});
