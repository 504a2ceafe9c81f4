import {
  callOf,
  classOf,
  type Expression,
  type Finding,
  type PythonClass,
  type Receiver,
  receiverOf,
  type SourceClass,
  whereReadable,
} from "classport";
import { identityOf } from "./callers.ts";

/** The classic class of the project that an expression is, or is an instance of. */
export function classicOf(node: Expression | undefined, kind?: Receiver["kind"]): SourceClass | undefined {
  const receiver = node && receiverOf(node);
  const cls = !kind || receiver?.kind === kind ? receiver?.cls : undefined;
  return cls?.kind === "source" && cls.style === "classic" ? cls : undefined;
}

const isSame = (one: PythonClass, other: PythonClass): boolean =>
  one.name === other.name && identityOf(one) === identityOf(other);

/** The project's classes that list a class among their bases. */
function heirsOf(cls: SourceClass): SourceClass[] {
  const { module, name, statement } = cls;
  return [...(statement.owner ? [module] : module.project.tracing("base", name))].flatMap((other) =>
    whereReadable(() => other.classes.filter((heir) => heir.bases(2).some((base) => isSame(base, cls)))),
  );
}

/** The class and all that derive from it in the project. */
export function familyOf(cls: SourceClass): SourceClass[] {
  const family = new Map([[identityOf(cls), cls]]);
  for (const member of family.values()) for (const heir of heirsOf(member)) family.set(identityOf(heir), heir);
  return [...family.values()];
}

/** Whether it was classic, and not only a mixin for new-style classes, in which its hooks did run. */
export function isUsedAsClassic(cls: SourceClass): boolean {
  if (cls.style !== "classic") return false;
  const { module, name, statement } = cls;
  const heirs = heirsOf(cls);
  if (heirs.length === 0 || heirs.some(({ style }) => style !== "new")) return true;
  for (const other of statement.owner ? [module] : module.project.mentioning(name)) {
    if (
      whereReadable<Expression>(() => [...other.names(name), ...other.attributes(name)]).some(
        (node) => callOf(node) && isSame(classOf(node, 2), cls),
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
