import fs from "node:fs";
import path from "node:path";
import { createJiti } from "jiti";
import { expect, onTestFinished, test } from "vitest";
import { contextFor } from "../src/engine/context.ts";
import * as api from "../src/index.ts";
import { Module } from "../src/python/module.ts";
import { project, ROOT } from "./helpers.ts";

const GUIDE = fs.readFileSync(path.join(ROOT, "docs/writing-transforms.md"), "utf8");
const EXAMPLES = [...GUIDE.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);

test.each(EXAMPLES.map((code, index) => [index + 1, code]))("example %i of the guide runs", async (_, code) => {
  const { folder: root } = project({ "example.ts": code });
  const before = process.cwd();
  onTestFinished(() => process.chdir(before));
  process.chdir(root);
  const load = createJiti(path.join(root, "example.ts"), { virtualModules: { classport: api }, fsCache: false });
  const exported = await Promise.all(Object.values(load("./example.ts")));
  expect(exported.length).toBeGreaterThan(0);
});

test("the guide's transform works from the command line", () => {
  const it = project({ "empty.ts": EXAMPLES[0], "a.py": "a = []\nlen(a) == 0\n" });
  expect(it.json("--transform", "empty.ts", "--write").findings).toMatchObject([
    { rule: "empty/length", applied: true },
  ]);
});

test("the guide names all that the context has", () => {
  const { code, edit } = contextFor(Module.alone(""), {});
  expect(Object.keys({ ...code, ...edit }).filter((name) => !new RegExp(`\\b${name}\\b`).test(GUIDE))).toEqual([]);
});

test("an edit that does not say what it needs is an error, and never safe", () => {
  const check = (at, { edit }) => ({ at, message: "", edit: edit.replace(at, "g") });
  const transforms = [
    api.defineTransform({ name: "t", summary: "", rules: [api.rule({ select: api.on.name("f"), check })] }),
  ];
  expect(api.migrateSource("f()\n", { transforms })).toMatchObject({
    output: "f()\n",
    errors: [{ message: expect.stringContaining("without `needs`") }],
  });
});
