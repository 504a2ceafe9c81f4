import { expect, test } from "vitest";
import { defineTransform, migrateSource, replace, safe } from "../src/index.ts";

const migrated = (source, options = {}) => {
  const { output, errors } = migrateSource(source, { from: 2, unsafe: true, ...options });
  expect(errors).toEqual([]);
  return output;
};
const shared = { docHelper: "h" };

test.each([
  ["a body that would be empty", "class A: __metaclass__ = M\n", "class A(metaclass=M): pass\n"],
  ["a statement among others", "class A: x = 1; __metaclass__ = M; y = 2;\n", "class A(metaclass=M): x = 1; y = 2\n"],
  [
    "a string that would become a docstring",
    "class A:\n  __metaclass__ = M\n  'no'\n",
    "class A(metaclass=M):\n  pass\n  'no'\n",
  ],
  ["a comment", "class A:\n  __metaclass__ = M  # why\n  x = 1\n", "class A(metaclass=M):\n  # why\n  x = 1\n"],
  ["blank lines below", "class A:\n  __metaclass__ = M\n\n  x = 1\n", "class A(metaclass=M):\n  x = 1\n"],
  [
    "blank lines around",
    "class A:\n  'd'\n\n  __metaclass__ = M\n\n  x = 1\n",
    "class A(metaclass=M):\n  'd'\n\n  x = 1\n",
  ],
  [
    "blank lines at the end",
    "class A:\n  x = 1\n\n  __metaclass__ = M\n\n\ny = 1\n",
    "class A(metaclass=M):\n  x = 1\n\n\ny = 1\n",
  ],
  ["no final line break", "class A:\n  x = 1\n  __metaclass__ = M", "class A(metaclass=M):\n  x = 1"],
  [
    "a member after the last line",
    "class A(str):\n\t__eq__ = f",
    "class A(str):\n\t__eq__ = f\n\t__hash__ = str.__hash__",
  ],
  [
    "a member in a one-line class",
    "class A(str): __eq__ = f # c\n",
    "class A(str):\n    __eq__ = f # c\n    __hash__ = str.__hash__\n",
  ],
  ["CRLF", "class A(str):\r\n  __eq__ = f\r\n", "class A(str):\r\n  __eq__ = f\r\n  __hash__ = str.__hash__\r\n"],
  ["a lone CR", "class A(str):\r  __eq__ = f\r", "class A(str):\r  __eq__ = f\r  __hash__ = str.__hash__\r"],
  [
    "an edit inside a wrapped value",
    "class A:\n def __nonzero__(s): return iter(s).next()\n",
    "class A:\n def __bool__(s): return bool(next(iter(s)))\n",
  ],
  [
    "a moved class with a string",
    "class A:\n  class __metaclass__(type):\n    '''a\n    b'''\n",
    "class _AMeta(type):\n  '''a\n    b'''\n\n\nclass A(metaclass=_AMeta):\n  pass\n",
  ],
])("%s", (_, before, after) => {
  expect(migrated(before)).toBe(after);
});

test.each([
  [
    "below a shebang",
    "#!/bin/python\ndef f(): pass\nf.__doc__ = x\n",
    "#!/bin/python\nfrom h import _doc\n\n\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "below a docstring",
    "'d'\n\ndef f(): pass\nf.__doc__ = x\n",
    "'d'\n\nfrom h import _doc\n\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "above a comment on the function",
    "# top\n\n# f\ndef f(): pass\nf.__doc__ = x\n",
    "# top\n\nfrom h import _doc\n\n\n# f\n@_doc(x)\ndef f(): pass\n",
  ],
  [
    "once",
    "import a\ndef f(): pass\nf.__doc__ = x; f.__doc__ += y\n",
    "import a\nfrom h import _doc\n@_doc(update=lambda doc: doc + y)\n@_doc(x)\ndef f(): pass\n",
  ],
])("an import goes %s", (_, before, after) => {
  expect(migrated(before, shared)).toBe(after);
});

test("a later run uses the helper that an earlier one wrote, under the name that it took", () => {
  const first = migrated("_doc = 1\ndef f(): pass\nf.__doc__ = x\n");
  const second = migrated(`${first}def g(): pass\ng.__doc__ = y\n`);
  expect(second).toBe(`${first}@_doc2(y)\ndef g(): pass\n`);
});

test("of two findings that change the same text, only the first is applied", () => {
  const renaming = (name) =>
    defineTransform({
      name,
      summary: "",
      find: (module) => module.names("x").map((node) => safe(node, name, replace(node, name))),
    });
  const { output, findings } = migrateSource("x\n", { transforms: [renaming("one"), renaming("two")] });
  expect([output, findings.map(({ applied }) => applied)]).toEqual(["one\n", [true, false]]);
});

test("a finding that needs an ignored one is not offered", () => {
  const source = "def f(): pass\nf.__doc__ = x  # classport: ignore\nf.__doc__ += y\n";
  expect(migrateSource(source)).toMatchObject({ output: source, findings: [] });
});

test.each([
  ["class A(object): pass  # classport: ignore", 0],
  ["class A(object):  # noqa # classport: ignore[metaclass, object-base]\n  pass", 0],
  ["# classport: ignore\nclass A(object): pass", 0],
  ["class A(  # classport: ignore\n  object): pass", 0],
  ["class A(object): pass\n# classport: skip-file", 0],
  ["class A(object): pass  # classport: ignore[metaclass]", 1],
  ["class A(object): '# classport: ignore'", 1],
  ["class A(object): pass\nx = 1  # classport: ignore", 1],
])("%j has %i findings", (source, count) => {
  expect(migrateSource(source).findings).toHaveLength(count);
});
