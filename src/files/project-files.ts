// The files around the code that say which Python a project needs.

import path from "node:path";

export type Format = "ini" | "toml" | "requirements" | "automation";

const FORMATS: readonly [Format, RegExp][] = [
  ["ini", /\/(setup\.cfg|tox\.ini)$/],
  ["toml", /\/(pyproject\.toml|Pipfile)$/],
  ["requirements", /\/(requirements\/[^/]+|([\w.-]*[-_.])?(requirements|constraints)([-_.][\w.-]*)?)\.(txt|in)$/],
  [
    "automation",
    /\/(\.travis|\.?appveyor|\.gitlab-ci|azure-pipelines|\.circleci\/config|\.github\/workflows\/[^/]+)\.ya?ml$/,
  ],
  ["automation", /\/(Dockerfile(\.(?!py$)[\w-]+)?|[\w-]+\.Dockerfile|runtime\.txt|\.python-version)$/],
];

export function formatOf(file: string): Format | undefined {
  if (file.endsWith(".py")) return undefined;
  const slashed = file.replaceAll(path.sep, "/");
  return FORMATS.find(([, pattern]) => pattern.test(slashed))?.[0];
}

/** Below a folder of tests, such a file is their input. `relative` has slashes. */
export const isTestData = (relative: string): boolean =>
  /(^|\/)(tests?|testing)\/.*\/|(^|\/)(fixtures|testdata)\//.test(relative);
