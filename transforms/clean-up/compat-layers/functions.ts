// The calls of shims that are functions.

import type { Call, Code, Expression, Helper, Verdict } from "classport";
import { builtin, code, helper, imported, quoted } from "../../../src/engine/code.ts";
import { dropImportIfUnused, remove, removeWithComments, replace } from "../../../src/engine/edits.ts";
import { alsoEditing, amend, type Report } from "../../../src/engine/reports.ts";
import { unwrap } from "../../../src/engine/unwrap.ts";
import { isTypeList } from "../../../src/python/analysis/type-lists.ts";
import { classOf } from "../../../src/python/classes/classes.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { isDefinedInProject } from "../../../src/python/flow/search.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { LOST_BY_BUILTIN_TYPES } from "../../../src/python/library/traits.ts";
import { isBuiltin, meaning } from "../../../src/python/names/values.ts";
import {
  argumentFor,
  callOf,
  dottedName,
  isStarred,
  plainArguments,
  textOf,
} from "../../../src/python/syntax/expression-queries.ts";
import { cornerOf, withoutCmp } from "../../shared/cmp-calls.ts";
import { OLD_DIVISION } from "../../shared/division.ts";
import { asExec } from "../../shared/execfile.ts";
import { filledIn } from "../../shared/patterns.ts";
import { meansBuiltinAt, type Shim } from "../shared/shims.ts";
import { messageOn, typesAt } from "./uses.ts";

type FunctionShim = Shim & {
  readonly kind: "function";
  /** The shim hides the builtin of its name, and its import goes with this edit. */
  readonly freesName?: boolean;
};

const isNone = (node: Expression | undefined): boolean => !node || isBuiltin(node, "None");

/** The call never returns, so a `raise` or `return` before it says nothing. */
const asStatement = ({ statement, parent, callee }: Call, text: Code, reason?: string | false): Verdict =>
  ["expression", "raise", "return"].includes(statement.kind) &&
  !parent &&
  statement.expressions.length === 1 && {
    at: callee,
    message: messageOn(callee),
    edit: replace(statement, text),
    needs: [reason],
  };

/** `reraise(*sys.exc_info())`, or the same with the three in a variable. */
function reraiseSaved(call: Call, saved: Expression): Verdict {
  if (saved.kind === "call" && meaning(saved.callee) === "sys.exc_info")
    return alsoEditing(asStatement(call, "raise"), dropImportIfUnused(saved.callee));
  const reason = "Check that this holds what sys.exc_info() gave.";
  return dottedName(saved) && asStatement(call, code`raise ${saved}[1].with_traceback(${saved}[2])`, reason);
}

function reraise(call: Call, doubt: string | false): Verdict {
  const [only, other] = call.args;
  if (only?.kind === "unary" && only.operator === "*" && !other) return reraiseSaved(call, only.operand);
  const [type, value, traceback] = ["tp", "value", "tb"].map((name, index) => argumentFor(call, index, name));
  if (!type || call.args.some(isStarred)) return undefined;
  const error = isNone(value) ? code`${type}()` : (value as Expression);
  const isMade = isNone(value) || (value?.kind === "call" && classOf(value.callee, 3).kind !== "unknown");
  const text = isNone(traceback)
    ? code`raise ${error}`
    : code`raise ${error}.with_traceback(${traceback as Expression})`;
  return asStatement(call, text, doubt || (!isMade && "Check that the value is an exception, and never None."));
}

const IS_CLASS = "Check that the first argument is a class.";

/** Python 2 made a new exception of a value of another class, and took an exception in place of the class. */
function doubtOfOldRaise(type: Expression | undefined, value: Expression | undefined): string | false {
  if (type && isNone(value)) return classOf(type, 3).kind === "unknown" && IS_CLASS;
  const isOfThatClass = type && value?.kind === "call" && textOf(value.callee) === textOf(type);
  return !isOfThatClass && "Check that the value is an exception of that class, and never None.";
}

/** future's `raise_` is Python 2's statement, which made the exception of a plain value. */
function oldRaise(call: Call): Verdict {
  const [type, value, traceback] = plainArguments(call) ?? [];
  if (!type || !value || !typeOf(value).seemsToBe("str", "unicode")) return reraise(call, doubtOfOldRaise(type, value));
  const rest = isNone(traceback) ? "" : code`.with_traceback(${traceback as Expression})`;
  return asStatement(call, code`raise ${type}(${value})${rest}`, IS_CLASS);
}

function raiseFrom(call: Call): Verdict {
  const [error, cause] = plainArguments(call) ?? [];
  return error && cause && asStatement(call, code`raise ${error} from ${cause}`);
}

function raiseWithTraceback(call: Call): Verdict {
  const [error, traceback] = plainArguments(call) ?? [];
  return (
    error &&
    asStatement(call, code`raise ${error}.with_traceback(${traceback ?? code`${imported("sys", "exc_info")}()[2]`})`)
  );
}

const conversion = (name: string, from: string, to: string, method: string): Helper => ({
  name,
  source: (own) => code`def ${own}(value, encoding=${quoted("utf-8")}, errors=${quoted("strict")}):
\tif ${builtin("isinstance")}(value, ${builtin(to)}):
\t\treturn value
\treturn ${builtin(from)}.${method}(value, encoding, errors)`,
});

const AS_TEXT = conversion("_ensure_str", "bytes", "str", "decode");

const AS_BYTES = conversion("_ensure_binary", "str", "bytes", "encode");

/** A literal that means the same with `b` before it. */
function asBytes(node: Expression | undefined, highest: RegExp): Code | undefined {
  if (node?.kind !== "string" || node.form !== "text" || highest.test(node.content)) return undefined;
  const { module } = node.statement;
  const starts = node.pieces.map(({ start, prefix }) => start + (/^u/i.test(prefix) ? 1 : 0));
  return node.pieces
    .map((_, index) => `b${module.text.slice(starts[index], node.pieces[index + 1]?.start ?? node.end)}`)
    .join("");
}

function ensure(call: Call, wanted: "str" | "bytes"): Verdict {
  const [value, more] = call.args;
  const message = messageOn(call.callee);
  const literal = wanted === "bytes" && !more ? asBytes(value, /[^ -~]|\\[^\\'"nrt]/) : undefined;
  if (literal) return { at: call.callee, message, edit: replace(call, literal), needs: [] };
  if (value?.kind === "string" && (value.form === "bytes") === (wanted === "bytes"))
    return { at: call.callee, message, edit: replace(call, value), needs: [] };
  const isByKeyword = value?.kind === "keyword";
  const reason = "A helper takes its place; if only one type comes here, write that out.";
  return (
    !isByKeyword && {
      at: call.callee,
      message,
      edit: replace(call.callee, helper(wanted === "str" ? AS_TEXT : AS_BYTES)),
      needs: [reason],
    }
  );
}

function oldDivision(call: Call): Verdict {
  const [left, right] = plainArguments(call) ?? [];
  if (!left || !right) return undefined;
  const finding = (sign: string): Report => ({
    at: call.callee,
    message: messageOn(call.callee),
    edit: replace(call, code`${left} ${sign} ${right}`),
    needs: [],
  });
  if ([left, right].every((it) => typeOf(it).isLikely("int", "bool")))
    return amend(finding("//"), { needs: [...[left, right].map((it) => isA(it, "always an integer", "int", "bool"))] });
  const fraction = [left, right].find((it) => typeOf(it).isLikely("float"));
  if (fraction) return amend(finding("/"), { needs: [isA(fraction, "always a float", "float")] });
  const reason = "The code does not show what it divides, so a helper takes its place; write `/` or `//` if you know.";
  return {
    at: call.callee,
    message: messageOn(call.callee),
    edit: replace(call.callee, helper(OLD_DIVISION)),
    needs: [reason],
  };
}

function hooks({ statement, callee }: Call): Verdict {
  const isAlone = statement.expressions.length === 1 && !callee.parent?.parent;
  const edit =
    statement.kind === "with" ? unwrap(statement) : statement.kind === "expression" && removeWithComments(statement);
  return isAlone && edit && { at: callee, message: messageOn(callee), edit, needs: [] };
}

/** past's `map` pads with None, and takes None for a function, as Python 2's did. */
function oldMap(call: Call, shim: FunctionShim): Verdict {
  const [mapper, ...lists] = plainArguments(call) ?? [];
  if (!mapper || lists.length === 0) return undefined;
  const isSingle = lists.length === 1;
  const ofItems = isSingle ? "<list>($1)" : "<list>(<itertools.zip_longest>($1...))";
  return {
    at: call.callee,
    message: messageOn(call.callee),
    edit: replace(call, filledAt(call, isNone(mapper) ? ofItems : "<list>(<map>($0...))", call.args, shim)),
    needs: [
      isSingle || isNone(mapper)
        ? "Check that nothing counts on past's map() flattening results of one item each."
        : "Check that the sequences are of one length, as past's padded them with None.",
    ],
  };
}

/** past's `filter` gives a string for a string, and a tuple for a tuple. */
function oldFilter(call: Call, shim: FunctionShim): Verdict {
  const [, items] = plainArguments(call) ?? [];
  if (!items) return undefined;
  const kinds = [
    { maker: '"".join', noun: "always text", types: ["str", "unicode"] },
    { maker: "<tuple>", noun: "always a tuple", types: ["tuple"] },
  ] as const;
  const kind = kinds.find(({ types }) => typeOf(items).seemsToBe(...types));
  return {
    at: call.callee,
    message: messageOn(call.callee),
    edit: replace(call, filledAt(call, `${kind?.maker ?? "<list>"}(<filter>($0...))`, call.args, shim)),
    needs: [
      kind
        ? isA(items, kind.noun, ...kind.types)
        : isA(items, "no string or tuple", "list", "set", "dict", "xrange", "iterator"),
    ],
  };
}

const oldCmp = (node: Expression): Verdict => ({
  at: node,
  message: messageOn(node),
  edit: withoutCmp(node),
  needs: [cornerOf([node])],
});

function oldExecfile(call: Call): Verdict {
  const [file] = plainArguments(call) ?? [];
  return (
    file && {
      at: call.callee,
      message: messageOn(call.callee),
      edit: asExec(call, file),
      needs: ["Check that the file is ported too."],
    }
  );
}

const SPECIAL: Record<string, (call: Call, shim: FunctionShim) => Verdict> = {
  create_unbound_method: (call) =>
    call.args[0] && { at: call.callee, message: messageOn(call.callee), edit: replace(call, call.args[0]), needs: [] },
  ensure_binary: (call) => ensure(call, "bytes"),
  ensure_str: (call) => ensure(call, "str"),
  ensure_text: (call) => ensure(call, "str"),
  execfile: oldExecfile,
  filter: oldFilter,
  map: oldMap,
  hooks,
  install_aliases: hooks,
  install_hooks: hooks,
  remove_hooks: hooks,
  old_div: oldDivision,
  raise_: oldRaise,
  raise_from: raiseFrom,
  raise_with_traceback: raiseWithTraceback,
  reraise: (call) => reraise(call, false),
};

/** A view does for one pass, there and then. */
const patternAt = (call: Call, pattern: string): string =>
  ["looped", "deferred"].includes(usageOf(call)) ? pattern.replace(/^<iter>\((.*)\)$/, "$1") : pattern;

function filledAt(node: Expression, pattern: string, args: readonly Expression[], shim?: FunctionShim): Code {
  const isPlain = (name: string): boolean => (shim?.freesName && shim.name === name) || meansBuiltinAt(name, node);
  const spelled = pattern.replace(/<(\w+)>/g, (whole, name: string) => (isPlain(name) ? name : whole));
  return filledIn(spelled, args);
}

function byPattern(call: Call, shim: FunctionShim, pattern: string): Verdict {
  const { name } = shim;
  const { args, callee } = call;
  const count = pattern.includes("$1") && !pattern.includes("$1...") ? 2 : 1;
  const placed = args.slice(0, count);
  const fits = pattern.includes("...") ? args.length >= count : args.length === count;
  if (!fits || (!pattern.includes("$0...") && placed.some((it) => it.kind === "keyword" || isStarred(it))))
    return undefined;
  const literal = name === "b" ? asBytes(args[0], /[^ -~\s]|\\[uUN]/) : undefined;
  // future's asks the object for a method of its own name first.
  const isOverridden =
    meaning(callee)?.startsWith("future.") &&
    LOST_BY_BUILTIN_TYPES.includes(name) &&
    isDefinedInProject(call.statement.module, name);
  return {
    at: callee,
    message: messageOn(callee),
    edit: replace(call, literal ?? filledAt(call, patternAt(call, pattern), args, shim)),
    needs: [isOverridden && `Check that this gets none of the project's objects that have their own ${name}().`],
  };
}

/** A function that is passed on, or used as a decorator. */
function asValue(node: Expression, { name, pattern }: FunctionShim): Verdict {
  const { parent, statement } = node;
  if (name === "basestring") {
    const isTested = isTypeList(parent?.kind === "tuple" ? parent : node);
    return (
      isTested && {
        at: node,
        message: messageOn(node),
        edit: replace(node, typesAt(["str", "bytes"], node)),
        needs: [],
      }
    );
  }
  if (name.startsWith("ensure_"))
    return {
      at: node,
      message: `${messageOn(node)}`,
      edit: replace(node, helper(name === "ensure_binary" ? AS_BYTES : AS_TEXT)),
      needs: ["A helper takes its place."],
    };
  if (!parent && statement.kind === "decorator")
    return pattern === "$0" && { at: node, message: messageOn(node), edit: remove(statement), needs: [] };
  if (!pattern || /\$1|\.\.\./.test(pattern) || parent?.kind === "attribute") return undefined;
  // An alias in a compat module goes with its own last use.
  if (!parent && statement.kind === "assign" && statement.owner?.kind !== "def") return undefined;
  return {
    at: node,
    message: messageOn(node),
    edit: replace(node, filledAt(node, `lambda value: ${pattern.replace("$0", "value")}`, [])),
    needs: [],
  };
}

export function withoutFunction(node: Expression, shim: FunctionShim): Verdict {
  if (shim.name === "cmp") return oldCmp(node);
  const call = callOf(node);
  if (!call) return asValue(node, shim);
  return shim.pattern ? byPattern(call, shim, shim.pattern) : SPECIAL[shim.name]?.(call, shim);
}
