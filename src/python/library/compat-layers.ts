// What the names of six and future are on Python 3, as plain data.

import { isOnEveryPython3, python3Has, splitDotted } from "./changes.ts";

/** A name on Python 3. A module has no `name`. */
export interface LibraryName {
  readonly kind: "library";
  readonly module: string;
  readonly name?: string | undefined;
}

export type Standing =
  | LibraryName
  /** A tuple of builtin types. */
  | { readonly kind: "types"; readonly names: readonly string[] }
  | { readonly kind: "flag"; readonly holds: boolean }
  /** A function whose calls can be written out. `pattern` is as in the table's `calls`, where there is a plain one. */
  | { readonly kind: "function"; readonly name: string; readonly pattern?: string | undefined };

/** `name=module:member` or `name=module`, and just the right side where the names agree. */
const MOVES = `
  cStringIO=io:StringIO io:StringIO builtins:filter builtins:input builtins:map builtins:range xrange=builtins:range
  builtins:zip itertools:filterfalse itertools:zip_longest sys:intern os:getcwd os:getcwdb subprocess:getoutput
  reload_module=importlib:reload functools:reduce shlex_quote=shlex:quote collections:UserDict collections:UserList
  collections:UserString builtins configparser copyreg queue reprlib socketserver _thread _dummy_thread=_thread winreg
  cPickle=pickle BaseHTTPServer=http.server CGIHTTPServer=http.server SimpleHTTPServer=http.server
  http_cookiejar=http.cookiejar http_cookies=http.cookies http_client=http.client html_entities=html.entities
  html_parser=html.parser collections_abc=collections.abc dbm_gnu=dbm.gnu dbm_ndbm=dbm.ndbm
  email_mime_base=email.mime.base email_mime_image=email.mime.image email_mime_multipart=email.mime.multipart
  email_mime_nonmultipart=email.mime.nonmultipart email_mime_text=email.mime.text tkinter tkinter_dialog=tkinter.dialog
  tkinter_filedialog=tkinter.filedialog tkinter_scrolledtext=tkinter.scrolledtext tkinter_ttk=tkinter.ttk
  tkinter_simpledialog=tkinter.simpledialog tkinter_constants=tkinter.constants tkinter_dnd=tkinter.dnd
  tkinter_colorchooser=tkinter.colorchooser tkinter_commondialog=tkinter.commondialog tkinter_font=tkinter.font
  tkinter_tkfiledialog=tkinter.filedialog tkinter_messagebox=tkinter.messagebox
  tkinter_tksimpledialog=tkinter.simpledialog xmlrpc_client=xmlrpc.client xmlrpc_server=xmlrpc.server
  urllib_parse=urllib.parse urllib_error=urllib.error urllib_robotparser=urllib.robotparser urllib.parse urllib.error
  urllib.request urllib.response urllib.robotparser`;

const OF_BOTH = "text_type=builtins:str binary_type=builtins:bytes exec_=builtins:exec";

const NAMES: Record<string, string> = {
  six: `${OF_BOTH} unichr=builtins:chr builtins:next advance_iterator=builtins:next builtins:callable
    print_=builtins:print iterbytes=builtins:iter Iterator=builtins:object MAXSIZE=sys:maxsize io:StringIO io:BytesIO
    functools:wraps create_bound_method=types:MethodType`,
  "six.moves": MOVES,
  "future.utils": `${OF_BOTH} native_str=builtins:str native_bytes=builtins:bytes`,
  "past.builtins": `unicode=builtins:str long=builtins:int xrange=builtins:range raw_input=builtins:input
    unichr=builtins:chr functools:reduce sys:intern importlib:reload`,
};

const TYPES: Record<string, readonly string[]> = {
  string_types: ["str"],
  integer_types: ["int"],
  class_types: ["type"],
};

const FLAGS: Record<string, boolean> = {
  PY2: false,
  PY26: false,
  PY27: false,
  PY3: true,
  PY34: true,
  PY34_PLUS: true,
  PY35_PLUS: true,
  PY36_PLUS: true,
};

const perMethod = (prefix: string, pattern: string): Record<string, string> =>
  Object.fromEntries(["keys", "values", "items"].map((it) => [prefix + it, pattern.replace("$name", it)]));

/** An empty pattern stands for a function whose edit takes more than that. */
const CALLS: Record<string, Record<string, string>> = {
  six: {
    ...perMethod("iter", "<iter>($0.$name())"),
    ...perMethod("view", "$0.$name()"),
    iterlists: "<iter>($0.lists())",
    u: "$0",
    b: '$0.encode("latin-1")',
    int2byte: "<bytes>([$0])",
    byte2int: "$0[0]",
    indexbytes: "$0[$1]",
    get_unbound_function: "$0",
    get_method_function: "$0.__func__",
    get_method_self: "$0.__self__",
    get_function_closure: "$0.__closure__",
    get_function_code: "$0.__code__",
    get_function_defaults: "$0.__defaults__",
    get_function_globals: "$0.__globals__",
    assertCountEqual: "$0.assertCountEqual($1...)",
    assertRaisesRegex: "$0.assertRaisesRegex($1...)",
    assertRegex: "$0.assertRegex($1...)",
    assertNotRegex: "$0.assertNotRegex($1...)",
    create_unbound_method: "",
    ensure_binary: "",
    ensure_str: "",
    ensure_text: "",
    raise_from: "",
    reraise: "",
  },
  "future.utils": {
    ...perMethod("iter", "$0.$name()"),
    ...perMethod("view", "$0.$name()"),
    listvalues: "<list>($0.values())",
    listitems: "<list>($0.items())",
    lrange: "<list>(<range>($0...))",
    lmap: "<list>(<map>($0...))",
    lzip: "<list>(<zip>($0...))",
    lfilter: "<list>(<filter>($0...))",
    native: "$0",
    text_to_native_str: "$0",
    bytes_to_native_str: '$0.decode("utf-8")',
    native_str_to_bytes: '$0.encode("utf-8")',
    bchr: "<bytes>([$0])",
    bord: "$0",
    istext: "<isinstance>($0, <str>)",
    isbytes: "<isinstance>($0, <bytes>)",
    old_div: "",
    raise_: "",
    raise_from: "",
    raise_with_traceback: "",
    reraise: "",
  },
  "past.utils": { old_div: "" },
  "past.builtins": {
    range: "<list>(<range>($0...))",
    zip: "<list>(<zip>($0...))",
    basestring: "",
    apply: "$0($1...)",
    cmp: "",
    execfile: "",
    filter: "",
    map: "",
  },
  "future.standard_library": { install_aliases: "", install_hooks: "", remove_hooks: "", hooks: "" },
};

function libraryNames(owner: string, list: string): [string, Standing][] {
  return list
    .trim()
    .split(/\s+/)
    .map((item) => {
      const [module, name] = (item.split("=").at(-1) as string).split(":") as [string, string?];
      const own = item.includes("=") ? item.split("=")[0] : (name ?? module);
      return [`${owner}.${own}`, { kind: "library", module, name }];
    });
}

function allNames(): Map<string, Standing> {
  const found = new Map(Object.entries(NAMES).flatMap(([owner, list]) => libraryNames(owner, list)));
  for (const [owner, calls] of Object.entries(CALLS))
    for (const [name, pattern] of Object.entries(calls))
      found.set(`${owner}.${name}`, { kind: "function", name, pattern: pattern || undefined });
  for (const owner of ["six", "future.utils"]) {
    for (const [name, names] of Object.entries(TYPES)) found.set(`${owner}.${name}`, { kind: "types", names });
    for (const [name, holds] of Object.entries(FLAGS)) found.set(`${owner}.${name}`, { kind: "flag", holds });
  }
  return found;
}

let known: ReadonlyMap<string, Standing> | undefined;

/** On Python 3 these hand on the standard library's own names. */
const MIRROR = /^future\.(?:moves\.(.+)|(builtins(?:\.\w+)?))$/;

const PARTS_OF_PAST = /^past\.builtins\.(misc|noniterators)\./;

export function standingOf(dotted: string): Standing | undefined {
  known ??= allNames();
  const [, moved, builtins] = MIRROR.exec(dotted) ?? [];
  const mirrored = moved ?? builtins;
  if (!mirrored) return known.get(dotted.replace(PARTS_OF_PAST, "past.builtins."));
  if (isOnEveryPython3(mirrored)) return { kind: "library", module: mirrored };
  const [module, name] = splitDotted(mirrored);
  return python3Has(module, name) ? { kind: "library", module, name } : undefined;
}

/** The names under which a project's own module mostly does the same, and Python 2's builtins. */
export const isNameOfShim = (name: string): boolean =>
  ["six", "future.utils", "past.builtins"].some((owner) => standingOf(`${owner}.${name}`) !== undefined);
