export { BUILT_IN as transforms } from "../transforms/index.ts";
export * from "./api.ts";
export { migratePaths, migrateSource, type SourceResult } from "./run/migrate.ts";
export type { Options } from "./run/options.ts";
export type { Report, ReportedError, ReportedFinding } from "./run/results.ts";
export { type TransformCase, testTransform } from "./run/tester.ts";
