import {
  code,
  type Expression,
  type Finding,
  handlesBothVersions,
  insertAfter,
  isBuiltin,
  isTarget,
  type Module,
  manual,
  receiverOf,
  review,
} from "classport";

/** Whether a string is a key of a namespace, or one of the names that a module gives to `setattr`. */
function namesMember(node: Expression, module: Module): boolean {
  const { parent } = node;
  if (parent?.kind === "dict") return parent.children.indexOf(node) % 2 === 0;
  if (parent?.kind === "subscript") return isTarget(parent);
  if (parent?.kind === "call")
    return isBuiltin(parent.callee, "setattr") && receiverOf(parent.args[0] as Expression)?.kind !== "instance";
  return (
    (parent?.kind === "tuple" || parent?.kind === "list") &&
    parent.parent?.kind !== "binary" &&
    module.mentions("setattr")
  );
}

/** A hook that a class gets from outside its body. `isAlias` says whether the same function will do as the successor. */
export function* attachedHooks(module: Module, old: string, successor: string, isAlias = false): Iterable<Finding> {
  const assignments = module.assignedAttributes(old).filter(({ object }) => receiverOf(object)?.kind !== "instance");
  const strings = module.specialStrings(old).filter((node) => namesMember(node, module));
  if (assignments.length + strings.length === 0) return;
  const isHandled = module.assignedAttributes(successor).length > 0 || module.specialStrings(successor).length > 0;
  const message = `Python 3 ignores the ${old} that a class is given here, and calls ${successor}.`;
  for (const node of isHandled ? [] : assignments) {
    if (node.statement.kind !== "assign" || handlesBothVersions(node)) continue;
    const edit = isAlias && insertAfter(node.statement, code`${node.object}.${successor} = ${node}`);
    yield edit
      ? review(node, `${message} Check that the function suits it.`, edit)
      : manual(node, `${message} Set that too.`);
  }
  const first = isHandled ? undefined : strings.find((node) => !handlesBothVersions(node));
  if (first)
    yield manual(
      first,
      `If this gives a class its ${old}: Python 3 ignores that, and calls ${successor}. Set that too.`,
    );
}
