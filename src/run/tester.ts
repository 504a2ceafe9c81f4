import { analyse } from "../engine/analyse.ts";
import { apply } from "../engine/apply.ts";
import type { Level, Transform, TransformOptions } from "../engine/transform.ts";
import type { Origin } from "../python/names/project.ts";
import { Module } from "../python/types/module.ts";
import { historyOf } from "../state/history.ts";

export interface TransformCase {
  readonly before: string;
  /** With `safe` and `review` findings applied. Leave it out where the text must not change. */
  readonly after?: string;
  /** Of each finding, in source order. With neither this nor `after`, there must be no finding. */
  readonly levels?: readonly Level[];
  /** What some finding's message must hold. */
  readonly message?: string | RegExp;
  readonly from?: Origin | undefined;
  readonly options?: TransformOptions;
}

/** Checks a transform's findings and output, that each finding applies alone, and that a second run changes nothing. */
export function testTransform(
  transform: Transform,
  { before, after, levels, message, from, options = {} }: TransformCase,
): void {
  // Required here, as every run would pay for it.
  const assert: typeof import("node:assert/strict") = require("node:assert/strict");
  const module = Module.alone(before, from);
  const { findings, problems } = analyse(module, [transform], options);
  assert.deepEqual(problems, []);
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
  for (const finding of findings) assert.deepEqual([...apply(module, [finding]).faulty.values()], []);

  const edited = Module.alone(result.text, module.origin, false, historyOf(module, result, outcome.applied));
  const again = analyse(edited, [transform], options);
  assert.deepEqual(again.problems, []);
  assert.equal(apply(edited, again.findings).result.text, result.text, "a second run changes the text");
}
