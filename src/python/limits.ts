/**
 * How far the flow follows a value. It takes a step where it crosses into another module, and where it goes from a
 * function out to its callers. What lies beyond the budget is unknown, and the answer says so. The steps that are left
 * are part of a question, so an answer does not depend on what was asked before it.
 */
export const BUDGET = {
  steps: 4,
  /** It searches for callers, subclasses and assignments only while this many steps are left. */
  stepsForSearch: 3,
  /** How many other files one search reads. */
  files: 16,
  /** How many neighbouring files are searched together for groups of strings, and how many those groups may span. */
  batch: 40,
  groupFiles: 160,
  /** How many classes of one hierarchy it reads. */
  classes: 200,
} as const;
