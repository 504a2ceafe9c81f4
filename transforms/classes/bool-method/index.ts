import type { Expression, SourceClass, TransformOptions, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { insertAfter } from "../../../src/engine/edits.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isUsedByName } from "../../../src/python/analysis/lookups-by-name.ts";
import { disagree, isGuarded, placeOf, readsInBody, statementOf } from "../../../src/python/analysis/members.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { isA } from "../../../src/python/flow/proofs.ts";
import { typeOf } from "../../../src/python/flow/queries.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { returnedBy } from "../../../src/python/syntax/functions.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { callOnSelf, deleting, eitherMethod, renameMember } from "../../shared/member-edits.ts";
import { besideSuccessor, callsSuccessor, dormant, foreignCallers } from "../../shared/renamed.ts";
import { asBoolean, isBoolean } from "./booleans.ts";
import page from "./README.md";

const [OLD, NEW] = ["__nonzero__", "__bool__"];

const KEEP_RESULT = ["abc.abstractmethod", "builtins.staticmethod", "builtins.classmethod"];

function reportOn(cls: SourceClass, { keep2 }: TransformOptions): Report | undefined {
  const at = placeOf(cls, OLD);
  const method = cls.method(OLD);
  const statement = statementOf(cls, OLD);
  const integers = (method ? returnedBy(method) : statement.expressions.slice(-1)).filter((node) => !isBoolean(node));
  if (cls.defines(NEW)) {
    if (disagree(cls, OLD, NEW))
      return {
        at,
        message: `The truth of ${cls.name} objects came from ${OLD}, and will come from its different ${NEW}. Make them agree.`,
        choices: eitherMethod(cls, OLD, NEW, [
          renameMember(cls, OLD, NEW, isUsedByName(cls, OLD)),
          integers.map(asBoolean),
        ]),
      };
    const successor = cls.method(NEW);
    const returned =
      successor?.module === cls.module && !isGuarded(cls, OLD)
        ? returnedBy(successor).filter((node) => !isBoolean(node))
        : [];
    if (integers.length === 0 || returned.length === 0) return undefined;
    return {
      at,
      message: `Python 3 wants a real bool from ${cls.name}.${NEW}.`,
      edit: returned.map(asBoolean),
      needs: [],
    };
  }
  const recursion = callsSuccessor(cls, OLD);
  if (recursion) return recursion;
  const message = `Python 3 ignores ${cls.name}.${OLD}, and calls ${NEW}.`;
  const isCalled = isUsedByName(cls, OLD, NEW);
  const isOwn = method === statement && method.decorators.length === 0 && cls.scope.bindings(OLD).length === 1;
  // Those who call it by another way still get the integer that they got.
  const isReached = !isOwn || isCalled || readsInBody(cls, OLD).length > 0;
  const isWrapped = method?.decorators.some(({ value }) => !KEEP_RESULT.includes(meaning(value) ?? ""));
  const keepsResult = isWrapped || (integers.length > 0 && isReached);
  if (!keepsResult)
    return { at, message, edit: [renameMember(cls, OLD, NEW, keep2 || isCalled), integers.map(asBoolean)], needs: [] };
  const last = statement.parent === cls.statement ? statement : (cls.statement.body.at(-1) ?? statement);
  return {
    at,
    message: `${message} That must return a real bool.`,
    edit: insertAfter(last, code`def ${NEW}(self):\n\treturn ${builtin("bool")}(${callOnSelf(cls, OLD)})`),
    needs: [],
  };
}

/** An inherited `__nonzero__` reached a subclass's `__bool__` only by calling it. */
function neverRan(cls: SourceClass): boolean {
  const found = definingClass(cls, OLD, 2);
  if (!found) return cls.listsObject;
  return found !== cls && found.kind === "source" && found.method(OLD)?.body.every((it) => !it.mentions(NEW)) === true;
}

const awakened = (cls: SourceClass): Verdict =>
  cls.defines(NEW, 2) &&
  !isGuarded(cls, NEW) &&
  neverRan(cls) && {
    at: placeOf(cls, NEW),
    message: `Python 2 never called ${cls.name}.${NEW}, and Python 3 will. Check that it should, or delete it.`,
    choices: { delete: deleting(cls, NEW) },
  };

/** On Python 3 a result that is no bool can only fail. */
function leftoverIntegers(cls: SourceClass): Verdict {
  const method = cls.method(NEW);
  const isNoBool = (node: Expression): boolean => typeOf(node).isLikely("int", "list", "tuple", "dict", "set", "str");
  const results = method === statementOf(cls, NEW) ? returnedBy(method).filter(isNoBool) : [];
  if (!results[0]) return undefined;
  const reason =
    isUsedByName(cls, NEW) &&
    !results.every((it) => isA(it, "an integer", "int").isProved) &&
    "Check the code that calls it by its name.";
  return {
    at: results[0],
    message: `Python 3 wants a real bool from ${cls.name}.${NEW}.`,
    edit: results.map(asBoolean),
    needs: [reason],
  };
}

export default builtInTransform(page, [
  rule({
    name: "method",
    select: on.classDefining(OLD),
    matches: "valid on both",
    keepsPython2: true,
    check: besideSuccessor(NEW, reportOn),
  }),
  foreignCallers(OLD, NEW),
  attachedHooks(OLD, NEW, true),
  rule({
    name: "never-called",
    select: on.classDefining(NEW),
    form: "class",
    check: awakened,
  }),
  rule({
    name: "result",
    select: on.classDefining(NEW),
    matches: "Python 3",
    keepsPython2: true,
    check: leftoverIntegers,
  }),
  dormant(OLD, NEW),
]);
