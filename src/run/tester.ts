import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { analyse } from "../engine/analyse.ts";
import { apply } from "../engine/apply.ts";
import { OWN_EDIT, offeredBy, withChoice } from "../engine/choices.ts";
import { LEVELS, type Level, type Transform, type TransformOptions } from "../engine/transform.ts";
import { DiskProject } from "../project/disk-project.ts";
import { Module } from "../python/module.ts";
import type { FileHistory, Origin } from "../python/names/project.ts";
import { historyOf } from "../versions/history.ts";

export interface TransformCase {
  readonly before: string;
  /** With `safe` and `review` findings applied. Leave it out where the text must not change. */
  readonly after?: string;
  /** Of each finding, in source order. With neither this nor `after`, there must be no finding. */
  readonly levels?: readonly Level[];
  /** What some finding's message must hold. */
  readonly message?: string | RegExp;
  /** The project's other modules, by their paths. The one under test is `main.py`. */
  readonly files?: Readonly<Record<string, string>> | undefined;
  readonly from?: Origin | undefined;
  readonly options?: TransformOptions;
}

/** Checks a transform's findings and output, that each finding applies alone, and that a second run changes nothing. */
export function testTransform(transform: Transform, testCase: TransformCase): void {
  try {
    checkInProject(transform, testCase);
  } catch (error) {
    if (error instanceof Error)
      error.message = `${transform.name} on ${JSON.stringify(testCase.before.slice(0, 80))}: ${error.message}`;
    throw error;
  }
}

function checkInProject(transform: Transform, testCase: TransformCase): void {
  const { files, from } = testCase;
  if (!files) {
    check(transform, testCase, (text, origin, history) => Module.alone(text, origin ?? from, false, history));
    return;
  }
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "classport-")));
  const file = path.join(root, "main.py");
  try {
    for (const [name, text] of Object.entries({ ...files, "main.py": testCase.before, "setup.cfg": "" })) {
      fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      fs.writeFileSync(path.join(root, name), text);
    }
    check(transform, testCase, (text, origin, history) => {
      const project = new DiskProject(root, { from: origin ?? from, isSnippet: true });
      if (origin) project.takeEdits([{ file, root, bytes: Buffer.from(text), history, summary: undefined }]);
      return project.open(file, text);
    });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

/** Reads the module under test: at first from its text alone, and once it is edited with what the first run knew. */
type Reader = (text: string, origin?: Origin, history?: FileHistory) => Module;

function check(
  transform: Transform,
  { before, after, levels, message, options = {} }: TransformCase,
  read: Reader,
): void {
  // Required here, as every run would pay for it.
  const assert: typeof import("node:assert/strict") = require("node:assert/strict");
  const module = read(before);
  const { findings, problems } = analyse(module, [transform], options);
  assert.deepEqual(problems, []);
  for (const { rule, level, choices = [] } of transform.ruleSummaries?.some((it) => it.level) ? findings : []) {
    const { level: best, choices: listed } = transform.ruleSummaries?.find(({ name }) => name === rule) ?? {};
    assert.ok(best && LEVELS.indexOf(best) <= LEVELS.indexOf(level), `its page has no rule "${rule}" that is ${level}`);
    for (const { name } of choices)
      assert.ok(name === OWN_EDIT || listed?.includes(name), `its page lacks ${rule}=${name}`);
  }
  const outcome = apply(module, findings, options);
  const { result } = outcome;
  assert.deepEqual([...outcome.faulty.values()], []);
  assert.equal(result.text, after ?? before);
  const expected = levels ?? (after === undefined ? [] : undefined);
  if (expected)
    assert.deepEqual(
      findings.map(({ level }) => level),
      expected,
    );
  const messages = findings.map((finding) => finding.message).join("\n");
  if (typeof message === "string") assert.ok(messages.includes(message), `no message holds "${message}":\n${messages}`);
  else if (message) assert.match(messages, message);
  for (const finding of findings.flatMap((it) => offeredBy(it).map(({ name }) => withChoice(it, name))))
    assert.deepEqual([...apply(module, [finding]).faulty.values()], []);

  const edited = read(result.text, module.origin, historyOf(module, outcome));
  const again = analyse(edited, [transform], options);
  assert.deepEqual(again.problems, []);
  assert.equal(apply(edited, again.findings).result.text, result.text, "a second run changes the text");
}
