import path from "node:path";
import { describe, expect, test } from "vitest";
import { FOLDERS } from "../scripts/transform-folders.mjs";
import { testTransform } from "../src/index.ts";
import { referencePage } from "../src/report/reference.ts";
import { BUILT_IN, CLEAN_UP, FROM_TESTS, REST_OF_PORT } from "../transforms/index.ts";
import { casesOf, ROOT } from "./helpers.ts";

const FROM_READING = [...BUILT_IN, ...REST_OF_PORT, ...CLEAN_UP];
const ALL = [...FROM_READING, FROM_TESTS];

describe.each(FROM_READING)("$name", (transform) => {
  test.runIf(transform.example)("its documented example", () => testTransform(transform, transform.example));
  test.each(casesOf(transform.name))("$title", (testCase) => testTransform(transform, testCase));
});

test("every folder of transforms/ is listed", () => {
  expect(ALL.map(({ name }) => name).sort()).toEqual([...FOLDERS.keys()].sort());
});

test("docs/transforms.md is what `npm run docs` writes", async () => {
  await expect(referencePage(ALL)).toMatchFileSnapshot(path.join(ROOT, "docs/transforms.md"));
});
