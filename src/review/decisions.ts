import type { FileResult, ReportedFinding } from "../run/results.ts";
import type { Decision } from "../run/workbench.ts";

export interface Item {
  readonly file: FileResult;
  readonly finding: ReportedFinding;
}

const keyOf = ({ file, finding }: Item): string => `${finding.id} ${file.file}`;

/** What has been decided, by finding and not by position, so that it outlives an edit of the file. */
export class Decisions {
  private readonly made = new Map<string, Decision | undefined>();
  private readonly steps: { item: Item; before: Decision | undefined }[][] = [];

  of(item: Item): Decision | undefined {
    const key = keyOf(item);
    return this.made.has(key) ? this.made.get(key) : item.finding.declined ? "declined" : undefined;
  }

  /** One step, however many findings. Returns those that it changed; a manual finding cannot be accepted. */
  make(items: readonly Item[], decision: Decision): Item[] {
    const changed = items.filter(
      (item) => this.of(item) !== decision && (decision === "declined" || item.finding.level !== "manual"),
    );
    if (changed.length > 0) this.steps.push(changed.map((item) => ({ item, before: this.of(item) })));
    for (const item of changed) this.made.set(keyOf(item), decision);
    return changed;
  }

  /** Takes back the last step, and returns its findings. */
  undo(): Item[] {
    const step = this.steps.pop() ?? [];
    for (const { item, before } of step) this.made.set(keyOf(item), before);
    return step.map(({ item }) => item);
  }

  in(file: FileResult): Map<string, Decision | undefined> {
    return new Map(file.findings.map((finding) => [finding.id, this.of({ file, finding })]));
  }
}
