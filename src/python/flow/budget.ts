/**
 * How far the flow follows a value. Within a module it goes on to the end. What lies beyond the budget is unknown, and
 * the answer says so. Steps are not counted, so an answer does not depend on what was asked before it.
 */
export const BUDGET = {
  /** How many times it crosses into another module. */
  crossings: 3,
  /** It looks for callers, subclasses and assignments only while this many crossings are left. */
  crossingsForSearch: 2,
  /** How many other files one search reads. */
  files: 16,
  /** How many files one group of strings spans, and how many around a file are searched for the start of one. */
  groupFiles: 64,
  /** How many classes of one hierarchy it reads. */
  classes: 200,
} as const;
