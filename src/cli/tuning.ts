/**
 * A run is over before V8 has optimised most of it. With less inlining its compiler keeps up, and takes less of a core.
 * This waits for a large run, since a code cache is only valid for the flags that it was made with.
 */
export function tuneForLargeRun(): void {
  const v8 = require("node:v8") as typeof import("node:v8");
  v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  v8.setFlagsFromString("--semi-space-growth-factor=16");
}
