import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Transform } from "../engine/transform.ts";
import type { Decided } from "../review/app.tsx";
import type { FileResult } from "../run/results.ts";
import type { ReviewFiles } from "../run/review-files.ts";
import { stdout } from "./streams.ts";

/** Ink draws only its last frame when it sees a CI variable, and React is slow unless told that this is production. */
async function loadInterface(): Promise<typeof import("../review/app.tsx")> {
  const saved = { ...process.env };
  const overrides = { CI: "false", CONTINUOUS_INTEGRATION: "false", NODE_ENV: "production", DEV: "false" };
  Object.assign(process.env, overrides);
  try {
    return await importModule(pathToFileURL(path.join(__dirname, "review.mjs")).href);
  } finally {
    for (const name of Object.keys(overrides)) {
      if (name in saved) process.env[name] = saved[name];
      else delete process.env[name];
    }
  }
}

/** The launcher lends this, since a script that is compiled from a code cache cannot `import()`. */
declare function importModule(url: string): Promise<typeof import("../review/app.tsx")>;

/** Lets a person decide. Returns the results with what was accepted applied; or, after Ctrl-C, how many decisions are kept. */
export async function runReview(
  results: readonly FileResult[],
  reviewFiles: ReviewFiles,
  transforms: readonly Transform[],
): Promise<Decided | number> {
  if (results.every(({ findings }) => findings.every(({ declined }) => declined)))
    return { results, wantsTests: false };
  stdout.write("Opening the review…");
  return (await loadInterface()).review(results, reviewFiles, transforms);
}
