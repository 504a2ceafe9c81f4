import type { Expression, Selector, SourceClass, Verdict } from "classport";
import { wrap } from "../../../src/engine/edits.ts";
import { firstUse } from "../../../src/python/analysis/class-uses.ts";
import {
  caughtBy,
  isException,
  isUsedAsSequence,
  usesOfCaught,
  wasItsArguments,
} from "../../../src/python/analysis/exceptions.ts";
import { unlessNo } from "../../../src/python/answers.ts";
import { methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { familyOf, isSameClass } from "../../../src/python/classes/subclasses.ts";
import { throwersOf } from "../../../src/python/names/throwers.ts";
import { calledWord } from "../../../src/python/syntax/expression-queries.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { lostMessage } from "../../shared/exceptions.ts";

/** What the project's exceptions inherited from Python 2's BaseException: `message`, and the items of `args`. */
export function* lostMembersInMethods(cls: SourceClass): Iterable<Verdict> {
  const { module, statement } = cls;
  if (cls.listedBases.length === 0 || !isException(cls)) return;
  const isOwnSelf = (node: Expression): boolean => methodOfSelf(node)?.owner === statement;
  for (const node of module.attributes("message", statement)) yield isOwnSelf(node.object) && lostMessage(node, [cls]);
  for (const node of wasItsArguments(cls) ? module.names("self", statement) : []) {
    if (!node.parent || !isUsedAsSequence(node) || !isOwnSelf(node)) continue;
    const other = familyOf(cls).find((it) => !wasItsArguments(it));
    const reason = other && `Check that ${other.name}, which has items of its own, does not come here.`;
    yield {
      at: node.parent,
      message: `On Python 3, ${cls.name} cannot be indexed; its \`args\` can.`,
      edit: wrap(node, "", ".args"),
      needs: [reason],
    };
  }
}

/** Whether an expression reads the `args` of an exception, or the text that is made of them. */
function showsArguments(node: Expression, cls: SourceClass): boolean {
  const { parent, statement } = node;
  if (parent?.kind === "attribute") return parent.name === "args";
  if (definingClass(cls, "__str__", 2)?.kind === "source") return false;
  const whole = parent?.kind === "tuple" ? parent.parent : parent;
  if (whole?.kind === "call") return ["str", "unicode", "format", "print"].includes(calledWord(whole));
  return whole ? whole.kind === "binary" && whole.operator === "%" : statement.kind === "print";
}

/** Python 3 fills `args` in `__new__`, where Python 2 left them empty until the base's `__init__` ran. */
export function skippedInit(cls: SourceClass): Verdict {
  const method = cls.listsAnything && isException(cls) ? cls.method("__init__") : undefined;
  if (!method || method.parameters.length < 2) return undefined;
  if (cls.module.attributes("__init__", method).length + cls.module.assignedAttributes("args", method).length > 0)
    return undefined;
  const handled: Selector<Expression> = (module) =>
    throwersOf(module, cls.name)
      .filter((it) => it.kind === "except" && caughtBy(it).some((caught) => isSameClass(caught, cls)))
      .flatMap(usesOfCaught);
  const own = cls.module
    .names("self", cls.statement)
    .find(({ parent }) => parent?.kind === "attribute" && parent.name === "args");
  const shows = "shows the arguments";
  const use = own
    ? placeAt(own, shows)
    : unlessNo(
        firstUse(cls, Object.assign(handled, { words: ["except"] }), shows, (node) => showsArguments(node, cls)),
      );
  const message = `${cls.name}.__init__ does not call its base's, so \`args\` and str() were empty on Python 2. On Python 3 they hold all the arguments; pass the base what should show.`;
  return use && { at: method.nameSpan, message, related: [use] };
}
