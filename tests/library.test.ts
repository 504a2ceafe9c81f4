import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { examplesOf } from "../scripts/library-examples.mjs";
import { migrateSource } from "../src/index.ts";
import { CHANGED_ROWS } from "../src/python/library/rows/changed.ts";
import { optionsOf, shapeOfResult } from "../src/python/library/shapes.ts";
import { hasSuccessor, ROWS } from "../src/python/library/table.ts";
import { ROOT } from "./helpers.ts";

// Holds the table of the standard library to what the interpreters gave. scripts/record-library.mjs asks them again.

const recorded = JSON.parse(fs.readFileSync(path.join(ROOT, "tests/library-examples.json"), "utf8")).examples;
const EXAMPLES = examplesOf(ROWS).map((it) => ({ ...it, record: recorded[it.example] }));
const CHANGES = examplesOf(CHANGED_ROWS).map((it) => ({ ...it, record: recorded[it.example] }));
const failing = (examples, holds) => examples.filter((it) => !holds(it)).map(({ example }) => example);

test("every example is recorded, with the port that classport writes today", () => {
  const all = [...EXAMPLES, ...CHANGES];
  expect(Object.keys(recorded).sort()).toEqual([...new Set(all.map(({ example }) => example))].sort());
  const isCurrent = ({ record }) =>
    migrateSource(record.program, { from: 2, all: true, unsafe: true }).output === record.port;
  expect(failing(all, isCurrent)).toEqual([]);
});

test("every example runs on 2.7, and its port on each Python 3", () => {
  const runs = ({ record }) => [record.python2, ...record.python3].every(([type]) => type !== "error");
  expect(failing(EXAMPLES, runs)).toEqual([]);
});

test("a successor that is not said to differ has examples, and they agree on every version", () => {
  const rows = ROWS.filter((row) => hasSuccessor(row) && !row.differs);
  expect(rows.filter(({ examples }) => !examples?.length)).toEqual([]);
  const agrees = ({ record }) => record.python3.every(([, value]) => value === record.python2[1]);
  expect(
    failing(
      EXAMPLES.filter(({ row }) => rows.includes(row)),
      agrees,
    ),
  ).toEqual([]);
});

test("what --keep-2 makes of an example gives the same on 2.7, and it edits each row that says so", () => {
  const prepare = (program) => migrateSource(program, { from: 2, all: true, unsafe: true, keep2: true }).output;
  const isCurrent = ({ record }) => prepare(record.program) === (record.prepared?.port ?? record.program);
  expect(failing(EXAMPLES, isCurrent)).toEqual([]);
  // An iterator shows its type and its address.
  const agrees = ({ record: { prepared, python2 } }) =>
    !prepared || /iterator$/.test(python2[0]) || String(prepared.python2) === String(python2);
  expect(failing(EXAMPLES, agrees)).toEqual([]);
  expect(failing(EXAMPLES, ({ row, record }) => !row.keepsPython2 || record.prepared)).toEqual([]);
});

describe("what a row says has changed", () => {
  test("runs on 2.7, and gives something else on a Python 3", () => {
    const differs = ({ record: { python2, withoutRemedy } }) =>
      python2[0] !== "error" && withoutRemedy.some(([, value]) => value !== python2[1]);
    expect(failing(CHANGES, differs)).toEqual([]);
  });

  test("raises there, unless it is said to be silent", () => {
    const raises = ({ row, record }) => row.isSilent || record.withoutRemedy.some(([type]) => type === "error");
    expect(failing(CHANGES, raises)).toEqual([]);
  });

  test("is found", () => {
    const isFound = ({ record }) =>
      migrateSource(record.program, { from: 2, only: ["changed-behaviour"] }).findings.length > 0;
    expect(failing(CHANGES, isFound)).toEqual([]);
  });

  test("is as before on every version after its edit", () => {
    const edited = CHANGES.filter(({ row }) => row.remedy || row.errors);
    expect(failing(edited, ({ record }) => record.python3.every(([, value]) => value === record.python2[1]))).toEqual(
      [],
    );
  });
});

/** The types that the flow's names stand for on Python 2. */
const TYPES = {
  None: ["NoneType"],
  bool: ["bool"],
  int: ["int", "long"],
  float: ["float"],
  complex: ["complex"],
  str: ["str"],
  unicode: ["unicode"],
  binary: ["str"],
  encoded: ["str"],
  ascii: ["str"],
  list: ["list"],
  tuple: ["tuple"],
  fields: ["tuple"],
  dict: ["dict", "defaultdict", "OrderedDict", "Counter"],
  set: ["set", "frozenset"],
  xrange: ["xrange"],
  buffer: ["buffer", "bytearray", "memoryview"],
};

const resultNames = ({ returns, is }) => optionsOf(shapeOfResult(returns ?? is ?? "?")).map(({ name }) => name);
const WITH_RESULTS = EXAMPLES.filter(({ row }) => !hasSuccessor(row) && resultNames(row).every((it) => it in TYPES));

test("a result has the type on 2.7 that its row says", () => {
  expect(WITH_RESULTS.length).toBeGreaterThan(250);
  const hasType = ({ row, record }) => resultNames(row).some((it) => TYPES[it].includes(record.python2[0]));
  expect(failing(WITH_RESULTS, hasType)).toEqual([]);
});

test("a string is bytes on Python 3 where its row says so, and else text", () => {
  const ofStrings = WITH_RESULTS.filter(({ record }) => record.python2[0] === "str");
  const hasType = ({ row, record }) =>
    record.python3.every(([type]) => type === (resultNames(row).includes("str") ? "str" : "bytes"));
  expect(failing(ofStrings, hasType)).toEqual([]);
});
