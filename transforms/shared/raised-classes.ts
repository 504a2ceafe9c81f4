import {
  addBase,
  builtin,
  catches,
  derivesFrom,
  type Finding,
  firstAncestor,
  type Module,
  type PythonClass,
  receiverOf,
  review,
  type SourceClass,
  type Statement,
} from "classport";
import { identityOf } from "./callers.ts";

function thrownBy({ kind, value }: Statement): (PythonClass | undefined)[] {
  if ((kind !== "raise" && kind !== "except") || !value) return [];
  return (value.kind === "tuple" ? value.children : [value]).map((node) => receiverOf(node)?.cls);
}

function isThrownIn(module: Module, cls: SourceClass): boolean {
  return module.statementsWith(cls.name).some((statement) => {
    // `error = Abort()` may be raised by that name further down.
    const target = statement.kind === "assign" && module.mentions("raise") ? statement.targets[0] : undefined;
    const later = target?.kind === "name" ? module.statementsWith(target.id, statement.owner) : [];
    return [statement, ...later].flatMap(thrownBy).some((found) => found && identityOf(found) === identityOf(cls));
  });
}

const EXCEPTION_METHODS = ["__init__", "__str__", "__repr__", "__unicode__"];

/** Only a class that could be an exception is worth a search of the whole project. */
const looksLikeException = (cls: SourceClass): boolean =>
  /err|exc|fail|fault|abort|warn|exit|stop|interrupt|timeout|invalid|found/i.test(cls.name) ||
  cls.methods.every(({ name }) => EXCEPTION_METHODS.includes(name));

function isThrown(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const { module } = cls;
  return module.project.fact(`thrown ${identityOf(cls)}`, () => {
    if (isThrownIn(module, cls)) return true;
    if (cls.statement.owner?.kind === "def" || !looksLikeException(cls)) return false;
    for (const other of module.project.raising(cls.name))
      if (other.path !== module.path && isThrownIn(other, cls)) return true;
    return false;
  });
}

const catchesException = (module: Module): boolean =>
  module.statementsWith("Exception").some((statement) => catches(statement, "Exception"));

/** Python 2 could raise and catch an instance of any classic class. */
export function* raisedClasses(module: Module): Iterable<Finding> {
  for (const cls of module.classes) {
    if (
      cls.style !== "classic" ||
      !isThrown(cls) ||
      derivesFrom(cls, "builtins.BaseException") ||
      firstAncestor(cls, 3, isThrown)
    )
      continue;
    const message = `${cls.name} is raised or caught, and Python 3 allows that only for exceptions.`;
    yield module.once(catchesException)
      ? review(
          cls.statement.nameSpan,
          `${message} \`except Exception\` did not catch it, and with this base still does not.`,
          addBase(cls, builtin("BaseException")),
        )
      : review(
          cls.statement.nameSpan,
          `${message} Check that \`except Exception\`, which will now catch it, is right to.`,
          addBase(cls, builtin("Exception")),
        );
  }
}
