// The files around the code that say which Python a project needs. The patterns are JSON, as the pre-commit hook reads them too.

import path from "node:path";
import { formats, testData } from "./project-files.json";

export type Format = keyof typeof formats;

const FORMATS = Object.entries(formats).map(
  ([format, patterns]) => [format as Format, new RegExp(patterns.join("|"))] as const,
);

const TEST_DATA = new RegExp(testData);

export function formatOf(file: string): Format | undefined {
  if (file.endsWith(".py")) return undefined;
  const slashed = file.replaceAll(path.sep, "/");
  return FORMATS.find(([, pattern]) => pattern.test(slashed))?.[0];
}

/** Below a folder of tests, such a file is their input. `relative` has slashes. */
export const isTestData = (relative: string): boolean => TEST_DATA.test(relative);
