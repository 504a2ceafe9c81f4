import type { Code, Helper } from "classport";
import { builtin, code, imported, quoted } from "../../../src/engine/code.ts";

// What code did with `imp`, on top of importlib.

/** The numbers by which `imp` told what it had found. */
export const MODULE_KINDS = {
  PY_SOURCE: 1,
  PY_COMPILED: 2,
  C_EXTENSION: 3,
  PKG_DIRECTORY: 5,
  C_BUILTIN: 6,
  PY_FROZEN: 7,
};

const machinery = (name: string): Code => imported("importlib.machinery", name);
const EMPTY = quoted("");

export const LOAD_SOURCE: Helper = {
  name: "_load_source",
  source: (name) => code`def ${name}(name, path, file=None):
\t"""Import a file as the module of this name."""
\tloader = ${imported("importlib.machinery", "SourceFileLoader")}(name, path)
\tspec = ${imported("importlib.util", "spec_from_file_location")}(name, path, loader=loader)
\tmodule = ${imported("sys", "modules")}[name] = ${imported("importlib.util", "module_from_spec")}(spec)
\tloader.exec_module(module)
\treturn module`,
};

export const FIND_MODULE: Helper = {
  name: "_find_module",
  source: (name) => code`def ${name}(name, path=None):
\t"""Find a module without importing it: give its open file, its path, and its suffix, mode and kind."""
\tif path is None and name in ${imported("sys", "builtin_module_names")}:
\t\treturn None, name, (${EMPTY}, ${EMPTY}, ${`${MODULE_KINDS.C_BUILTIN}`})
\t${machinery("PathFinder")}.invalidate_caches()
\tspec = ${machinery("PathFinder")}.find_spec(name, path)
\tif spec is None or spec.origin is None:
\t\traise ${builtin("ImportError")}(${quoted("No module named ")} + name)
\tif spec.submodule_search_locations:
\t\treturn None, spec.submodule_search_locations[0], (${EMPTY}, ${EMPTY}, ${`${MODULE_KINDS.PKG_DIRECTORY}`})
\tsuffix = ${quoted(".")} + spec.origin.rpartition(${quoted(".")})[2]
\tmode, kind = {${quoted(".py")}: (${quoted("r")}, 1), ${quoted(".pyc")}: (${quoted("rb")}, 2)}.get(suffix, (${quoted("rb")}, 3))
\treturn ${builtin("open")}(spec.origin, mode), spec.origin, (suffix, mode, kind)`,
};

export const LOAD_MODULE: Helper = {
  name: "_load_module",
  source: (name) => code`def ${name}(name, file, path, description):
\t"""Import a module or package that has been found, under this name."""
\tif description[2] == ${`${MODULE_KINDS.C_BUILTIN}`}:
\t\treturn ${imported("importlib", "import_module")}(path)
\tif description[2] == ${`${MODULE_KINDS.PKG_DIRECTORY}`}:
\t\tpath = ${imported("os", "path")}.join(path, ${quoted("__init__.py")})
\tloader = ${machinery("SourceFileLoader")}(name, path) if description[2] == ${`${MODULE_KINDS.PY_SOURCE}`} else None
\tspec = ${imported("importlib.util", "spec_from_file_location")}(name, path, loader=loader)
\tmodule = ${imported("sys", "modules")}[name] = ${imported("importlib.util", "module_from_spec")}(spec)
\tspec.loader.exec_module(module)
\treturn module`,
};

export const GET_SUFFIXES: Helper = {
  name: "_get_suffixes",
  source: (name) => code`def ${name}():
\t"""The suffixes of modules, each with the mode to open it in and its kind."""
\textensions = [(suffix, ${quoted("rb")}, 3) for suffix in ${machinery("EXTENSION_SUFFIXES")}]
\treturn extensions + [(${quoted(".py")}, ${quoted("r")}, 1), (${quoted(".pyc")}, ${quoted("rb")}, 2)]`,
};
