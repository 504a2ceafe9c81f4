import type { Place } from "../syntax/place.ts";

/** Finds the nearest node of a graph with some property. A search remembers its path, so that a chain is walked once. */
export class GraphSearch<Item> {
  private readonly known = new Map<Item, Place | undefined>();

  constructor(
    private readonly next: (item: Item) => readonly Item[],
    private readonly found: (item: Item) => Place | false | undefined,
  ) {}

  from(start: Item): Place | undefined {
    if (this.known.has(start)) return this.known.get(start);
    const cameFrom = new Map<Item, Item | undefined>([[start, undefined]]);
    for (const item of cameFrom.keys()) {
      const place = this.known.has(item) ? this.known.get(item) : this.found(item);
      for (let at: Item | undefined = item; place && at; at = cameFrom.get(at)) this.known.set(at, place);
      if (place) return place;
      if (!this.known.has(item))
        for (const other of this.next(item)) if (!cameFrom.has(other)) cameFrom.set(other, item);
    }
    for (const item of cameFrom.keys()) this.known.set(item, undefined);
    return undefined;
  }
}
