// The examples of the standard library's table as programs, for the script that records them and for their test.

export const dottedNamesIn = (example) =>
  example.replace(/"[^"]*"/g, '""').match(/(?<![\w.])[A-Za-z]\w*(\.\w+)+/g) ?? [];

/** `a` and `a.b` for `a.b.c`. */
export const prefixesOf = (dotted) => [...dotted.matchAll(/\./g)].map(({ index }) => dotted.slice(0, index));

/** The program that gives the last line of an example to `value`. `isModule` tells the modules that it has to import. */
export function programFor(example, isModule) {
  const modules = new Set(dottedNamesIn(example).flatMap((it) => prefixesOf(it).findLast(isModule) ?? []));
  const imports = [...modules].sort().map((it) => `import ${it}\n`);
  return `${imports.join("")}${example.replace(/.*$/, "value = $&")}\n`;
}

/** Each example of some rows, with `$name` filled in. */
export const examplesOf = (rows) =>
  rows.flatMap((row) =>
    row.names
      .split(" ")
      .flatMap((name) => (row.examples ?? []).map((it) => ({ row, name, example: it.replaceAll("$name", name) }))),
  );
