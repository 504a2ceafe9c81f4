import {
  callOf,
  classOf,
  type Expression,
  type Finding,
  type Receiver,
  receiverOf,
  type SourceClass,
  whereReadable,
} from "classport";
import { isSameClass, subclassesOf } from "classport/internal";

/** The old-style class of the project that an expression is, or is an instance of. */
export function classicOf(node: Expression | undefined, kind?: Receiver["kind"]): SourceClass | undefined {
  const receiver = node && receiverOf(node);
  const cls = !kind || receiver?.kind === kind ? receiver?.cls : undefined;
  return cls?.kind === "source" && cls.style === "classic" ? cls : undefined;
}

/** Whether it was old-style, and not only a mixin for new-style classes, in which its hooks did run. */
export function isUsedAsClassic(cls: SourceClass): boolean {
  if (cls.style !== "classic") return false;
  const { module, name, statement } = cls;
  const subclasses = subclassesOf(cls);
  if (subclasses.length === 0 || subclasses.some(({ style }) => style !== "new")) return true;
  for (const other of statement.owner ? [module] : module.project.mentioning(name)) {
    if (
      whereReadable<Expression>(() => [...other.names(name), ...other.attributes(name)]).some(
        (node) => callOf(node) && isSameClass(classOf(node, 2), cls),
      )
    )
      return true;
  }
  return false;
}

/** The search of the project comes last. */
export function ifClassic(cls: SourceClass, find: () => Finding | undefined): Finding | undefined {
  const finding = cls.style === "classic" ? find() : undefined;
  return finding && isUsedAsClassic(cls) ? finding : undefined;
}
