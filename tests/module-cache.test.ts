import { expect, test, vi } from "vitest";
import { DiskProject } from "../src/project/disk-project.ts";
import { MEMORY } from "../src/python/limits.ts";
import { ReviewFiles } from "../src/run/review-files.ts";
import { Session } from "../src/run/session.ts";
import { project } from "./helpers.ts";

const FILES = {
  "frames.py": 'import struct\ndef header(size): return struct.pack(">H", size)\n',
  "user.py": 'import frames\nclass A(object): pass\nis_ours = frames.header(1).startswith("CP")\n',
};

function opened() {
  const it = project(FILES);
  const disk = new DiskProject(it.folder, { from: 2 });
  return { ...it, disk, open: (name, text = FILES[name]) => disk.open(it.at(name), text) };
}

function sessionOf(options) {
  const it = project(FILES);
  const session = new Session(it.folder, { from: 2, ...options });
  const migrate = (purpose) =>
    Object.keys(FILES).map((name) => session.migrate({ file: it.at(name), path: name, root: it.folder }, purpose));
  return { ...it, session, migrate };
}

test("modules and answers stay from file to file", () => {
  const { disk, open } = opened();
  const imported = disk.find(open("user.py"), "frames");
  disk.remember("question", () => "first");
  expect(open("frames.py")).toBe(imported);
  expect(disk.remember("question", () => "second")).toBe("first");
});

test("they go together when a file has another text", () => {
  const { disk, open } = opened();
  const user = open("user.py");
  open("frames.py");
  disk.remember("question", () => "first");
  expect(open("frames.py", "x = 2\n").text).toBe("x = 2\n");
  expect(open("user.py")).not.toBe(user);
  expect(disk.remember("question", () => "second")).toBe("second");
});

test("the cap on memory changes no finding", () => {
  const [roomy, cramped] = [1, MEMORY.cachedCharacters].map((threads) => {
    const { session, migrate } = sessionOf({ all: true });
    session.project.threads = threads;
    return migrate("list").flatMap(({ findings }) => findings.map(({ id, message }) => [id, message]));
  });
  expect(roomy.length).toBeGreaterThan(1);
  expect(cramped).toEqual(roomy);
});

test.each([
  [{}, false],
  [{ all: true, only: ["print-statement"] }, false],
  [{ all: true }, true],
])("with the options %j, whether strings are searched is %s", (options, isSearched) => {
  const { session, migrate } = sessionOf(options);
  const search = vi.spyOn(session.project, "sharedFact");
  migrate("list");
  expect(search.mock.calls.length > 0).toBe(isSearched);
});

test("a review applies the findings that it has shown, and runs no rule again", () => {
  const { session, migrate, folder } = sessionOf({});
  const results = migrate("review");
  const finders = session.transforms.map((it) => vi.spyOn(it, "find"));
  const [, { file, findings }] = results;
  const decisions = new Map([[file, new Map([[findings[0].id, "accepted"]])]]);
  const [, settled] = new ReviewFiles(new Map([[folder, session]])).settle(results, decisions);
  const calls = finders.flatMap(({ mock }) => mock.calls);
  vi.restoreAllMocks();
  expect(settled.change.after.toString()).toContain("class A: pass");
  expect(calls).toHaveLength(0);
});

test("empty files change nothing", () => {
  const names = Array.from({ length: 40 }, (_, n) => `${"afgz"[n % 4]}${n}.py`);
  const [plain, padded] = [{}, Object.fromEntries(names.map((it) => [it, ""]))].map((empty) => {
    const it = project({ ...FILES, ...empty });
    return [it.json("--all", "--from", "2", "--write", "--unsafe").findings, Object.keys(FILES).map(it.read)];
  });
  expect(plain[1][1]).toContain('b"CP"');
  expect(padded).toEqual(plain);
});
