import {
  type Attribute,
  builtin,
  classOf,
  code,
  derivesFrom,
  type Expression,
  enclosingClass,
  type Finding,
  firstInOrder,
  isTarget,
  lookup,
  type Module,
  methodOfSelf,
  type PythonClass,
  quoted,
  replace,
  review,
  type Statement,
  safe,
  supplier,
  unknownAncestor,
  wrap,
} from "classport";

const setsMessage = (cls: PythonClass): boolean =>
  cls.kind === "source"
    ? cls.defines("message") || cls.defines("__getattr__") || cls.module.assignedAttributes("message").length > 0
    : cls.kind === "library" && !cls.dottedName.startsWith("builtins.");

const isException = (cls: PythonClass | undefined): cls is PythonClass =>
  cls !== undefined && cls.style === "new" && derivesFrom(cls, "builtins.BaseException", 2) && !unknownAncestor(cls);

function lostMessage(node: Attribute, cls: PythonClass): Finding | undefined {
  if (isTarget(node) || firstInOrder(cls, 2, setsMessage)) return undefined;
  const first = code`(${node.object}.args[0] if ${builtin("len")}(${node.object}.args) == 1 else ${quoted("")})`;
  const message = `Exceptions have no \`message\` on Python 3. Check that nothing sets it on ${cls.name}.`;
  return review(node.nameSpan, message, replace(node, first));
}

const wasItsArguments = (cls: PythonClass): boolean =>
  supplier(cls, "__getitem__", 2)?.name === "BaseException" && !supplier(cls, "__iter__", 2);

function* inMethods(module: Module): Iterable<Finding | undefined> {
  for (const statement of new Set(module.statementsWithAttribute("message"))) {
    const cls = enclosingClass(statement);
    if (!isException(cls)) continue;
    for (const node of module.attributes("message", statement))
      if (node.statement === statement && methodOfSelf(node.object)) yield lostMessage(node, cls);
  }
  for (const statement of new Set(module.statementsWithSubscript("self"))) {
    const cls = enclosingClass(statement);
    if (!isException(cls) || !wasItsArguments(cls)) continue;
    for (const node of module.names("self", statement)) {
      if (node.statement !== statement || !node.parent || !isUsedAsSequence(node) || !methodOfSelf(node)) continue;
      yield safe(node.parent, `On Python 3, ${cls.name} cannot be indexed; its \`args\` can.`, wrap(node, "", ".args"));
    }
  }
}

function isUsedAsSequence(node: Expression): boolean {
  const { parent, statement } = node;
  if (parent) return parent.kind === "subscript" && parent.object === node && !isTarget(parent);
  const unpacks =
    statement.kind === "assign" && statement.targets.every(({ kind }) => kind === "tuple" || kind === "list");
  return statement.value === node && (unpacks || statement.kind === "for");
}

/** Most handlers do none of this, and need not be parsed. */
function mayUseLostMember(handler: Statement): boolean {
  const { module, limit } = handler;
  const id = module.textOf(module.spanOf(limit - 2));
  const uses = [`${id}[`, `${id}.message`, `=${id}`, `in${id}`];
  return module
    .statementsWith(id, handler)
    .some((it) => it !== handler && uses.some((use) => it.compactText.includes(use)));
}

function* inHandler(handler: Statement): Iterable<Finding | undefined> {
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
export function* lostExceptionMembers(module: Module): Iterable<Finding> {
  const inHandlers = module
    .statementsWith("except")
    .filter((it) => it.parts.length > 1 && mayUseLostMember(it))
    .flatMap((handler) => [...inHandler(handler)]);
  for (const finding of [...inMethods(module), ...inHandlers]) if (finding) yield finding;
}
