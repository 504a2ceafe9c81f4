import {
  type Call,
  type Expression,
  guardedFor,
  type Import,
  insert,
  insertAfter,
  isBuiltin,
  type Module,
  manual,
  removeImport,
  replace,
  review,
  type Statement,
  safeUnless,
  textOf,
} from "classport";
import {
  argumentFor,
  isVersioned,
  itemSources,
  iterableOfVariable,
  RENAMED_MODULES,
  sharesLine,
  soleBinding,
  splitDotted,
  type Verdict,
  valueAssignedTo,
} from "classport/internal";
import { inWords } from "../shared/members.ts";
import { wasPorted } from "../shared/ported.ts";
import { renamedModules } from "./renamed.ts";

const MESSAGE = "Python 2 found this module beside the file, and Python 3 does not look there.";

function isNeighbour(module: Module, name: string): boolean {
  const top = name.split(".")[0] as string;
  const found = top ? module.project.find(module, `.${top}`) : undefined;
  return (
    !!found &&
    found.path !== module.path &&
    module.project.find(module, ".") !== undefined &&
    module.project.find(module, top)?.path === found.path &&
    !module.hasFuture("absolute_import") &&
    !wasPorted(module, `import ${top}`)
  );
}

const packageOf = (module: Module): string => module.project.dottedName(module.project.find(module, ".") as Module);

/** A script has no package, so a dot would fail when it is run. */
const isScript = (module: Module): boolean =>
  module.specialStrings("__main__").length > 0 || module.text.startsWith("#!");

function asFromImport({ module: name, alias, statement }: Import, prefix: string): string {
  const [parent, last] = splitDotted(name);
  const from = (path: string): string =>
    `from ${prefix === "." ? `.${path}` : [prefix.slice(0, -1), path].filter(Boolean).join(".")} import`;
  if (alias || !parent) return `${from(parent)} ${last}${alias ? ` as ${alias}` : ""}`;
  return `import ${packageOf(statement.module)}.${name}\n${from("")} ${name.split(".")[0]}`;
}

export function implicitlyRelative(statement: Statement): Verdict {
  const { module, imports, kind } = statement;
  const items = guardedFor(statement) === 3 ? [] : imports.filter((item) => isNeighbour(module, item.module));
  const [first] = items;
  if (!first) return undefined;
  const prefix = isScript(module) ? `${packageOf(module)}.` : ".";
  if (/[^\w.]|^\d/.test(prefix))
    return manual(first, `${MESSAGE} A script cannot import with a dot, and this folder's name is none for a package.`);
  const reason = prefix !== "." && "This file can also run as a script; check that its package can be imported then.";
  const name = module.spanOf(statement.keyword + 1);
  if (kind === "from")
    return { ...safeUnless(reason, name, MESSAGE, insert(name.start, prefix)), bundle: reason ? MESSAGE : undefined };
  const isPlain = items.every((it) => !it.module.includes("."));
  const spelled = items.map((it) => (it.alias ? `${it.module} as ${it.alias}` : it.module));
  const text = isPlain
    ? `from ${prefix === "." ? "." : prefix.slice(0, -1)} import ${spelled.join(", ")}`
    : items.map((it) => asFromImport(it, prefix)).join("\n");
  const isWhole = items.length === imports.length && (isPlain || !sharesLine(statement));
  const edit = isWhole ? replace(statement, text) : [items.map(removeImport), insertAfter(statement, text)];
  return [
    { ...safeUnless(reason, first, MESSAGE, edit), bundle: reason ? MESSAGE : undefined },
    !isWhole && renamedModules(statement),
  ];
}

/** The first part of a module's name, where that is written out. */
function topOf(name: Expression): string {
  const literal = name.kind === "binary" ? name.left : name;
  return literal.kind === "string" ? (literal.content.split(/[.%]/)[0] as string) : "";
}

function isOwnGlobals(node: Expression | undefined): boolean {
  const binding = soleBinding(node);
  const target = binding?.statement.module.expressionAt(binding.token);
  const value = target ? valueAssignedTo(target) : node;
  return value?.kind === "call" && isBuiltin(value.callee, "globals");
}

/** With the caller's globals, `__import__` looked beside the file first too. */
export function dynamicImport(call: Call): Verdict {
  const { module } = call.statement;
  const [name, globals] = [argumentFor(call, 0, "name"), argumentFor(call, 1, "globals")];
  const level = argumentFor(call, 4, "level");
  if (!name || (level && textOf(level) !== "-1") || isVersioned(call)) return undefined;
  const iterable = iterableOfVariable(name);
  const tops = (iterable ? itemSources(iterable).values : [name]).map(topOf);
  const isKnown = tops.length > 0 && tops.every(Boolean);
  const looksBeside = isOwnGlobals(globals) && module.project.find(module, ".") !== undefined;
  // Without a list of names the call gives the first part of the name, so a package that calls it loads its own modules.
  const names = argumentFor(call, 3, "fromlist");
  const loadsOwn = !isKnown && module.path.endsWith("__init__.py") && (!names || isBuiltin(names, "None"));
  if (looksBeside && (loadsOwn || (isKnown && tops.every((top) => isNeighbour(module, top)))))
    return review(
      call,
      loadsOwn
        ? "Python 2 looked in this package first, and the edit looks only there. Check that no other module is named."
        : MESSAGE,
      level ? replace(level, "1") : insert((call.args.at(-1) as Expression).outer.end, ", level=1"),
    );
  const homes = name.kind === "string" ? RENAMED_MODULES.get(name.content) : undefined;
  return [
    level && review(level, "Python 3's __import__ has no level -1; 0 is an absolute import.", replace(level, "0")),
    looksBeside &&
      (!isKnown || tops.some((top) => isNeighbour(module, top))) &&
      manual(
        call,
        "Python 2 looked for this module beside the file first, and Python 3 does not. If it is there, pass level=1.",
      ),
    homes && manual(name, `Python 3 has ${inWords(homes)} in place of this module.`),
  ];
}
