import type { Call, Expression, Module, SourceClass, Statement, Transform, TransformOptions, Verdict } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { SUCCESSORS } from "../../../src/python/analysis/members.ts";
import { classesDefining } from "../../../src/python/classes/classes.ts";
import { isWithMetaclass } from "../../../src/python/classes/metaclass-helpers.ts";
import { stillNeeded } from "../../shared/still-needed.ts";
import { IDLE_DECORATORS, idleDecorator, importedObject, iteratorBase } from "./idle-shims.ts";
import { derivedInequality, legacyAliases } from "./legacy-aliases.ts";
import { addMetaclass, withMetaclass } from "./metaclasses.ts";
import page from "./README.md";

const classHeadedBy = (node: Expression): SourceClass | undefined =>
  !node.parent && node.statement.kind === "class" ? node.statement.module.classOf(node.statement) : undefined;

/** Hands a check the class in whose header or decorator a node stands. */
const withClass =
  <Node extends Expression>(
    check: (node: Node, cls: SourceClass) => Verdict,
    classFor: (node: Expression) => SourceClass | undefined,
  ) =>
  (node: Node, { drop2 }: TransformOptions): Verdict => {
    const cls = classFor(node);
    const isInHeader = ["class", "decorator"].includes(node.statement.kind);
    return (cls && check(node, cls)) || (drop2 && isInHeader && stillNeeded(node.kind === "call" ? node.callee : node));
  };

function decoratedClass({ parent, statement }: Expression): SourceClass | undefined {
  let at: Statement | undefined = statement;
  while (at?.kind === "decorator") at = at.next;
  return !parent && at?.kind === "class" && at !== statement ? at.module.classOf(at) : undefined;
}

const helpersAsBases = (module: Module): Call[] =>
  module.classes
    .filter(({ hasCallAmongBases }) => hasCallAmongBases)
    .flatMap(({ listedBases }) => listedBases.filter(isWithMetaclass));

const transform = builtInTransform(page, [
  rule({ name: "with-metaclass", select: helpersAsBases, check: withClass(withMetaclass, classHeadedBy) }),
  rule({
    name: "add-metaclass",
    select: on.call("six.add_metaclass"),
    check: withClass(addMetaclass, decoratedClass),
  }),
  rule({ name: "iterator-base", select: on.use("six.Iterator"), check: withClass(iteratorBase, classHeadedBy) }),
  rule({
    name: "decorator",
    select: on.use(...IDLE_DECORATORS.keys()),
    check: withClass(idleDecorator, decoratedClass),
  }),
  rule({ name: "imported-object", select: on.import("builtins", "future.builtins"), check: importedObject }),
  rule({
    name: "alias",
    select: on.module,
    check: (module, options) => (module.origin === 3 || options.drop2) && legacyAliases(module, options),
  }),
  rule({
    name: "inequality",
    select: on.module,
    check: (module, { drop2 }) => drop2 && classesDefining(module, "__ne__").map(derivedInequality),
  }),
]);

export default {
  ...transform,
  // An alias can go once the calls in other files have been ported.
  dependsOnOthers: (module, { drop2 }) => drop2 === true && classesDefining(module, ...SUCCESSORS.keys()).length > 0,
} satisfies Transform;
