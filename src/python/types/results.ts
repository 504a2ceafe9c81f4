import type { Builtin } from "./type.ts";

// What the builtins, their methods and common functions of the standard library return on Python 2.

/** Reads entries such as `os.getcwd,getpid len`; a name without a module is a builtin or a method. */
function byName(table: Partial<Record<Builtin, string>>, prefix: string): Map<string, Builtin> {
  const names = (group: string): string[] => {
    const dot = group.lastIndexOf(".") + 1;
    const members = group.slice(dot).split(",");
    return members.map((name) => (dot > 0 ? group.slice(0, dot) : prefix) + name);
  };
  return new Map(
    Object.entries(table).flatMap(([type, groups]) =>
      groups
        .split(/\s+/)
        .flatMap(names)
        .map((name) => [name, type as Builtin] as const),
    ),
  );
}

export const FUNCTION_RESULTS = byName(
  {
    bool: "bool,isinstance,issubclass,hasattr,callable,any,all os.path.exists,isdir,isfile,isabs",
    int: `int,long,len,ord,hash,id,cmp os.getpid os.path.getsize random.randint,randrange,getrandbits struct.calcsize
      zlib.crc32,adler32 binascii.crc32 bisect.bisect,bisect_left,bisect_right calendar.timegm operator.index
      math.factorial,trunc string.atoi,atol,find,rfind,count`,
    float: `float,round time.time,clock,mktime,perf_counter random.random,uniform,gauss string.atof
      math.sqrt,log,log10,log1p,exp,pow,sin,cos,tan,asin,acos,atan,atan2,sinh,cosh,tanh,hypot,fabs,fmod,fsum,ldexp
      math.floor,ceil,degrees,radians os.path.getmtime timeit.default_timer`,
    complex: "complex",
    str: `str,repr,chr,hex,oct,bin,format,raw_input,intern os.getcwd time.strftime,ctime,asctime json.dumps
      os.path.join,basename,dirname,abspath,normpath,realpath urllib.quote,unquote,urlencode string.join
      socket.gethostname,getfqdn,gethostbyname platform.node getpass.getuser os.getlogin tempfile.mkdtemp,mktemp`,
    unicode: "unicode,unichr six.text_type,u",
    bytes: `struct.pack os.urandom,read zlib.compress,decompress pickle.dumps cPickle.dumps marshal.dumps six.b
      base64.b64encode,b64decode,encodestring,decodestring,encodebytes,decodebytes,urlsafe_b64encode,urlsafe_b64decode
      base64.b32encode,b32decode,b16encode,b16decode binascii.hexlify,unhexlify,a2b_hex,b2a_hex,a2b_base64,b2a_base64
      socket.inet_aton,inet_pton`,
    list: "list,sorted,range,map,zip,dir os.listdir glob.glob re.findall,split random.sample string.split",
    tuple: "tuple,divmod struct.unpack os.path.split,splitext sys.exc_info",
    dict: "dict,vars,globals,locals collections.defaultdict,OrderedDict,Counter",
    set: "set,frozenset",
    xrange: "xrange",
    file: "open,file os.fdopen,popen io.open,StringIO,BytesIO StringIO.StringIO cStringIO.StringIO",
    iterator: `iter,enumerate,reversed csv.reader,DictReader os.walk re.finditer glob.iglob tokenize.generate_tokens
      itertools.chain,combinations,combinations_with_replacement,compress,count,cycle,dropwhile,groupby,ifilter
      itertools.ifilterfalse,imap,islice,izip,izip_longest,permutations,product,repeat,starmap,takewhile
      itertools.filterfalse,zip_longest itertools.chain.from_iterable heapq.merge six.iteritems,iterkeys,itervalues`,
  },
  "builtins.",
);

/** Functions that make an instance of a standard class. */
export const INSTANCE_RESULTS = new Map([
  ["tarfile.open", "tarfile.TarFile"],
  ["tarfile.TarFile.open", "tarfile.TarFile"],

  ["fileinput.input", "fileinput.FileInput"],
]);

export const CONSTANTS = byName(
  {
    None: "None",
    bool: "True,False",
    int: "sys.maxint,maxsize,maxunicode,hexversion",
    float: "math.pi,e",
    str: "os.sep,linesep,name sys.platform,version string.digits,letters,ascii_letters,whitespace",
    list: "sys.argv,path",
    dict: "sys.modules os.environ",
  },
  "builtins.",
);

/** On an object of unknown type, these names only make the result likely. */
export const METHOD_RESULTS = byName(
  {
    bool: "startswith,endswith,has_key,isdigit,isalpha,isspace,isalnum,isupper,islower",
    int: "count,index,find,rfind,rindex,tell,fileno,bit_length,toordinal,weekday",
    float: "total_seconds",
    str: "hexdigest,strftime,isoformat",
    unicode: "decode",
    bytes: "encode,digest,recv,tostring,tobytes",
    list: "split,rsplit,splitlines,readlines,keys,values,items,findall",
    tuple: "partition,rpartition,popitem",
    iterator: "__iter__,iteritems,iterkeys,itervalues,finditer,xreadlines",
  },
  "",
);

/** Methods whose result has the type of their object. */
export const KEEP_TYPE = new Set(
  (
    "strip lstrip rstrip lower upper title capitalize swapcase replace join format center ljust rjust zfill " +
    "expandtabs translate copy union intersection difference"
  ).split(" "),
);

const NUMBERS: readonly Builtin[] = ["bool", "int", "float", "complex"];

export const STRINGS: readonly Builtin[] = ["str", "unicode", "bytes"];

const SEQUENCES: readonly Builtin[] = [...STRINGS, "list", "tuple"];

/** What an arithmetic operator makes of two builtin types, where Python 2 allows it. */
export function operatorResult(left: Builtin, operator: string, right: Builtin): Builtin | undefined {
  if (NUMBERS.includes(left) && NUMBERS.includes(right))
    return NUMBERS[Math.max(1, NUMBERS.indexOf(left), NUMBERS.indexOf(right))];
  if (operator === "*") return [left, right].find((it) => SEQUENCES.includes(it));
  if (STRINGS.includes(left) && (operator === "%" || STRINGS.includes(right)))
    return left === "str" && (right === "unicode" || (right === "bytes" && operator === "+")) ? right : left;
  return left === right ? left : undefined;
}
