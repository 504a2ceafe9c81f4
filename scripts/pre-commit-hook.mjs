#!/usr/bin/env node
// pre-commit's Node support installs globally from git, and npm cannot build a package that way.
// So the hook builds its own clone on first use.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const { formats, testData } = JSON.parse(readFileSync(new URL("../src/files/project-files.json", import.meta.url)));
const PROJECT_FILE = new RegExp(Object.values(formats).flat().join("|"));
const PYTHON_FILE = /\.(py[wit]?|ipynb|gypi?|tac|wsgi)$|\/(wscript|\.pdbrc)$/;
// What follows one of these is its value, also where a file has that name.
const TAKES_A_VALUE =
  /^--(apply|test|python|from|only|skip|level|changed|exclude|format|transform|helpers|doc-\w+|jobs)$/;

/** No type of pre-commit's means a packaging file, so the hook gets all text files and picks its own. */
function isForeignFile(argument) {
  if (PYTHON_FILE.test(`/${argument}`)) return false;
  if (PROJECT_FILE.test(`/${argument}`)) return new RegExp(testData).test(argument);
  return !/^#![^\n]*\b(python|pypy|jython)/.test(readFileSync(argument, "latin1"));
}

const isFile = (argument) => existsSync(argument) && statSync(argument).isFile();

// pre-commit puts the files after the user's options, with no `--` between them.
const given = process.argv.slice(2);
const firstFile = given.findLastIndex((it, index) => !isFile(it) || TAKES_A_VALUE.test(given[index - 1])) + 1;
const files = given.slice(firstFile).filter((it) => !isForeignFile(it));
// With no path, classport would take the whole folder.
if (files.length === 0 && firstFile < given.length) process.exit(0);

const cli = new URL("../dist/cli.js", import.meta.url);
if (!existsSync(cli))
  execFileSync("npm", ["ci", "--include=dev", "--silent"], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stdio: "inherit",
    // There npm is a batch file.
    shell: process.platform === "win32",
  });
process.argv.splice(2 + firstFile, given.length, ...files.map((it) => (it.startsWith("-") ? `./${it}` : it)));
await import(cli);
