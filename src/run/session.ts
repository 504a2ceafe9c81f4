import paths from "node:path";
import { type Analysis, analyse, type Found, findingsWithIds, type Problem, problemOf } from "../engine/analyse.ts";
import { apply, faultsOf } from "../engine/apply.ts";
import { asksToBeSkipped } from "../engine/directives.ts";
import type { Transform } from "../engine/transform.ts";
import { readSource } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import type { Decoded } from "../files/encoding.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { DiskProject } from "../project/disk-project.ts";
import { lineOf, SourceError } from "../python/lexer/source-error.ts";
import { hasPython2Syntax } from "../python/syntax/version.ts";
import type { Module } from "../python/types/module.ts";
import { historyOf } from "../state/history.ts";
import { DECLINED, Store } from "../state/store.ts";
import { declinedIn } from "./declined.ts";
import type { Options } from "./options.ts";
import type { Source } from "./read-ahead.ts";
import { chosenTransforms } from "./registry.ts";
import type { FileResult, RelatedPlace, ReportedError, ReportedFinding, Target } from "./results.ts";
import { asSharedHelper } from "./shared-helper.ts";

/** To list the findings, to work out the change that the options ask for too, or to keep the bytes for a review. */
export type Purpose = "list" | "apply" | "review";

/** A file with its findings, ready for any choice of them to be applied. */
export interface OpenFile extends Analysis {
  readonly target: Target;
  readonly module: Module;
  readonly bytes: Buffer;
  readonly locate?: Decoded["locate"];
}

export function reported(
  { module, locate = (position) => position }: Pick<OpenFile, "module" | "locate">,
  path: string,
  finding: Found,
  declined: boolean,
  applied: boolean,
): ReportedFinding {
  const { line, column, ...inNotebook } = locate(module.position(finding.at.start));
  const end = locate(module.position(finding.at.end));
  const { transform, level, message, id } = finding;
  const related = (finding.related ?? []).map(({ module: other, at, message }): RelatedPlace => {
    const position = other.position(at.start);
    if (other.path !== module.path)
      return {
        path: paths.join(paths.dirname(path), paths.relative(paths.dirname(module.path), other.path)),
        line: position.line,
        message,
      };
    const { column: _, ...place } = locate(position);
    return { path, ...place, message };
  });
  return {
    path,
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    ...inNotebook,
    transform,
    level,
    message,
    applied,
    declined,
    id,
    related,
  };
}

type Locatable = Pick<Decoded, "locate">;

/** An error in code that was taken out of a file must be traced back to its place there. */
function locatingErrors<Result>(locate: Decoded["locate"], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw Object.assign(error as Error, { locate });
  }
}

export const isChosen = ({ level }: Found, { unsafe }: Options): boolean =>
  level === "safe" || (level === "review" && unsafe === true);

/** Migrates the files of one project, one at a time. It reads, and never writes. */
export class Session {
  readonly project: DiskProject;
  readonly transforms: readonly Transform[];
  private readonly declined: Store<readonly string[]>;

  /** @throws UsageError */
  constructor(
    readonly root: string,
    readonly options: Options,
  ) {
    this.transforms = chosenTransforms(options);
    this.project = new DiskProject(root, options);
    this.declined = new Store(root, DECLINED);
  }

  open(target: Target, { bytes, text, structure }: Source = { bytes: readSource(target.file) }): OpenFile {
    const { text: code, locate } = text === undefined ? decodeFile(target.file, bytes) : { text, locate: undefined };
    const module = locatingErrors(locate, () => this.project.open(target.file, code, structure));
    const { findings, problems } = analyse(module, this.transforms, this.options);
    return { target, module, bytes, locate, findings, problems };
  }

  /** In place of a purpose it takes the ids of the findings to apply. */
  migrate(target: Target, purpose: Purpose | ReadonlySet<string>, source?: Source): FileResult {
    try {
      const file = this.open(target, source);
      const declined = findingsWithIds(
        file.module,
        file.findings,
        this.options.includeDeclined ? [] : declinedIn(this.declined, target.file),
      );
      const chosen = file.findings.filter((it) =>
        typeof purpose === "string"
          ? purpose === "apply" && isChosen(it, this.options) && !declined.has(it.id)
          : purpose.has(it.id),
      );
      const result = this.resultOf(file, chosen, declined);
      return purpose === "review" && file.findings.length > 0 ? { ...result, bytes: file.bytes } : result;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      if (error instanceof SourceError && asksToBeSkipped(error.text ?? ""))
        return { ...target, findings: [], errors: [] };

      return {
        ...target,
        findings: [],
        errors: [
          reportedError(
            target.path,
            { line: lineOf(error) ?? undefined, message: causeOf(error) },
            (error as Locatable).locate,
          ),
        ],
      };
    }
  }

  private resultOf(file: OpenFile, chosen: readonly Found[], declined: ReadonlySet<string>): FileResult {
    const { target, module } = file;
    const problems = [...file.problems];
    let edit: Edited | undefined;
    try {
      // With a statement that could not be read, the findings may be incomplete.
      const isWhole = problems.every(({ line }) => line === undefined);
      if (chosen.length > 0 && isWhole) edit = editOf(file, chosen, this.options, this.project.staleKeyOf(module));
      problems.push(...(edit?.faults ?? []));
    } catch (error) {
      problems.push(problemOf(error, module, "editing the file"));
    }
    return {
      file: target.file,
      path: target.path,
      root: target.root,
      findings: file.findings.map((it) =>
        reported(file, target.path, it, declined.has(it.id), edit?.applied.has(it) ?? false),
      ),
      errors: problems.map((problem) => reportedError(target.path, problem, file.locate)),
      assumption: this.project.assumption(module),
      hasPython2Syntax: edit?.hasPython2Syntax ?? hasPython2Syntax(module),
      change: edit?.change,
      sharedHelpers: edit?.sharedHelpers,
      copiedHelpers: edit?.copiedHelpers,
    };
  }
}

interface Edited extends Pick<FileResult, "change" | "hasPython2Syntax" | "sharedHelpers" | "copiedHelpers"> {
  readonly applied: ReadonlySet<Found>;
  readonly faults: readonly Problem[];
}

function editOf(
  { target, module, bytes }: OpenFile,
  chosen: readonly Found[],
  options: Options,
  staleKey: string | undefined,
): Edited {
  const outcome = apply(module, chosen, options);
  const { result, applied, sharedHelpers, copiedHelpers } = outcome;
  const change = {
    file: target.file,
    before: bytes,
    after: decodeFile(target.file, bytes).encode(result.text),
    history: historyOf(module, result, applied),
    staleKey,
  };
  return {
    applied,
    faults: faultsOf(module, outcome),
    hasPython2Syntax: hasPython2Syntax(result),
    change: result.text === module.text ? undefined : change,
    sharedHelpers: sharedHelpers.map(asSharedHelper),
    copiedHelpers,
  };
}

function reportedError(path: string, { line, message }: Problem, locate: Decoded["locate"]): ReportedError {
  const place = line !== undefined && locate?.({ line, column: 1 });
  return place
    ? { path, line: place.line, message, ...(place.cell && { cell: place.cell }) }
    : { path, line: line ?? null, message };
}
