import { expect, test } from "vitest";
import { project } from "./helpers.ts";

const cell = (type, source) => ({ cell_type: type, metadata: {}, source: source.match(/.*\n|.+/g) });
const notebook = (cells, language = "python") =>
  `${JSON.stringify({ cells, metadata: { kernelspec: { language } }, nbformat: 4 }, undefined, 1)}\n`;

test("a notebook's cells are one module, and nothing else in it changes", () => {
  const cells = (first, second) => [
    cell("markdown", "print 'text'"),
    cell("code", first),
    cell("code", "%%bash\nprint 'shell'"),
    cell("code", second),
  ];
  const it = project({
    "a.ipynb": notebook(
      cells(
        "%matplotlib inline\nlong = int\nfiles = !ls\nlen?",
        'if 1:\n    !echo é\n    print long(7\n% 2), reduce(f, "é")',
      ),
    ),
  });
  expect(it.run("--all", "--from", "2", "--check").stdout).toContain("a.ipynb:cell 4:3:5: safe [print-statement]");
  expect(it.json("--all", "--from", "2", "--write").findings[0]).toMatchObject({ cell: 4, line: 3, applied: true });
  expect(it.read("a.ipynb")).toBe(
    notebook(
      cells(
        "from functools import reduce\n\n%matplotlib inline\nlong = int\nfiles = !ls\nlen?",
        'if 1:\n    !echo é\n    print(long(7\n% 2), reduce(f, "é"))',
      ),
    ),
  );
});

test("a folder yields no notebook of another language, and counts its Cython files", () => {
  const it = project({ "r.ipynb": notebook([cell("code", "x <- (")], "R"), "fast.pyx": "cdef int x\n", "a.py": "" });
  expect(it.run("--check")).toMatchObject({ status: 0, stderr: expect.stringContaining("Passed over 1 Cython file") });
  expect(it.run("--check", "fast.pyx").stderr).toContain("fast.pyx: error: this is Cython");
  expect(it.run("--check", "r.ipynb").stderr).toContain("language is R");
});

test("an error in a notebook names its cell, or the line of its JSON", () => {
  const it = project({
    "a.ipynb": notebook([cell("code", "x = 1"), cell("code", "x = 1\ny = 'open")]),
    "b.ipynb": "{\n[",
  });
  const { stderr } = it.run("--check");
  expect(stderr).toContain("a.ipynb:cell 2:2: error: this string is never closed");
  expect(stderr).toContain("b.ipynb:2: error: this notebook is not valid JSON");
});

test.each(["\n", "\r\n"])("a named text file has its doctests ported, with line ends %j", (end) => {
  const text = (lines) => ["print this prose", "", ...lines.map((line) => `    ${line}`), "", "The end"].join(end);
  const it = project({
    "guide.rst": text([">>> for n in xrange(1):", "...     print n", "0", ">>> unicode(1)", "u'1'"]),
  });
  expect(it.json("--all", "--from", "2", "guide.rst").findings[0]).toMatchObject({ line: 3, column: 18 });
  it.run("--all", "--from", "2", "--write", "--unsafe", "guide.rst");
  expect(it.read("guide.rst")).toBe(text([">>> for n in range(1):", "...     print(n)", "0", ">>> str(1)", "'1'"]));
  expect(it.spawn("python3", ["-m", "doctest", "guide.rst"]).status).toBe(0);
});
