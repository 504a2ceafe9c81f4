// Builds dist/. With --types it also writes the declarations, which only a package needs.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { COUNTS, countingPlugin } from "./instrument.mjs";
import { noticesFor } from "./notices.mjs";
import { quickStart } from "./quick-start.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
const require = createRequire(import.meta.url);
const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
  loader: { ".md": "text" },
  metafile: true,
  // The CommonJS build of jsonc-parser requires its parts in a way that no bundler follows.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
};
// These are large and seldom needed, or do not survive bundling. All else is bundled.
const loadedAtRunTime = Object.keys(require("../package.json").dependencies);

const builds = await Promise.all([
  // What most runs need is in one file; the rest is required when it is used.
  build({
    ...common,
    entryPoints: ["src/cli/bundle.ts"],
    outfile: "dist/bundle.js",
    external: loadedAtRunTime,
    plugins: COUNTS ? [countingPlugin, ...quickStart] : quickStart,
    minifyWhitespace: true,
    lineLimit: 200,
    // The function that load.ts calls. Wrapping the text there would copy it at every start.
    banner: { js: "(function (module, exports, require, __dirname, importModule) {" },
    footer: { js: "})" },
  }),
  build({
    ...common,
    entryPoints: ["src/review/app.tsx"],
    outfile: "dist/review.mjs",
    format: "esm",
    external: loadedAtRunTime,
  }),
  build({
    ...common,
    stdin: {
      contents: 'import { serveAsReader } from "./src/run/read-ahead.ts"; serveAsReader(); require("./worker.js");',
      resolveDir: ".",
    },
    outfile: "dist/reader.js",
    external: [...loadedAtRunTime, "./worker.js"],
  }),
  build({ ...common, entryPoints: ["src/cli/load.ts"], outfile: "dist/load.js", plugins: quickStart }),
  // With its own copy of the loader, which spares it a require.
  build({
    ...common,
    stdin: {
      contents:
        '#!/usr/bin/env node\nimport { load } from "./src/cli/load.ts"; load().main(process.argv.slice(2)).then(process.exit);',
      resolveDir: ".",
    },
    outfile: "dist/cli.js",
    plugins: quickStart,
  }),
]);

writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(builds));
for (const table of ["library-table.txt", "library-changes.txt"])
  copyFileSync(`src/python/library/${table}`, `dist/${table}`);

cpSync("python/probe", "dist/probe", { recursive: true, filter: (file) => !file.includes("__pycache__") });

const names = Object.keys(require("../dist/load.js").load().api);
const entries = {
  "worker.js": 'require("./load.js").load("thread").serveAsWorker();',
  // Written out one by one, so that `import { name }` finds them.
  "index.js": [
    'const { api } = require("./load.js").load();',
    ...names.map((name) => `exports.${name} = api.${name};`),
  ].join("\n"),
};
for (const [name, text] of Object.entries(entries)) writeFileSync(`dist/${name}`, `${text}\n`);
chmodSync("dist/cli.js", 0o755);

// A code cache holds the functions that have run, so it is taken after a run over some code.
// It is valid only for its flags: the command loads before V8 is tuned, and a thread after.
function saveCacheAfter(use, args) {
  const script = `const { load, saveCache } = require("./dist/load.js");
    ${use === "thread" ? "load().tuneV8(0);" : ""}
    require("node:v8").setFlagsFromString = () => {};
    load("${use}").main(${JSON.stringify(args)}).then(() => saveCache("${use}"));`;
  execFileSync(process.execPath, ["-e", script], { stdio: "ignore" });
}
saveCacheAfter("command", ["--diff", "examples/shop"]);
saveCacheAfter("thread", ["--all", "--from", "2", "--diff", "--unsafe", "--jobs", "1", "examples/shop", "transforms"]);

if (process.argv.includes("--types")) {
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
}
