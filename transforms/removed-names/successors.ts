import { callOf, imported, isTarget, replace, review, safe } from "classport";
import { entry, RENAMED_MODULES, splitDotted } from "classport/internal";
import { filledIn } from "../shared/ported.ts";
import { FIND_MODULE, GET_SUFFIXES, LOAD_MODULE, LOAD_SOURCE, MODULE_KINDS } from "./importing.ts";
import { byHelper, FORMAT_ARGSPEC, GETARGSPEC, MAKE_SUITE, PARSE_HEADER } from "./introspection.ts";
import {
  becomes,
  called,
  exitFunction,
  merged,
  nestedContexts,
  ofOne,
  renamed,
  type Successor,
  statementOnly,
  stringTypes,
  submodule,
} from "./successor-forms.ts";

const each = (module: string, names: string, make: (name: string) => Successor): [string, Successor][] =>
  names.split(" ").map((name) => [`${module}.${name}`, make(name)]);

const inModule = (module: string, table: Record<string, Successor | string>): [string, Successor][] =>
  Object.entries(table).map(([name, it]) => [`${module}.${name}`, typeof it === "string" ? renamed(it) : it]);

const JOIN = called([undefined, '" ".join($0)', "$1.join($0)"], undefined, 'lambda words, sep=" ": sep.join(words)');
const SETS = "The builtin set holds no mutable sets, and has no union_update().";

export const SUCCESSORS_OF_NAMES: ReadonlyMap<string, Successor> = new Map([
  ...each(
    "string",
    "split rsplit strip lstrip rstrip lower upper swapcase capitalize find rfind index rindex count replace ljust rjust center expandtabs",
    (name) => called([undefined, `$0.${name}($1...)`], undefined, `<str>.${name}`),
  ),
  ...inModule("string", {
    join: JOIN,
    joinfields: JOIN,
    splitfields: called([undefined, "$0.split($1...)"]),
    zfill: called([undefined, undefined, "<str>($0).zfill($1)"]),
    translate: called([undefined, undefined, "$0.translate($1)"], "Check that the table comes from str.maketrans."),
    maketrans: becomes("<str>.maketrans", "The table is now a dictionary, for text; use bytes.maketrans for bytes."),
    atoi: "int",
    atol: "int",
    atof: "float",
    atoi_error: "ValueError",
    atof_error: "ValueError",
    atol_error: "ValueError",
    index_error: "ValueError",
    letters: "string.ascii_letters",
    lowercase: "string.ascii_lowercase",
    uppercase: "string.ascii_uppercase",
  }),
  ...inModule("types", {
    BooleanType: "bool",
    ComplexType: "complex",
    DictType: "dict",
    DictionaryType: "dict",
    FloatType: "float",
    ListType: "list",
    ObjectType: "object",
    SliceType: "slice",
    TupleType: "tuple",
    TypeType: "type",
    XRangeType: "range",
    DictProxyType: "types.MappingProxyType",
    IntType: merged("int"),
    LongType: merged("int"),
    StringType: merged("str"),
    UnicodeType: merged("str"),
    StringTypes: stringTypes,
    NoneType: becomes("<type>(None)"),
    EllipsisType: becomes("<type>(...)"),
    NotImplementedType: becomes("<type>(NotImplemented)"),
    BufferType: renamed("memoryview", "That takes only bytes."),
    FileType: renamed("io.IOBase", "That is the base of all files, so test with isinstance()."),
  }),
  ...inModule("operator", {
    div: renamed("operator.truediv", "Check that this divides no integers, which need floordiv."),
    idiv: renamed("operator.itruediv", "Check that this divides no integers, which need ifloordiv."),
    isCallable: "callable",
    sequenceIncludes: "operator.contains",
    repeat: "operator.mul",
    irepeat: "operator.imul",
    ...Object.fromEntries(
      ["getslice", "__getslice__"].map((it) => [
        it,
        called(
          [undefined, undefined, undefined, "$0[$1:$2]"],
          "Check negative bounds.",
          "lambda items, start, stop: items[start:stop]",
        ),
      ]),
    ),
    setslice: called(
      [undefined, undefined, undefined, undefined, "<operator.setitem>($0, <slice>($1, $2), $3)"],
      "Check negative bounds.",
      "lambda items, start, stop, values: <operator.setitem>(items, <slice>(start, stop), values)",
    ),
    delslice: called(
      [undefined, undefined, undefined, "<operator.delitem>($0, <slice>($1, $2))"],
      "Check negative bounds.",
      "lambda items, start, stop: <operator.delitem>(items, <slice>(start, stop))",
    ),
    ...Object.fromEntries(
      Object.entries({
        Mapping: "collections.abc.Mapping",
        Sequence: "collections.abc.Sequence",
        Number: "numbers.Number",
      }).map(([kind, cls]) => [
        `is${kind}Type`,
        ofOne(`<isinstance>($0, <${cls}>)`, "Check that your own classes derive from that one."),
      ]),
    ),
  }),
  ...[...RENAMED_MODULES].flatMap(([old, [home]]) =>
    old.startsWith("email.") ? [[old, submodule(home as string)] as const] : [],
  ),
  ...inModule("contextlib", { nested: nestedContexts }),
  ...inModule("logging", {
    _levelNames: {
      port: (node, message) =>
        node.parent?.kind === "subscript" &&
        node.parent.object === node &&
        !isTarget(node.parent) &&
        review(
          node,
          `${message} getLevelName() maps both ways too, but raises no KeyError.`,
          replace(node.parent, filledIn("<logging.getLevelName>($0)", node.parent.indices)),
        ),
    },
  }),
  ...inModule("socket", { sslerror: "ssl.SSLError" }),
  ...inModule("plistlib", {
    readPlistFromString: renamed("plistlib.loads", "That takes bytes."),
    writePlistToString: renamed("plistlib.dumps", "That gives bytes."),
  }),
  ...inModule("sys", {
    maxint: "sys.maxsize",
    long_info: "sys.int_info",
    exitfunc: exitFunction,
    py3kwarning: becomes("False"),
    exc_type: becomes("<sys.exc_info>()[0]"),
    exc_value: becomes("<sys.exc_info>()[1]"),
    exc_traceback: becomes("<sys.exc_info>()[2]"),
    exc_clear: statementOnly(),
    setcheckinterval: statementOnly("Threads now switch by time; see sys.setswitchinterval."),
  }),
  ...inModule("itertools", { izip_longest: "itertools.zip_longest", ifilterfalse: "itertools.filterfalse" }),
  ...inModule("future_builtins", { ascii: "ascii", hex: "hex", oct: "oct" }),
  ...inModule("os", {
    getcwdu: "os.getcwd",
    errno: {
      port: (node, message) =>
        node.parent?.kind === "attribute" &&
        safe(node, message, replace(node.parent, imported("errno", node.parent.name))),
    },
    tmpfile: "tempfile.TemporaryFile",
    tmpnam: "tempfile.mktemp",
    tempnam: called(["<tempfile.mktemp>()", "<tempfile.mktemp>(dir=$0)", "<tempfile.mktemp>(dir=$0, prefix=$1)"]),
  }),
  ...inModule("time", {
    clock: renamed(
      "time.perf_counter",
      "That counts elapsed time; time.process_time counts processor time, as clock() did on Unix.",
    ),
  }),
  ...inModule("cgi", {
    escape: {
      port: (node, message) =>
        callOf(node) &&
        (callOf(node)?.args.length === 1
          ? ofOne("<html.escape>($0, quote=False)")
          : renamed("html.escape", "With quotes, html.escape also escapes `'`.")
        ).port(node, message),
    },
    parse_header: byHelper(PARSE_HEADER),
    parse_qs: "urllib.parse.parse_qs",
    parse_qsl: "urllib.parse.parse_qsl",
  }),
  ...inModule("base64", { encodestring: "base64.encodebytes", decodestring: "base64.decodebytes" }),
  ...inModule("inspect", { getargspec: GETARGSPEC, formatargspec: byHelper(FORMAT_ARGSPEC) }),
  ...inModule("imp", {
    new_module: "types.ModuleType",
    reload: "importlib.reload",
    load_source: byHelper(LOAD_SOURCE),
    find_module: byHelper(FIND_MODULE),
    load_module: byHelper(LOAD_MODULE),
    get_suffixes: byHelper(GET_SUFFIXES),
    ...Object.fromEntries(
      Object.entries(MODULE_KINDS).map(([name, kind]) => [
        name,
        byHelper({ name: `_${name}`, source: (it) => `${it} = ${kind}` }),
      ]),
    ),
    get_magic: called(["<importlib.util.MAGIC_NUMBER>"]),
    cache_from_source: "importlib.util.cache_from_source",
    acquire_lock: "_imp.acquire_lock",
    release_lock: "_imp.release_lock",
    is_builtin: "_imp.is_builtin",
    is_frozen: "_imp.is_frozen",
  }),
  ...inModule("unittest", {
    makeSuite: MAKE_SUITE,
    _TextTestResult: "unittest.TextTestResult",
    findTestCases: ofOne("<unittest.defaultTestLoader>.loadTestsFromModule($0)"),
  }),
  ...inModule("sets", {
    Set: renamed("set", SETS),
    ImmutableSet: renamed("frozenset", SETS),
    BaseSet: renamed("collections.abc.Set", SETS),
  }),
  ...inModule("md5", { new: "hashlib.md5", md5: "hashlib.md5", digest_size: becomes("16") }),
  ...inModule("sha", { new: "hashlib.sha1", sha: "hashlib.sha1", digest_size: becomes("20") }),
  ...each("distutils.core", "setup Extension Command", (name) =>
    renamed(`setuptools.${name}`, "setuptools has it; check that it is installed where this runs."),
  ),
  ...inModule("distutils.spawn", {
    find_executable: called([undefined, "<shutil.which>($0)", "<shutil.which>($0, path=$1)"]),
  }),
  ...inModule("distutils.util", { get_platform: "sysconfig.get_platform" }),
  ...inModule("tokenize", {
    tokenprog: becomes("<re.compile>(<tokenize.Token>)", "That matches the tokens of Python 3."),
  }),
  ...inModule("xml.etree.ElementTree", {
    XMLTreeBuilder: renamed("xml.etree.ElementTree.XMLParser", "That takes only keyword arguments."),
    _ElementInterface: "xml.etree.ElementTree.Element",
  }),
  ...inModule("sre_parse", { Pattern: "sre_parse.State" }),
  ...inModule("pipes", { quote: "shlex.quote" }),
  ...inModule("fractions", { gcd: renamed("math.gcd", "That is never negative, and takes only integers.") }),
  ...inModule("re", { _pattern_type: "re.Pattern" }),
  ...inModule("locale", { format: "locale.format_string" }),
  ...inModule("configparser", { SafeConfigParser: "configparser.ConfigParser" }),
  ...inModule("dircache", { listdir: ofOne("<sorted>(<os.listdir>($0))") }),
  ...each("rfc822", "parsedate parsedate_tz mktime_tz parseaddr quote unquote", (name) =>
    renamed(`email.utils.${name}`),
  ),
  ...each("rfc822", "AddressList _daynames _monthnames _timezones", (name) =>
    renamed(`email._parseaddr.${name}`, "That module is private, so a later Python may change it."),
  ),
  ...inModule("rfc822", {
    formatdate: called(
      ["<email.utils.formatdate>(usegmt=True)", "<email.utils.formatdate>($0, usegmt=True)"],
      undefined,
      "<functools.partial>(<email.utils.formatdate>, usegmt=True)",
    ),
  }),
]);

export const NAMES_BY_MODULE = new Map<string, string[]>();
for (const dotted of SUCCESSORS_OF_NAMES.keys())
  entry(NAMES_BY_MODULE, splitDotted(dotted)[0], () => []).push(splitDotted(dotted)[1]);

/** For a name or a whole module that has no edit. */
export const ADVICE: Record<string, string> = {
  imp: "Use importlib.",
  distutils: "setuptools provides it.",

  "distutils.version": "Use the package `packaging`.",
  cgi: "Use urllib.parse and email.message, or the package legacy-cgi.",
  asyncore: "Use asyncio, or the package pyasyncore.",
  asynchat: "Use asyncio, or the package pyasynchat.",
  compiler: "Use ast.",
  popen2: "Use subprocess.",
  rfc822: "Use email.",
  mimetools: "Use email.",
  sgmllib: "Use html.parser.",
  htmllib: "Use html.parser.",
  "os.path.walk": "Use os.walk.",
};
