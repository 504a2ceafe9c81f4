import type { PythonClass } from "./classes.ts";
import type { Origin } from "./project.ts";

/** A resolution order as a linked list, so that a class with one base shares its base's order and answers. */
export interface Order {
  readonly cls: PythonClass;
  readonly rest: Order | undefined;
  answers?: Map<unknown, PythonClass | undefined>;
  /** C3 found no order, and this is the depth-first one. */
  readonly refused?: boolean;
}

/** Each class holds its own. In a WeakMap they would keep every module alive until a full collection. */
export class KnownOrders {
  private python2: Order | undefined = undefined;
  private python3: Order | undefined = undefined;

  get(version: Origin): Order | undefined {
    return version === 2 ? this.python2 : this.python3;
  }

  set(version: Origin, order: Order): void {
    if (version === 2) this.python2 = order;
    else this.python3 = order;
  }
}
