/** A fault in the user's file, as opposed to one in classport. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly line?: number,
    /** The text that holds the fault, which may be that of an imported module. */
    readonly text?: string,
  ) {
    super(message);
  }
}

/** For a search of other modules: one that is not Python gives nothing, and reports that when it is migrated. */
export function whereReadable<Item>(search: () => Item[]): Item[] {
  try {
    return search();
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

export const lineOf = (error: unknown): number | null =>
  (error instanceof SourceError ? error.line : undefined) ?? null;
