// esbuild plugins that spare every start of the command some work.
import { readFileSync } from "node:fs";
import { parser } from "@lezer/python";

/** commander loads it for subcommands, of which there are none. */
const withoutChildProcess = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** For each file that imports one of these, esbuild would copy all its members. */
const sharedBuiltins = {
  name: "shared-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|os|path)$/ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `export default require("${path}");`,
    }));
  },
};

function replaced(source, pattern, text) {
  if (!pattern.test(source)) throw new Error(`@lezer/python has changed: it no longer holds ${pattern}`);
  return source.replace(pattern, text);
}

/** Lezer unpacks its tables and sets up highlighting as it loads. Only the review highlights, with a copy of its own. */
const unpackedGrammar = {
  name: "unpacked-grammar",
  setup(bundler) {
    bundler.onLoad({ filter: /@lezer[\\/]python[\\/]dist[\\/]index\.js$/ }, ({ path }) => {
      const tables = {
        states: parser.states,
        stateData: parser.data,
        goto: parser.goto,
        tokenData: parser.tokenizers.at(-1).data,
      };
      let contents = readFileSync(path, "utf8");
      for (const [key, table] of Object.entries(tables))
        contents = replaced(
          contents,
          new RegExp(`^  ${key}: ".*",$`, "m"),
          `${key}: new ${table.constructor.name}([${table}]),`,
        );
      for (const highlighting of [
        /^import .*@lezer\/highlight.*/m,
        /^const pythonHighlighting = .*?^\}\);/ms,
        /^ {2}propSources: .*/m,
      ])
        contents = replaced(contents, highlighting, "");
      return { contents };
    });
  },
};

export const quickStart = [withoutChildProcess, sharedBuiltins, unpackedGrammar];
