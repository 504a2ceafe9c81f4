import type { Call, Expression, Name, SourceClass, Statement } from "classport";
import { helperNames } from "../../../src/engine/needs.ts";
import { searchReached, statementsIn } from "../../../src/python/analysis/reach.ts";
import { definingBase, metaclassOf } from "../../../src/python/classes/mro.ts";
import { contains } from "../../../src/python/lexer/lines.ts";
import { isStandardModule } from "../../../src/python/library/changes.ts";
import {
  isPureFunction,
  NAMESPACE_FUNCTIONS,
  PURE_METHODS,
  READS_DOCSTRING,
} from "../../../src/python/library/traits.ts";
import { sourcesOf } from "../../../src/python/names/aliases.ts";
import { callsIn, namesUsedIn, runsAt, wordsReachedFrom } from "../../../src/python/names/footprint.ts";
import { isInnerName, lookup, lookupAt } from "../../../src/python/names/lookup.ts";
import { definitionOf, meaning, resolve } from "../../../src/python/names/values.ts";
import { callOf, descendants, dottedName, isTarget, namesIn } from "../../../src/python/syntax/expression-queries.ts";
import { type DocAssignment, documented } from "./assignments.ts";
import { DOC_HELPER_NAME } from "./helper.ts";

// Whether the value of a `__doc__` assignment can be worked out at the definition instead.

export interface Motion {
  readonly reason: string | undefined;
  /** The earlier assignments that must move too. */
  readonly needs: Statement[];
}

/** The helper that an earlier run wrote, under whatever name it took. */
const isDocHelper = (callee: Expression | undefined): boolean =>
  callee?.kind === "name" && helperNames(DOC_HELPER_NAME).includes(callee.id);

function isInert(callee: Expression | undefined): boolean {
  if (callee?.kind === "attribute" && PURE_METHODS.has(callee.name)) return true;
  return isPureFunction(meaning(callee)) || NAMESPACE_FUNCTIONS.has(meaning(callee) ?? "") || isDocHelper(callee);
}

/** Whether no call can change what an expression gives. A container in a variable can be changed. */
function isSettled(value: Expression): boolean {
  const partsOf = (node: Expression): readonly Expression[] | undefined => {
    if (node.kind === "attribute") return PURE_METHODS.has(node.name) ? [node.object] : undefined;
    const isShared = ["list", "dict", "set"].includes(node.kind) && !contains(value, node);
    return node.kind === "name" || isShared ? undefined : node.children;
  };
  return sourcesOf(value, partsOf).every((it) =>
    it.kind === "attribute"
      ? it.name === "__doc__" || it.name === "__name__"
      : it.kind === "name" && (isInert(it) || lookup(it).length === 0 || isImportedConstant(it)),
  );
}

/** What is imported by its name keeps its value, whatever the other module assigns later. */
function isImportedConstant(name: Name): boolean {
  const value = lookup(name).every((it) => it.import && !it.foreign) ? resolve(name) : undefined;
  return (
    value?.kind === "expression" &&
    descendants(value.expression).every(({ kind }) => ["string", "number", "tuple", "binary"].includes(kind))
  );
}

/** A decorator that is handed none of a value's names can change it only if its own code holds one of them. */
function cannotReach({ kind, value: decorator }: Statement, value: Expression): boolean {
  const names = namesIn(value).filter((it) => !isInnerName(it) && !isSettled(it));
  const callee = decorator?.kind === "call" ? decorator.callee : decorator;
  const source = kind === "decorator" && callee ? resolve(callee) : undefined;
  const words = [
    ...names.flatMap((it) => dottedName(chainOf(it)) ?? []),
    ...names.flatMap(lookup).flatMap((it) => it.import?.name ?? []),
  ];
  const isOwnData = (it: Name): boolean =>
    resolve(chainOf(it))?.kind === "expression" || resolve(it)?.kind === "expression";
  if (!decorator || namesIn(decorator).some(({ id }) => words.includes(id)) || !names.every(isOwnData)) return false;
  if (source?.kind !== "definition" || source.statement.kind !== "def") return source?.kind === "external";
  const { module } = source.statement;
  const regions = module.statementsWith("def", source.statement).filter((it) => it.kind === "def");
  const holder = (code: Statement): Statement | undefined => (words.some((it) => code.mentions(it)) ? code : undefined);
  return searchReached([source.statement, ...regions], holder, "holds it").kind === "no";
}

export function meansTheSameAt(name: Name, place: Statement): boolean {
  const [before, after] = [lookup(name), lookupAt(name.id, place)];
  // A function's variable has its bindings also where none has been made yet, and `import *` has none.
  const isBetween = ({ index, owner }: Statement): boolean =>
    owner === name.statement.owner && place.index <= index && index < name.statement.index;
  const stars = name.statement.module.imports.filter((item) => item.name === "*");
  if ([...before, ...stars].some(({ statement }) => isBetween(statement))) return false;
  return before.length === after.length && before.every((binding) => after.includes(binding));
}

const readsNamespace = (value: Expression): Call | undefined =>
  descendants(value).find(
    (node): node is Call =>
      node.kind === "call" && node.args.length === 0 && NAMESPACE_FUNCTIONS.has(meaning(node.callee) ?? ""),
  );

const isDocDecorator = ({ kind, value }: Statement): boolean =>
  kind === "decorator" && value?.kind === "call" && isDocHelper(value.callee);

/** A metaclass and `__init_subclass__` run when a class is made. */
const runsHooks = (cls: SourceClass): boolean =>
  metaclassOf(cls)?.kind === "source" || definingBase(cls, "__init_subclass__", 3)?.kind === "source";

function callsUnknownCode(statement: Statement): boolean {
  if (isDocDecorator(statement) || statement.targets.some(documented)) return false;
  if (statement.imports.some(({ module }) => !isStandardModule(module))) return true;
  if (statement.kind === "class") return runsHooks(statement.module.classOf(statement));
  return (
    (statement.kind === "decorator" && !isInert(statement.value)) ||
    callsIn(statement).some(({ callee }) => !isInert(callee))
  );
}

function boundBy(statement: Statement): string[] {
  if (statement.isDefinition) return [statement.name];
  const imported = statement.imports.map(({ token }) => statement.module.textOf(statement.module.spanOf(token)));
  return [
    ...imported,
    ...statement.targets
      .flatMap(namesIn)
      .filter(isTarget)
      .map(({ id }) => id),
  ];
}

const startsWith = (path: readonly string[], prefix: readonly string[]): boolean =>
  prefix.every((part, index) => part === path[index]);

/** The longest chain of attributes that a name begins. */
function chainOf(name: Name): Expression {
  let node: Expression = name;
  while (node.parent?.kind === "attribute") node = node.parent;
  return node;
}

const copiesText = ({ parent }: Expression): boolean =>
  parent?.kind === "call" && READS_DOCSTRING.has(meaning(parent.callee) ?? "");

const hasEffects = (value: Expression | undefined): boolean =>
  value !== undefined && descendants(value).some((node) => node.kind === "call" && !isInert(node.callee));

/** A class body has these of its own, and mangles private names. */
function dependsOnClass({ value, definition, top, operator, ownText }: DocAssignment): boolean {
  const isPrivate = (word: string): boolean => word.startsWith("__") && !word.endsWith("__");
  const isImplicit = namesIn(value).some(({ id }) => ["__doc__", "__module__", "__qualname__"].includes(id));
  if (top === definition)
    return isImplicit && definition.owner?.kind === "class" && (operator !== "=" || ownText.length > 0);
  return (
    isImplicit ||
    descendants(value).some(
      (node) => (node.kind === "name" && isPrivate(node.id)) || (node.kind === "attribute" && isPrivate(node.name)),
    )
  );
}

const LEAVES = ["return", "raise", "break", "continue"];

class Stretch {
  readonly needs: Statement[] = [];
  reason: string | undefined;
  /** All that will run after the value, and ran before it. */
  readonly statements: Statement[];
  readonly valueNames: Name[];

  constructor(
    private readonly assignment: DocAssignment,
    private readonly movable: ReadonlyMap<Statement, DocAssignment>,
  ) {
    const { definition, whole, value, ownText } = assignment;
    this.statements = runsAt(definition.decorators[0] ?? definition, whole);
    this.valueNames = namesIn(value).filter(
      (name) => !isInnerName(name) && !ownText.some((own) => contains(own, name)),
    );
  }

  private usesOf(id: string): Name[] {
    return this.statements
      .filter((it) => it.mentions(id))
      .flatMap(({ expressions }) => expressions.flatMap(namesIn))
      .filter((name) => name.id === id);
  }

  /** Whether an assignment between is sure to take effect before this one's value is worked out. */
  private movesAhead(statement: Statement): boolean {
    const other = this.movable.get(statement);
    const { definition } = this.assignment;
    const isAhead = other !== undefined && (other.definition === definition || other.definition.end < definition.start);
    if (isAhead) this.needs.push(other.statement);
    return isAhead;
  }

  /** False where something between reads or sets the text. */
  leavesTextAlone(): boolean {
    const { definition, top, target } = this.assignment;
    const path = documented(target) as string[];
    const uses = [...new Set([top.name, definition.name])].flatMap((id) => this.usesOf(id));
    for (const name of uses.filter(
      (it) => !isTarget(it) && lookup(it).some(({ statement }) => statement === top || statement === definition),
    )) {
      const chain = chainOf(name);
      const own = name.id === top.name && top !== definition ? path : [definition.name];
      const used = dottedName(chain) as string[];
      if (documented(chain)?.join() === own.join()) {
        if (this.movable.get(name.statement)?.definition !== definition || !this.movesAhead(name.statement))
          return false;
      } else if (startsWith(own, used) && copiesText(chain)) {
        return false;
      } else if (
        startsWith(own, used) &&
        chain.parent &&
        !(chain.parent.kind === "tuple" || chain.parent.kind === "list")
      ) {
        this.reason ??= `Check that line ${name.statement.module.position(name.start).line} does not need the old text.`;
      } else if (startsWith(own, used) && name.statement.kind === "assign") {
        // Another name for it could be used to reach the text.
        const aliases = boundBy(name.statement).flatMap((id) => this.usesOf(id));
        if (aliases.some((alias) => !isTarget(alias) && alias.start > name.start)) return false;
      }
    }
    return true;
  }

  /** Two values that both call something would now do so in another order. */
  keepOrderOfCalls(): void {
    const others = this.statements.filter(
      (it) => (isDocDecorator(it) && it.index > this.assignment.definition.index) || it.targets.some(documented),
    );
    const first = others.find((it) => hasEffects(it.value) && !this.movesAhead(it));
    if (first) this.reason ??= "Check that its calls do not depend on those of the other texts in between.";
  }

  /** False where something between assigns to what the value reads. */
  leavesValueAlone(): boolean {
    for (const name of this.valueNames) {
      const read = dottedName(chainOf(name)) as string[];
      for (const use of this.usesOf(name.id)) {
        const chain = chainOf(use);
        const written = dottedName(chain) as string[];
        const isWrite =
          isTarget(chain) ||
          (chain.parent?.kind === "subscript" && chain.parent.object === chain && isTarget(chain.parent));
        if (isWrite && (startsWith(read, written) || startsWith(written, read)) && !this.movesAhead(use.statement))
          return false;
        const isHandedOn =
          chain.parent?.kind === "call" && !isInert(chain.parent.callee) && callsUnknownCode(use.statement);
        if (isHandedOn && startsWith(read, written) && !isSettled(name))
          this.reason ??= `Check that \`${name.id}\` does not change between the two.`;
      }
    }
    return true;
  }
}

/** Nothing, where moving the value would change it or is seen. `movable` holds the earlier assignments that can move. */
export function motionOf(
  assignment: DocAssignment,
  movable: ReadonlyMap<Statement, DocAssignment>,
): Motion | undefined {
  const { statement, definition, top, value } = assignment;
  const { module } = statement;
  if (dependsOnClass(assignment)) return undefined;
  const stretch = new Stretch(assignment, movable);
  const { statements, valueNames } = stretch;
  if (!valueNames.every((name) => meansTheSameAt(name, statements[0] as Statement))) return undefined;
  if (statements.some(({ kind }) => LEAVES.includes(kind)) || !stretch.leavesTextAlone() || !stretch.leavesValueAlone())
    return undefined;

  const bound = (): string[] => [
    top.name,
    ...statements.filter(({ owner }) => owner === statement.owner).flatMap(boundBy),
  ];
  const namespace = readsNamespace(value);
  if (namespace) {
    const texts = module.textOf(definition) + module.textOf(value);
    const isLocal = meaning(namespace.callee) !== "builtins.globals";
    if (isLocal && (top !== definition || assignment.operator !== "=" || assignment.ownText.length > 0))
      return undefined;
    if (bound().some((name) => name !== top.name || texts.includes(`%(${name})`) || texts.includes(`{${name}`)))
      return undefined;
  }
  const readsText = descendants(value).some((it) => documented(it) && !assignment.ownText.includes(it));
  if (readsText && statements.some(setsAnyText)) return undefined;
  const valueCalls = hasEffects(value);
  const called = statements.filter(callsUnknownCode).flatMap((it) => [...namesUsedIn(module, it.header)]);
  const reachedBetween = wordsReachedFrom(
    statement,
    called.filter((name) => name !== top.name && name !== definition.name),
  );
  if (
    valueNames.some(
      (name) => reachedBetween.has(name.id) && !isSettled(name) && !isInert(name) && !callOf(chainOf(name)),
    )
  )
    return undefined;
  if (valueCalls) {
    stretch.keepOrderOfCalls();
    const reached = wordsReachedFrom(
      statement,
      valueNames.map(({ id }) => id),
    );
    if (bound().some((name) => reached.has(name))) return undefined;
  }

  return { reason: stretch.reason ?? reasonForReview(assignment, statements, valueCalls), needs: stretch.needs };
}

/** Whether a statement may set the text of something that it does not name: through a variable, or in what it calls. */
function setsAnyText(statement: Statement): boolean {
  const setter = (code: Statement): Statement | undefined =>
    statementsIn(code).find(
      (it) =>
        it.headerMentions("setattr") ||
        it.targets.some((target) => documented(target) && !definitionOf(target.children[0])),
    );
  const isRun = !statement.isDefinition && statement.kind !== "decorator";
  return isRun && searchReached([statement], setter, "sets a text").kind !== "no";
}

function reasonForReview(
  { statement, whole, definition, top, value }: DocAssignment,
  between: Statement[],
  valueCalls: boolean,
): string | undefined {
  const { module } = statement;
  const callers = between.filter(callsUnknownCode);
  const changer = valueCalls
    ? callers[0]
    : isSettled(value)
      ? undefined
      : callers.find((it) => !cannotReach(it, value));
  if (changer) return `Check that line ${module.position(changer.start).line} does not change the value.`;
  const called = callers
    .filter((it) => it.start >= definition.end)
    .flatMap((it) => [...namesUsedIn(module, it.header)]);
  if (
    top.owner?.kind !== "class" &&
    wordsReachedFrom(
      statement,
      called.filter((name) => name !== top.name),
    ).has(top.name)
  ) {
    return "Check that the calls between the two do not need the old text.";
  }
  const later = between.filter(
    (it) => it.start >= definition.end && !isDocDecorator(it) && !it.targets.some(documented),
  );
  // Through a decorator or metaclass, code can get hold of it without naming it.
  const isHandedOut = [definition, ...definition.decorators].some(callsUnknownCode);
  if (isHandedOut && later.some((it) => it.mentions("__doc__") || callsUnknownCode(it)))
    return "Check that the code between the two does not need the old text.";
  if (top !== definition && [top, ...top.decorators, ...definition.decorators].some(callsUnknownCode)) {
    return `Check that the decorators and metaclass of ${top.name} do not read the text or wrap the method.`;
  }
  return whole.parent?.kind === "try" ? "If the value raises, the definition is now skipped too." : undefined;
}
