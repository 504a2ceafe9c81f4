import { expect, test } from "vitest";
import { ModuleCache } from "../src/project/module-cache.ts";
import { structureOf } from "../src/python/lexer/structure.ts";
import { LoneProject } from "../src/python/names/project.ts";

function cacheOf() {
  const scanned = [];
  const cache = new ModuleCache(new LoneProject(() => 2), (file) => {
    scanned.push(file);
    return { text: "x = 1\n", structure: structureOf("x = 1\n") };
  });
  return { cache, scanned };
}

test("an imported module stays the same from file to file, and when its own turn comes", () => {
  const { cache } = cacheOf();
  cache.open("a.py", "", undefined);
  const imported = cache.load("base.py");
  cache.open("b.py", "", undefined);
  expect(cache.visit("base.py")).toBe(imported);
  expect(cache.open("base.py", "x = 1\n", undefined)).toBe(imported);
  expect(cache.open("base.py", "x = 2\n", undefined).text).toBe("x = 2\n");
});

test("a search and an import find the file that is being migrated", () => {
  const { cache, scanned } = cacheOf();
  const current = cache.open("a.py", "y = 1\n", undefined);
  expect(cache.visit("a.py")).toBe(current);
  expect(cache.load("a.py")).toBe(current);
  expect(scanned).toEqual([]);
});

test("a searched module is scanned once, and its tree is kept only once several files have needed it", () => {
  const { cache, scanned } = cacheOf();
  const trees = ["a.py", "b.py", "c.py", "d.py"].map((file) => {
    cache.open(file, "", undefined);
    return cache.visit("user.py");
  });
  expect(trees.map((tree) => trees.indexOf(tree))).toEqual([0, 1, 2, 2]);
  expect(scanned).toEqual(["user.py"]);
});
