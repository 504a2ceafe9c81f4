import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

// Compiling the bundle would take longer than migrating a small file, so V8's code for it is kept beside it.
// V8 accepts the cache of some other releases of Node, and then crashes. So the name says which one made it.

const BUNDLE = path.join(__dirname, "bundle.js");
const CACHE = path.join(
  __dirname,
  `bundle-${process.version}-${process.versions.v8}-${process.platform}-${process.arch}.cache`,
);

let script: Script | undefined;

export function load(): typeof import("./bundle.ts") {
  script = new Script(fs.readFileSync(BUNDLE, "latin1"), {
    filename: BUNDLE,
    cachedData: fs.existsSync(CACHE) ? fs.readFileSync(CACHE) : undefined,
  });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, bundle.exports, require, __dirname, (url: string) => import(url));
  return bundle.exports as typeof import("./bundle.ts");
}

export function saveCache(): void {
  if (script) fs.writeFileSync(CACHE, script.createCachedData());
}
