import { asBuffer } from "../files/disk.ts";
import { decodeFile } from "../files/embedded.ts";
import type { EditedFile } from "../project/disk-project.ts";
import { entry } from "../python/collections.ts";
import type { Span } from "../python/lexer/lines.ts";
import { BUDGET } from "../python/limits.ts";
import { newSpan, oldOffset, oldSpan } from "../python/syntax/position-map.ts";
import type { Change } from "../state/journal.ts";
import type { OpenFinding } from "./file-pass.ts";
import { type Decoder, type Locator, locatorOf, movedTo, regionOf } from "./places.ts";
import type { FileResult, RelatedPlace, Target, TrackedFinding } from "./results.ts";

// For most files the first pass is final. But an edit can block another, and a shim goes only with its last use. Such files
// are read again, in memory, until nothing changes, and the passes are reported as one.

/** What a later pass needs to know of a file. */
export interface Revisit extends Target {
  readonly open: readonly OpenFinding[];
  readonly keptKeys?: readonly string[] | undefined;
  /** Set in the last pass, which only checks that the result loads: the places that the other rules have named. */
  readonly named?: readonly Span[] | undefined;
}

export interface LaterPass {
  readonly targets: readonly Revisit[];
  /** The files that the last pass changed. */
  readonly edited: readonly EditedFile[];
}

const openIn = ({ findings }: FileResult): TrackedFinding[] => findings.filter(({ applied }) => !applied);

/** For each finding of a later pass, the open one that it continues. */
function predecessorsIn(open: readonly TrackedFinding[], later: FileResult): (TrackedFinding | undefined)[] {
  const continued = later.findings.map((_, index) => open[later.continues?.[index] ?? -1]);
  const kept = new Set(continued);
  const lost = open.filter((it) => it.level === "manual" && !kept.has(it));
  // After an edit nearby, another rule can take over a place that needs a person.
  const byStart = new Map(lost.map((it) => [it.offsets.edited.start, it]));
  return later.findings.map(({ level, offsets: { span } }, index) => {
    const predecessor = continued[index] ?? (level === "manual" ? byStart.get(span.start) : undefined);
    if (predecessor) byStart.delete(predecessor.offsets.edited.start);
    return predecessor;
  });
}

const isReadable = ({ errors }: FileResult): boolean => errors.every(({ cell }) => cell !== undefined);

function revisitOf(result: FileResult): Revisit {
  const open = openIn(result).map(({ rule, message, declined, isAccepted, chosen, offsets }) => ({
    rule,
    message,
    declined,
    isAccepted,
    chosen,
    start: offsets.edited.start,
  }));
  return { file: result.file, path: result.path, root: result.root, open, keptKeys: result.keptKeys };
}

export class Passes {
  private readonly byFile: Map<string, FileResult>;
  private changed: readonly FileResult[];
  private readonly locators = new Map<string, Locator>();
  private count = 1;

  constructor(
    first: readonly FileResult[],
    private readonly decode: Decoder = decodeFile,
  ) {
    this.byFile = new Map(first.map((it) => [it.file, it]));
    this.changed = first.filter(({ change }) => change);
  }

  get results(): FileResult[] {
    return [...this.byFile.values()];
  }

  next(): LaterPass | undefined {
    const changed = new Set(this.changed.map(({ file }) => file));
    const unfinished = this.results.filter((it) => it.dependsOnOthers || (changed.has(it.file) && it.hasBlockedEdit));
    const targets = unfinished.filter(isReadable).map(revisitOf);
    if (changed.size === 0 || targets.length === 0) return undefined;
    if (this.count < BUDGET.passes) return { targets, edited: this.edited };
    for (const result of this.results) if (changed.has(result.file)) this.giveUp(result);
    return undefined;
  }

  /** The pass that checks the result. An edit to one file can keep another from loading, so it reads all that are `wanted`. */
  last(isWanted: (target: Target) => boolean): LaterPass | undefined {
    const targets = this.results
      .filter((it) => isWanted(it) && isReadable(it))
      .map((it) => ({ ...revisitOf(it), named: it.named ?? [] }));
    return targets.length > 0 ? { targets, edited: this.edited } : undefined;
  }

  private get edited(): EditedFile[] {
    return this.changed.map(({ file, root, change, summary }) => ({
      file,
      root,
      bytes: (change as Change).after,
      history: change?.history,
      summary,
    }));
  }

  private giveUp(result: FileResult): void {
    const message = `its edits made way for more in each of ${BUDGET.passes} passes, so it may not be done; run classport on it again`;
    this.byFile.set(result.file, { ...result, errors: [...result.errors, { path: result.path, line: null, message }] });
  }

  add(later: readonly FileResult[]): void {
    // Related places are in the texts as they were before this pass, so those are replaced last.
    const merged = later.map((it) => this.merged(this.byFile.get(it.file) as FileResult, it));
    for (const result of merged) this.byFile.set(result.file, result);
    this.changed = later.filter(({ change }) => change);
    this.count++;
  }

  private merged(earlier: FileResult, later: FileResult): FileResult {
    const predecessors = predecessorsIn(openIn(earlier), later);
    const successors = new Map(later.findings.map((it, index) => [predecessors[index], it]));
    const followed = earlier.findings.map((finding): TrackedFinding => {
      const successor = successors.get(finding);
      const edited = successor?.offsets.edited ?? newSpan(later.positions ?? [], finding.offsets.edited);
      const { transform, rule, level, message, choices, applied, id } = successor ?? finding;
      return {
        ...finding,
        transform,
        rule,
        level,
        message,
        choices,
        applied,
        laterId: successor ? (successor.laterId ?? id) : finding.laterId,
        offsets: { ...finding.offsets, edited },
      };
    });
    const fresh = later.findings
      .filter((_, index) => predecessors[index] === undefined)
      .map((it) => this.asFirstRead(earlier, it));
    const { change } = earlier;
    return {
      ...earlier,
      findings: [...followed, ...fresh].sort((a, b) => a.offsets.span.start - b.offsets.span.start),
      errors: later.errors,
      change:
        change && later.change
          ? { ...change, after: later.change.after, history: later.change.history }
          : (change ?? later.change),
      positions: [...(earlier.positions ?? []), ...(later.positions ?? [])],
      hasPython2Syntax: later.hasPython2Syntax,
      waiting: later.waiting,
      keptKeys: [...(earlier.keptKeys ?? []), ...(later.keptKeys ?? [])],
      dependsOnOthers: later.dependsOnOthers,
      hasBlockedEdit: later.hasBlockedEdit,
      named: later.named,
      sharedHelpers: [...(earlier.sharedHelpers ?? []), ...(later.sharedHelpers ?? [])],
      copiedHelpers: [...(earlier.copiedHelpers ?? []), ...(later.copiedHelpers ?? [])],
    };
  }

  /** Places a finding of a later pass in the files as the run first read them. */
  private asFirstRead(result: FileResult, finding: TrackedFinding): TrackedFinding {
    const span = oldSpan(result.positions ?? [], finding.offsets.span);
    const places = finding.offsets.related.map(({ file, offset }, index) => {
      const [place, other] = [finding.related[index] as RelatedPlace, this.byFile.get(file)];
      const first = oldOffset(other?.positions ?? [], offset);
      return {
        place: other?.change ? movedTo(place, first, this.firstLocator(other.change)) : place,
        at: { file, offset: first },
      };
    });
    return {
      ...finding,
      ...(result.change && regionOf(span, this.firstLocator(result.change))),
      related: places.map(({ place }) => place),
      offsets: { ...finding.offsets, span, related: places.map(({ at }) => at) },
    };
  }

  private firstLocator({ file, before }: Change): Locator {
    return entry(this.locators, file, () => locatorOf(this.decode(file, asBuffer(before as Uint8Array))));
  }
}

/** Reports a run on the files that an earlier one wrote as part of that one. What is still open was found again. */
export function asOneRun(earlier: readonly FileResult[], later: readonly FileResult[]): FileResult[] {
  const known = new Set(earlier.map(({ file }) => file));
  const passes = new Passes(earlier.map((it) => ({ ...it, findings: it.findings.filter(({ applied }) => applied) })));
  passes.add(later.filter(({ file }) => known.has(file)));
  return [...later.filter(({ file }) => !known.has(file)), ...passes.results];
}
