// The one bundle behind the command, the workers and the API. dist/*.js only load it.

export * as api from "../index.ts";
export { serveAsWorker } from "../run/workers.ts";
export { main } from "./main.ts";
export { tuneV8 } from "./tuning.ts";
