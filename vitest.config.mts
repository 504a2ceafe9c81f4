import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { COUNTS, instrumented, isSource, SAVE_COUNTS } from "./scripts/instrument.mjs";

export default defineConfig({
  plugins: [
    COUNTS && {
      name: "counters",
      enforce: "pre",
      transform(text, id) {
        if (id.endsWith(".test.ts")) return `${text}\n(await import("vitest")).afterAll(() => {${SAVE_COUNTS}});`;
        return isSource(id) ? instrumented(id).code : undefined;
      },
    },
    {
      name: "pages",
      transform: (text, id) => (id.endsWith(".md") ? `export default ${JSON.stringify(text)}` : undefined),
    },
  ],
  resolve: {
    alias: {
      classport: fileURLToPath(new URL("src/api.ts", import.meta.url)),
    },
  },
  test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000 },
});
