import path from "node:path";
import type { Binding, Call, Code, Expression, Import, Module, Statement, TransformOptions, Verdict } from "classport";
import { code, imported, lines, quoted } from "../../../src/engine/code.ts";
import { insert, insertAfter, removeImport, replace } from "../../../src/engine/edits.ts";
import { sharesLine } from "../../../src/engine/layout.ts";
import { boundName, callsSettingOwnNames, namesBoundBy } from "../../../src/python/analysis/imports.ts";
import { literalsOf, makersOf, nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { importedName } from "../../../src/python/flow/search.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { isStandardModule, splitDotted } from "../../../src/python/library/changes.ts";
import { BUDGET } from "../../../src/python/limits.ts";
import { isBuiltin, starredValue } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import { argumentFor, textOf } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { renamedModules } from "./renamed.ts";

const MESSAGE = "Python 2 found this module beside the file, and Python 3 does not look there.";

/** An import of a name that the standard library has too is valid on Python 3, and means that module there. */
const RELATIVE = { rule: "relative", form: "import" } as const;

/** Python 2 gave a module itself for its own bare name. That was meant only if it has all that is taken from it. */
function importsItself(module: Module, name: string): boolean {
  const items = module.imports.filter((it) => it.module === name);
  const taken = items.flatMap(
    (it) => it.name ?? namesBoundBy(it).flatMap(({ parent }) => (parent?.kind === "attribute" ? parent.name : [])),
  );
  const isOwn = (member: string): boolean =>
    module
      .scope()
      .bindings(member)
      .some((it) => it.import?.module !== name);
  return (
    !isStandardModule(name) &&
    (module.once(callsSettingOwnNames).length > 0 || (taken.length > 0 && taken.every(isOwn)))
  );
}

function isNeighbour(module: Module, name: string): boolean {
  const { project } = module;
  const top = name.split(".")[0] as string;
  if (!top || module.origin !== 2 || module.hasFuture("absolute_import") || !project.find(module, ".")) return false;
  const found = project.find(module, `.${top}`);
  if (!found) return project.hasCompiledNeighbour?.(module, top) ?? false;
  return found.path === module.path ? importsItself(module, name) : project.find(module, top)?.path === found.path;
}

function packageOf(module: Module): string {
  const { project } = module;
  const holder = project.find(module, ".") as Module;
  const parts = project.dottedName(holder).split(".");
  const top = project.find(module, ".".repeat(parts.length));
  return (top && top !== holder && isStray(top) ? parts.slice(1) : parts).join(".");
}

/** A script has no package, so a dot would fail when it is run. */
const isScript = (module: Module): boolean =>
  module.specialStrings("__main__").length > 0 || module.text.startsWith("#!");

/** A script needs neither a shebang nor a test of `__name__`: it may just print or read its arguments. */
function actsAsScript(module: Module): boolean {
  const acts = [
    ...module.statementsWith("print"),
    ...module.attributesOf("sys", "argv").map(({ statement }) => statement),
  ];
  return (
    acts.some(({ owner }) => !owner) &&
    module.project.pathsMentioning(importedName(module)).every((it) => it === module.path)
  );
}

function asFromImport({ module: name, alias, statement }: Import, prefix: string): string {
  const [parent, last] = splitDotted(name);
  const from = (path: string): string =>
    `from ${prefix === "." ? `.${path}` : [prefix.slice(0, -1), path].filter(Boolean).join(".")} import`;
  if (alias || !parent) return `${from(parent)} ${last}${alias ? ` as ${alias}` : ""}`;
  return `import ${packageOf(statement.module)}.${name}\n${from("")} ${name.split(".")[0]}`;
}

/** The scripts in a module's folder that import it, directly or through other neighbours. */
function scriptImporting(module: Module): Statement | undefined {
  const { project } = module;
  const reached = new Set([module]);
  const isNeighbour = (file: string): boolean =>
    path.dirname(file) === path.dirname(module.path) && path.basename(file) !== "__init__.py";
  for (const target of reached) {
    const neighbours = project.pathsMentioning(importedName(target)).filter(isNeighbour);
    for (const other of neighbours.flatMap((it) => project.moduleAt(it) ?? [])) {
      const importsTarget = (it: Import): boolean =>
        !it.module.includes(".") && project.find(other, it.module)?.path === target.path;
      const item = whereReadable(() => [...other.imports]).find(importsTarget);
      if (!item || reached.has(other)) continue;
      if (isScript(other)) return item.statement;
      reached.add(other);
    }
  }
  return undefined;
}

/** An import of a module by its bare name, in code that has put some folder on `sys.path`. */
function importFromPath(module: Module): Statement | undefined {
  const { project } = module;
  const name = importedName(module);
  const paths = isStandardModule(name)
    ? []
    : project.pathsMentioning(name, ["sys"], ["insert", "append"]).slice(0, BUDGET.filesPerSearch);
  const importers = paths
    .flatMap((it) => project.moduleAt(it) ?? [])
    .filter((it) => it.attributesOf("sys", "path").length > 0);
  const items = importers.flatMap((it) => whereReadable(() => [...it.imports]));
  return items.find((it) => it.module === name && !project.find(it.statement.module, name))?.statement;
}

/** An `__init__.py` makes no package of a project's root that nothing imports by its name or with a dot. */
function isStray(holder: Module): boolean {
  const { project } = holder;
  const name = project.dottedName(holder);
  const reachesIt = ({ module: source, statement }: Import): boolean =>
    (source.startsWith(".") || source.split(".")[0] === name) &&
    project.find(statement.module, /^\.+/.exec(source)?.[0] ?? name)?.path === holder.path;
  return project.fact(`${holder.path} is stray`, () => {
    if (!project.isRoot?.(path.dirname(holder.path))) return false;
    for (const other of project.mentioning("import"))
      if (whereReadable(() => [...other.imports]).some(reachesIt)) return false;
    return true;
  });
}

/** The folder of a project that is run in place is no package that anything could import. */
function isRunInPlace(module: Module): boolean {
  const isRoot = module.project.isRoot?.(path.dirname(module.path)) ?? false;
  const isSubpackage = (): boolean => module.project.find(module, "..") !== undefined;
  return (
    isRoot &&
    !isSubpackage() &&
    (isStray(module.project.find(module, ".") as Module) || isScript(module) || scriptImporting(module) !== undefined)
  );
}

/** Where the package gives the name of one of its modules to something else, which `from . import` would get. */
function hidingBinding(module: Module, name: string): Binding | undefined {
  const holder = module.project.find(module, ".") as Module;
  const isModule = ({ import: item }: Binding): boolean =>
    !!item && !item.alias && (item.name ? item.module === "." : item.module === name);
  const own = holder
    .scope()
    .bindings(name)
    .find((it) => !isModule(it));
  const starred = starredValue(holder, name);
  return own ?? (starred?.kind === "definition" ? starred.statement.module.scope().bindings(name)[0] : undefined);
}

function plainImports(items: readonly Import[], prefix: string): Code[] {
  const { module } = (items[0] as Import).statement;
  // Every module has an attribute `__init__`.
  const isHidden = (name: string): boolean => name === "__init__" || hidingBinding(module, name) !== undefined;
  const hidden = items.filter((it) => !it.module.includes(".") && isHidden(it.module));
  const simple = items.filter((it) => !it.module.includes(".") && !hidden.includes(it));
  const spelled = simple.map((it) => (it.alias ? `${it.module} as ${it.alias}` : it.module));
  const byName = (it: Import): Code =>
    code`${boundName(it)} = ${imported("importlib", "import_module")}(${quoted(prefix + it.module)}${prefix === "." ? ", __package__" : ""})`;
  return [
    ...(simple.length > 0 ? [`from ${prefix === "." ? "." : prefix.slice(0, -1)} import ${spelled.join(", ")}`] : []),
    ...items.filter((it) => it.module.includes(".")).map((it) => asFromImport(it, prefix)),
    ...hidden.map(byName),
  ];
}

/** On Python 2, `from . import name` fails while that module is still being imported. */
function closesCycle({ statement: { module }, module: name }: Import): boolean {
  const reached = new Set([module.project.find(module, `.${name}`) ?? []].flat());
  for (const importer of reached) {
    if (importer.path === module.path || reached.size > BUDGET.filesPerSearch) return true;
    for (const item of whereReadable(() => [...importer.imports])) {
      const source = importer.project.find(importer, item.module);
      const submodule = source && item.name ? importer.project.submodule(source, item.name) : undefined;
      // The packages around it are running already.
      const isAround = (it: Module): boolean =>
        it.path.endsWith("__init__.py") &&
        module.path.startsWith(path.dirname(it.path) + path.sep) &&
        it.path !== module.path;
      for (const it of [source, submodule]) if (it && !isAround(it)) reached.add(it);
    }
  }
  return false;
}

export function implicitlyRelative(statement: Statement, { keep2 }: TransformOptions): Verdict {
  const { module, imports, kind } = statement;
  const items = runsOnlyOn(statement) === 3 ? [] : imports.filter((item) => isNeighbour(module, item.module));
  const [first] = items;
  if (!first) return undefined;
  const others = items.length < imports.length && renamedModules(statement);
  const inPlace = isRunInPlace(module);
  const prefix = isScript(module) && !inPlace ? `${packageOf(module)}.` : ".";
  if (/[^\w.]|^\d/.test(prefix))
    return [
      {
        ...RELATIVE,
        at: first,
        message: `${MESSAGE} A script cannot import with a dot, and this folder's name is none for a package.`,
      },
      others,
    ];
  const name = module.spanOf(statement.keyword + 1);
  const text = kind === "from" ? [] : plainImports(items, prefix);
  const isWhole =
    items.length === imports.length && (!sharesLine(statement) || (text.length === 1 && !first.module.includes(".")));
  const edit =
    kind === "from"
      ? insert(name.start, prefix)
      : isWhole
        ? replace(statement, lines(...text))
        : [items.map(removeImport), insertAfter(statement, lines(...text))];
  if (inPlace) {
    const message =
      "This works on Python 3 while the folder is run in place. If it is also imported as a package, the imports of neighbours need a dot.";
    const choices = { package: !isScript(module) && { summary: "it is imported as a package, so add the dots", edit } };
    return [{ ...RELATIVE, at: first, message, choices, group: { within: "project" } }, others];
  }
  const script = prefix === "." ? (scriptImporting(module) ?? importFromPath(module)) : undefined;
  const reason =
    prefix !== "."
      ? "This file can also run as a script; check that its package can be imported then."
      : script
        ? "A script imports this file by its bare name; check that the script takes it from the package."
        : actsAsScript(module) &&
          "No other file names this one; check that it is not run as a script, where a dot fails.";
  const finding = {
    at: kind === "from" ? name : first,
    message: MESSAGE,
    edit,
    needs: [reason],
    related: [script && placeAt(script, "is that script's import")],
  };
  const keepsPython2 =
    keep2 && !reason && (kind === "from" || items.every((it) => !it.module.includes(".") && !closesCycle(it)));
  return [
    {
      ...finding,
      ...RELATIVE,
      keepsPython2,
      group: { within: "project", cause: `${path.dirname(module.path)} ${reason}` },
    },
    others,
  ];
}

/** The first part of a module's name, where that is written out. */
function topOf(name: Expression): string {
  const literal = name.kind === "binary" ? name.left : name;
  return literal.kind === "string" ? (literal.content.split(/[.%]/)[0] as string) : "";
}

/** The first parts of the names that the project is seen to give, among others that are not known. */
const writtenNames = (name: Expression): string[] => makersOf(typeOf(name)).map(topOf);

const isOwnGlobals = (node: Expression | undefined): boolean =>
  node !== undefined && nearbyTypeOf(node).values.some(({ call }) => call?.entry.dotted === "builtins.globals");

/** With the caller's globals, `__import__` looked beside the file first too. */
export function dynamicImport(call: Call): Verdict {
  const { module } = call.statement;
  const [name, globals] = [argumentFor(call, 0, "name"), argumentFor(call, 1, "globals")];
  const level = argumentFor(call, 4, "level");
  if (!name || (level && textOf(level) !== "-1") || runsOnlyOn(call)) return undefined;
  const tops = (literalsOf(name) ?? [name]).map(topOf);
  const isKnown = tops.length > 0 && tops.every(Boolean);
  const looksBeside = isOwnGlobals(globals) && module.project.find(module, ".") !== undefined;
  // Without a list of names the call gives the first part of the name, so a package that calls it loads its own modules.
  const names = argumentFor(call, 3, "fromlist");
  const loadsOwn = !isKnown && module.path.endsWith("__init__.py") && (!names || isBuiltin(names, "None"));
  if (looksBeside && (loadsOwn || (isKnown && tops.every((top) => isNeighbour(module, top)))))
    return {
      at: call,
      message: MESSAGE,
      edit: level ? replace(level, "1") : insert((call.args.at(-1) as Expression).outer.end, ", level=1"),
      needs: ["The edit looks only in this package; check that no other module is named."],
    };
  return [
    level && {
      at: level,
      message: "Python 3's __import__ has no level -1.",
      edit: replace(level, "0"),
      needs: ["Check that 0, an absolute import, finds the module."],
    },
    looksBeside &&
      (isKnown ? tops : writtenNames(name)).some((top) => isNeighbour(module, top)) && {
        at: call,
        message:
          "Python 2 looked for this module beside the file first, and Python 3 does not. If it is there, pass level=1.",
      },
  ];
}
