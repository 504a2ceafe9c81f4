import {
  builtin,
  code,
  derivesFrom,
  enclosingClass,
  type Finding,
  firstInOrder,
  isTarget,
  type Module,
  methodOfSelf,
  type PythonClass,
  quoted,
  replace,
  review,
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

/** What the methods of an exception inherited from Python 2's BaseException: `self.message` and `self[0]`. */
export function* lostExceptionMembers(module: Module): Iterable<Finding> {
  for (const statement of new Set(module.statementsWithAttribute("message"))) {
    const cls = enclosingClass(statement);
    if (!isException(cls) || firstInOrder(cls, 2, setsMessage)) continue;
    for (const node of module
      .attributes("message", statement)
      .filter((it) => it.statement === statement && methodOfSelf(it.object) && !isTarget(it))) {
      const first = code`(${node.object}.args[0] if ${builtin("len")}(${node.object}.args) == 1 else ${quoted("")})`;
      yield review(
        node.nameSpan,
        `Exceptions have no \`message\` on Python 3. Check that nothing sets it on ${cls.name}.`,
        replace(node, first),
      );
    }
  }
  for (const node of module.subscriptsOf("self")) {
    const cls = enclosingClass(node.statement);
    if (
      !isException(cls) ||
      supplier(cls, "__getitem__", 2)?.name !== "BaseException" ||
      !methodOfSelf(node.object) ||
      isTarget(node)
    )
      continue;
    yield safe(node, `On Python 3, ${cls.name} cannot be indexed; its \`args\` can.`, wrap(node.object, "", ".args"));
  }
}
