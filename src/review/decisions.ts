import { choiceIn, type Decision } from "../run/file-pass.ts";
import type { FileResult, ReportedFinding } from "../run/results.ts";

export interface Item {
  readonly file: FileResult;
  readonly finding: ReportedFinding;
}

const keys = new WeakMap<ReportedFinding, string>();

/** It is asked for every finding at every key, so it is kept. */
function keyOf({ file, finding }: Item): string {
  if (!keys.has(finding)) keys.set(finding, `${finding.id} ${file.file}`);
  return keys.get(finding) as string;
}

const suits = (decision: Decision, { finding: { level, choices } }: Item): boolean =>
  decision === "accepted"
    ? level !== "manual"
    : decision === "declined" || choices.some(({ name }) => name === choiceIn(decision));

/** What has been decided, by finding and not by position, so that it outlives an edit of the file. */
export class DecisionLog {
  private readonly made = new Map<string, Decision | undefined>();
  private readonly steps: { item: Item; before: Decision | undefined }[][] = [];

  /** `onChange` hears of each decision as it is made or taken back. */
  constructor(private readonly onChange: (items: readonly Item[]) => void) {}

  /** Takes over a decision of an earlier review, which is no step to take back. */
  restore(item: Item, decision: Decision | undefined): void {
    this.made.set(keyOf(item), decision);
  }

  /** Whether it differs from what was remembered before this review. */
  isNew(item: Item): boolean {
    return this.of(item) !== (item.finding.declined ? "declined" : undefined);
  }

  of(item: Item): Decision | undefined {
    const key = keyOf(item);
    return this.made.has(key) ? this.made.get(key) : item.finding.declined ? "declined" : undefined;
  }

  /** One step, however many findings. Returns those that it changed; each must offer what is decided. */
  make(items: readonly Item[], decision: Decision): Item[] {
    const changed = items.filter((item) => this.of(item) !== decision && suits(decision, item));
    if (changed.length > 0) this.steps.push(changed.map((item) => ({ item, before: this.of(item) })));
    for (const item of changed) this.made.set(keyOf(item), decision);
    this.onChange(changed);
    return changed;
  }

  /** Takes back the last step, and returns its findings. */
  undo(): Item[] {
    const step = this.steps.pop() ?? [];
    for (const { item, before } of step) this.made.set(keyOf(item), before);
    const items = step.map(({ item }) => item);
    this.onChange(items);
    return items;
  }

  in(file: FileResult): Map<string, Decision | undefined> {
    return new Map(file.findings.map((finding) => [finding.id, this.of({ file, finding })]));
  }
}
