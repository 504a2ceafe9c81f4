import { builtin } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { entry } from "../../../src/python/collections.ts";
import { aliasedBy, RENAMED_MODULES, splitDotted } from "../../../src/python/library/changes.ts";
import { type Entry, entriesWhere, entryOf, hasSuccessor, isMethodRow } from "../../../src/python/library/table.ts";
import { testWithType } from "../../../src/python/strings/type-tests.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { stringTypeTest } from "../../shared/string-types.ts";
import { FIND_MODULE, GET_SUFFIXES, LOAD_MODULE, LOAD_SOURCE, MODULE_KINDS } from "./importing.ts";
import { byHelper, FORMAT_ARGSPEC, GETARGSPEC, MAKE_SUITE, PARSE_HEADER } from "./introspection.ts";
import {
  exitFunction,
  fromTable,
  nestedContexts,
  type Successor,
  statementOnly,
  submodule,
} from "./successor-forms.ts";

// The successors that no pattern of the table can describe, and the table's own for the rest.

const cgiEscape: Successor = {
  port(node, message) {
    const quotes = {
      ...(entryOf("cgi.escape") as Entry),
      successor: "html.escape",
      differs: "With quotes, html.escape also escapes `'`.",
    };
    return (
      callOf(node) &&
      fromTable(callOf(node)?.args.length === 1 ? (entryOf("cgi.escape") as Entry) : quotes).port(node, message)
    );
  },
};

/** In a test it stood for both kinds of string. */
const stringTypes: Successor = {
  value: entryOf("types.StringTypes")?.value,
  port(node, message) {
    const test = testWithType(node);
    if (test && !test.isExact)
      return stringTypeTest(node, message) ?? { at: node, message, edit: replace(node, builtin("str")), needs: [] };
    return fromTable(entryOf("types.StringTypes") as Entry).port(node, message);
  },
};

const constantOfImp = ([name, kind]: [string, number]): [string, Successor] => [
  `imp.${name}`,
  byHelper({ name: `_${name}`, source: (it) => `${it} = ${kind}` }),
];

const isModuleMember = (it: Entry): boolean => hasSuccessor(it) && !isMethodRow(it) && !RENAMED_MODULES.has(it.owner);

let known: ReadonlyMap<string, Successor> | undefined;

export function successors(): ReadonlyMap<string, Successor> {
  known ??= new Map([
    ...entriesWhere(isModuleMember).map((it) => [it.dotted, fromTable(it)] as const),
    ...[...RENAMED_MODULES].flatMap(([old, [home]]) =>
      old.startsWith("email.") ? [[old, submodule(home as string)] as const] : [],
    ),
    ...Object.entries(MODULE_KINDS).map(constantOfImp),
    ...Object.entries({
      "cgi.escape": cgiEscape,
      "cgi.parse_header": byHelper(PARSE_HEADER),
      "contextlib.nested": nestedContexts,
      "imp.load_source": byHelper(LOAD_SOURCE),
      "imp.find_module": byHelper(FIND_MODULE),
      "imp.load_module": byHelper(LOAD_MODULE),
      "imp.get_suffixes": byHelper(GET_SUFFIXES),
      "inspect.getargspec": GETARGSPEC,
      "inspect.formatargspec": byHelper(FORMAT_ARGSPEC),
      "os.errno": submodule("errno"),
      "sys.exc_clear": statementOnly(),
      "sys.exitfunc": exitFunction,
      "sys.setcheckinterval": statementOnly("Threads now switch by time; see sys.setswitchinterval."),
      "types.StringTypes": stringTypes,
      "unittest.makeSuite": MAKE_SUITE,
    }),
  ]);
  return known;
}

/** What Python 2.7 also had under a name that is still there. */
export function mainName(dotted: string): Successor | undefined {
  const successor = aliasedBy(dotted);
  const [owner, name] = splitDotted(dotted);
  const differs = `It was another name for ${successor}, which may have changed too.`;
  return successor ? fromTable({ owner, names: name, name, dotted, successor, differs }) : undefined;
}

const namesByModule = new Map<string, string[]>();

/** The names in a module that have a successor. */
export const namesWithSuccessors = (module: string): readonly string[] =>
  entry(namesByModule, module, () =>
    [...successors().keys()].map(splitDotted).flatMap(([owner, name]) => (owner === module ? name : [])),
  );

export const adviceOn = (module: string, name = "*"): string =>
  (entryOf(`${module}.${name}`) ?? entryOf(`${module}.*`))?.advice ?? "";
