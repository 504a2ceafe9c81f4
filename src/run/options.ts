import { LEVELS, type Level, type Transform, type TransformOptions } from "../engine/transform.ts";
import type { Environment } from "../python/names/loader.ts";
import type { Origin } from "../python/names/project.ts";

/** What the command line, `[tool.classport]` and the API can all set. */
export interface Options extends TransformOptions {
  readonly from?: Origin | undefined;
  /** Apply `review` findings too. */
  readonly unsafe?: boolean | undefined;
  /** Transforms, or rules as `TRANSFORM/RULE`. */
  readonly only?: readonly string[] | undefined;
  readonly skip?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  /** Further transforms, or the files that export them. */
  readonly transforms?: readonly (Transform | string)[] | undefined;
  readonly jobs?: number | undefined;
  /** Code outside the project uses it, so old method names and re-exports stay. */
  readonly library?: boolean | undefined;
  /** Further folders from which imports resolve. */
  readonly sourceRoots?: readonly string[] | undefined;
  /** Only findings of these levels count. */
  readonly level?: readonly Level[] | undefined;
  /** Only the files that differ from this git revision. */
  readonly changed?: string | undefined;
  /** Apply only these findings, each as `WHAT` or `WHAT=CHOICE`. WHAT is an id, `PATH:LINE` or a rule. */
  readonly apply?: readonly string[] | undefined;
  /** The interpreter that the project will run on. It is started, and asked for its version and its search path. */
  readonly python?: string | undefined;
  /** @internal What that interpreter said. */
  readonly environment?: Environment | undefined;
  /** Give the findings that were kept, in place of the open ones. */
  readonly onlyKept?: boolean | undefined;
  /** Treat findings that were declined in a review like any other. */
  readonly includeDeclined?: boolean | undefined;
}

export const isModuleName = (name: unknown): boolean =>
  typeof name === "string" && /^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/.test(name);

export const isLevels = (value: unknown): boolean => Array.isArray(value) && value.every((it) => LEVELS.includes(it));
