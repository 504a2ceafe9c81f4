import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

// Compiling the bundle would take longer than migrating a small file, so V8's code for it is kept beside it.
// V8 accepts the cache of some other releases of Node, and then crashes. So the name says which one made it.

const BUNDLE = path.join(__dirname, "bundle.js");
const RELEASE = `${process.version}-${process.versions.v8}-${process.platform}-${process.arch}`;

/** A cache is also valid only for the flags that it was made with, and threads start after those have been tuned. */
type Use = "command" | "thread";

const cacheFor = (use: Use): string => path.join(__dirname, `${use}-${RELEASE}.cache`);

let script: Script | undefined;

export function load(use: Use = "command"): typeof import("./bundle.ts") {
  script = new Script(fs.readFileSync(BUNDLE, "latin1"), {
    filename: BUNDLE,
    cachedData: fs.existsSync(cacheFor(use)) ? fs.readFileSync(cacheFor(use)) : undefined,
  });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, bundle.exports, require, __dirname, (url: string) => import(url));
  return bundle.exports as typeof import("./bundle.ts");
}

export function saveCache(use: Use): void {
  if (script) fs.writeFileSync(cacheFor(use), script.createCachedData());
}
