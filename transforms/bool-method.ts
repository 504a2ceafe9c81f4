import {
  builtin,
  classesDefining,
  code,
  defineTransform,
  type Edit,
  type Expression,
  type Finding,
  insertAfter,
  manual,
  meaning,
  receiverOf,
  replace,
  type SourceClass,
  safe,
  supplier,
  textOf,
  wrap,
} from "classport";
import { attachedHooks, NAME_TEMPLATES } from "./shared/attached.ts";
import { isUsedByName } from "./shared/callers.ts";
import { isGuarded, placeOf, readsInBody, renameMember, returnedBy, statementOf } from "./shared/members.ts";
import { disagree, dormant, foreignCallers } from "./shared/renamed.ts";

const [OLD, NEW] = ["__nonzero__", "__bool__"];
const COMPARISONS = ["==", "!=", "<>", "<", "<=", ">", ">="];
const TESTS = ["in", "not in", "is", "is not"];
const BOOLEAN_BUILTINS = ["bool", "isinstance", "issubclass", "hasattr", "callable", "any", "all"].map(
  (name) => `builtins.${name}`,
);
const KEEP_RESULT = ["abc.abstractmethod", "builtins.staticmethod", "builtins.classmethod"];

function isBoolean(node: Expression): boolean {
  switch (node.kind) {
    case "name":
      return node.id === "True" || node.id === "False";
    case "unary":
      return node.operator === "not";
    case "binary":
      if (["and", "or"].includes(node.operator)) return node.children.every(isBoolean);
      if (TESTS.includes(node.operator)) return true;
      // A rich comparison of the project's own may return an integer.
      return COMPARISONS.includes(node.operator) && node.children.every((it) => receiverOf(it)?.cls.kind !== "source");
    case "conditional":
      return node.branches.every(isBoolean);
    case "lambda":
      return isBoolean(node.body);
    default:
      return node.kind === "call" && BOOLEAN_BUILTINS.includes(meaning(node.callee) ?? "");
  }
}

function asBoolean(node: Expression): Edit {
  const literal =
    node.kind === "number" ? ({ 0: "False", 1: "True" } as Record<string, string>)[textOf(node)] : undefined;
  if (literal) return replace(node, literal);
  const isWrapped = node.outer.start < node.start && /\s/.test(node.statement.module.text[node.outer.start - 1] ?? "");
  return isWrapped ? wrap(node.outer, builtin("bool"), "") : wrap(node, code`${builtin("bool")}(`, ")");
}

function findingFor(cls: SourceClass): Finding | undefined {
  const at = placeOf(cls, OLD);
  const method = cls.method(OLD);
  const statement = statementOf(cls, OLD);
  const integers = (method ? returnedBy(method) : statement.expressions.slice(-1)).filter((node) => !isBoolean(node));
  if (cls.defines(NEW)) {
    if (disagree(cls, OLD, NEW))
      return manual(
        at,
        `The truth of ${cls.name} objects came from ${OLD}, and will come from its different ${NEW}. Make them agree.`,
      );
    const successor = cls.method(NEW);
    const returned =
      successor?.module === cls.module && !isGuarded(cls, OLD)
        ? returnedBy(successor).filter((node) => !isBoolean(node))
        : [];
    if (integers.length === 0 || returned.length === 0) return undefined;
    return safe(at, `Python 3 wants a real bool from ${cls.name}.${NEW}.`, returned.map(asBoolean));
  }
  const message = `Python 3 ignores ${cls.name}.${OLD}, and calls ${NEW}.`;
  const isCalled = isUsedByName(cls, OLD, NEW);
  const isOwn = method === statement && method.decorators.length === 0 && cls.scope.bindings(OLD).length === 1;
  // Those who call it by another way still get the integer that they got.
  const isReached = !isOwn || isCalled || readsInBody(cls, OLD).length > 0;
  const isWrapped = method?.decorators.some(({ value }) => !KEEP_RESULT.includes(meaning(value) ?? ""));
  const keepsResult = isWrapped || (integers.length > 0 && isReached);
  if (!keepsResult) return safe(at, message, renameMember(cls, OLD, NEW, isCalled), integers.map(asBoolean));
  const last = statement.parent === cls.statement ? statement : (cls.statement.body.at(-1) ?? statement);
  return safe(
    at,
    `${message} That must return a real bool.`,
    insertAfter(last, code`def ${NEW}(self):\n\treturn ${builtin("bool")}(self.${OLD}())`),
  );
}

/** An inherited `__nonzero__` reached a subclass's `__bool__` only by calling it. */
function neverRan(cls: SourceClass): boolean {
  const found = supplier(cls, OLD, 2);
  if (!found) return cls.listsObject;
  return found !== cls && found.kind === "source" && found.method(OLD)?.body.every((it) => !it.mentions(NEW)) === true;
}

export default defineTransform({
  name: "bool-method",
  summary: "`__nonzero__` becomes `__bool__`, and returns a real `bool`",
  explanation:
    "Python 3 ignores `__nonzero__`, so an object that was false turns true. `__bool__` must also return `True` or `False`, " +
    "where an integer used to do. The old name stays as an alias where the project may call it.",
  example: {
    before: "class Queue:\n    def __nonzero__(self):\n        return len(self.jobs)\n",
    after: "class Queue:\n    def __bool__(self):\n        return bool(len(self.jobs))\n",
  },
  words: [OLD, NEW, ...NAME_TEMPLATES],
  *find(module) {
    for (const cls of classesDefining(module, OLD))
      yield* module.origin === 3 ? dormant(cls, OLD, NEW) : [findingFor(cls) ?? []].flat();
    if (module.origin === 3) return;
    yield* foreignCallers(module, OLD, NEW);
    yield* attachedHooks(module, OLD, NEW, true);
    for (const cls of classesDefining(module, NEW)) {
      if (!cls.defines(NEW, 2) || isGuarded(cls, NEW) || !neverRan(cls)) continue;
      yield manual(
        placeOf(cls, NEW),
        `Python 2 never called ${cls.name}.${NEW}, and Python 3 will. Check that it should, or delete it.`,
      );
    }
  },
});
