import {
  type Attribute,
  builtin,
  classOf,
  code,
  derivesFrom,
  type Expression,
  type Finding,
  firstInOrder,
  isTarget,
  lookup,
  methodOfSelf,
  type PythonClass,
  quoted,
  replace,
  review,
  type SourceClass,
  type Statement,
  safe,
  supplier,
  unknownAncestor,
  wrap,
} from "classport";
import type { Verdict } from "../../src/engine/rules.ts";

const setsMessage = (cls: PythonClass): boolean =>
  cls.kind === "source"
    ? cls.defines("message") || cls.defines("__getattr__") || cls.module.assignedAttributes("message").length > 0
    : cls.kind === "library" && !cls.dottedName.startsWith("builtins.");

const isException = (cls: PythonClass | undefined): boolean =>
  cls !== undefined && cls.style === "new" && derivesFrom(cls, "builtins.BaseException", 2) && !unknownAncestor(cls);

function lostMessage(node: Attribute, cls: PythonClass): Finding | undefined {
  if (isTarget(node) || firstInOrder(cls, 2, setsMessage)) return undefined;
  const first = code`(${node.object}.args[0] if ${builtin("len")}(${node.object}.args) == 1 else ${quoted("")})`;
  const message = `Exceptions have no \`message\` on Python 3. Check that nothing sets it on ${cls.name}.`;
  return review(node.nameSpan, message, replace(node, first));
}

const wasItsArguments = (cls: PythonClass): boolean =>
  supplier(cls, "__getitem__", 2)?.name === "BaseException" && !supplier(cls, "__iter__", 2);

function isUsedAsSequence(node: Expression): boolean {
  const { parent, statement } = node;
  if (parent) return parent.kind === "subscript" && parent.object === node && !isTarget(parent);
  const unpacks =
    statement.kind === "assign" && statement.targets.every(({ kind }) => kind === "tuple" || kind === "list");
  return statement.value === node && (unpacks || statement.kind === "for");
}

export function* lostMembersInHandler(handler: Statement): Iterable<Finding | undefined> {
  const { module } = handler;
  const [target] = handler.targets;
  if (target?.kind !== "name") return;
  const { id } = target;
  const cls = handler.value && classOf(handler.value, 2);
  if (cls?.kind !== "source" || !isException(cls)) return;
  for (const node of module.names(id, handler)) {
    if (node === target || !lookup(node).every(({ statement }) => statement === handler)) continue;
    if (node.parent?.kind === "attribute" && node.parent.name === "message") {
      if (!handler.mentions("hasattr") && module.assignedAttributes("message").length === 0)
        yield lostMessage(node.parent, cls);
    } else if (isUsedAsSequence(node) && wasItsArguments(cls)) {
      const message = `On Python 3, ${cls.name} is no sequence; its \`args\` is. Check that no subclass defines __getitem__.`;
      yield review(node, message, wrap(node, "", ".args"));
    }
  }
}

/** What the project's exceptions inherited from Python 2's BaseException: `message`, and the items of `args`. */
export function* lostMembersInMethods(cls: SourceClass): Iterable<Verdict> {
  const { module, statement } = cls;
  if (cls.listedBases.length === 0 || !isException(cls)) return;
  const isOwnSelf = (node: Expression): boolean => methodOfSelf(node)?.owner === statement;
  for (const node of module.attributes("message", statement)) yield isOwnSelf(node.object) && lostMessage(node, cls);
  for (const node of wasItsArguments(cls) ? module.names("self", statement) : []) {
    if (!node.parent || !isUsedAsSequence(node) || !isOwnSelf(node)) continue;
    yield safe(node.parent, `On Python 3, ${cls.name} cannot be indexed; its \`args\` can.`, wrap(node, "", ".args"));
  }
}
