// Compares the tree with CPython's `ast`, node by node, on each interpreter's library:
//   node bench/tree.mjs PYTHON2.7 PYTHON3.13
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";
import { asAst } from "./as-ast.mjs";

const load = createJiti(import.meta.url, { interopDefault: false });
const { Module } = load("../src/python/module.ts");
const { decode } = load("../src/files/encoding.ts");

/** Counts the nodes. @throws where the two first differ. */
function compare(found, expected, around = [found, expected]) {
  if (Array.isArray(found) && Array.isArray(expected) && found.length === expected.length) {
    const isNode = typeof expected[0] === "string";
    return expected.reduce(
      (sum, it, index) => sum + compare(found[index], it, isNode ? [found, expected] : around),
      +isNode,
    );
  }
  if (found === expected) return 0;
  throw new Error(around.map((it) => JSON.stringify(it).slice(0, 300)).join("\n  is in ast: "));
}

for (const python of process.argv.slice(2)) {
  const script = fileURLToPath(new URL("describe_source.py", import.meta.url));
  const child = spawn(python, ["-B", script], { stdio: ["ignore", "pipe", "inherit"] });
  let [files, nodes, differing] = [0, 0, 0];
  for await (const line of createInterface({ input: child.stdout })) {
    const { path, version, tree } = JSON.parse(line);
    files++;
    try {
      nodes += compare(asAst(Module.alone(decode(readFileSync(path)).text, version)), tree);
    } catch (error) {
      console.log(`${path}:${error.line ?? ""} ${error.message}`);
      differing++;
    }
  }
  console.log(`${python}: ${files} files, ${nodes} nodes, ${differing} files differ`);
  if (differing > 0 || files === 0) process.exitCode = 1;
}
