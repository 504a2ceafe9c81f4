// Every cap on what classport reads and searches. Each counts one kind of thing, and docs/limits.md explains them.

/** Input beyond these is an error. They are far above real code, and low enough that no recursion exhausts the stack. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  brackets: 200,
  blocks: 100,
  expressionDepth: 500,
  ancestors: 1000,
} as const;

/** A search that reaches one of these stops, and answers "unknown". */
export const BUDGET = {
  /**
   * The flow takes a step into another module, and from a function out to its callers. The steps that are left are part
   * of a question, so an answer does not depend on what was asked before it.
   */
  steps: 4,
  /** The flow searches for callers, subclasses and assignments only while this many steps are left. */
  stepsForSearch: 3,
  /** The other files that one search of the flow reads. */
  filesPerValue: 16,
  /** The files that a rule's search for a use or an importer reads. */
  filesPerSearch: 200,
  /** The modules of an installed package that are read to learn whether it loads. */
  installedFiles: 40,
  /** The functions that are read to learn what some code can do. */
  functions: 32,
  /** The subclasses of one class that the flow reads. */
  subclasses: 200,
  /** Those subclasses together with their ancestors. */
  relatives: 400,
  /** The containers around a value that is followed. */
  nesting: 3,
  /** The aliases and imports between a name and its value. */
  aliases: 200,
  /** The assignments between a value that a test saw and the place that made it. */
  assignments: 12,
  /** The fields that one count in a format of `struct` stands for. */
  structFields: 256,

  /** The times that a run reads a file in which edits make way for others. Most files are read once. */
  passes: 6,
  /** The edits of one transform that may fail to parse in a file. Finding each costs several attempts. */
  faults: 8,
  /** The times that `--test` runs the tests. */
  testRounds: 12,
  /** The runs in one search for the repairs that made a test fail, and the number of such searches. */
  testTrials: 8,
  testSearches: 2,
} as const;

/** Beyond these, work is done again. No answer depends on them. */
export const MEMORY = {
  /** The source whose trees and answers are kept, by all threads together. */
  cachedCharacters: 12_000_000,
} as const;
