/** The value under a key, made and stored on first use. */
export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const made = make();
  map.set(key, made);
  return made;
}

/** As `flatMap`, which V8 runs several times slower, for the lists that are made for every module or statement. */
export function concatMap<Item, Result>(items: readonly Item[], make: (item: Item) => readonly Result[]): Result[] {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    const made = make(items[index] as Item);
    for (let at = 0; at < made.length; at++) results.push(made[at] as Result);
  }
  return results;
}

export function groupedBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) entry(groups, keyOf(item), () => []).push(item);
  return groups;
}
