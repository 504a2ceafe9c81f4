import type { Expression, Name, PythonClass, Value, Verdict } from "classport";
import { builtin, code, imported, importedFrom, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { classesDefining } from "../../../src/python/classes/classes.ts";
import { definingClass, derivesFrom } from "../../../src/python/classes/mro.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { destinationsOf, flowAt, nearbyTypeOf, typeOf } from "../../../src/python/flow/queries.ts";
import { assignmentFromOutside } from "../../../src/python/flow/variables.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { entryOf } from "../../../src/python/library/table.ts";
import type { Module } from "../../../src/python/module.ts";
import { kindOfString, looksBinary } from "../../../src/python/strings/makers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import { testWithType } from "../../../src/python/strings/type-tests.ts";
import { callOf, isStarred, methodCallOn, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { reloadsForEncoding } from "../../shared/bytes.ts";
import { forList, needsList } from "../../shared/laziness.ts";
import { inPlaceOfBuiltin } from "../../shared/member-edits.ts";
import { filledIn } from "../../shared/patterns.ts";
import { fileType, mergedType } from "../../shared/type-names.ts";
import { successor } from "./shims.ts";

type Port = (node: Name) => Verdict;

const lacks = ({ id }: Name, instead: string): string => `Python 3 has ${instead} in place of \`${id}\`.`;

const renamed =
  (name: string): Port =>
  (node) => {
    const { module } = node.statement;
    const patch =
      module.project.pathsTracing("assigned", node.id).length > 0 &&
      assignmentFromOutside(flowAt(node), module, node.id, node);
    const reason = patch && `Other code puts its own \`${node.id}\` here, which then has no effect.`;
    const edit = replace(node, name.includes(".") ? importedFrom(...splitDotted(name)) : successor(node, name));
    return { at: node, message: lacks(node, `\`${name}\``), edit, needs: [reason], related: [patch] };
  };

const integerType: Port = (node) => mergedType(node, "int", lacks(node, "`int`"));

/** `unicode.strip(name)` is `name.strip()`, unless it passes over the method of a subclass. */
function asMethodCall(node: Name, message: string): Report | undefined {
  const call = methodCallOn(node);
  const [text, ...rest] = call?.args ?? [];
  if (!call || !text || text.kind === "keyword" || isStarred(text)) return undefined;
  const { name } = call.callee;
  // Python 3's text has no decode(), and text-and-bytes asks about that.
  const isPlainMethod = name !== "decode" && entryOf(`str.${name}`) !== undefined;
  const overridesIt = (module: Module): boolean =>
    whereReadable(() => classesDefining(module, name).filter((it) => derivesFrom(it, "builtins.unicode", 2))).length >
    0;
  if (!isPlainMethod || typeOf(text).instances.length > 0) return undefined;
  if ([...node.statement.module.project.tracing("member", name)].some(overridesIt)) return undefined;
  return {
    at: node,
    message,
    edit: replace(call, filledIn(`$0.${name}($1...)`, [text, ...rest])),
    needs: [isA(text, `of no subclass with its own ${name}()`, "unicode", "str")],
  };
}

function textType(node: Name): Verdict {
  const call = callOf(node);
  const message = lacks(node, "`str`");
  const [value, encoding] = call?.args ?? [];
  if (value && encoding) {
    // text-and-bytes sees to what is decoded.
    const isLiteral = value.kind === "string" && value.form === "text";
    const finding = { at: node, message, edit: replace(node, successor(node, "str")), needs: [] };
    return isLiteral ? finding : amend(finding, { needs: [isA(value, "bytes, as text cannot be decoded", "bytes")] });
  }
  const shown = value && markOn(value, "shown", "shown binary");
  if (shown)
    return {
      at: node,
      message,
      edit: replace(node, successor(node, "str")),
      needs: ["That does not decode bytes."],
      related: shown.places,
    };
  const hasBoth = (cls: PythonClass): boolean =>
    ["__unicode__", "__str__"].every((it) => definingClass(cls, it, 2)?.kind === "source");
  const asksForHook = node.statement.module.specialStrings("__unicode__", node.statement.owner).length > 0;
  if (value && (asksForHook || nearbyTypeOf(value).instances.some(hasBoth)))
    return {
      at: node,
      message,
      edit: replace(node, successor(node, "str")),
      needs: ["It called __unicode__; check that __str__ gives that text."],
      group: "project",
    };
  return asMethodCall(node, message) ?? mergedType(node, "str", message, "type-test");
}

function apply(node: Name): Verdict {
  const call = callOf(node);
  const args = call && plainArguments(call);
  const message = "Python 3 has no apply().";
  if (!call || !args?.[0])
    return {
      at: node,
      message,
      edit: replace(node, inPlaceOfBuiltin(node, "lambda function, args=(), kwargs={}: function(*args, **kwargs)")),
      needs: ["The edit is a function that does the same; check that nothing needs its name."],
    };
  const [callee, positional, keywords] = args;
  const written = positional?.kind === "tuple" ? positional.children : positional ? [code`*${positional}`] : [];
  return {
    at: node,
    message,
    edit: replace(call, code`${callee}(${joined([...written, ...(keywords ? [code`**${keywords}`] : [])], ", ")})`),
    needs: [],
  };
}

function file(node: Name): Verdict {
  // moved-bases reports a class that derives from it.
  if (node.statement.kind === "class") return undefined;
  if (callOf(node)) return amend(renamed("open")(node), { keepsPython2: true });
  const isCalled = !testWithType(node) && destinationsOf(node).nodes.some(callOf);
  if (!isCalled) return fileType(node, "Python 3 has no `file`.");
  return {
    at: node,
    message: lacks(node, "`open`"),
    edit: replace(node, builtin("open")),
    needs: ["Check that it does not serve as a type too."],
  };
}

function buffer(node: Name): Verdict {
  const call = callOf(node);
  const args = (call && plainArguments(call)) ?? [];
  const pattern = ["", "", "<memoryview>($0)[$1:]", "<memoryview>($0)[$1:][:$2]"][args.length];
  const isText = (it: Value): boolean =>
    kindOfString(it) === "text" || (kindOfString(it) === "literal" && !looksBinary(it));
  if (args[0] && args.length > 1 && typeOf(args[0]).values.some(isText))
    return { at: node, message: `${lacks(node, "`memoryview`")} That takes only bytes, and this gets text; slice it.` };
  const edit = call && pattern ? replace(call, filledIn(pattern, args)) : replace(node, builtin("memoryview"));
  return {
    at: node,
    message: `${lacks(node, "`memoryview`")}`,
    edit,
    needs: ["That takes only bytes, and str() does not give its content."],
  };
}

/** `reload(sys)` only brought setdefaultencoding back, and text-and-bytes removes both. */
const reload: Port = (node) => !reloadsForEncoding(node.statement) && renamed("importlib.reload")(node);

export const BUILTINS: Record<string, { readonly rule: string; readonly port: Port }> = {
  unicode: { rule: "unicode", port: textType },
  basestring: { rule: "unicode", port: textType },
  long: { rule: "long", port: integerType },
  raw_input: { rule: "input", port: renamed("input") },
  unichr: { rule: "renamed", port: renamed("chr") },
  reduce: { rule: "renamed", port: (node) => amend(renamed("functools.reduce")(node), { keepsPython2: true }) },
  intern: {
    rule: "renamed",
    port: (node) => ({
      at: node,
      message: lacks(node, "`sys.intern`"),
      edit: replace(node, imported("sys", "intern")),
      needs: [],
    }),
  },
  reload: { rule: "renamed", port: reload },
  apply: { rule: "apply", port: (node) => amend(apply(node), { keepsPython2: true }) },
  file: { rule: "file", port: file },
  buffer: { rule: "buffer", port: buffer },
  coerce: {
    rule: "coerce",
    port: (node) => ({ at: node, message: "Python 3 has no coerce(). Convert the operands yourself." }),
  },
};

export function ranges(lazy: readonly Name[], eager: readonly Expression[]): Verdict {
  const message = "range() gives no list on Python 3, and this needs one.";
  const lists = eager
    .flatMap((node) => callOf(node) ?? [])
    .filter((call) => needsList(call, "range", []))
    .map((call) =>
      forList(call, "range", "range", { at: call.callee, message, edit: inCallOf("list", call), needs: [] }),
    );
  return [amend(lists, { keepsPython2: true }), lazy.map(renamed("range"))];
}

export function evaluatedInput(node: Name): Report {
  const call = callOf(node);
  const message = "Python 2's input() evaluated what was typed.";
  return {
    at: node,
    message,
    edit: call && inCallOf("eval", call),
    needs: ["Check that it should, as that runs any code."],
    choices: { number: call && { summary: "a whole number is typed: int()", edit: inCallOf("int", call) } },
  };
}
