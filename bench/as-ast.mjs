// Writes classport's tree in the form in which describe_source.py writes CPython's.

const words = (text) => Object.fromEntries(text.split(",").map((pair) => pair.trim().split("=>")));
const OPERATORS = words(
  "+=>Add, -=>Sub, *=>Mult, /=>Div, //=>FloorDiv, %=>Mod, **=>Pow, @=>MatMult, <<=>LShift, >>=>RShift, |=>BitOr, ^=>BitXor, &=>BitAnd",
);
const COMPARISONS = {
  "==": "Eq",
  "!=": "NotEq",
  "<>": "NotEq",
  "<": "Lt",
  "<=": "LtE",
  ">": "Gt",
  ">=": "GtE",
  ...words("is=>Is, is not=>IsNot, in=>In, not in=>NotIn"),
};
const PREFIXES = words("+=>UAdd, -=>USub, ~=>Invert, not=>Not");
const isBare = (node) => node.outer.start === node.start;
const isStarred = (node, operator) => node.kind === "unary" && node.operator === operator;
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);
const id = (name) => name?.normalize("NFKC") ?? null;

export function asAst(module) {
  const is2 = module.origin === 2;
  const all = (nodes) => nodes.map(expression);

  function number({ form, text }) {
    if (form === "float" || form === "complex") return ["Num", form];
    const digits = text.replace(/_|l$/gi, "").replace(/^0(?=\d)/, "0o");
    return ["Num", "int", BigInt(digits).toString(16)];
  }

  function string({ form, isUnicode, pieces, fields }) {
    if (form === "bytes") return ["Str", is2 ? (isUnicode ? "unicode" : "str") : "bytes"];
    if (form === "text") {
      const hasU = is2 ? isUnicode || module.hasFuture("unicode_literals") : pieces[0].prefix === "u";
      return ["Str", hasU ? "unicode" : "str"];
    }
    const lists = [[]];
    for (const { value, conversion, isSelfDocumenting, depth } of fields) {
      const hasSpec = /^[\s)]*=\s*:/.test(module.text.slice(value.outer.end, value.outer.end + 40));
      lists[depth + 1] = [];
      const letter = conversion ?? (isSelfDocumenting && !hasSpec ? "r" : undefined);
      lists[depth].push(["Field", expression(value), letter?.charCodeAt(0) ?? -1, lists[depth + 1]]);
    }
    return [form === "format" ? "JoinedStr" : "TemplateStr", lists[0]];
  }

  function binary(node) {
    const { operator, left, right } = node;
    if (operator === ":=") return ["NamedExpr", expression(left), expression(right)];
    if (OPERATORS[operator]) return ["BinOp", expression(left), [OPERATORS[operator]], expression(right)];
    if (COMPARISONS[operator]) {
      const [, first, operators, rest] = node.isChained ? binary(left) : [0, expression(left), [], []];
      return ["Compare", first, [...operators, [COMPARISONS[operator]]], [...rest, expression(right)]];
    }
    const continues = left.kind === "binary" && left.operator === operator && isBare(left);
    return [
      "BoolOp",
      [capitalised(operator)],
      [...(continues ? binary(left)[2] : [expression(left)]), expression(right)],
    ];
  }

  function unary({ operator, operand }) {
    const other = { "*": "Starred", await: "Await", "`": "Repr" }[operator];
    // Python 2 folds the sign into the number, where a zero loses it.
    const isZero =
      is2 && operator === "-" && isBare(operand) && operand.kind === "number" && number(operand)[2] === "0";
    if (isZero) return expression(operand);
    return other ? [other, expression(operand)] : ["UnaryOp", [PREFIXES[operator]], expression(operand)];
  }

  function callArguments(args) {
    const keyword = (it) => ["keyword", id(it.name), expression(it.value ?? it.operand)];
    const named = args.filter((it) => it.kind === "keyword" || (!is2 && isStarred(it, "**")));
    const stars = is2 ? ["*", "**"].map((operator) => args.find((it) => isStarred(it, operator))) : [];
    const plain = args.filter((it) => !named.includes(it) && !stars.includes(it));
    return [all(plain), named.map(keyword), ...stars.map((it) => expression(it?.operand))];
  }

  function index({ indices, isTuple }) {
    if (!is2) return isTuple ? ["Tuple", all(indices)] : expression(indices[0]);
    const isSpecial = (it) => it.kind === "slice" || it.kind === "ellipsis";
    const one = (it) => (isSpecial(it) ? expression(it) : ["Index", expression(it)]);
    if (!isTuple) return one(indices[0]);
    return indices.some(isSpecial) ? ["ExtSlice", indices.map(one)] : ["Index", ["Tuple", all(indices)]];
  }

  function signature(parameters) {
    const ofKind = (kind) => parameters.filter((it) => it.kind === kind);
    const [positional, keywords, [rest], [extra]] = ["positional", "keyword", "*", "**"].map(ofKind);
    const defaults = all(positional.flatMap((it) => it.default ?? []));
    if (is2) {
      const targets = positional.map((it) => (it.pattern ? expression(it.pattern) : ["Name", it.name]));
      return ["arguments", targets, id(rest?.name), id(extra?.name), defaults];
    }
    const one = (it) => (it ? ["arg", id(it.name), expression(it.annotation)] : null);
    const [only, either] = [true, false].map((flag) =>
      positional.filter((it) => it.isPositionalOnly === flag).map(one),
    );
    return [
      "arguments",
      only,
      either,
      one(rest),
      keywords.map(one),
      all(keywords.map((it) => it.default)),
      one(extra),
      defaults,
    ];
  }

  function comprehension({ form, element, value, clauses }) {
    const type = { list: "ListComp", generator: "GeneratorExp", braces: value ? "DictComp" : "SetComp" }[form];
    const loops = clauses.map((it) => [
      "comprehension",
      ...all([it.target, it.iterable]),
      all(it.conditions),
      ...(is2 ? [] : [+it.isAsync]),
    ]);
    return [type, ...all(value ? [element, value] : [element]), loops];
  }

  const EXPRESSIONS = {
    number,
    string,
    binary,
    unary,
    comprehension,
    name: (it) => ["Name", id(it.id)],
    attribute: (it) => ["Attribute", expression(it.object), id(it.name)],
    call: (it) => ["Call", expression(it.callee), ...callArguments(it.args)],
    subscript: (it) => ["Subscript", expression(it.object), index(it)],
    slice: (it) => [
      "Slice",
      ...all([it.lower, it.upper]),
      expression(it.step) ?? (is2 && it.hasSecondColon ? ["Name", "None"] : null),
    ],
    conditional: (it) => ["IfExp", ...all([it.test, ...it.branches])],
    lambda: (it) => ["Lambda", signature(it.signature), expression(it.body)],
    dict: (it) => ["Dict", all(it.entries.map(({ key }) => key)), all(it.entries.map(({ value }) => value))],
    yield: (it) => [it.isFrom ? "YieldFrom" : "Yield", expression(it.value)],
    ellipsis: () => ["Ellipsis"],
  };

  function expression(node) {
    return node ? (EXPRESSIONS[node.kind]?.(node) ?? [capitalised(node.kind), all(node.children)]) : null;
  }

  const patterns = (items) => items.map((it) => pattern(it.kind ? it : it.pattern));
  function pattern(it) {
    if (!it) return null;
    if (it.kind === "value") return ["MatchValue", expression(it.value)];
    if (it.kind === "capture") return ["MatchAs", pattern(it.pattern), id(it.name)];
    if (it.kind === "star") return ["MatchStar", id(it.name)];
    if (it.kind === "mapping")
      return ["MatchMapping", all(it.entries.map(({ key }) => key)), patterns(it.entries), id(it.rest)];
    if (it.kind !== "class") return [`Match${capitalised(it.kind)}`, patterns(it.patterns)];
    const [plain, named] = [false, true].map((flag) => it.items.filter(({ keyword }) => !!keyword === flag));
    return ["MatchClass", expression(it.cls), patterns(plain), named.map(({ keyword }) => keyword), patterns(named)];
  }

  const generics = ({ typeParameters }) =>
    typeParameters.map((it) => {
      const type = { "*": "TypeVarTuple", "**": "ParamSpec" }[it.kind];
      return [type ?? "TypeVar", id(it.name), ...all(type ? [it.default] : [it.annotation, it.default])];
    });

  const clause = (statement, kind) => (statement.next?.kind === kind ? statement.next : undefined);
  const orElse = (statement) => (clause(statement, "elif") ? [one(statement.next)] : block(clause(statement, "else")));

  function tryStatement(statement) {
    const handlers = [];
    let last = statement;
    for (; clause(last, "except"); last = last.next) handlers.push(last.next);
    const otherwise = clause(last, "else");
    const final = clause(otherwise ?? last, "finally");
    const name = ({ target }) => (is2 ? expression(target) : id(target?.id));
    const parts = [
      block(statement),
      handlers.map((it) => ["ExceptHandler", expression(it.syntax.type), name(it.syntax), block(it)]),
      block(otherwise),
    ];
    if (!is2) return [handlers[0]?.syntax.isStar ? "TryStar" : "Try", ...parts, block(final)];
    const inner = handlers.length > 0 ? [["TryExcept", ...parts]] : parts[0];
    return final ? ["TryFinally", inner, block(final)] : inner[0];
  }

  function one(statement) {
    const it = statement.syntax;
    const type = (it.isAsync ? "Async" : "") + capitalised(it.kind);
    const decorators = () => all(statement.decorators.map(({ syntax }) => syntax.value));
    const aliases = () => it.items.map((item) => ["alias", id(item.name ?? item.module), id(item.alias)]);
    switch (it.kind) {
      case "expression":
        return ["Expr", expression(it.value)];
      case "assign":
        return it.annotation
          ? ["AnnAssign", ...all([it.targets[0], it.annotation, it.value])]
          : [type, all(it.targets), expression(it.value)];
      case "update":
        return ["AugAssign", expression(it.target), [OPERATORS[it.operator]], expression(it.value)];
      case "return":
        return [type, expression(it.value)];
      case "del":
        return ["Delete", all(it.targets)];
      case "assert":
        return [type, ...all([it.test, it.message])];
      case "raise":
        return [type, ...all(is2 ? [it.exception, it.argument, it.traceback] : [it.exception, it.cause])];
      case "print":
        return [type, expression(it.destination), all(it.values), !it.endsWithComma];
      case "exec":
        return [type, ...all([it.code, it.globals, it.locals])];
      case "global":
      case "nonlocal":
        return [type, it.names.map(({ name }) => id(name))];
      case "import":
        return [type, aliases()];
      case "from": {
        const [, dots, name] = /^(\.*)(.*)/.exec(it.items[0].module);
        return ["ImportFrom", name || null, aliases(), dots.length];
      }
      case "if":
      case "elif":
      case "while":
        return [it.kind === "while" ? type : "If", expression(it.value), block(statement), orElse(statement)];
      case "for":
        return [type, ...all([it.target, it.iterable]), block(statement), orElse(statement)];
      case "with": {
        const items = it.items.map(({ context, target }) => all([context, target]));
        if (is2) return items.reduceRight((body, item) => [[type, ...item, body]], block(statement))[0];
        return [type, items.map((item) => ["withitem", ...item]), block(statement)];
      }
      case "try":
        return tryStatement(statement);
      case "match":
        return [type, expression(it.value), block(statement)];
      case "case":
        return ["match_case", pattern(it.pattern), expression(it.guard), block(statement)];
      case "type":
        return ["TypeAlias", ["Name", id(it.name)], generics(it), expression(it.value)];
      case "class": {
        const [bases, keywords] = callArguments(it.arguments);
        if (is2) return ["ClassDef", it.name, bases, block(statement), decorators()];
        return ["ClassDef", id(it.name), bases, keywords, block(statement), decorators(), generics(it)];
      }
      case "def": {
        const rest = is2 ? [] : [expression(it.returns), generics(it)];
        return [
          type.replace("Def", "FunctionDef"),
          id(it.name),
          signature(it.parameters),
          block(statement),
          decorators(),
          ...rest,
        ];
      }
      default:
        return [type];
    }
  }

  function block(parent) {
    return (parent?.body ?? [])
      .filter(({ kind }) => !["decorator", "elif", "else", "except", "finally"].includes(kind))
      .map(one);
  }

  return block(module);
}
