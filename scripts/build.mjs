import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
await build({
  ...common,
  entryPoints: ["src/cli/bundle.ts"],
  outfile: "dist/bundle.js",
  external: ["iconv-lite", "jiti", "smol-toml"],
});

writeFileSync(
  "dist/cli.js",
  `#!/usr/bin/env node\nrequire("./bundle.js").main(process.argv.slice(2)).then((status) => process.exit(status));\n`,
);
writeFileSync("dist/worker.js", `require("./bundle.js").serveAsWorker();\n`);
chmodSync("dist/cli.js", 0o755);
