import { LOST_BY_BUILTIN_TYPES } from "../library/traits.ts";
import { BUDGET } from "../limits.ts";
import { conditionsWithin } from "../syntax/conditions.ts";
import type { Binary, Call, Expression, Subscript } from "../syntax/expression.ts";
import type { Statement } from "../syntax/statement.ts";
import type { Origin } from "./project.ts";
import { meaning, resolve } from "./values.ts";

// Tests of the interpreter's version are worked out for each release that matters, and not matched by their shape.

type Constant = boolean | number | string | readonly Constant[];

type Release = readonly [major: number, minor: number, micro: number];

const RELEASES: Record<Origin, readonly Release[]> = {
  2: [[2, 7, 18]],
  3: [8, 9, 10, 11, 12, 13, 14, 15].map((minor) => [3, minor, 0]),
};

const BY_NAME: Record<string, (release: Release) => Constant> = {
  "sys.version_info": (release) => [...release, "final", 0],
  "sys.version_info.major": ([major]) => major,
  "sys.version_info.minor": ([, minor]) => minor,
  "sys.version": (release) => `${release.join(".")} `,
  "sys.hexversion": ([major, minor, micro]) => major * 2 ** 24 + minor * 2 ** 16 + micro * 2 ** 8 + 0xf0,
  "six.PY2": ([major]) => major === 2,
  "six.PY3": ([major]) => major === 3,
  "future.utils.PY2": ([major]) => major === 2,
  "future.utils.PY3": ([major]) => major === 3,
};

/** Below zero where the first is the lesser. */
function compare(left: Constant, right: Constant): number | undefined {
  if (typeof left !== typeof right) return undefined;
  if (typeof left !== "object" || typeof right !== "object") return Number(left > right) - Number(left < right);
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const order = compare(left[index] as Constant, right[index] as Constant);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

const COMPARISONS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
};

class Evaluation {
  /** Whether anything that was read depends on the release. `if DEBUG:` is no test of the version. */
  readsVersion = false;
  private readonly underWay = new Set<Expression>();

  constructor(private readonly release: Release) {}

  of(node: Expression | undefined): Constant | undefined {
    switch (node?.kind) {
      case "number":
        return Number(node.text);
      case "string":
        return node.content;
      case "tuple":
      case "list": {
        const items = node.children.map((it) => this.of(it));
        return items.includes(undefined) ? undefined : (items as Constant[]);
      }
      case "name":
      case "attribute":
        return this.ofReference(node);
      case "unary": {
        const operand = node.operator === "not" ? this.of(node.operand) : undefined;
        return operand === undefined ? undefined : !operand;
      }
      case "binary":
        return this.ofBinary(node);
      case "subscript":
        return this.ofSubscript(node);
      case "call":
        return this.ofCall(node);
      default:
        return undefined;
    }
  }

  private ofReference(node: Expression): Constant | undefined {
    const referent = resolve(node);
    if (referent?.kind === "external" && Object.hasOwn(BY_NAME, referent.name))
      return this.read(BY_NAME[referent.name]?.(this.release));
    if (referent?.kind !== "expression" || this.underWay.has(referent.expression)) return undefined;
    if (this.underWay.size >= BUDGET.aliases) return undefined;
    this.underWay.add(referent.expression);
    const constant = this.of(referent.expression);
    this.underWay.delete(referent.expression);
    return constant;
  }

  private ofBinary({ left, operator, right, isChained }: Binary): Constant | undefined {
    if (operator === "and" || operator === "or") return this.ofJunction([left, right], operator === "or");
    const sides = [left, right].map(meaning).sort().join();
    if (sides === "builtins.bytes,builtins.str" && ["is", "==", "is not", "!="].includes(operator))
      return this.read((this.release[0] === 2) === ["is", "=="].includes(operator));
    if (!Object.hasOwn(COMPARISONS, operator)) return undefined;
    const first = this.of(isChained ? (left as Binary).right : left);
    const second = first === undefined ? undefined : this.of(right);
    const order = first === undefined || second === undefined ? undefined : compare(first, second);
    const holds = order === undefined ? undefined : COMPARISONS[operator]?.(order);
    return isChained && holds ? this.of(left) : holds;
  }

  /** One true operand decides an `or`, and one false operand an `and`, whatever the other is. */
  private ofJunction(operands: readonly Expression[], decisive: boolean): boolean | undefined {
    const truths = operands.map((it) => new Evaluation(this.release).truthOf(it));
    if (truths.includes(decisive)) return this.read(decisive);
    return truths.includes(undefined) ? undefined : this.read(!decisive);
  }

  private ofSubscript({ object, indices: [index] }: Subscript): Constant | undefined {
    const whole = this.of(object);
    if (typeof whole !== "object" && typeof whole !== "string") return undefined;
    if (index?.kind === "number") return whole[Number(index.text)];
    if (index?.kind !== "slice" || index.step || index.upper?.kind !== "number") return undefined;
    const lower = index.lower ? this.of(index.lower) : 0;
    return typeof lower === "number" ? whole.slice(lower, Number(index.upper.text)) : undefined;
  }

  private ofCall({ callee, args: [first, second] }: Call): Constant | undefined {
    if (callee.kind === "attribute" && callee.name === "startswith" && first?.kind === "string") {
      const text = this.of(callee.object);
      return typeof text === "string" ? text.startsWith(first.content) : undefined;
    }
    if (callee.kind === "attribute" && callee.name === "python_version_tuple" && meaning(callee.object) === "platform")
      return this.read(this.release.map(String));
    const name = callee.kind === "name" ? meaning(callee) : undefined;
    if (name === "builtins.hasattr") {
      if (second?.kind === "string" && second.content === "maxint" && meaning(first) === "sys")
        return this.read(this.release[0] === 2);
      const asksForOldMember = second?.kind === "string" && LOST_BY_BUILTIN_TYPES.includes(second.content);
      return asksForOldMember && meaning(first)?.startsWith("builtins.") ? this.read(this.release[0] === 2) : undefined;
    }
    const given = ["builtins.int", "builtins.float", "builtins.tuple", "builtins.list", "builtins.bool"].includes(
      name ?? "",
    )
      ? this.of(first)
      : undefined;
    return typeof given === "string" ? Number(given) : given;
  }

  private read<Result>(constant: Result): Result {
    this.readsVersion = true;
    return constant;
  }

  truthOf(test: Expression): boolean | undefined {
    const constant = this.of(test);
    return constant === undefined || !this.readsVersion ? undefined : Boolean(constant);
  }
}

/** What a test of the version gives on all supported releases of Python 2 or 3, if they agree. */
function truthOn(version: Origin, test: Expression): boolean | undefined {
  const [first, ...later] = RELEASES[version] as [Release, ...Release[]];
  const truth = new Evaluation(first).truthOf(test);
  return truth !== undefined && later.every((it) => new Evaluation(it).truthOf(test) === truth) ? truth : undefined;
}

const OLD_RELEASES: readonly Release[] = [
  [2, 4, 0],
  [2, 6, 0],
  [2, 7, 0],
  [2, 7, 18],
];

/** A test for a later patch or minor release still has work to do. */
const FROM_NOW_ON: readonly Release[] = [...RELEASES[3], [3, 15, 99], [3, 99, 0]];

/** The one outcome that a test of the version has once Python 2 is gone. On some Python 2 it had the other. */
export function outcomeWithoutPython2(test: Expression): boolean | undefined {
  const outcomeOn = (release: Release): boolean | undefined => {
    const evaluation = new Evaluation(release);
    const constant = evaluation.of(test);
    return typeof constant === "boolean" && evaluation.readsVersion ? constant : undefined;
  };
  const outcome = outcomeOn(FROM_NOW_ON[0] as Release);
  const isSettled = outcome !== undefined && FROM_NOW_ON.every((it) => outcomeOn(it) === outcome);
  return isSettled && OLD_RELEASES.some((it) => outcomeOn(it) === !outcome) ? outcome : undefined;
}

const knownTests = (): Map<Expression, readonly (boolean | undefined)[]> => new Map();

/** On Python 2 and on Python 3. A test may read a name that its own block binds, which leads back to it. */
function truthsOf(test: Expression): readonly (boolean | undefined)[] {
  const known = test.statement.module.once(knownTests);
  if (!known.has(test)) known.set(test, []).set(test, [truthOn(2, test), truthOn(3, test)]);
  return known.get(test) ?? [];
}

/** Whether a test has one outcome on Python 2.7, and the other on Python 3. */
export function tellsVersionsApart(test: Expression): boolean {
  const [on2, on3] = truthsOf(test);
  return on2 !== undefined && on3 === !on2;
}

/** The one version on which a test can have an outcome. What only an older Python 2 reaches counts for Python 2. */
function versionOfOutcome(test: Expression, outcome: boolean): Origin | undefined {
  const [on2, on3] = truthsOf(test);
  return on3 === !outcome ? 2 : on2 === !outcome ? 3 : undefined;
}

const knownClauses = (): Map<Statement, Origin | undefined> => new Map();

/** An earlier clause that a version always takes keeps it out of the later ones. */
function versionOfClause(clause: Statement): Origin | undefined {
  if (clause.kind !== "if" && clause.kind !== "elif" && clause.kind !== "else") return undefined;
  const known = clause.module.once(knownClauses);
  if (known.has(clause)) return known.get(clause);
  let version = clause.value && versionOfOutcome(clause.value, true);
  for (let at = clause; !version && at.kind !== "if" && at.previous?.kind.endsWith("if"); at = at.previous)
    version = versionOfOutcome(at.previous.value as Expression, false);
  known.set(clause, version);
  return version;
}

/** The one Python on which some code runs, where a test around it says so: in an `if`, `and`, `or` or a conditional. */
export function runsOnlyOn(node: Expression | Statement): Origin | undefined {
  for (const { test, outcome } of "module" in node ? [] : conditionsWithin(node)) {
    const version = versionOfOutcome(test, outcome);
    if (version) return version;
  }
  for (let at = (("module" in node) ? node : node.statement).parent; at; at = at.parent) {
    const version = versionOfClause(at);
    if (version) return version;
  }
  return undefined;
}

/** Whether a statement is under a test for a release before 2.7, so that no release which counts runs it. */
export const neverRuns = ({ parent }: Statement): boolean =>
  parent?.kind === "if" &&
  runsOnlyOn(parent.body[0] as Statement) === 2 &&
  truthsOf(parent.value as Expression)[0] === false;
