import type { PythonClass } from "../classes/classes.ts";
import { entry } from "../collections.ts";
import { SourceError } from "../lexer/source-error.ts";
import { BUDGET } from "../limits.ts";
import type { Module } from "../module.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression, Lambda } from "../syntax/expression.ts";
import { moduleOf, placeAt } from "../syntax/place.ts";
import type { Statement } from "../syntax/statement.ts";
import { valuesOfExpression } from "./expressions.ts";
import { Question, Solver } from "./solver.ts";
import { type Builtin, doubted, NOTHING, type Node, Type, union, type Value } from "./type.ts";

// The one analysis of where values come from and where they go. This file holds its state; each kind of step has a file
// of its own, and queries.ts has what rules ask.

const tableIn = <Key, Item>(tables: Map<unknown, Map<Key, Item>>, key: unknown): Map<Key, Item> =>
  entry(tables, key, () => new Map());

/** These ask no further question, so they need none of their own. */
const LITERALS = ["string", "number", "list", "tuple", "dict", "set", "comprehension"];

/** What all modules' flows share. */
class Flows {
  /** A question rests only on those with as many steps left or fewer, so each number has a solver of its own. */
  readonly solvers = Array.from({ length: BUDGET.steps + 1 }, () => new Solver());
  private readonly byModule = new Map<Module, Flow[]>();
  private readonly values = new Map<unknown, Map<unknown, Type>>();

  /** The types that some expressions were seen to have in a run. */
  observed: ReadonlyMap<Expression, Builtin> = new Map();

  /** Drops the cached answers: they were computed without these observations. */
  observe(types: ReadonlyMap<Expression, Builtin>): void {
    this.observed = types;
    this.byModule.clear();
  }

  in(module: Module, steps: number = BUDGET.steps): Flow {
    const flows = entry(this.byModule, module, () => []);
    flows[steps] ??= new Flow(this, module, steps);
    return flows[steps];
  }

  /** The type of just one value. What one source makes under one tag is always the same object, so that cycles end. */
  intern(source: unknown, tag: unknown, make: () => Value): Type {
    return entry(tableIn(this.values, tag), source, () => new Type([make()]));
  }
}

export const flowsOf = ({ project }: Module): Flows => project.remember("flows", () => new Flows());

/** The flow as it is seen from one module, with a number of steps left. */
export class Flow {
  private readonly questions = new Map<unknown, Map<unknown, Question>>();

  private readonly searches = new Map<unknown, Map<unknown, unknown>>();

  constructor(
    readonly flows: Flows,
    readonly module: Module,
    private readonly steps: number,
  ) {}

  get canSearch(): boolean {
    return this.steps >= BUDGET.stepsForSearch;
  }

  /** Whether the question was asked in this module. */
  get isHome(): boolean {
    return this.steps === BUDGET.steps;
  }

  enter(module: Module): Flow | undefined {
    if (module === this.module) return this;
    return this.steps > 0 ? this.further(module) : undefined;
  }

  /** One step on. Its answers are final while this flow's are still being worked out, so a search need not be repeated. */
  further(module: Module = this.module): Flow {
    return this.flows.in(module, Math.max(0, this.steps - 1));
  }

  /** Keeps what a search found. It may rest only on the answers of `further`. */
  remember<Result>(search: unknown, subject: unknown, find: () => Result): Result {
    return entry(tableIn(this.searches, search), subject, find) as Result;
  }

  /** Answers a question on a subject once, in the flow of the module where `at` is. */
  ask(question: unknown, subject: unknown, at: Node, compute: (flow: Flow) => Type): Type {
    const flow = this.enter(moduleOf(at));
    if (!flow) return doubted(this.unknown(at), placeAt(at, "is too far away to be followed"));
    const questions = tableIn(flow.questions, question);
    let known = questions.get(subject);
    if (!known) {
      known = new Question(() => flow.readable(at, compute));
      questions.set(subject, known);
    }
    return (this.flows.solvers[flow.steps] as Solver).answer(known);
  }

  valuesOf(node: Expression): Type {
    if (LITERALS.includes(node.kind)) return valuesOfExpression(this, node);
    return this.ask("values", node, node, (flow) => flow.withObserved(node, valuesOfExpression(flow, node)));
  }

  /** What a run has seen takes the place of what the code does not show. */
  private withObserved(node: Expression, read: Type): Type {
    const type = this.flows.observed.get(node);
    if (!type) return read;
    const isOpen = ({ kind, takenFrom }: Value): boolean => kind === "unknown" || takenFrom?.kind === "unknown";
    const seen = this.flows.intern(node, `seen ${type}`, () => ({ kind: "builtin", type, at: node, isObserved: true }));
    const known = read.filter((it) => !isOpen(it));
    return doubted(
      known.mayBe(type) ? known : union([known, seen]),
      placeAt(node, `was seen to be ${type} in the tests`),
    );
  }

  builtin(at: Node, type: Builtin): Type {
    return this.flows.intern(at, type, () => ({ kind: "builtin", type, at }));
  }

  unknown(at: Node): Type {
    return this.flows.intern(at, "unknown", () => ({ kind: "unknown", at }));
  }

  /** An instance or a class. All files share the value for a class of the project, so its place is the class statement. */
  object(kind: "instance" | "class" | "super", cls: PythonClass, at: Node, isExact: boolean): Type {
    const home = cls.kind === "source" ? cls.statement : at;
    const slot = this.flows.intern(cls, `${kind} ${isExact}`, () => ({ kind, cls, at: home, isExact }));
    return cls.kind === "source" ? slot : this.flows.intern(at, slot, () => ({ kind, cls, at, isExact }));
  }

  function(definition: Statement | Lambda, isBound: boolean): Type {
    return this.flows.intern(definition, isBound, () => ({ kind: "function", definition, isBound, at: definition }));
  }

  /** What cannot be parsed is unknown. Its own file reports the error. */
  private readable(at: Node, compute: (flow: Flow) => Type): Type {
    try {
      return compute(this);
    } catch (error) {
      if (error instanceof SourceError) return this.unknown(at);
      throw error;
    }
  }
}

/** Code that only Python 2 runs is gone after the port. What it gave there may have differed, so that is a doubt. */
export function unlessOnPython2(node: Node, values: () => Type): Type {
  if (runsOnlyOn(node) !== 2) return values();
  return doubted(NOTHING, moduleOf(node).origin === 2 && placeAt(node, "gave it its value on Python 2"));
}
