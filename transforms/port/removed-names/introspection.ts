import type { Call, Expression, Helper } from "classport";
import { builtin, code, helper, imported, importedFrom, quoted } from "../../../src/engine/code.ts";
import { replace, wrap } from "../../../src/engine/edits.ts";
import { constantIndex } from "../../../src/python/flow/containers.ts";
import { isFunction } from "../../../src/python/flow/proofs.ts";
import { destinationsOf, localUsesOf } from "../../../src/python/flow/queries.ts";
import { usageOf } from "../../../src/python/flow/usage.ts";
import { isUnderHandlerOf } from "../../../src/python/names/guards.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import type { Successor } from "./successor-forms.ts";

const FUNCTION_ARGSPEC: Helper = {
  name: "_function_argspec",
  source: (name) => code`def ${name}(function):
\t"""Describe the parameters of a function or method, and refuse any other callable."""
\tif not ${imported("inspect", "isfunction")}(${builtin("getattr")}(function, ${quoted("__func__")}, function)):
\t\traise TypeError(${quoted("%r is not a Python function")} % (function,))
\treturn ${imported("inspect", "getfullargspec")}(function)`,
};

const SHARED_FIELDS = 4;

/** Whether an index or a slice stays within the fields that both functions give. */
function picksSharedFields(index: Expression | undefined): boolean {
  const isSlice = index?.kind === "slice";
  if (isSlice && (index.step || (index.lower && constantIndex(index.lower) !== 0))) return false;
  const position = constantIndex(isSlice ? index.upper : index) ?? -1;
  return position >= 0 && position < SHARED_FIELDS + Number(isSlice);
}

/** getfullargspec has three more fields, and calls `keywords` `varkw`. */
export const GETARGSPEC: Successor = {
  port(node, message) {
    const call = callOf(node);
    const renaming =
      node.kind === "attribute"
        ? replace(node.nameSpan, "getfullargspec")
        : replace(node, importedFrom("inspect", "getfullargspec"));
    if (!call) return { at: node, message, edit: renaming, needs: ["getfullargspec gives three more fields."] };
    const takesFunction =
      call.args[0] && isFunction(call.args[0], "it gets only functions and methods: getfullargspec takes any callable");
    const waitsForRefusal = takesFunction && !takesFunction.isProved && isUnderHandlerOf(call, "TypeError");
    const name = waitsForRefusal ? replace(node, helper(FUNCTION_ARGSPEC)) : renaming;
    const evidence = !waitsForRefusal && takesFunction;
    const uses = localUsesOf(call) ?? [call];
    const fields = uses.flatMap(({ parent }) => (parent?.kind === "attribute" ? parent : []));
    const isPicked = ({ parent }: Expression): boolean =>
      parent?.kind === "attribute" || (parent?.kind === "subscript" && picksSharedFields(parent.indices[0]));
    if (uses.every(isPicked))
      return {
        at: node,
        message,
        edit: [name, fields.map((it) => it.name === "keywords" && replace(it.nameSpan, "varkw"))],
        needs: [evidence],
      };
    const byName = destinationsOf(call).nodes.flatMap(({ parent }) => (parent?.kind === "attribute" ? parent : []));
    if (byName.length > 0) {
      const renamed = byName.filter((it) => it.name === "keywords" && it.statement.module === call.statement.module);
      const edits = renamed.map((it) => replace(it.nameSpan, "varkw"));
      return {
        at: node,
        message,
        edit: [name, edits],
        needs: ["getfullargspec gives three more fields, and calls `keywords` `varkw`."],
      };
    }
    const reason =
      usageOf(call) !== "looped" && "The result is now a plain tuple; check that nothing reads its fields by name.";
    return { at: node, message, edit: [name, wrap(call, "", "[:4]")], needs: [reason, evidence] };
  },
};

export const FORMAT_ARGSPEC: Helper = {
  name: "_formatargspec",
  source: (
    name,
  ) => code`def ${name}(args, varargs=None, varkw=None, defaults=None, formatvalue=${quoted("={!r}")}.format):
\t"""Write a parameter list, with its parentheses."""
\tvalues = [formatvalue(value) for value in defaults or ()]
\tvalues = [${quoted("")}] * (${builtin("len")}(args) - ${builtin("len")}(values)) + values
\tparts = [arg + value for arg, value in ${builtin("zip")}(args, values)]
\tparts += [stars + arg for stars, arg in ((${quoted("*")}, varargs), (${quoted("**")}, varkw)) if arg]
\treturn ${quoted("(%s)")} % ${quoted(", ")}.join(parts)`,
};

export const PARSE_HEADER: Helper = {
  name: "_parse_header",
  source: (name) => code`def ${name}(line):
\t"""Split a header such as Content-Type into its value and its parameters."""
\tmessage = ${imported("email.message", "Message")}()
\tmessage[${quoted("content-type")}] = line
\treturn line.partition(${quoted(";")})[0].strip(), ${builtin("dict")}(message.get_params()[1:])`,
};

export const byHelper = (definition: Helper): Successor => ({
  port: (node, message) => ({
    at: node,
    message,
    edit: replace(node, helper(definition)),
    needs: ["The helper does its usual work; check the arguments."],
  }),
});

export const MAKE_SUITE: Successor = {
  port(node, message) {
    const call = callOf(node);
    const [, prefix, more] = call?.args ?? [];
    const given = prefix?.kind === "keyword" ? prefix.value : prefix;
    if (more || (given && (given.kind !== "string" || !["test", "test_"].includes(given.content)))) return undefined;
    const loader =
      node.kind === "attribute"
        ? code`${node.object}.defaultTestLoader`
        : importedFrom("unittest", "defaultTestLoader");
    const dropped =
      prefix && replace({ start: ((call as Call).args[0] as Expression).outer.end, end: prefix.outer.end }, "");
    const reason =
      (!call || (given?.kind === "string" && given.content !== "test")) &&
      "That takes no prefix, and finds every method that begins with `test`.";
    return {
      at: node,
      message,
      edit: [replace(node, code`${loader}.loadTestsFromTestCase`), dropped],
      needs: [reason],
    };
  },
};
