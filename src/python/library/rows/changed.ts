import type { ChangedRow, Remedy } from "../behaviour.ts";

// What behaves differently under the same name. transforms/changed-behaviour has the changes that no row can describe.

const DROP: Remedy = { kind: "drop" };
const AS_INT: Remedy = { kind: "convert", pattern: "<int>($0)" };
const AS_BUFFERING: Remedy = { kind: "name", keyword: "buffering" };

/** A whole literal with a `%` that is neither doubled nor followed by a name in brackets. */
const LONE_PERCENT = /^(["'])(?:[^%"']|%%|%\()*%(?![%(])[^"']*\1$/;

const catching = (call: string, error: string): string =>
  `outcome = "passed"\ntry:\n    ${call}\nexcept ${error}:\n    outcome = "caught"\noutcome`;

const REMOVED_ARGUMENTS: readonly ChangedRow[] = [
  {
    owner: "json",
    names: "dumps dump JSONEncoder",
    given: { keyword: "encoding" },
    says: "json.$name() takes no `encoding` on Python 3. Check that it is given no bytes.",
    remedy: DROP,
    examples: ['json.dumps(1, encoding="utf-8")'],
  },
  {
    owner: "json",
    names: "loads load JSONDecoder",
    since: "3.9",
    given: { keyword: "encoding" },
    says: "json.$name() takes no `encoding` since Python 3.9. Check that it is given text or UTF-8.",
    remedy: DROP,
    examples: ['json.loads("1", encoding="utf-8")'],
  },
  {
    owner: "builtins",
    names: "open",
    given: { keyword: "name" },
    says: "The first argument of open() is called `file` on Python 3.",
    remedy: { kind: "name", keyword: "file" },
    examples: ["open(name=os.devnull).read()"],
  },
  {
    owner: "tempfile",
    names: "TemporaryFile NamedTemporaryFile SpooledTemporaryFile",
    given: { keyword: "bufsize" },
    says: "`bufsize` is called `buffering` on Python 3.",
    remedy: AS_BUFFERING,
    examples: ["bool(tempfile.$name(bufsize=100))"],
  },
  {
    owner: "socket.socket",
    names: "makefile",
    given: { keyword: "bufsize" },
    says: "`bufsize` is called `buffering` on Python 3.",
    remedy: AS_BUFFERING,
    examples: ['socket.socket().makefile("rb", bufsize=100).closed'],
  },
  {
    owner: "fileinput",
    names: "input FileInput",
    since: "3.8",
    given: { position: 3, keyword: "bufsize" },
    says: "fileinput takes no `bufsize` since Python 3.8.",
    remedy: DROP,
    examples: ["list(fileinput.input([os.devnull], bufsize=1))"],
  },
  {
    owner: "threading",
    names: "Thread Event Condition RLock Semaphore BoundedSemaphore",
    given: { keyword: "verbose" },
    says: "threading takes no `verbose` on Python 3.",
    remedy: DROP,
    examples: ["bool(threading.$name(verbose=False))"],
  },
  {
    owner: "collections",
    names: "namedtuple",
    given: { position: 2, keyword: "verbose" },
    says: "namedtuple() takes no `verbose` since Python 3.7.",
    remedy: DROP,
    examples: ['collections.namedtuple("A", "b", verbose=False)._fields'],
  },
  {
    owner: "httplib",
    names: "HTTPConnection HTTPSConnection",
    given: { keyword: "strict" },
    says: "A connection takes no `strict` on Python 3.",
    remedy: DROP,
    examples: ['httplib.$name("a", strict=True).host'],
  },
  {
    owner: "httplib",
    names: "HTTPResponse",
    given: { keyword: "strict" },
    says: "A response takes no `strict` on Python 3.",
    remedy: DROP,
    examples: ["httplib.HTTPResponse(socket.socket(), strict=True).debuglevel"],
  },
  {
    owner: "httplib",
    names: "HTTPConnection",
    isSilent: true,
    given: { position: 2, reads: /^(True|False|strict|self\.strict)$/ },
    says: "The third argument of a connection was `strict`, and is `timeout` on Python 3.",
    remedy: DROP,
    examples: ['httplib.HTTPConnection("a", 80, True).timeout is True'],
  },
  {
    owner: "httplib",
    names: "HTTPSConnection",
    since: "3.12",
    given: { position: 2, keyword: "key_file" },
    says: "A connection takes no files of keys since Python 3.12. Load them into an ssl.SSLContext, and pass `context`.",
    examples: ['httplib.HTTPSConnection("a", key_file=None).host'],
  },
  {
    owner: "urllib2",
    names: "urlopen",
    since: "3.13",
    given: { keyword: "cafile" },
    says: "urlopen() takes no `cafile` since Python 3.13. Pass context=ssl.create_default_context(cafile=...).",
    examples: ['len(urllib2.urlopen("file:" + os.devnull, cafile=None).read())'],
  },
  {
    owner: "smtplib",
    names: "SMTP_SSL",
    since: "3.12",
    given: { position: 3, keyword: "keyfile" },
    says: "SMTP_SSL takes no files of keys since Python 3.12. Load them into an ssl.SSLContext, and pass `context`.",
    examples: ['bool(smtplib.SMTP_SSL(local_hostname="a", keyfile=None))'],
  },
  {
    owner: "gettext",
    names: "install",
    given: { position: 2, keyword: "unicode" },
    says: "gettext.install() takes no `unicode` on Python 3, and always gives text.",
    remedy: DROP,
    examples: ['gettext.install("a", unicode=True)'],
  },
  {
    owner: "gettext.NullTranslations",
    names: "install",
    given: { keyword: "unicode" },
    says: "install() takes no `unicode` on Python 3, and always gives text.",
    remedy: DROP,
    examples: ["gettext.NullTranslations().install(unicode=True)"],
  },
  {
    owner: "gettext",
    names: "install translation",
    since: "3.11",
    given: { keyword: "codeset" },
    says: "gettext takes no `codeset` since Python 3.11, and always gives text.",
    remedy: DROP,
    examples: ['gettext.install("a", codeset="utf-8")'],
  },
  {
    owner: "argparse",
    names: "ArgumentParser",
    given: { keyword: "version" },
    says: 'ArgumentParser takes no `version` on Python 3. Add an argument with action="version".',
    examples: ['argparse.ArgumentParser(prog="a", version="1").prog'],
  },
  {
    owner: "random",
    names: "shuffle",
    since: "3.11",
    given: { position: 1, keyword: "random" },
    says: "shuffle() takes no source of numbers since Python 3.11. Call the method of a random.Random.",
    examples: ["random.shuffle([1], random.random)"],
  },
  {
    owner: "tarfile.TarFile",
    names: "add",
    given: { keyword: "exclude" },
    says: "add() takes no `exclude` since Python 3.7. Pass a `filter`, which returns None for what is left out.",
    examples: ['tarfile.open(os.devnull, "w").add(os.devnull, exclude=bool)'],
  },
  {
    owner: "traceback",
    names: "print_exception format_exception format_exception_only",
    since: "3.10",
    given: { keyword: "etype" },
    says: "traceback.$name() takes its first argument only by position since Python 3.10.",
    examples: ["traceback.format_exception_only(etype=KeyError, value=KeyError())"],
  },
  {
    owner: "ConfigParser.ConfigParser",
    names: "get items",
    given: { position: 2 },
    says: "A parser takes `raw` and `vars` only as keywords on Python 3.",
    remedy: { kind: "name", keyword: "raw" },
    unless: { position: 3 },
    examples: ['ConfigParser.ConfigParser({"a": "%(b)s"}).get("DEFAULT", "a", 1)'],
  },
  {
    owner: "ConfigParser.ConfigParser",
    names: "get",
    given: { position: 3 },
    says: "A parser takes `raw` and `vars` only as keywords on Python 3.",
    examples: ['ConfigParser.ConfigParser({"a": "b"}).get("DEFAULT", "a", 0, {})'],
  },
];

const REFUSED_VALUES: readonly ChangedRow[] = [
  {
    owner: "builtins",
    names: "open file",
    given: { position: 2, keyword: "buffering", reads: /^(0|False)$/ },
    unless: { position: 1, keyword: "mode", reads: /b|^\w/ },
    says: "Python 3 opens no text file unbuffered. The edit wraps a binary one; check its encoding.",
    remedy: { kind: "write through" },
    examples: ['open(os.devnull, "w", 0).closed'],
  },
  {
    owner: "os",
    names: "fdopen",
    given: { position: 2, reads: /^(0|False)$/ },
    unless: { position: 1, reads: /b|^\w/ },
    says: "Python 3 opens no text file unbuffered. The edit wraps a binary one; check its encoding.",
    remedy: { kind: "write through" },
    examples: ['os.fdopen(os.dup(2), "w", 0).closed'],
  },
  {
    owner: "os",
    names: "popen",
    given: { position: 2, reads: /^0$/ },
    says: "Python 3 has no unbuffered pipes of text. The edit writes each whole line at once.",
    remedy: { kind: "convert", pattern: "1" },
    examples: ['os.popen("true", "r", 0).read()'],
  },
  {
    owner: "random",
    names: "randint randrange",
    since: "3.12",
    given: { position: "*", is: ["float"] },
    says: "random.$name() takes no float since Python 3.12.",
    remedy: AS_INT,
    examples: ["random.$name(0, 1e3) >= 0"],
  },
  {
    owner: "math",
    names: "factorial",
    since: "3.10",
    given: { position: 0, is: ["float"] },
    says: "factorial() takes no float since Python 3.10.",
    remedy: AS_INT,
    examples: ["math.factorial(3.0)"],
  },
  {
    owner: "random",
    names: "sample",
    since: "3.11",
    given: { position: 0, keyword: "population", is: ["set", "dict"] },
    says: "sample() takes only a sequence since Python 3.11.",
    remedy: { kind: "convert", pattern: "<list>($0)" },
    examples: ["random.sample(set([1]), 1)"],
  },
  {
    owner: "random",
    names: "seed Random",
    since: "3.11",
    given: { position: 0, is: ["tuple"] },
    says: "A seed must be a number or a string since Python 3.11.",
    remedy: { kind: "convert", pattern: "<repr>($0)" },
    examples: ["random.seed((1, 2))"],
  },
  {
    owner: "time",
    names: "mktime asctime",
    given: { position: 0, is: ["list"] },
    says: "time.$name() takes only a tuple on Python 3.",
    remedy: { kind: "convert", pattern: "<tuple>($0)" },
    examples: ["time.$name([2000, 1, 1, 0, 0, 0, 5, 1, 0])"],
  },
  {
    owner: "time",
    names: "strftime",
    given: { position: 1, is: ["list"] },
    says: "time.strftime() takes only a tuple on Python 3.",
    remedy: { kind: "convert", pattern: "<tuple>($0)" },
    examples: ['time.strftime("%Y", [2000, 1, 1, 0, 0, 0, 5, 1, 0])'],
  },
  {
    owner: "traceback",
    names: "format_exc print_exc",
    given: { position: 0, is: ["exception"] },
    says: "The argument of $name() is a number of frames. Python 2 took an exception for no limit, and Python 3 raises.",
    remedy: DROP,
    examples: ["try:\n    {}[0]\nexcept KeyError as error:\n    text = traceback.format_exc(error)\ntext[:9]"],
  },
  {
    owner: "ConfigParser.ConfigParser",
    names: "set",
    given: { position: 2, keyword: "value", is: ["int", "float", "bool", "list", "tuple", "dict"] },
    says: "A ConfigParser takes only strings on Python 3. Check that what reads the value back takes one.",
    remedy: { kind: "convert", pattern: "<str>($0)" },
    examples: ['ConfigParser.ConfigParser().set("DEFAULT", "a", 1)'],
  },
  {
    owner: "ConfigParser.ConfigParser",
    names: "set",
    given: { position: 2, keyword: "value", reads: LONE_PERCENT },
    says: "Python 3's ConfigParser refuses a `%` that stands alone. Double it, or make the parser with interpolation=None.",
    examples: [
      'ConfigParser.ConfigParser().set("DEFAULT", "a", "100%")',
      'ConfigParser.ConfigParser().set("DEFAULT", "a", "%Y-%m")',
    ],
  },
  {
    owner: "argparse.ArgumentParser",
    names: "add_argument",
    since: "3.14",
    given: { keyword: "help", reads: LONE_PERCENT },
    says: "A `%` that stands alone in a help text failed only in --help, and fails at once since Python 3.14. Double it.",
    examples: ['argparse.ArgumentParser(prog="a").add_argument("-a", help="100%").dest'],
  },
  {
    owner: "array",
    names: "array",
    given: { position: 0, reads: /^["']c["']$/ },
    says: "Python 3 has no arrays of characters. Use a bytearray, whose items are numbers, or a list.",
    examples: ['len(array.array("c"))'],
  },
];

const OTHER_RESULTS: readonly ChangedRow[] = [
  {
    owner: "argparse.ArgumentParser",
    names: "add_subparsers",
    isSilent: true,
    unless: { keyword: "required" },
    says: "A subcommand had to be given on Python 2, and may be left out on Python 3.",
    remedy: { kind: "add", keywords: { dest: '"command"', required: "True" } },
    examples: [
      `top = argparse.ArgumentParser()\ntop.add_subparsers()\ntop.error = int\n${catching("top.parse_args([])", "ValueError")}`,
    ],
  },
  {
    owner: "zlib",
    names: "crc32 adler32",
    isSilent: true,
    unlessOperand: "&",
    says: "$name() gave a signed number on Python 2, and gives an unsigned one on Python 3. Check what stores or compares it.",
    examples: [
      'zlib.$name(b"z" * 400) < 0 or zlib.$name(b"a") < 0 or zlib.$name(b"z" * 300) < 0 or zlib.$name(b"z" * 30) < 0',
    ],
  },
  {
    owner: "binascii",
    names: "crc32",
    isSilent: true,
    unlessOperand: "&",
    says: "crc32() gave a signed number on Python 2, and gives an unsigned one on Python 3. Check what stores or compares it.",
    examples: ['binascii.crc32(b"a")'],
  },
  {
    owner: "random",
    names: "seed Random",
    isSilent: true,
    given: { position: 0, reads: /^\d|^["']/ },
    beside: "randint randrange choice shuffle sample",
    says: "With the same seed, Python 3 draws other integers, choices and orders. Check what expects particular ones.",
    examples: ["random.seed(1)\nrandom.randint(0, 1000000)"],
  },
  {
    owner: "urlparse",
    names: "parse_qs parse_qsl",
    isSilent: true,
    given: { position: 0, reads: /^["'].*=.*;.*=/ },
    says: 'Python 3 no longer splits a query at `;`. Pass separator=";", or replace it with `&`.',
    examples: ['len(urlparse.$name("a=1;b=2"))'],
  },
  {
    owner: "httplib.HTTPResponse",
    names: "getheaders",
    unlessBeside: "lower upper title",
    isSilent: true,
    says: "Python 2 gave the names of headers in lower case, and Python 3 gives them as they were sent.",
    remedy: { kind: "convert result", pattern: "[(name.lower(), value) for name, value in $0]" },
    examples: [
      'one, other = socket.socketpair()\none.sendall(b"HTTP/1.0 200 OK\\r\\nETag: a\\r\\n\\r\\n")\nanswer = httplib.HTTPResponse(other)\nanswer.begin()\nanswer.getheaders()',
    ],
  },
  {
    owner: "mimetools.Message",
    names: "items",
    unlessBeside: "lower upper title",
    isSilent: true,
    says: "Python 2 gave the names of headers in lower case, and Python 3 gives them as they were sent.",
    remedy: { kind: "convert result", pattern: "[(name.lower(), value) for name, value in $0]" },
    examples: ['sorted(urllib2.urlopen("file:" + os.devnull).info().items())[0][0]'],
  },
  {
    owner: "mimetools.Message",
    names: "keys",
    unlessBeside: "lower upper title",
    isSilent: true,
    says: "Python 2 gave the names of headers in lower case, and Python 3 gives them as they were sent.",
    remedy: { kind: "convert result", pattern: "[name.lower() for name in $0]" },
    examples: ['sorted(urllib2.urlopen("file:" + os.devnull).info().keys())[0]'],
  },
  {
    owner: "builtins",
    names: "dict",
    isSilent: true,
    given: { position: 0, is: ["headers"] },
    says: "Python 2 gave the names of headers in lower case, and Python 3 gives them as they were sent.",
    remedy: { kind: "convert", pattern: "(name.lower(), text) for name, text in $0.items()" },
    examples: ['sorted(dict(urllib2.urlopen("file:" + os.devnull).info()))'],
  },
];

const NOT_INHERITED =
  "On Python 3 a new program does not inherit the open files of this one, and this gives it the number of one.";

const childReading = (start: string): string =>
  `reader, writer = os.pipe()\n${start}\nos.close(writer)\nlen(os.read(reader, 9))`;

const FILES_AND_PIPES: readonly ChangedRow[] = [
  {
    owner: "subprocess",
    names: "Popen",
    isSilent: true,
    unless: { position: 1, keyword: "bufsize" },
    circumstance: "unflushed write",
    says: "The pipes of a process were unbuffered on Python 2. On Python 3 the child gets nothing until a flush.",
    examples: [
      'child = subprocess.Popen(["cat"], stdin=-1, stdout=-1)\nchild.stdin.write(b"a")\nlen(select.select([child.stdout], [], [], 1)[0])',
    ],
  },
  {
    owner: "subprocess",
    names: "Popen",
    isSilent: true,
    unless: { position: 1, keyword: "bufsize" },
    circumstance: "polled pipe",
    says: "The pipes of a process were unbuffered on Python 2. On Python 3 a read takes more than it gives, and select() does not see the rest. A pipe of text is buffered even with bufsize=0.",
    remedy: { kind: "add", keywords: { bufsize: "0" } },
    examples: [
      'child = subprocess.Popen(["sh", "-c", "echo ab; read a"], stdin=-1, stdout=-1)\nchild.stdout.read(1)\nlen(select.select([child.stdout], [], [], 0)[0])',
    ],
  },
  {
    owner: "subprocess",
    names: "Popen call check_call check_output",
    isSilent: true,
    circumstance: "passed descriptor",
    says: NOT_INHERITED,
    examples: [childReading('subprocess.$name(["bash", "-c", "exec 2>&-; echo >&%d; true" % writer])')],
  },
  {
    owner: "os",
    names: "system",
    isSilent: true,
    circumstance: "passed descriptor",
    says: NOT_INHERITED,
    examples: [childReading(`os.system("bash -c 'echo >&%d' 2>&-" % writer)`)],
  },
  {
    owner: "os",
    names:
      "spawnvp spawnl spawnle spawnlp spawnlpe spawnv spawnve spawnvpe execl execle execlp execlpe execv execve execvp execvpe popen",
    isSilent: true,
    circumstance: "passed descriptor",
    says: NOT_INHERITED,
    examples: [childReading('os.spawnvp(os.P_WAIT, "bash", ["bash", "-c", "exec 2>&-; echo >&%d" % writer])')],
  },
  {
    owner: "file",
    names: "tell",
    circumstance: "loop over the file",
    says: "Python 3 refuses tell() once a loop or next() has begun to take the lines of a text file. It allows it after readline().",
    examples: ["lines = open(os.__file__)\nfor line in lines:\n    place = lines.tell()\n    break\nplace > 0"],
  },
];

const ESCAPE_CODEC = /^\w?["']string[-_ ]escape["']$/i;

const NO_ESCAPE_CODEC =
  "Python 3 has no codec string_escape. Its unicode_escape encodes text to bytes, and decodes bytes to text.";

const ESCAPE_CODEC_BY_NAME: readonly ChangedRow[] = [
  {
    owner: "codecs",
    names: "lookup getencoder getdecoder getreader getwriter getincrementalencoder getincrementaldecoder",
    given: { position: 0, keyword: "encoding", reads: ESCAPE_CODEC },
    says: NO_ESCAPE_CODEC,
    examples: ['bool(codecs.$name("string_escape"))'],
  },
  {
    owner: "codecs",
    names: "encode",
    given: { position: 1, keyword: "encoding", reads: ESCAPE_CODEC },
    says: NO_ESCAPE_CODEC,
    remedy: { kind: "convert result", pattern: '$1.encode("unicode_escape").decode()' },
    examples: [String.raw`codecs.encode("a\n", "string_escape")`],
  },
  {
    owner: "codecs",
    names: "decode",
    given: { position: 1, keyword: "encoding", reads: ESCAPE_CODEC },
    says: NO_ESCAPE_CODEC,
    remedy: { kind: "convert result", pattern: '$1.encode("latin-1").decode("unicode_escape")' },
    examples: [String.raw`codecs.decode(r"a\n", "string-escape")`],
  },
  {
    owner: "codecs",
    names: "open",
    given: { position: 2, keyword: "encoding", reads: ESCAPE_CODEC },
    says: NO_ESCAPE_CODEC,
    examples: ['codecs.open(os.devnull, "r", "string_escape").closed'],
  },
];

const BAD_DIGITS = { before: "TypeError", now: "binascii.Error" };

const OTHER_ERRORS: readonly ChangedRow[] = [
  {
    owner: "base64",
    names: "b64decode standard_b64decode urlsafe_b64decode b32decode b16decode",
    errors: BAD_DIGITS,
    says: "$name() raised TypeError for bad input, and raises binascii.Error on Python 3.",
    examples: [catching('base64.$name("A")', "TypeError")],
  },
  {
    owner: "binascii",
    names: "unhexlify a2b_hex",
    errors: BAD_DIGITS,
    says: "$name() raised TypeError for bad input, and raises binascii.Error on Python 3.",
    examples: [catching('binascii.$name("z")', "TypeError")],
  },
  {
    owner: "time",
    names: "gmtime localtime ctime",
    errors: { before: "ValueError", now: "OverflowError" },
    says: "$name() raised ValueError for a time that is out of range, and raises OverflowError on Python 3.",
    examples: [catching("time.$name(1e30)", "ValueError")],
  },
  {
    owner: "datetime.datetime",
    names: "fromtimestamp utcfromtimestamp",
    errors: { before: "ValueError", now: "OverflowError" },
    says: "$name() raised ValueError for a time that is out of range, and can raise OverflowError on Python 3.",
    examples: [catching("datetime.datetime.$name(1e30)", "ValueError")],
  },
  {
    owner: "pickle",
    names: "loads load",
    errors: { before: "KeyError", now: "pickle.UnpicklingError" },
    says: "pickle raised KeyError for what is no pickle, and raises UnpicklingError on Python 3.",
    examples: [catching('pickle.loads(b"!")', "KeyError")],
  },
];

export const CHANGED_ROWS: readonly ChangedRow[] = [
  {
    owner: "builtins",
    names: "int long",
    given: { position: 1, keyword: "base", reads: /^0$/ },
    says: "With the base 0, Python 2 read `0755` as octal, and Python 3 refuses it. Check whether this can get such a number.",
    examples: ['$name("0755", 0)'],
  },
  {
    owner: "commands",
    names: "getoutput getstatusoutput",
    isSilent: true,
    besideText: "\\r",
    says: "Python 3's $name() turns each `\\r\\n` and `\\r` of the output into `\\n`, and this file looks for `\\r`. Take the bytes from subprocess.run() if they count.",
    examples: [String.raw`commands.$name(r"printf 'a\r\nb'")`],
  },
  ...REMOVED_ARGUMENTS,
  ...REFUSED_VALUES,
  ...OTHER_RESULTS,
  ...FILES_AND_PIPES,
  ...ESCAPE_CODEC_BY_NAME,
  ...OTHER_ERRORS.map((row) => ({ ...row, isSilent: true })),
];
