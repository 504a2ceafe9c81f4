import type { Module, PythonClass, SourceClass, Statement, Verdict } from "classport";
import { builtin } from "../../../src/engine/code.ts";
import { addBase } from "../../../src/engine/edits.ts";
import { amend, type Report } from "../../../src/engine/reports.ts";
import { derivesFrom, firstAncestor, isObject, resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf, identityOf, isSameClass } from "../../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { whereReadable } from "../../../src/python/lexer/source-error.ts";
import { catches } from "../../../src/python/names/guards.ts";
import { throwersOf } from "../../../src/python/names/throwers.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";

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

function isThrown(cls: PythonClass): boolean {
  if (cls.kind !== "source") return false;
  const { module, name } = cls;
  const isNamed = (identities: Set<string>): boolean => identities.size > 0 && identities.has(identityOf(cls));
  const here = () => module.project.fact(`thrown as ${name} in ${module.path}`, () => new Set(thrownIn(module, name)));
  if (throwersOf(module, name).length > 0 && isNamed(here())) return true;
  return cls.statement.owner?.kind !== "def" && isNamed(thrownInProject(cls));
}

/** A subclass that would be refused, or get another order, if the class became an exception. */
function hinderedSubclass(cls: SourceClass): SourceClass | undefined {
  const isBuiltinType = (it: PythonClass): boolean =>
    it.kind === "library" && it.dottedName.startsWith("builtins.") && !isObject(it);
  return familyOf(cls).find((subclass) => {
    const order = resolutionOrder(subclass, 3);
    const place = order.findIndex((it) => identityOf(it) === identityOf(cls));
    return order.some(
      (it, index) => isBuiltinType(it) && (index < place || !derivesFrom(it, "builtins.BaseException")),
    );
  });
}

const catchesException = (module: Module): boolean =>
  module.statementsWith("Exception").some((statement) => catches(statement, "Exception"));

/** Python 2 could raise and catch an instance of any old-style class. */
export function raisedClass(cls: SourceClass): Verdict {
  if (
    cls.style !== "classic" ||
    !isThrown(cls) ||
    derivesFrom(cls, "builtins.BaseException") ||
    firstAncestor(cls, 3, isThrown)
  )
    return undefined;
  const thrower = firstThrower(cls);
  return amend(asException(cls), {
    related: [thrower && placeAt(thrower, thrower.kind === "raise" ? "raises it" : "catches it")],
  });
}

function firstThrower(cls: SourceClass): Statement | undefined {
  const throwers = (module: Module): Statement[] =>
    whereReadable(() =>
      throwersOf(module, cls.name).filter((it) => thrownBy(it).some((found) => found && isSameClass(found, cls))),
    );
  return throwers(cls.module)[0] ?? [...cls.module.project.tracing("thrown", cls.name)].flatMap(throwers)[0];
}

function asException(cls: SourceClass): Report {
  const { module, statement } = cls;
  const at = statement.nameSpan;
  const message = `${cls.name} is raised or caught, and Python 3 allows that only for exceptions.`;
  if (module.assignedAttributes("args", statement).length > 0)
    return { at, message: `${message} Derive it from Exception, and mind that \`args\` then turns into a tuple.` };
  const subclass = hinderedSubclass(cls);
  if (subclass)
    return {
      at,
      message: `${message} It cannot simply become one, given the other bases of ${subclass.name}. Catch its subclasses instead, or list it first there and derive it from Exception.`,
    };
  return module.once(catchesException)
    ? {
        at,
        message,
        edit: addBase(cls, builtin("BaseException")),
        needs: ["`except Exception` did not catch it, and with this base still does not."],
      }
    : {
        at,
        message,
        edit: addBase(cls, builtin("Exception")),
        needs: ["Check that `except Exception`, which will now catch it, is right to."],
      };
}
