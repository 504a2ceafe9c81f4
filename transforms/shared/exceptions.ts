import {
  type Attribute,
  builtin,
  callOf,
  classOf,
  code,
  contains,
  derivesFrom,
  type Expression,
  firstInOrder,
  isTarget,
  lookup,
  type Name,
  type PythonClass,
  plainArguments,
  quoted,
  replace,
  review,
  type Statement,
  supplier,
  unknownAncestor,
  wrap,
} from "classport";
import { familyOf, type Selector, type Verdict } from "classport/internal";
import { firstUse } from "./evidence.ts";

// What Python 2's BaseException had and Python 3's lacks: `message`, and the items of `args`.

const setsMessage = (cls: PythonClass): boolean =>
  cls.kind === "source"
    ? cls.defines("message") || cls.defines("__getattr__") || cls.module.assignedAttributes("message").length > 0
    : cls.kind === "library" && !cls.dottedName.startsWith("builtins.");

export const isException = (cls: PythonClass | undefined): boolean =>
  cls !== undefined && cls.style === "new" && derivesFrom(cls, "builtins.BaseException", 2) && !unknownAncestor(cls);

/** Whether the project makes such an exception with no argument or with several, which left its `message` empty. */
function mayLackMessage(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const family = familyOf(cls);
  if (family.some((it) => supplier(it, "__init__", 2)?.kind === "source")) return true;
  const uses: Selector<Expression> = (module) =>
    family.flatMap(({ name }) => [...module.names(name), ...module.attributes(name)]);
  const isOdd = (node: Expression): boolean => {
    const call = callOf(node);
    const { syntax } = node.statement;
    return call
      ? plainArguments(call)?.length !== 1
      : syntax.kind === "raise" && (!syntax.argument || syntax.argument.kind === "tuple");
  };
  return firstUse(cls, uses, isOdd) !== undefined;
}

export function lostMessage(node: Attribute, classes: readonly PythonClass[]): Verdict {
  if (isTarget(node) || classes.some((cls) => firstInOrder(cls, 2, setsMessage))) return undefined;
  const { object } = node;
  const message = "Exceptions have no `message` on Python 3.";
  if (classes.some(mayLackMessage)) {
    const first = code`(${object}.args[0] if ${builtin("len")}(${object}.args) == 1 else ${quoted("")})`;
    return review(
      node.nameSpan,
      `${message} It was the only argument, or else empty. Check that nothing sets it.`,
      replace(node, first),
    );
  }
  // str() is the idiom, but a KeyError quotes its argument, and a class of the project may build on `message`.
  const isPlain = classes.every((cls) => cls.kind === "library" && cls.name !== "KeyError");
  const edit = isPlain ? replace(node, code`${builtin("str")}(${object})`) : replace(node.nameSpan, "args[0]");
  return review(
    node.nameSpan,
    `${message} Check that this one has a single argument: otherwise its message was empty.`,
    edit,
  );
}

export const wasItsArguments = (cls: PythonClass): boolean =>
  supplier(cls, "__getitem__", 2)?.name === "BaseException" && !supplier(cls, "__iter__", 2);

export function isUsedAsSequence(node: Expression): boolean {
  const { parent, statement } = node;
  if (parent) return parent.kind === "subscript" && parent.object === node && !isTarget(parent);
  const unpacks =
    statement.kind === "assign" && statement.targets.every(({ kind }) => kind === "tuple" || kind === "list");
  return statement.value === node && (unpacks || statement.kind === "for");
}

export const caughtBy = ({ value }: Statement): PythonClass[] =>
  (value?.kind === "tuple" ? value.children : value ? [value] : []).map((it) => classOf(it, 2));

/** Where a handler reads the exception that it caught. */
export function usesOfCaught(handler: Statement): Name[] {
  const [target] = handler.targets;
  if (target?.kind !== "name") return [];
  return handler.module
    .names(target.id, handler)
    .filter((node) => node !== target && lookup(node).every(({ statement }) => statement === handler));
}

/** `ofProject` picks the handlers that catch a class of the project, or else the others. */
export function lostMembersInHandler(handler: Statement, ofProject: boolean): Verdict {
  const [target] = handler.targets;
  // Most handlers only pass their exception on, and need not be parsed.
  const isTakenApart = (id: string): boolean =>
    handler.mentions("message") ||
    handler.module.statementsWithSubscript(id).some((it) => contains(handler, it)) ||
    handler.module.statementsWith(id, handler).some(({ kind }) => kind === "assign" || kind === "for");
  if (target?.kind !== "name" || !isTakenApart(target.id)) return undefined;
  const uses = usesOfCaught(handler).filter((it) =>
    it.parent?.kind === "attribute" ? it.parent.name === "message" : isUsedAsSequence(it),
  );
  const classes = uses.length > 0 ? caughtBy(handler) : [];
  if (classes.some(({ kind }) => kind === "source") !== ofProject || !classes.every(isException)) return undefined;
  return uses.map((node) => {
    if (node.parent?.kind === "attribute")
      return (
        !handler.mentions("hasattr") &&
        handler.module.assignedAttributes("message").length === 0 &&
        lostMessage(node.parent, classes)
      );
    const message =
      "On Python 3 an exception is no sequence; its `args` is. Check that no subclass defines __getitem__.";
    return classes.every(wasItsArguments) && review(node, message, wrap(node, "", ".args"));
  });
}
