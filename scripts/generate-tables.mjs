// Asks the interpreters for their libraries' classes and their codecs:
//   node scripts/generate-tables.mjs PYTHON2.7 PYTHON3.8 PYTHON3.13 PYTHON3.15
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const [python2, ...python3] = process.argv.slice(2).map((python) => {
  const script = new URL("describe-library.py", import.meta.url).pathname;
  return JSON.parse(execFileSync(python, ["-S", "-E", "-B", script], { maxBuffer: 1 << 28 }));
});

/** One line a class, `name flags bases names`, or an alias, `name=class`. */
function table(descriptions, keepsName) {
  const lines = new Map();
  for (const { aliases } of descriptions) {
    for (const [alias, name] of Object.entries(aliases)) lines.set(alias, `${alias}=${name}`);
  }
  for (const { classes } of descriptions) {
    for (const [name, { classic, unhashable, bases, names }] of Object.entries(classes)) {
      const hasOwnLayout = descriptions.some((it) => it.classes[name]?.hasOwnLayout);
      const flags = (classic ? "c" : "n") + (unhashable ? "u" : "") + (hasOwnLayout ? "l" : "");
      lines.set(name, [name, flags, bases.join(), names.filter(keepsName).join()].join(" "));
    }
  }
  return [...lines.values()].sort();
}

const all = [python2, ...python3];
const write = (path, text) => writeFileSync(new URL(path, import.meta.url), `${text}\n`);
const sections = {
  2: table([python2], (name) => /^\w+$/.test(name)),
  // Of Python 3's classes only the special methods matter.
  3: table(python3, (name) => /^__\w+__$/.test(name)),
  builtins: [[...new Set(all.flatMap(({ builtins }) => builtins))].sort().join(" ")],
};
const lines = Object.entries(sections).flatMap(([section, rows]) => rows.map((row) => `${section}:${row.trimEnd()}`));
write("../src/python/library/library-table.txt", lines.join("\n"));
const codecs = Object.entries(Object.assign({}, ...all.map((description) => description.codecs))).sort();
write("../src/files/codec-table.json", JSON.stringify(Object.fromEntries(codecs)).replaceAll('","', '",\n"'));
