// esbuild plugins that spare every start of the command some work.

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

export const quickStart = [withoutChildProcess, sharedBuiltins];
