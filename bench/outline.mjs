// Checks the outline against CPython's tokenize and ast, and parses every expression:
//   node bench/outline.mjs PYTHON...
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";

const load = createJiti(import.meta.url, { interopDefault: false });
const { Module } = load("../src/python/module.ts");
const { decode } = load("../src/files/encoding.ts");
const { qualifiedName } = load("../src/python/classes.ts");
const { commentsIn } = load("../src/python/comments.ts");

function describe(path) {
  const module = Module.alone(decode(readFileSync(path)).text);
  const lineOf = (offset) => module.position(offset).line;
  const statements = Array.from({ length: module.outline.count }, (_, index) => module.statement(index));
  return {
    lines: [...module.scanned.lines]
      .filter((_, index) => index % 2 === 0)
      .map((token) => lineOf(module.tokens.start(token))),
    comments: commentsIn(module, { start: 0, end: module.text.length }).map(({ start }) => lineOf(start)),
    definitions: statements
      .filter((it) => it.isDefinition)
      .map((it) => qualifiedName(it).normalize("NFKC"))
      .sort(),
    expressions: statements.flatMap((it) => it.expressions).length,
  };
}

for (const python of process.argv.slice(2)) {
  const printed = execFileSync(python, ["-B", fileURLToPath(new URL("describe_source.py", import.meta.url))], {
    maxBuffer: 1 << 30,
  });
  const files = printed
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  let [differing, expressions] = [0, 0];
  for (const expected of files) {
    try {
      const found = describe(expected.path);
      const wrong = ["lines", "comments", "definitions"].filter(
        (key) => String(found[key]) !== String(key === "definitions" ? expected[key].sort() : expected[key]),
      );
      if (wrong.length > 0) throw new Error(`${wrong.join(" and ")} differ`);
      expressions += found.expressions;
    } catch (error) {
      console.log(`${expected.path}:${error.line ?? ""} ${error.message}`);
      differing++;
    }
  }
  console.log(`${python}: ${files.length} files, ${expressions} expressions, ${differing} files differ`);
  if (differing > 0) process.exitCode = 1;
}
