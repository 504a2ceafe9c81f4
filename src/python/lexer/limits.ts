/** Far above real code, and low enough that no recursion exhausts the stack. docs/limits.md explains each. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  brackets: 200,
  blocks: 100,
  expressionDepth: 500,
  ancestors: 1000,
} as const;
