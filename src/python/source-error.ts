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
