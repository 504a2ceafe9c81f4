import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./helpers.ts";

const LAYERS = [
  "python/lexer",
  "python/syntax",
  "python/library",
  "python/names",
  "python/classes",
  "versions",
  "python/flow",
  "python/strings",
  "python/analysis",
  "python/observed",
  "engine",
  "files",
  "state",
  "project",
  "run",
  "testing",
  "report",
  "review",
  "cli",
];

/** Each file with the project's files from which it imports more than types. */
function importsBelow(folder) {
  const files = fs.readdirSync(path.join(ROOT, folder), { recursive: true }).filter((it) => /\.tsx?$/.test(it));
  return files.flatMap((name) => {
    const file = path.posix.join(folder, name);
    const sources = fs
      .readFileSync(path.join(ROOT, file), "utf8")
      .matchAll(/^import (?!type)[^;]*? from "(\.[^"]*)";/gm);
    return [...sources].map(([, source]) => [file, path.posix.join(path.posix.dirname(file), source)]);
  });
}

test("a folder of src/ imports only from those above it", () => {
  const layer = (file) => LAYERS.findIndex((it) => file.startsWith(`src/${it}/`));
  expect(importsBelow("src").filter(([file, source]) => layer(file) >= 0 && layer(source) > layer(file))).toEqual([]);
});

test("a transform imports from no other, and from no folder of src/ that runs transforms", () => {
  const folder = (file) => file.split("/").slice(0, 3).join("/");
  const isForeign = ([file, source]) =>
    source.startsWith("transforms/")
      ? !source.includes("/shared/") && folder(source) !== folder(file)
      : LAYERS.slice(LAYERS.indexOf("run")).some((it) => source.startsWith(`src/${it}/`));
  expect(importsBelow("transforms").filter((it) => it[0] !== "transforms/index.ts" && isForeign(it))).toEqual([]);
});
