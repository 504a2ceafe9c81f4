// Adds counters to the source for `npm run coverage`, which names a folder for them in CLASSPORT_COVERAGE.
import fs from "node:fs";
import path from "node:path";
import { createInstrumenter } from "istanbul-lib-instrument";

export const COUNTS = process.env.CLASSPORT_COVERAGE;

const ROOT = path.join(import.meta.dirname, "..");

export const isSource = (file) => /^(src|transforms)[\\/].*\.ts$/.test(path.relative(ROOT, file));

/** The file with its counters, and the places of its branches. */
export function instrumented(file) {
  const instrumenter = createInstrumenter({ esModules: true, compact: false, parserPlugins: ["typescript"] });
  const code = instrumenter.instrumentSync(fs.readFileSync(file, "utf8"), file);
  return { code, branchMap: instrumenter.lastFileCoverage().branchMap };
}

/** Code that adds a line to the counts for each branch that its process has taken. */
export const SAVE_COUNTS = `
  const taken = Object.values(globalThis.__coverage__ ?? {}).flatMap(({ path, b }) =>
    Object.entries(b).flatMap(([id, counts]) => counts.flatMap((count, side) => (count ? path + " " + id + " " + side + "\\n" : []))));
  process.getBuiltinModule("node:fs").appendFileSync(${JSON.stringify(`${COUNTS}/`)} + process.pid, taken.join(""));`;

export const countingPlugin = {
  name: "counters",
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const saving = file.endsWith("bundle.ts") ? `process.on("exit", () => {${SAVE_COUNTS}});` : "";
      return isSource(file) ? { contents: instrumented(file).code + saving, loader: "ts" } : undefined;
    }),
};
