// Builds dist/. With --types it also writes the declarations, which only a package needs.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
const require = createRequire(import.meta.url);
const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

// commander loads it for subcommands, of which there are none, and that would cost every run.
const withoutChildProcess = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

await Promise.all([
  // What most runs need is in one file; the rest is required when it is used.
  build({
    ...common,
    entryPoints: ["src/cli/bundle.ts"],
    outfile: "dist/bundle.js",
    external: ["iconv-lite", "jiti", "smol-toml"],
    plugins: [withoutChildProcess],
  }),
  build({
    ...common,
    entryPoints: ["src/review/app.tsx"],
    outfile: "dist/review.mjs",
    format: "esm",
    packages: "external",
  }),
  build({
    ...common,
    stdin: { contents: 'import { serveAsReader } from "./src/run/read-ahead.ts"; serveAsReader();', resolveDir: "." },
    outfile: "dist/reader.js",
    external: ["iconv-lite"],
  }),
  build({ ...common, entryPoints: ["src/cli/load.ts"], outfile: "dist/load.js" }),
]);

const names = Object.keys(require("../dist/load.js").load().api);
const entries = {
  "cli.js": '#!/usr/bin/env node\nrequire("./load.js").load().main(process.argv.slice(2)).then(process.exit);',
  "worker.js": 'require("./load.js").load().serveAsWorker();',
  // Written out one by one, so that `import { name }` finds them.
  "index.js": [
    'const { api } = require("./load.js").load();',
    ...names.map((name) => `exports.${name} = api.${name};`),
  ].join("\n"),
};
for (const [name, text] of Object.entries(entries)) writeFileSync(`dist/${name}`, `${text}\n`);
chmodSync("dist/cli.js", 0o755);

// The code cache holds the functions that have run, so it is taken after a run over the example.
const warmUp =
  'const { load, saveCache } = require("./dist/load.js"); load().main(["--diff", "examples/shop"]).then(saveCache);';
execFileSync(process.execPath, ["-e", warmUp], { stdio: "ignore" });

if (process.argv.includes("--types")) {
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.types.json"], { stdio: "inherit" });
}
