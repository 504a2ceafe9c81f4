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

/** The classes of one name that a module raises or catches. */
function thrownIn(module: Module, name: string): string[] {
  return module.statementsWith(name).flatMap((statement) => {
    // `error = Abort()` may be raised by that name further down.
    const target = statement.kind === "assign" ? statement.parts[0] : undefined;
    const variable = target && target.to === target.from + 1 ? module.textOf(module.spanOf(target.from)) : undefined;
    const later =
      variable && module.once(raisedVariables).has(variable) ? module.statementsWith(variable, statement.owner) : [];
    return [statement, ...later].flatMap(thrownBy).flatMap((found) => (found ? identityOf(found) : []));
  });
}

const raisedVariables = (module: Module): Set<string> =>
  new Set(
    module
      .statementsWith("raise")
      .flatMap(({ keyword, limit }) => (limit === keyword + 2 ? module.textOf(module.spanOf(keyword + 1)) : [])),
  );

function thrownInProject({ module: { project }, name }: SourceClass): Set<string> {
  return project.fact(
    `thrown as ${name}`,
    () => new Set([...project.raising(name)].flatMap((module) => thrownIn(module, name))),
  );
}

const EXCEPTION_METHODS = ["__init__", "__str__", "__repr__", "__unicode__"];

/** Only a class that could be an exception is worth a search of the whole project. */
const looksLikeException = (cls: SourceClass): boolean =>
  /err|exc|fail|fault|abort|warn|exit|stop|interrupt|timeout|invalid|found/i.test(cls.name) ||
  cls.methods.every(({ name }) => EXCEPTION_METHODS.includes(name));

function isThrown(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const { module, name, statement } = cls;
  const isNamed = (identities: Set<string>): boolean => identities.size > 0 && identities.has(identityOf(cls));
  if (isNamed(module.project.fact(`thrown as ${name} in ${module.path}`, () => new Set(thrownIn(module, name)))))
    return true;
  return statement.owner?.kind !== "def" && looksLikeException(cls) && isNamed(thrownInProject(cls));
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
