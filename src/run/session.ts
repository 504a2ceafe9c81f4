import { LOADING } from "../../transforms/index.ts";
import { type Analysis, analyse } from "../engine/analyse.ts";
import { asksToBeSkipped } from "../engine/directives.ts";
import type { Transform } from "../engine/transform.ts";
import { decodeFile } from "../files/embedded.ts";
import type { Decoded } from "../files/encoding.ts";
import { causeOf, UsageError } from "../files/errors.ts";
import { DiskProject } from "../project/disk-project.ts";
import { lineOf, SourceError } from "../python/lexer/source-error.ts";
import type { FileHistory } from "../python/names/project.ts";
import { hasPython3Syntax, usesCompatibilityLayer } from "../python/syntax/version.ts";
import { DECLINED, KEPT } from "../state/kinds.ts";
import { Store } from "../state/store.ts";
import { historyWithoutEdits } from "../versions/history.ts";
import { storedFor } from "./declined.ts";
import { type OpenFile, type Picks, passOver, reportedError } from "./file-pass.ts";
import type { Options } from "./options.ts";
import type { Revisit } from "./passes.ts";
import type { Source } from "./read-ahead.ts";
import { checkedForms, chosenTransforms, laterTransforms } from "./registry.ts";
import type { FileResult, Target } from "./results.ts";

/** To list the findings, to work out the change that the options ask for too, or to keep the bytes for a review. */
export type Purpose = "list" | "apply" | "review";

type Locatable = Pick<Decoded, "locate">;

/** An error in code that was taken out of a file must be traced back to its place there. */
function locatingErrors<Result>(locate: Decoded["locate"], work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw Object.assign(error as Error, { locate });
  }
}

/** Migrates the files of one project, one at a time. It reads, and never writes. */
export class Session {
  readonly project: DiskProject;
  readonly transforms: readonly Transform[];
  private readonly later: readonly Transform[];
  private readonly declined: Store<readonly string[]>;
  private readonly kept: Store<readonly string[]>;

  /** @throws UsageError */
  constructor(
    readonly root: string,
    readonly options: Options,
  ) {
    this.transforms = chosenTransforms(options);
    this.later = laterTransforms(options);
    this.project = new DiskProject(root, options);
    this.declined = new Store(root, DECLINED);
    this.kept = new Store(root, KEPT);
  }

  get checksLoading(): boolean {
    return this.transforms.includes(LOADING);
  }

  /** A run that applies findings checks that the code loads in a pass of its own, once all edits are made. */
  private transformsFor(target: Target | Revisit, purpose: Purpose | Picks): readonly Transform[] {
    if (!("open" in target)) return this.transforms.filter((it) => it !== LOADING || purpose !== "apply");
    return target.named ? [LOADING] : this.later.filter((it) => it !== LOADING);
  }

  /** A review comes back to a file to show and to apply its findings, so it keeps them with the project's answers. */
  open(target: Target | Revisit, source: Source | undefined, purpose: Purpose | Picks): OpenFile {
    const { bytes, text, structure }: Source = source ?? { bytes: this.project.bytesOf(target.file) };
    const {
      text: code,
      locate,
      unread,
    }: Omit<Decoded, "encode"> = text === undefined ? decodeFile(target.file, bytes) : { text };
    const module = locatingErrors(locate, () => this.project.open(target.file, code, structure));
    const { keptKeys = [], named }: Partial<Revisit> = target;
    const find = (): Analysis =>
      analyse(
        module,
        this.transformsFor(target, purpose),
        this.options,
        [...storedFor(this.kept, target.file), ...keptKeys],
        named,
      );
    const isReview = purpose !== "list" && purpose !== "apply";
    const analysis = isReview ? this.project.remember(`findings in ${target.file}`, find) : find();
    return { target, module, bytes, locate, unread, ...analysis };
  }

  /** The entry of a file for which the run has no safe edit. */
  private historyIfDone({ module, findings, hidden = [], problems }: OpenFile): FileHistory | undefined {
    const forms = checkedForms(this.options);
    const isDone = forms.includes("class") && problems.length === 0 && findings.every(({ level }) => level !== "safe");
    return isDone ? historyWithoutEdits(module, { findings: [...findings, ...hidden], forms }) : undefined;
  }

  private losesPython2({ module, findings }: OpenFile): boolean {
    if (
      this.options.keep2 ||
      this.options.drop2 ||
      findings.every(({ level, keepsPython2 }) => level === "manual" || keepsPython2)
    )
      return false;
    return module.origin === 2
      ? !this.project.wholePort.hasBegun
      : usesCompatibilityLayer(module) && !hasPython3Syntax(module);
  }

  /** In place of a purpose it takes what a person has decided. */
  migrate(target: Target | Revisit, purpose: Purpose | Picks, source?: Source): FileResult {
    try {
      const file = this.open(target, source, purpose);
      const result = passOver(file, {
        options: this.options,
        isAutomatic: purpose === "apply",
        picks: typeof purpose === "string" ? undefined : purpose,
        declined: this.options.includeDeclined ? [] : storedFor(this.declined, target.file),
        open: "open" in target ? target.open : undefined,
        decode: decodeFile,
        staleKey: this.project.staleKeyOf(file.module),
      });
      const bytes = purpose === "review" && file.findings.length > 0 ? file.bytes : undefined;
      const assumption = file.module.isPython ? this.project.assumption(file.module) : undefined;
      const dependsOnOthers =
        purpose !== "list" && this.later.some((it) => it.dependsOnOthers?.(file.module, this.options));
      if ("open" in target) return { ...result, bytes, assumption, dependsOnOthers };
      const history = purpose === "list" || result.change ? undefined : this.historyIfDone(file);
      return {
        ...result,
        bytes,
        assumption,
        dependsOnOthers,
        history,
        losesPython2: this.losesPython2(file),
      };
    } catch (error) {
      if (error instanceof UsageError) throw error;
      const { file, path, root } = target;
      const isSkipped = error instanceof SourceError && asksToBeSkipped(error.text ?? "");
      const problem = { line: lineOf(error) ?? undefined, message: causeOf(error) };
      const errors = isSkipped ? [] : [reportedError(path, problem, (error as Locatable).locate)];
      return { file, path, root, findings: [], errors };
    }
  }
}
