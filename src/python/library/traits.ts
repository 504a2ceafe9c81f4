// What functions and methods of the standard library do, apart from what they return. Each list is of dotted names, or
// of the bare names of methods.

import { splitDotted } from "./changes.ts";

const inModules = (table: Record<string, string>): ReadonlySet<string> =>
  new Set(Object.entries(table).flatMap(([owner, names]) => names.split(" ").map((name) => `${owner}.${name}`)));

const methods = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** These change nothing, and their result depends on their arguments alone. Whole modules are listed with `*`. */
const PURE = inModules({
  builtins:
    "abs bool chr classmethod complex dict float frozenset getattr hasattr hash hex int isinstance iter len list long max " +
    "min oct ord property range repr round set sorted staticmethod str sum tuple type unichr unicode",
  "builtins.str": "*",
  "builtins.unicode": "*",
  abc: "abstractmethod abstractproperty abstractclassmethod abstractstaticmethod",
  functools: "wraps",
  inspect: "getdoc cleandoc",
  math: "*",
  operator: "add mul sub neg not_ truth itemgetter attrgetter",
  "os.path": "basename dirname join normcase normpath split splitext",
  re: "escape compile",
  string: "*",
  textwrap: "*",
});

export const isPureFunction = (dotted = ""): boolean => PURE.has(dotted) || PURE.has(`${splitDotted(dotted)[0]}.*`);

/** The same for methods of strings and properties. */
export const PURE_METHODS = methods(
  "format join replace strip lstrip rstrip upper lower title capitalize split splitlines setter getter deleter",
);

/** These give the variables of the code that calls them. */
export const NAMESPACE_FUNCTIONS = inModules({ builtins: "globals locals vars" });

/** These read the docstring of their argument. */
export const READS_DOCSTRING = inModules({
  builtins: "property classmethod staticmethod help getattr",
  functools: "wraps update_wrapper",
  inspect: "getdoc",
});

/** These take all items of their argument before they return. */
export const EXHAUSTS = inModules({ builtins: "list tuple set frozenset dict sorted sum min max" });

/** These go through their first argument once, there and then. */
export const LOOPS = inModules({
  builtins: "list tuple set frozenset dict sorted sum any all bytearray",
  collections: "deque OrderedDict Counter",
  math: "fsum",
  string: "join",
});

export const LOOPING_METHODS = methods(
  "join extend update union intersection difference issubset issuperset difference_update intersection_update " +
    "fromkeys writelines",
);

/** These hand each item on, so they go through their arguments when something goes through them. */
export const HANDS_ITEMS_ON = inModules({
  builtins: "enumerate zip map filter iter",
  itertools:
    "chain chain.from_iterable combinations compress cycle dropwhile groupby ifilter ifilterfalse filterfalse imap " +
    "islice izip izip_longest zip_longest permutations product starmap takewhile",
});

export const SHRINKING_METHODS = methods(
  "pop popitem clear remove discard difference_update intersection_update __delitem__",
);

export const MUTATORS: ReadonlySet<string> = new Set([
  ...SHRINKING_METHODS,
  ...methods("update setdefault append extend insert sort reverse add __setitem__"),
]);

/** A view, a range and an iterator have none of these. */
export const LIST_METHODS = methods("append extend insert pop remove reverse sort");

export const TAKES_INTEGERS = inModules({ builtins: "range xrange chr unichr hex oct bin" });

export const METHODS_TAKING_INTEGERS = methods("read seek ljust rjust center zfill insert");

/** These always give a bool, or an integer. */
export const GIVES_BOOL = inModules({ builtins: "bool isinstance issubclass hasattr callable any all" });

/** Python 2's `list` or `dict` had these, so to ask the type for one is to ask for the version. */
export const LOST_BY_BUILTIN_TYPES =
  "__getslice__ __setslice__ __delslice__ has_key iterkeys itervalues iteritems viewkeys viewvalues viewitems".split(
    " ",
  );

/** Python 3 has these exceptions' `message` too. The others had it only from BaseException. */
export const KEEPS_MESSAGE = inModules({ ConfigParser: "Error", argparse: "ArgumentError" });

const byNewName = (table: Record<string, string>): Readonly<Record<string, string>> =>
  Object.fromEntries(Object.entries(table).flatMap(([name, olds]) => olds.split(" ").map((old) => [old, name])));

export const ASSERTIONS = byNewName({
  assertEqual: "assertEquals failUnlessEqual",
  assertNotEqual: "assertNotEquals failIfEqual",
  assertTrue: "assert_ failUnless",
  assertFalse: "failIf",
  assertRaises: "failUnlessRaises",
  assertAlmostEqual: "assertAlmostEquals failUnlessAlmostEqual",
  assertNotAlmostEqual: "assertNotAlmostEquals failIfAlmostEqual",
  assertCountEqual: "assertItemsEqual",
  assertRegex: "assertRegexpMatches",
  assertNotRegex: "assertNotRegexpMatches",
  assertRaisesRegex: "assertRaisesRegexp",
});

export const FUNCTION_ATTRIBUTES = byNewName({
  __name__: "func_name",
  __code__: "func_code",
  __defaults__: "func_defaults",
  __globals__: "func_globals",
  __closure__: "func_closure",
  __dict__: "func_dict",
});

/** The assertions that take a class as their second argument. */
export const TYPE_ASSERTIONS = methods(
  "assertIsInstance assertNotIsInstance assert_is_instance assert_not_is_instance",
);

/** What a `with` gives for an expected exception, by the attribute that then holds the exception. */
export const EXPECTS_EXCEPTION = new Map([
  ["exception", methods("assertRaises assertRaisesRegexp assertRaisesRegex failUnlessRaises assert_raises")],
  ["value", methods("raises")],
]);

const PLATFORM_MODULES = "os posix socket errno signal termios fcntl resource select mmap ssl stat".split(" ");

/** The tables were made on one platform, so they cannot speak of the constants and functions that depend on that. */
export function dependsOnPlatform(dotted: string): boolean {
  const [module, name] = splitDotted(dotted);
  return PLATFORM_MODULES.includes(module) && (name === name.toUpperCase() || name === "lchmod");
}

/** Whether these modules are there, or what they hold, depends on the platform or on how Python was built. */
const BUILT_OPTIONALLY = methods(
  `${PLATFORM_MODULES.join(" ")} nt sys time selectors locale tty pty pwd grp syslog curses readline tkinter turtle ` +
    "sqlite3 ctypes hashlib zlib gzip bz2 lzma dbm multiprocessing subprocess asyncio test",
);

export function variesWithBuild(dotted = ""): boolean {
  const [top = ""] = dotted.split(".");
  return BUILT_OPTIONALLY.has(top) || (top.startsWith("_") && top !== "_thread");
}

/** These take only the keywords that their template names. */
export const FILLS_TEMPLATE = methods("format substitute safe_substitute render render_template render_unicode");
