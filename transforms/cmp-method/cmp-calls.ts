import {
  builtin,
  callOf,
  code,
  type Edit,
  type Expression,
  type Finding,
  type Helper,
  handlesBothVersions,
  helper,
  isBuiltin,
  isTarget,
  type Module,
  manual,
  plainArguments,
  quoted,
  receiverOf,
  replace,
  review,
  supplierThrough,
} from "classport";

const CMP: Helper = {
  name: "_cmp",
  source: (name) => code`def ${name}(a, b):
\t"""Compare as Python 2's cmp() did, which also ordered None and unlike types."""
\ttry:
\t\treturn 0 if a == b else -1 if a < b else 1
\texcept TypeError:
\t\tif ${builtin("type")}(a) is ${builtin("type")}(b) in (${builtin("list")}, ${builtin("tuple")}):
\t\t\treturn ${builtin("next")}(${builtin("filter")}(None, ${builtin("map")}(${name}, a, b)))
\t\tranks = [(x is not None, not ${builtin("hasattr")}(x, ${quoted("real")}), ${builtin("type")}(x).__name__, ${builtin("id")}(x)) for x in (a, b)]
\t\treturn ${name}(*ranks)`,
};

export const builtinCmps = (module: Module): Expression[] =>
  module.names("cmp").filter((node) => !isTarget(node) && isBuiltin(node, "cmp") && !handlesBothVersions(node));

export const useHelper = (node: Expression): Edit => replace(node, helper(CMP));

export function* libraryCalls(module: Module): Iterable<Finding> {
  for (const node of module.attributes("__cmp__")) {
    const receiver = receiverOf(node.object);
    const found = receiver && supplierThrough(receiver, "__cmp__", 2);
    if (!receiver || found?.kind !== "library" || isTarget(node) || handlesBothVersions(node)) continue;
    const call = callOf(node);
    const given = call && plainArguments(call);
    const self = receiver.kind === "super" ? node.statement.owner?.parameters[0]?.name : undefined;
    const [left, right] = self ? [self, given?.[0]] : (given ?? []);
    const message = `Python 3's ${found.name} has no __cmp__.`;
    if (!call || !left || !right || !["int", "long"].includes(found.name))
      yield manual(node.nameSpan, `${message} Use its rich comparisons.`);
    else
      yield review(
        node.nameSpan,
        message,
        replace(call, code`${helper(CMP)}(${builtin("int")}(${left}), ${builtin("int")}(${right}))`),
      );
  }
}
