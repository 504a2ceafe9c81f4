// The settings that setuptools, pip, tox, Poetry and Pipenv read, and what each says. The rest of a file is another tool's.

import type { Setting } from "./settings.ts";

/** The file, the section and the keys. With no keys named, all of the section count. */
type Place = readonly [file: string | RegExp, section: string | RegExp, ...keys: string[]];

const TOX_INI = /^(tox\.ini|setup\.cfg)$/;
const TOX_ENVIRONMENT = /^(testenv(:|$)|pkgenv$)/;
const TOX_ENVIRONMENT_IN_TOML = /^tool\.tox\.env(_run_base$|_pkg_base$|\.[^.]+$)/;

const PLACES = {
  "required Python": [
    ["setup.py", "", "python_requires"],
    ["setup.cfg", "options", "python_requires"],
    ["pyproject.toml", "project", "requires_python"],
    ["pyproject.toml", "tool.poetry.dependencies", "python"],
  ],
  classifiers: [
    ["setup.py", "", "classifiers"],
    ["setup.cfg", "metadata", "classifiers", "classifier"],
    ["pyproject.toml", /^(project|tool\.poetry)$/, "classifiers"],
  ],
  /** pbr and Flit hand these to pip. They are named, and not edited. */
  "required Python of another builder": [
    ["setup.cfg", "metadata", "python_requires", "requires_python"],
    ["pyproject.toml", "tool.flit.metadata", "requires_python"],
  ],
  "needed to run": [
    ["setup.py", "", "install_requires"],
    ["setup.cfg", "options", "install_requires"],
    ["pyproject.toml", "project", "dependencies"],
    ["pyproject.toml", "tool.poetry.dependencies"],
    [/\.(txt|in)$/, ""],
  ],
  "needed otherwise": [
    ["setup.py", "", "setup_requires", "tests_require"],
    ["setup.cfg", "options", "setup_requires", "tests_require"],
    ["pyproject.toml", "build-system", "requires"],
    ["pyproject.toml", "dependency-groups"],
  ],
  extra: [
    ["setup.py", "", "extras_require"],
    ["setup.cfg", "options.extras_require"],
    ["pyproject.toml", /^(project\.optional-dependencies|tool\.poetry\.extras)$/],
  ],
  "package as key": [
    ["pyproject.toml", /^tool\.poetry\.(dev-|group\.[^.]+\.)?dependencies$/],
    ["Pipfile", /^(dev-)?packages$/],
  ],
  wheel: [
    ["setup.cfg", /^(bdist_)?wheel$/],
    ["pyproject.toml", "tool.distutils.bdist_wheel"],
  ],
  "Pipenv's Python": [["Pipfile", "requires", "python_version", "python_full_version"]],
  "tox list": [
    ["tox.ini", "tox", "envlist", "env_list"],
    ["setup.cfg", "tox:tox", "envlist", "env_list"],
    ["pyproject.toml", "tool.tox", "envlist", "env_list"],
  ],
  "tox interpreter": [
    [TOX_INI, TOX_ENVIRONMENT, "basepython", "base_python"],
    ["pyproject.toml", TOX_ENVIRONMENT_IN_TOML, "basepython", "base_python"],
  ],
  "tox packages": [
    [TOX_INI, TOX_ENVIRONMENT, "deps"],
    ["pyproject.toml", TOX_ENVIRONMENT_IN_TOML, "deps"],
  ],
  "tox environment": [[TOX_INI, TOX_ENVIRONMENT]],
} satisfies Record<string, readonly Place[]>;

const fits = (pattern: string | RegExp, text: string): boolean =>
  typeof pattern === "string" ? pattern === text : pattern.test(text);

/** Whether a setting has one of these meanings. */
export const says = (setting: Setting, ...meanings: (keyof typeof PLACES)[]): boolean =>
  meanings
    .flatMap((it): readonly Place[] => PLACES[it])
    .some(
      ([file, section, ...keys]) =>
        fits(file, setting.file) && fits(section, setting.section) && (keys.length === 0 || keys.includes(setting.key)),
    );
