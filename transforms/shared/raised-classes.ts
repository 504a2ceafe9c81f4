import {
  addBase,
  builtin,
  catches,
  derivesFrom,
  type Finding,
  firstAncestor,
  isObject,
  type Module,
  manual,
  type PythonClass,
  receiverOf,
  resolutionOrder,
  review,
  type SourceClass,
  type Statement,
  throwersOf,
  whereReadable,
} from "classport";
import { identityOf } from "./callers.ts";
import { familyOf } from "./classic-use.ts";

function thrownBy({ kind, value }: Statement): (PythonClass | undefined)[] {
  if ((kind !== "raise" && kind !== "except") || !value) return [];
  return (value.kind === "tuple" ? value.children : [value]).map((node) => receiverOf(node)?.cls);
}

/** The classes of one name that a module raises or catches. */
const thrownIn = (module: Module, name: string): string[] =>
  throwersOf(module, name)
    .flatMap(thrownBy)
    .flatMap((found) => (found ? identityOf(found) : []));

function thrownInProject({ module: { project }, name }: SourceClass): Set<string> {
  return project.fact(
    `thrown as ${name}`,
    () =>
      new Set([...project.tracing("thrown", name)].flatMap((module) => whereReadable(() => thrownIn(module, name)))),
  );
}

const EXCEPTION_METHODS = ["__init__", "__str__", "__repr__", "__unicode__"];

/** Only a class that could be an exception is worth a search of the whole project. */
const mayBeThrownElsewhere = (cls: SourceClass): boolean =>
  cls.statement.owner?.kind !== "def" &&
  (/err|exc|fail|fault|abort|warn|exit|stop|interrupt|timeout|invalid|found/i.test(cls.name) ||
    cls.definesOnly(EXCEPTION_METHODS));

function isThrown(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const { module, name } = cls;
  const isNamed = (identities: Set<string>): boolean => identities.size > 0 && identities.has(identityOf(cls));
  const here = () => module.project.fact(`thrown as ${name} in ${module.path}`, () => new Set(thrownIn(module, name)));
  if (throwersOf(module, name).length > 0 && isNamed(here())) return true;
  return mayBeThrownElsewhere(cls) && isNamed(thrownInProject(cls));
}

/** An heir that would be refused, or get another order, if the class became an exception. */
function hinderedHeir(cls: SourceClass): SourceClass | undefined {
  const isBuiltinType = (it: PythonClass): boolean =>
    it.kind === "library" && it.dottedName.startsWith("builtins.") && !isObject(it);
  return familyOf(cls).find((heir) => {
    const order = resolutionOrder(heir, 3);
    const place = order.findIndex((it) => identityOf(it) === identityOf(cls));
    return order.some(
      (it, index) => isBuiltinType(it) && (index < place || !derivesFrom(it, "builtins.BaseException")),
    );
  });
}

const catchesException = (module: Module): boolean =>
  module.statementsWith("Exception").some((statement) => catches(statement, "Exception"));

/** Python 2 could raise and catch an instance of any classic class. */
export function* raisedClasses(module: Module): Iterable<Finding> {
  for (const cls of module.classes) {
    const mayBeThrown = throwersOf(module, cls.name).length > 0 || mayBeThrownElsewhere(cls);
    if (
      !mayBeThrown ||
      cls.style !== "classic" ||
      !isThrown(cls) ||
      derivesFrom(cls, "builtins.BaseException") ||
      firstAncestor(cls, 3, isThrown)
    )
      continue;
    const message = `${cls.name} is raised or caught, and Python 3 allows that only for exceptions.`;
    if (module.assignedAttributes("args", cls.statement).length > 0) {
      yield manual(
        cls.statement.nameSpan,
        `${message} Derive it from Exception, and mind that \`args\` then turns into a tuple.`,
      );
      continue;
    }
    const heir = hinderedHeir(cls);
    if (heir) {
      const advice = `It cannot simply become one, given the other bases of ${heir.name}. Catch its subclasses instead, or list it first there and derive it from Exception.`;
      yield manual(cls.statement.nameSpan, `${message} ${advice}`);
      continue;
    }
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
