// A run is over before V8 has optimised most of it, so it does best with quick machine code for everything, and an
// optimising compiler that takes less of the other core.
// Compilations may be under way when these are set, so stress a new one: --max-inlined-bytecode-size aborts V8.
const FLAGS = [
  "--always-sparkplug",
  "--no-baseline-batch-compilation",
  "--no-flush-bytecode",
  "--interrupt-budget=400000",
  "--no-turbo-loop-peeling",
  "--no-turbo-move-optimization",
  "--no-turbo-store-elimination",
  "--max-inlined-bytecode-size-cumulative=100",
  "--semi-space-growth-factor=16",
  "--no-parallel-scavenge",
];

// Up to this many files the heap may grow freely, which saves collections. Beyond, memory matters more, as it does
// for a whole port.
const MOST_FILES_FOR_A_ROOMY_HEAP = 3000;

/** This waits until the bundle is loaded, since a code cache is only valid for the flags that it was made with. */
export function tuneV8(files: number, isWholePort = false): void {
  // Later versions of V8 have another compiler, and complain of flags that they have dropped.
  if (!process.versions.node.startsWith("20.")) return;
  const v8 = require("node:v8") as typeof import("node:v8");
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
  v8.setFlagsFromString(`--heap-growing-percent=${files > MOST_FILES_FOR_A_ROOMY_HEAP ? 50 : isWholePort ? 100 : 900}`);
}
