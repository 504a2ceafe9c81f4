import { UsageError } from "../files/errors.ts";
import type { Environment } from "../python/names/loader.ts";

/** The current folder leaves the search path first, so that no module of the project is imported. Python 2 runs it too. */
const QUESTION = `
import sys
sys.path[:] = [it for it in sys.path if it]
import glob, json, os, pkgutil
names = set(sys.builtin_module_names).union(it[1] for it in pkgutil.iter_modules())
for folder in sys.path:
    for listing in glob.glob(os.path.join(getattr(glob, "escape", str)(folder), "*-info", "top_level.txt")):
        with open(listing) as lines:
            names.update(lines.read().split())
print("\\n" + json.dumps({"version": "%d.%d" % sys.version_info[:2], "searchPath": sys.path, "topLevel": sorted(names)}))
`;

const SECONDS = 60;

/** Asks an interpreter where its modules are. It imports none of the installed packages. @throws UsageError */
export function environmentOf(python: string): Environment {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const { error, stdout, stderr } = spawnSync(python, ["-B", "-c", QUESTION], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: SECONDS * 1000,
  });
  const refusal = (cause: string): UsageError =>
    new UsageError(`${python}: ${cause}. --python takes an interpreter, such as .venv/bin/python`);
  if (error) throw refusal(`it cannot be run (${(error as NodeJS.ErrnoException).code})`);
  // A sitecustomize may have printed something before the answer.
  const answer = stdout.trim().split("\n").at(-1) ?? "";
  if (!answer.startsWith('{"')) throw refusal(stderr.trim().split("\n").at(-1) || "it did not answer as Python does");
  const environment = JSON.parse(answer) as Environment;
  if (!environment.version.startsWith("3."))
    throw new UsageError(
      `${python}: this is Python ${environment.version}. Give the Python 3 that the project will run on`,
    );
  return environment;
}
