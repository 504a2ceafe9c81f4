import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { writeChanges } from "../src/state/journal.ts";
import { CLI, project } from "./helpers.ts";

const OLD = "class A(object): pass\n";
const NEW = "class A: pass\n";
const bytes = (text) => Buffer.from(text, "latin1");

describe.each([
  ["UTF-8", "# \xc3\xa9\xf0\x9f\x98\x80\n", "\n"],
  ["a BOM", "\xef\xbb\xbf", "\n"],
  ["undeclared 8-bit text", "# \xe9\xff\n", "\n"],
  ["KOI8-R", "# -*- coding: koi8-r -*-\nx = '\xd0\xd2'\n", "\n"],
  ["a byte that cp1252 lacks", "# coding=cp1252\nx = '\x81\x80'\n", "\n"],
  ["Shift JIS with a trail byte like a backslash", "#!/bin/python\n# coding: shift_jis\nx = '\x95\x5c'\n", "\n"],
  ["GBK with a trail byte like a backslash", "# coding: gbk\nx = '\x81\x5c'\n", "\n"],
  ["GB 18030 with a character of four bytes", "# coding: gb18030\nx = '\x81\x30\x81\x30\x81\x5c'\n", "\n"],
  ["ISO-2022 with a byte like a quote", "# coding: iso-2022-jp\nx = '\x1b$B0'\x1b(B'\n", "\n"],
  ["CRLF", "x = 1\r\n", "\r\n"],
  ["CR", "x = 1\r", "\ry = 2\r"],
  ["mixed line ends", "x = 1\r\n\ny = 2\r", "\nz = 3\r\n"],
  ["tabs and form feeds", "if x:\n\ty = 1\n\f\n", "\n\f"],
  ["no final line break", "", ""],
])("a file with %s", (_, head, tail) => {
  const [before, after] = [OLD, NEW].map((line) => bytes(head + line.trimEnd() + tail));

  test("changes only in the edit, and comes back with --undo", () => {
    const it = project({ "a.py": before });
    expect(it.run("--write").status).toBe(0);
    expect(it.bytes("a.py")).toEqual(after);
    expect(it.run("--undo").status).toBe(0);
    expect(it.bytes("a.py")).toEqual(before);
  });

  test("gets the same bytes from git apply", () => {
    const it = project({ "é a.py": before });
    const patch = it.spawn(process.execPath, [CLI, "--diff"], { encoding: "buffer" }).stdout;
    expect(it.spawn("git", ["apply", "--whitespace=nowarn"], { input: patch }).stderr).toBe("");
    expect(it.bytes("é a.py")).toEqual(after);
  });
});

test.each([
  ["binary", bytes("x = 1\n\0\x01"), "bad.py:2: error: the file holds a zero byte"],
  ["UTF-16", Buffer.from(`\ufeff${OLD}`, "utf16le"), "bad.py:1: error: the file is UTF-16"],
  ["wrongly declared", "# coding: nope\n", "bad.py:1: error: the declared encoding nope is unknown"],
  ["unclosed", `${OLD}x = [\n`, "bad.py:2: error: this '[' is never closed"],
  ["oversized", Buffer.alloc(33 << 20, "#"), "bad.py: error: the file is larger than 32 MB"],
])("a file that is %s is named and kept, and the others are done", (_, content, message) => {
  const it = project({ "bad.py": content, "good.py": OLD });
  expect(it.run("--write")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([it.bytes("bad.py").equals(Buffer.from(content)), it.read("good.py")]).toEqual([true, NEW]);
});

test("a read-only file is an error, and its findings are not applied", () => {
  const it = project({ "a.py": OLD });
  fs.chmodSync(it.at("a.py"), 0o444);
  expect(it.json("--write")).toMatchObject({
    findings: [{ applied: false }],
    errors: [{ message: "not written: the file is read-only" }],
  });
  expect(it.read("a.py")).toBe(OLD);
});

test("a write keeps the mode, and goes through a link once", () => {
  const it = project({ "real.py": OLD });
  fs.chmodSync(it.at("real.py"), 0o751);
  fs.symlinkSync("real.py", it.at("link.py"));
  expect(it.json("--write").findings).toHaveLength(1);
  expect([
    it.read("link.py"),
    fs.lstatSync(it.at("link.py")).isSymbolicLink(),
    fs.statSync(it.at("real.py")).mode & 0o777,
  ]).toEqual([NEW, true, 0o751]);
});

test("a file that changed after it was read is not written", () => {
  const it = project({ "a.py": "edited" });
  const failures = writeChanges(it.folder, [{ file: it.at("a.py"), before: bytes(OLD), after: bytes(NEW) }]);
  expect([[...failures.values()], it.read("a.py")]).toEqual([["the file changed after it was read"], "edited"]);
});

test("folders yield Python files, without what is ignored", () => {
  const names =
    "a.py ._a.py b.pyw c.pyi d.txt build/e.py env/f.py node_modules/g.py sub/h.py sub/keep.py old/i.py".split(" ");
  const it = project({
    ...Object.fromEntries(names.map((name) => [name, OLD])),
    tool: `#!/usr/bin/env python2\n${OLD}`,
    script: `#!/bin/sh\n${OLD}`,
    ".gitignore": "build/\n",
    "sub/.gitignore": "*.py\n!keep.py\n",
    "env/pyvenv.cfg": "",
  });
  const paths = (...args) => it.json(...args).findings.map(({ path }) => path);
  expect(paths("--exclude", "old")).toEqual(["a.py", "b.pyw", "c.pyi", "sub/keep.py", "tool"]);
  expect(paths("build", "old/i.py", "--exclude", "old/*.py")).toEqual(["build/e.py"]);
});

test("a Latin-1 byte in a file that declares UTF-8 is ported, and the UTF-8 around it stays", () => {
  const it = project({ "a.py": bytes("# coding: utf-8\n# Andr\xe9\nprint len('Andr\xe9'), len(u'\xc3\xa9')\n") });
  expect(it.run("--all", "--write").status).toBe(0);
  expect(it.read("a.py")).toContain("# André\nprint(len('Andr\\xe9'), len(u'é'))");
  expect(it.spawn("python3", ["a.py"]).stdout).toBe("5 1\n");
});
