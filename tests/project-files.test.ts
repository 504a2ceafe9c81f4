import { describe, expect, test } from "vitest";
import { project } from "./helpers.ts";

const DROP = ["--drop-2", "--from", "3", "--write", "--unsafe"];

function dropped(name, text, others = {}) {
  const { run, read, json } = project({ [name]: text, "m.py": "", ...others });
  run(...DROP);
  expect(json("--drop-2", "--from", "3").findings.filter(({ level }) => level !== "manual")).toEqual([]);
  return read(name);
}

test.each([
  [
    "setup.py",
    'setup(install_requires=["a", "six", "enum34"], tests_require=("b", "futures"))\n',
    'setup(install_requires=["a"], tests_require=("b",))\n',
  ],
  ["setup.py", 'setup(**{"install_requires": ["a", "six"]})\n', 'setup(**{"install_requires": ["a"]})\n'],
  [
    "setup.py",
    'A = ["six"]\nA = A + ["a"]\nsetup(install_requires=A + A)\n',
    'A = []\nA = A + ["a"]\nsetup(install_requires=A + A)\n',
  ],
  [
    "pyproject.toml",
    '[project]\ndependencies = [\n    "six",  # both\n    "a",\n]\n',
    '[project]\ndependencies = [\n    "a",\n]\n',
  ],
  [
    "setup.py",
    'NEEDS = [\n    "six",  # both\n    "a",\n]\nsetup(install_requires=NEEDS)\n',
    'NEEDS = [\n    "a",\n]\nsetup(install_requires=NEEDS)\n',
  ],
  [
    "setup.py",
    'C = """\nProgramming Language :: Python :: 2\nProgramming Language :: Python :: 2.7\n"""\n',
    'C = """\nProgramming Language :: Python :: 3\n"""\n',
  ],
  [
    "setup.cfg",
    "[bdist_wheel]\r\nuniversal = 1\r\n\r\n[options]\r\npython_requires = >=2.7, !=3.0.*\r\ninstall_requires =\r\n    a\r\n    # why\r\n    six>=1\r\nzip_safe = 0",
    "[options]\r\npython_requires = >=3.8\r\ninstall_requires =\r\n    a\r\n    # why\r\nzip_safe = 0",
  ],
  [
    "pyproject.toml",
    `[project]\nrequires-python = ">=2.7"\ndependencies = ["a", 'b; python_version < "3"', 'c; python_version < "3.11"']\n`,
    `[project]\nrequires-python = ">=3.8"\ndependencies = ["a", 'c; python_version < "3.11"']\n`,
  ],
  [
    "pyproject.toml",
    '[tool.poetry.dependencies]\npython = "~2.7 || ^3.9"\nsix = { version = "1" }\na = "1"\n',
    '[tool.poetry.dependencies]\npython = "^3.9"\na = "1"\n',
  ],
  [
    "tox.ini",
    "[tox]\nenvlist =\n    py{27,38,39}-a{1,2}\n    py27-b\n    {py27,py38}-c, pypy, pypy3, docs\n",
    "[tox]\nenvlist =\n    py{38,39}-a{1,2}\n    py38-c, pypy3, docs\n",
  ],
  [
    "setup.py",
    'setup(install_requires=("futures", "a"), tests_require=["enum34", "futures"])\n',
    'setup(install_requires=("a",), tests_require=[])\n',
  ],
  [
    "setup.py",
    'setup(python_requires=">=2.7, !=3.0.*, !=3.9.0, <3.12")\n',
    'setup(python_requires=">=3.8, !=3.9.0, <3.12")\n',
  ],
  ["pyproject.toml", '[project]\ndependencies = ["enum34", "futures"]\n', "[project]\ndependencies = []\n"],
  ["tox.ini", "[tox]\nenvlist = py26,py27\n", "[tox]\nenvlist = py3\n"],
  [
    "requirements/dev.txt",
    "-r base.txt\nsixer\nSix==1.0  # old\ngit+https://example.invalid/six\nfuture  # classport: ignore\n",
    "-r base.txt\nsixer\ngit+https://example.invalid/six\nfuture  # classport: ignore\n",
  ],
  [
    "setup.cfg",
    "[options]\ninstall_requires = enum34\n[options.extras_require]\ncompat = futures\nall =\n    %(compat)s\n    a\n",
    "[options]\n[options.extras_require]\ncompat =\nall =\n    %(compat)s\n    a\n",
  ],
  [
    "tox.ini",
    "[base]\ndeps = futures\n[testenv]\ndeps =\n    {[base]deps}\n    py{26,27}: mock\n    !py27: a\n[testenv:docs]\ndeps = typing\n",
    "[base]\ndeps =\n[testenv]\ndeps =\n    {[base]deps}\n    !py27: a\n[testenv:docs]\ndeps =\n",
  ],
  ["tox.ini", "[DEFAULT]\ndeps = a\n[testenv]\ndeps = typing\n", "[DEFAULT]\ndeps = a\n[testenv]\ndeps =\n"],
  [
    "tox.ini",
    "[tox]\nenvlist = {2.7,3.8}-a-{2.7,3.2}, py2{6,7}-b, py{2.7,3.9}, pypy-2.7, py{27,38-39}, py2exe\n",
    "[tox]\nenvlist = 3.8-a-{2.7,3.2}, py3.9, py{38-39}, py2exe\n",
  ],
  ["tox.ini", "[tox]\nenvlist = py{26,27}-test, docs\n", "[tox]\nenvlist = py3-test, docs\n"],
  ["setup.cfg", "[tox:tox]\nenvlist = py27,py38\n", "[tox:tox]\nenvlist = py38\n"],
  [
    "pyproject.toml",
    '[tool.tox]\nenv_list = ["2.7", "3.9"]\n[dependency-groups]\na = [{include-group = "typing"}, "futures"]\n',
    '[tool.tox]\nenv_list = ["3.9"]\n[dependency-groups]\na = [{include-group = "typing"}]\n',
  ],
  ["setup.py", 'setup(python_requires=">=2.7.*, !=3.0*, <4.*")\n', 'setup(python_requires=">=3.8, <4")\n'],
  ["setup.cfg", "[options]\npython_requires = >3.5.* <=3.11.*\n", "[options]\npython_requires = >=3.5, <3.12\n"],
  [
    "requirements.txt",
    'a[b] >=1.0.*, !=1.2.* ; python_version > "3"\nc~=2.1.*\nd (>=1.*)\n',
    'a[b] >=1.0, !=1.2.* ; python_version > "3"\nc~=2.1.0\nd (>=1)\n',
  ],
])("%s: %j", (name, before, after) => expect(dropped(name, before)).toBe(after));

test.each([
  [
    "a package that is still imported",
    "requirements.txt",
    "six\npathlib2\n",
    { "m.py": "import pathlib2, six\nsix.add_move(1)\n" },
  ],
  [
    "a backport that is imported as one",
    "requirements.txt",
    "configparser\n",
    { "m.py": "from backports import configparser\n" },
  ],
  ["a line of several requirements", "setup.cfg", "[options]\ninstall_requires = futures; a\n"],
  ["a library's version", "tox.ini", "[tox]\nenvlist = py38-django-{2.2,3.2}, lint-2.7, {env:A:py27,py38}\n"],
  ["a list with braces over two lines", "tox.ini", "[tox]\nenvlist =\n  {py27,\n  py38}-a\n"],
  [
    "another tool's table",
    "pyproject.toml",
    '[tool.a]\ndeps = ["uuid"]\nrequires-python = ">=2.7"\nenvlist = ["py27"]\n[packages]\nuuid = 1\n',
  ],
  [
    "another tool's section",
    "tox.ini",
    "[a]\ndeps = uuid\nbasepython = python2\nenvlist = py27\n[wheel]\nuniversal = 1\n",
  ],
  ["a key that is part of a command", "tox.ini", "[testenv]\ndeps = futures\ncommands = pip install {[testenv]deps}\n"],
  [
    "a line that keeps tox from inheriting",
    "tox.ini",
    "[testenv]\ndeps = a\n[testenv:b]\ndeps =\n  typing\n  py39: c\n",
  ],
  ["a line that lets tox inherit", "tox.ini", "[testenv]\ndeps = a\n[testenv:b]\ndeps = py27: futures\n"],
  ["a line that keeps a marker whole", "setup.cfg", '[options]\ninstall_requires = a; os_name == "nt"\n  futures\n'],
  ["a wheel that is not universal", "setup.cfg", "[bdist_wheel]\nuniversal = 0\n"],
  ["a flag that overrides", "setup.cfg", "[DEFAULT]\nuniversal = 1\n[bdist_wheel]\nuniversal = 1\n"],
  ["a list that is read by position", "setup.py", 'A = ["futures", "b", "c"]\nsetup(install_requires=A[:2])\n'],
  ["a word in a test", "setup.py", 'setup(install_requires=["a"] if b in ["typing", "c"] else [])\n'],
  ["Poetry's own syntax", "pyproject.toml", '[tool.poetry.dependencies]\npython = ">=3.8.*"\n'],
  ["a compiled list", "requirements.txt", "six==1.0\n    # via a\n"],
  ["the input of a test", "tests/data/requirements.txt", "six\n"],
])("%s stays", (_, name, text, others) => expect(dropped(name, text, others)).toBe(text));

test("one run takes six out of the code, the compat module and the requirements, and one undo brings all back", () => {
  const files = {
    "requirements.txt": Buffer.from("# caf\xe9\nsix\n", "latin1"),
    "p/__init__.py": "import six\nfrom .compat import text\nA = text(six.MAXSIZE)\n",
    "p/compat.py": "import six\n\ntext = six.text_type\nB = 1\n",
  };
  const { run, read, bytes } = project(files);
  expect(run(...DROP).status).toBe(0);
  expect([bytes("requirements.txt").toString("latin1"), read("p/__init__.py"), read("p/compat.py")]).toEqual([
    "# caf\xe9\n",
    "import sys\n\nA = str(sys.maxsize)\n",
    "B = 1\n",
  ]);
  run("--undo");
  for (const [name, content] of Object.entries(files)) expect(bytes(name)).toEqual(Buffer.from(content));
});

test("--library keeps what a compat module exports, without six", () => {
  const { run, read } = project({ "compat.py": "from six import text_type\nfrom six.moves import reduce\n" });
  run(...DROP, "--library");
  expect(read("compat.py")).toMatch(/^from functools import reduce\n+text_type = str\n$/);
});

test("an alias in a branch goes with that branch, the project's own word stays, and no import is doubled", () => {
  const branch =
    "try:\n    import hashlib\n    from io import StringIO\n    text = str\n    digest = hashlib.md5\nexcept ImportError:\n    import md5\n";
  const { run, read } = project({ "a.py": `import six\n${branch}a = text(digest), six.moves.cStringIO, StringIO\n` });
  run(...DROP);
  expect(read("a.py")).toBe(
    "import io\n\nimport hashlib\nfrom io import StringIO\ndigest = hashlib.md5\na = str(digest), io.StringIO, StringIO\n",
  );
  const doubled = project({
    "a.py": "import six\ntry:\n    import io\nexcept ImportError:\n    import StringIO\na = six.BytesIO, io\n",
  });
  doubled.run(...DROP);
  expect(doubled.read("a.py").match(/import io/g)).toHaveLength(1);
});

test.each([
  ["a library goes on exporting a builtin that it only imports", ["--library"], "from builtins import map\n"],
  ["an application does not", [], ""],
])("%s", (_, flags, expected) => {
  const { run, read } = project({ "p/__init__.py": "from .compat import map\n", "p/compat.py": "map = map\n" });
  run(...DROP, ...flags);
  expect(read("p/__init__.py")).toBe(expected);
});

test("a bundled six is left as it is, and named once nothing imports it", () => {
  const six = "from __future__ import absolute_import\nPY3 = True\ntext_type = str\n";
  const { json, read } = project({ "p/__init__.py": "from . import six\nA = six.text_type\n", "p/six.py": six });
  expect(json(...DROP).findings.filter(({ applied }) => !applied)).toMatchObject([
    { path: "p/six.py", rule: "compat-layers/copy" },
  ]);
  expect(read("p/six.py")).toBe(six);
});

test("a requirement of an old Python 3 waits while the file still takes that", () => {
  const text = "[options]\npython_requires = >=3.6\ninstall_requires =\n  a; python_version < '3.8'\n";
  const { run, read } = project({ "setup.cfg": text });
  run("--drop-2", "--write");
  expect(read("setup.cfg")).toBe(text);
});

describe("what is only named", () => {
  const places = (files, ...flags) =>
    project(files)
      .json(...flags)
      .findings.map(({ path, line, level }) => `${path}:${line} ${level}`);

  test("Python 2 in CI files and Dockerfiles", () => {
    const files = {
      ".travis.yml": 'env:\n  - A=2.7\npython:\n  - "3.8"\n  - "2.7"\n',
      Dockerfile: "# python:2\nFROM python:2.7-slim\n",
      "appveyor.yml": "version: 2.7\n",
    };
    expect(places(files, "--drop-2")).toEqual([".travis.yml:5 manual", "Dockerfile:2 manual"]);
  });

  test("a specifier that cannot be mended, but no template", () => {
    const setup =
      'setup(python_requires="3.8", install_requires=["a>dev", "b>=%s" % B, "c>=" + C, "d>=1.0,<2.0a1", "e==1.*"])\n';
    expect(places({ "setup.py": setup }, "--all", "--only", "project-files")).toEqual([
      "setup.py:1 manual",
      "setup.py:1 manual",
    ]);
  });

  test("tox's sections and conditions for Python 2", () => {
    const text =
      "[testenv]\ncommands =\n  !py27: a\n  py{27,38}: b\n  django-2.7: c\n[testenv:py{26,27}-d]\n[other]\ne = py27\n";
    expect(project({ "tox.ini": text }).json("--drop-2").findings).toMatchObject([
      { line: 4, level: "manual", related: [{ line: 6 }] },
    ]);
  });

  test("a package without a release for Python 3, with --all alone", () => {
    const files = { "requirements.txt": "a\nMySQL_python==1.2\nsix\nPIL; python_version < '3'\n" };
    expect([places(files, "--all"), places(files)]).toEqual([["requirements.txt:2 manual"], []]);
  });
});

test("a notebook gets Python 3's kernel, and nothing else changes", () => {
  const notebook = (name, shown) =>
    `{"metadata": {"kernelspec": {"name": "${name}", "display_name": "${shown}"}},\n "cells": [{"cell_type": "code", "source": ["a = 1"]}]}`;
  const { json, read } = project({ "n.ipynb": notebook("python2", "Python 2") });
  expect(json("--all", "--write").findings).toMatchObject([
    { rule: "project-files/kernel", fileLine: 1, applied: true },
  ]);
  expect(read("n.ipynb")).toBe(notebook("python3", "Python 3"));
});
