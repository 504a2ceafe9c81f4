import { expect, test } from "vitest";
import { project } from "./helpers.ts";

test("a hash that the port added, and a person deleted, does not come back", () => {
  const point = "class Point(object):\n    def __eq__(self, other): return True\n";
  const it = project({ "setup.cfg": "", "a.py": point });
  it.run("--from", "2", "--write");
  expect(it.read("a.py")).toContain("__hash__ = object.__hash__");
  it.write("a.py", it.read("a.py").replace("\n    __hash__ = object.__hash__\n", ""));
  it.run("--write");
  expect(it.read("a.py")).not.toContain("__hash__");
});
