import { describe, expect, test } from "vitest";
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
  expect(it.run("--check", "r.ipynb").status).toBe(0);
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

describe("cells as IPython reads them", () => {
  function ported(...sources) {
    const { json, read } = project({ "a.ipynb": notebook(sources.map((it) => cell("code", it))), "b.py": "print 1\n" });
    const { errors } = json("--all", "--from", "2", "--write", "--unsafe");
    return { errors, cells: JSON.parse(read("a.ipynb")).cells.map(({ source }) => source.join("")) };
  }

  test.each([
    ["the last value is shown", "map(f, a)\nmap(g, a)", "for item in a:\n    f(item)\nlist(map(g, a))"],
    [
      "a cell's magic stays first",
      "%%time\na = reduce(f, b)",
      "%%time\nfrom functools import reduce\n\na = reduce(f, b)",
    ],
    [
      "a line's magic runs Python",
      "%timeit -n 5 sum(xrange(3))  # why\n%time map(f, a)\nb = 1",
      "%timeit -n 5 sum(range(3))  # why\n%time list(map(f, a))\nb = 1",
    ],
    [
      "such a line counts as a use",
      "import string\n%time string.digits\nstring.upper('a')",
      "import string\n%time string.digits\n'a'.upper()",
    ],
    ["a magic's result", "r = %time map(f, a)\nr[0]\ntime print 1", "r = %time list(map(f, a))\nr[0]\ntime print(1)"],
    [
      "a shell command counts as a use",
      "import string\n!echo {string.digits} \\\n  b\nstring.upper('a')",
      "import string\n!echo {string.digits} \\\n  b\n'a'.upper()",
    ],
    ["a comment that looks like a mark", "#<b>\nprint 1", "#<b>\nprint(1)"],
    ["prompts", ">>> for a in b:\n...     print a", ">>> for a in b:\n...     print(a)"],
    ["an indented cell", "  print 1\n  if a:\n    print 2", "  print(1)\n  if a:\n    print(2)"],
    [
      "odd magics",
      'a.b = !ls\nd["x"]?\ncd ..\npip install a\nprint "what?"',
      'a.b = !ls\nd["x"]?\ncd ..\npip install a\nprint("what?")',
    ],
  ])("%s", (_, before, after) => expect(ported(before)).toEqual({ errors: [], cells: [after] }));

  test("a new import goes where the other cells see it, and hides no value", () => {
    const [use, line] = ["a = reduce(f, b)", "from functools import reduce\n\n"];
    expect(ported("%%timeit\nxrange(1)", use).cells).toEqual(["%%timeit\nrange(1)", line + use]);
    expect(ported('"shown"', use).cells).toEqual([`${line}"shown"`, use]);
  });

  test("an import stays for a cell that cannot be read", () => {
    expect(ported("import string", "string.upper('a')", "if string.digits").cells).toEqual([
      "import string",
      "'a'.upper()",
      "if string.digits",
    ]);
  });

  test("a broken cell is named, and the others are done", () => {
    expect(ported("a = (1,\n", "%%time\nb = 1\nif (:", "print 1")).toMatchObject({
      errors: [
        { cell: 1, line: 1 },
        { cell: 2, line: 3 },
      ],
      cells: ["a = (1,\n", "%%time\nb = 1\nif (:", "print(1)"],
    });
  });

  test("an import from __future__ counts from its cell", () => {
    const [future, later] = ["from __future__ import division, print_function", "print(7 / 2, 1)"];
    expect(ported("print 7 / 2, 1", future, later).cells).toEqual(["print(7 // 2, 1)", future, later]);
  });

  test("the oldest notebooks have lines without ends, and an output can hold NaN", () => {
    const text = (lines) =>
      `{"worksheets": [{"cells": [{"cell_type": "code", "input": ${JSON.stringify(lines)}, "outputs": [NaN, -Infinity, "NaN"]}]}]}`;
    const { run, read } = project({ "A.IPYNB": text(["a = xrange(3)", "# b", "print a"]) });
    run("--all", "--write");
    expect(read("A.IPYNB")).toBe(text(["a = range(3)", "# b", "print(a)"]));
  });

  test("Python 2's kernel shows that the code is Python 2", () => {
    const text = notebook([cell("code", "print(1, 2)")]).replace('"language"', '"name": "python2", "language"');
    const { run, read } = project({ "a.ipynb": text, "b.py": "async def f(): pass\n" });
    run("--all", "--write", "--unsafe");
    expect(read("a.ipynb")).toContain("print((1, 2))");
  });
});

test("a doctest keeps its line ends, and the output that it shows", () => {
  const text = (...lines) => ['"""', ...lines, '"""', ""].join("\r\n");
  const { run, read, spawn } = project({
    "a.py": text(
      ">>> for a in [1]:",
      "...     print a",
      "1",
      ">>> map(abs, [-1])",
      "[1]",
      ">>> print reduce(max, [2])",
      "2",
    ),
  });
  run("--all", "--from", "2", "--write", "--unsafe");
  expect(read("a.py")).not.toMatch(/[^\r]\n|\r\r/);
  expect(read("a.py")).toContain(">>> list(map(abs, [-1]))\r\n[1]");
  expect(spawn("python3", ["-B", "-m", "doctest", "a.py"])).toMatchObject({ status: 0, stdout: "" });
});

test("only the expected output of a text file's example is rewritten as Python 3 shows it", () => {
  const { run, read } = project({ "a.rst": `>>> print "a 10L jug"\na 10L jug\n>>> [u'a', 1L]\n[u'a', 1L]\n` });
  run("--all", "--from", "2", "--keep-2", "--write", "--unsafe", "a.rst");
  expect(read("a.rst")).toContain('print "a');
  run("--all", "--from", "2", "--write", "--unsafe", "a.rst");
  expect(read("a.rst")).toBe(`>>> print("a 10L jug")\na 10L jug\n>>> [u'a', 1]\n['a', 1]\n`);
});

test("a comment in a text file's example is no output", () => {
  const { run, read } = project({ "a.rst": ">>> xrange(1,\n... # [u'a', 1L]\n... 2)[0]\n1\n" });
  run("--all", "--from", "2", "--write", "--unsafe", "a.rst");
  expect(read("a.rst")).toBe(">>> range(1,\n... # [u'a', 1L]\n... 2)[0]\n1\n");
});

test("a helper that an example needs fits into the docstring", () => {
  const { run, spawn } = project({ "a.py": '"""\n>>> print 1\n1\n>>> round(2.5)\n3.0\n"""\n' });
  run("--all", "--from", "2", "--write", "--unsafe");
  expect(spawn("python3", ["-B", "-m", "doctest", "a.py"])).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["README.rst", "It's a chat.\n\n>>> Who's there?\n>>> $ make (all\n"],
  ["README.rst", "It's a chat.\n\n>>>quoted\n>>>> twice\n"],
  ["README.md", "It's prose.\n"],
  ["README.txt", "It's prose.\n"],
  ["README.rst", Buffer.from("Caf\xe9\n# coding: none\n>>> ¿no?\n", "latin1")],
  ["README.rst", ">>> yes\n>>> help me\n>>> Loading...\n>>> status: done\n>>> git-status\n"],
])("%s with no Python is left alone: %j", (name, text) => {
  const { run, bytes } = project({ [name]: text, "shop/__init__.py": "print 1\n" });
  expect(run("--all", "--helpers", "shop.compat", "--write", "--unsafe", ".", name).status).toBe(0);
  expect(bytes(name)).toEqual(Buffer.from(text));
});

test("a named .txt file that is Python is ported", () => {
  const { run, read } = project({ "settings.txt": "print 1\n" });
  run("--all", "--write", "settings.txt");
  expect(read("settings.txt")).toBe("print(1)\n");
});

describe("a notebook's metadata", () => {
  const withMetadata = (metadata, source = "a = 7 / 2") =>
    JSON.stringify({ cells: [cell("code", source)], metadata, nbformat: 4 });
  const ranOn = (name, version) => ({
    kernelspec: { name, display_name: name },
    language_info: { name: "python", version },
  });

  test.each([
    [ranOn("conda-root-py", "2.7.13"), "review"],
    [ranOn("conda-env-py27-py"), "review"],
    [ranOn("conda_mxnet_p27"), "review"],
    [ranOn("pyspark", "2.7.5"), "manual"],
    [ranOn("python2", "3.6.1"), "safe"],
    [{ language_info: { name: "python", pygments_lexer: "ipython2" } }, "safe"],
  ])("%j is Python 2", (metadata, level) => {
    const { json, read } = project({
      "a.ipynb": withMetadata(metadata),
      "setup.cfg": "[options]\npython_requires = >=3.8\n",
    });
    expect(json("--all", "--write", "--unsafe").findings).toContainEqual(
      expect.objectContaining({ rule: "project-files/kernel", level }),
    );
    expect(read("a.ipynb")).toContain("7 // 2");
  });

  test.each([ranOn("conda-env-py27-py", "3.9.1"), ranOn("conda-env-py38-py"), ranOn("python3")])(
    "%j is Python 3",
    (metadata) => {
      const { json } = project({ "a.ipynb": withMetadata(metadata), "setup.cfg": "[options]\npython_requires = <3\n" });
      expect(json("--all", "a.ipynb").findings).toEqual([]);
    },
  );

  test("says nothing where only the kernel's name has been ported", () => {
    const { json } = project({
      "a.ipynb": withMetadata(ranOn("python3", "2.7.1")),
      "setup.cfg": "[options]\npython_requires = >=3.8\n",
    });
    expect(json("--all").findings).toEqual([]);
  });

  test("is Python 3's after the port", () => {
    const metadata = (name, shown, major, version) => ({
      kernelspec: { name, display_name: shown },
      language_info: { codemirror_mode: { version: major }, pygments_lexer: `ipython${major}`, version },
    });
    const { run, read } = project({ "a.ipynb": withMetadata(metadata("conda-root-py", "conda", 2, "2.7.13")) });
    run("--all", "--write", "--unsafe");
    expect(JSON.parse(read("a.ipynb")).metadata).toEqual(metadata("python3", "Python 3", 3, "3"));
  });

  test.each(["python2", "conda-root-py", "pyspark"])("lets a port with the kernel %s go in steps", (name) => {
    const source = "print 1, 2\na = raw_input()\ndef half(n):\n    return n / 2";
    const { run, json, read } = project({ "a.ipynb": withMetadata(ranOn(name, "2.7.13"), source) });
    run("--all", "--write");
    expect(
      json("--all")
        .findings.map(({ transform }) => transform)
        .filter((it) => it !== "project-files"),
    ).toEqual(["division"]);
    run("--all", "--write", "--unsafe");
    expect(read("a.ipynb")).toMatch(/print\(1, 2\).*a = input\(\)/);
  });
});

test("a cell whose source is one string stays one string", () => {
  const whole = (source) => notebook([{ cell_type: "code", metadata: {}, source }]);
  const it = project({ "a.ipynb": whole("x = 1\nprint x") });
  it.run("--all", "--from", "2", "--write");
  expect(it.read("a.ipynb")).toBe(whole("x = 1\nprint(x)"));
});

test("a line that opens a string and ends with a question mark is no magic", () => {
  const asking = (name) => notebook([cell("code", `${name}("""Ready?\n""")`)]);
  const it = project({ "a.ipynb": asking("raw_input") });
  it.run("--all", "--from", "2", "--write");
  expect(it.read("a.ipynb")).toBe(asking("input"));
});
