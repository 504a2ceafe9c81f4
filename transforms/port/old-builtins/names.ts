import { together } from "../../../src/engine/bundles.ts";
import { builtin, code, imported, importedFrom, joined } from "../../../src/engine/code.ts";
import { replace } from "../../../src/engine/edits.ts";
import { validOnBoth } from "../../../src/engine/forms.ts";
import { keepingPython2 } from "../../../src/engine/keep-2.ts";
import { findingsOf, type Verdict } from "../../../src/engine/rules.ts";
import { manual, restingOn, review, safe, safeUnless, withRelated } from "../../../src/engine/transform.ts";
import { isTypeList } from "../../../src/python/analysis/type-lists.ts";
import type { PythonClass } from "../../../src/python/classes/classes.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { flowAt, nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { assignmentFromOutside } from "../../../src/python/flow/variables.ts";
import { splitDotted } from "../../../src/python/library/changes.ts";
import { markOn, placesOfMark } from "../../../src/python/strings/module-marks.ts";
import { testWithType } from "../../../src/python/strings/type-tests.ts";
import type { Name } from "../../../src/python/syntax/expression.ts";
import { callOf, plainArguments } from "../../../src/python/syntax/expression-queries.ts";
import { inCallOf } from "../../shared/brackets.ts";
import { reloadsForEncoding } from "../../shared/bytes.ts";
import { needsList } from "../../shared/laziness.ts";
import { forList } from "../../shared/lists.ts";
import { inPlaceOfBuiltin } from "../../shared/member-edits.ts";
import { filledIn } from "../../shared/patterns.ts";
import { mergedType } from "../../shared/type-names.ts";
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
    return withRelated(safeUnless(reason, node, lacks(node, `\`${name}\``), edit), patch);
  };

const integerType: Port = (node) => mergedType(node, "int", lacks(node, "`int`"));

function textType(node: Name): Verdict {
  const call = callOf(node);
  const message = lacks(node, "`str`");
  const [value, encoding] = call?.args ?? [];
  if (value && encoding) {
    // text-and-bytes sees to what is decoded.
    const isLiteral = value.kind === "string" && value.form === "text";
    const finding = safe(node, message, replace(node, successor(node, "str")));
    return isLiteral ? finding : restingOn(isA(value, "bytes, as text cannot be decoded", "bytes"), finding);
  }
  const shown = value && markOn(value, "shown", "shown binary");
  if (shown)
    return withRelated(
      review(node, `${message} That does not decode bytes.`, replace(node, successor(node, "str"))),
      ...placesOfMark(shown),
    );
  const hasBoth = (cls: PythonClass): boolean =>
    ["__unicode__", "__str__"].every((it) => definingClass(cls, it, 2)?.kind === "source");
  const asksForHook = node.statement.module.specialStrings("__unicode__", node.statement.owner).length > 0;
  if (value && (asksForHook || nearbyTypeOf(value).instances.some(hasBoth)))
    return review(
      node,
      `${message} It called __unicode__; check that __str__ gives that text.`,
      replace(node, successor(node, "str")),
    );
  return mergedType(node, "str", message, "type-test");
}

function apply(node: Name): Verdict {
  const call = callOf(node);
  const args = call && plainArguments(call);
  const message = "Python 3 has no apply().";
  if (!call || !args?.[0])
    return review(
      node,
      message,
      replace(node, inPlaceOfBuiltin(node, "lambda function, args=(), kwargs={}: function(*args, **kwargs)")),
    );
  const [callee, positional, keywords] = args;
  const written = positional?.kind === "tuple" ? positional.children : positional ? [code`*${positional}`] : [];
  return safe(
    node,
    message,
    replace(call, code`${callee}(${joined([...written, ...(keywords ? [code`**${keywords}`] : [])], ", ")})`),
  );
}

function file(node: Name): Verdict {
  // moved-bases reports a class that derives from it.
  if (node.statement.kind === "class") return undefined;
  if (callOf(node)) return keepingPython2(renamed("open")(node));
  const isTest =
    testWithType(node) !== undefined ||
    (node.parent !== undefined && isTypeList(node.parent.kind === "tuple" ? node.parent : node));
  if (node.parent?.kind === "attribute")
    return manual(node, "Python 3 has no `file`. Its files are of the classes of `io`.");
  return review(
    node,
    `${lacks(node, isTest ? "`io.IOBase`" : "`open`")} Check which is meant, the type or the function.`,
    replace(node, isTest ? imported("io", "IOBase") : builtin("open")),
  );
}

function buffer(node: Name): Verdict {
  const call = callOf(node);
  const args = (call && plainArguments(call)) ?? [];
  const pattern = ["", "", "<memoryview>($0)[$1:]", "<memoryview>($0)[$1:][:$2]"][args.length];
  const edit = call && pattern ? replace(call, filledIn(pattern, args)) : replace(node, builtin("memoryview"));
  return review(
    node,
    `${lacks(node, "`memoryview`")} That takes only bytes, and str() does not give its content.`,
    edit,
  );
}

/** `reload(sys)` only brought setdefaultencoding back, and text-and-bytes removes both. */
const reload: Port = (node) => !reloadsForEncoding(node.statement) && renamed("importlib.reload")(node);

export const BUILTINS: Record<string, { readonly rule: string; readonly port: Port }> = {
  unicode: { rule: "unicode", port: textType },
  basestring: { rule: "unicode", port: textType },
  long: { rule: "long", port: integerType },
  unichr: { rule: "renamed", port: renamed("chr") },
  reduce: { rule: "renamed", port: (node) => keepingPython2(renamed("functools.reduce")(node)) },
  intern: {
    rule: "renamed",
    port: (node) => safe(node, lacks(node, "`sys.intern`"), replace(node, imported("sys", "intern"))),
  },
  reload: { rule: "renamed", port: reload },
  apply: { rule: "apply", port: (node) => keepingPython2(apply(node)) },
  file: { rule: "file", port: file },
  buffer: { rule: "buffer", port: buffer },
  coerce: { rule: "coerce", port: (node) => manual(node, "Python 3 has no coerce(). Convert the operands yourself.") },
};

/** Once `xrange` is `range`, the two cannot be told apart, so their edits are one. */
export function ranges(lazy: readonly Name[], eager: readonly Name[]): Verdict {
  const lists = eager.map((node) => {
    const call = callOf(node);
    return (
      call &&
      needsList(call, "range", []) &&
      forList(
        call,
        "range",
        "range",
        safe(node, "range() gives no list on Python 3, and this needs one.", inCallOf("list", call)),
      )
    );
  });
  return [keepingPython2(lists), findingsOf(lazy.map(renamed("range"))).map((it) => ({ ...it, ports: ["range"] }))];
}

/** Likewise, `input()` must get its `eval` while it can still be told from `raw_input()`. */
export function inputs(raw: readonly Name[], evaluating: readonly Name[]): Verdict {
  const message = "Python 2's input() evaluated what was typed. Check that it should, as that runs any code.";
  const evaluated = evaluating.map((node) => {
    const call = callOf(node);
    return call ? review(node, message, inCallOf("eval", call)) : manual(node, message);
  });
  const findings = findingsOf([raw.map(renamed("input")), validOnBoth("input", evaluated)]).map((it) => ({
    ...it,
    ports: ["input"],
  }));
  return raw.length > 0 && evaluated.length > 0
    ? together("Python 3's input() is Python 2's raw_input().", findings)
    : findings;
}
