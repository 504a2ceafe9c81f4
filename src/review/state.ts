import type { Level, Transform } from "../engine/transform.ts";
import { entry } from "../python/collections.ts";
import type { Place } from "../python/syntax/place.ts";
import { counted } from "../report/terminal.ts";
import { ENDS_PYTHON_2, endsPython2 } from "../report/text.ts";
import { choiceIn, type Decision } from "../run/file-pass.ts";
import { inOwnFiles, oncePerProject } from "../run/project-causes.ts";
import { type FileResult, gravestFirst, type ReportedFinding } from "../run/results.ts";
import type { Preview, ReviewFiles } from "../run/review-files.ts";
import { DecisionLog, type Item } from "./decisions.ts";

export interface Filter {
  level: Level | undefined;
  transform: string | undefined;
  /** Part of a path or of a transform's name. */
  text: string;
  /** Whether findings that an earlier review declined are shown. */
  declined: boolean;
}

/** A line of the overview. */
export interface Group {
  readonly name: string;
  readonly items: readonly Item[];
}

export const GROUPINGS = ["transform", "file", "rule"] as const;

export const ALL = "All findings";
/** Fewer than this need no overview first. */
const FEW = 10;

const isSame = (a: Item, b: Item): boolean => a.finding.id === b.finding.id && a.file.file === b.file.file;

/** Where a review stands. It knows nothing of keys or of drawing. */
export class Review {
  readonly decisions = new DecisionLog((items) => this.keep(items));
  /** What stays wrong for the whole review. */
  warning: string | undefined;
  readonly filter: Filter = { level: undefined, transform: undefined, text: "", declined: false };
  view: "overview" | "finding" = "overview";
  overlay: "help" | "explanation" | "search" | "related" | "discard" | undefined;
  /** Which of the finding's related places is chosen. */
  place = 0;
  groupBy: (typeof GROUPINGS)[number] = "transform";
  row = 0;
  /** Rows scrolled in the diff or overlay. Drawing keeps it within what there is. */
  scroll = 0;
  notice = "";
  items: Item[] = [];
  groups: Group[] = [];
  /** The findings that one steps through. */
  queue: readonly Item[] = [];
  position = 0;
  private opened = ALL;
  private readonly trail: Item[] = [];
  private shown: { item: Item; choice: string | undefined; preview: Preview } | undefined;
  /** The choice that a digit has shown, for one finding. */
  private picked: { item: Item; name: string } | undefined;

  constructor(
    public files: readonly FileResult[],
    private readonly reviewFiles: ReviewFiles,
    readonly transforms: readonly Transform[],
  ) {
    this.warning = reviewFiles.obstacleToWriting(files);
    for (const file of files) {
      const kept = reviewFiles.keptDecisions(file);
      for (const finding of file.findings)
        if (kept.has(finding.id)) this.decisions.restore({ file, finding }, kept.get(finding.id));
    }
    this.refresh();
    if (this.queue.length <= FEW) this.view = "finding";
    if (this.unwritten > 0)
      this.notice = `Restored ${counted(this.unwritten, "decision")} of the review that was not finished.`;
    else if (endsPython2(files)) this.notice = ENDS_PYTHON_2;
  }

  get testStatus(): string | undefined {
    return this.reviewFiles.testStatus;
  }

  /** The choice that the screen shows, and that `y` takes. `keep` is never taken unasked. */
  get choice(): string | undefined {
    const { current, picked } = this;
    if (!current) return undefined;
    const { choices } = current.finding;
    if (picked && isSame(picked.item, current)) return picked.name;
    return choiceIn(this.decisions.of(current)) ?? (choices.length > 1 ? choices[0]?.name : undefined);
  }

  /** What `y` decides. A finding's own edit is simply accepted, so that `A` reaches those whose edits have other names. */
  get acceptance(): Decision {
    const { choice, current } = this;
    const isOwnEdit = current?.finding.level !== "manual" && choice === current?.finding.choices[0]?.name;
    return choice && !isOwnEdit ? `=${choice}` : "accepted";
  }

  showChoice(number: number): void {
    const item = this.current as Item;
    const choice = item.finding.choices[number - 1];
    if (choice) Object.assign(this, { picked: { item, name: choice.name }, scroll: 0 });
    else this.notice = `There is no choice ${number}.`;
  }

  /** How many decisions would be lost if the review were discarded. */
  get unwritten(): number {
    return this.items.filter((item) => this.decisions.isNew(item)).length;
  }

  /** The places that the current finding reasons from. A bundle's other places are in its diff. */
  get related(): readonly Place[] {
    const { current } = this;
    return current?.finding.related.length ? this.preview(current).related.filter(({ isEdited }) => !isEdited) : [];
  }

  /** The undecided findings of the same rule and level as the current one, itself included. */
  get alike(): Item[] {
    const { current } = this;
    const isAlike = ({ finding: { rule, level } }: Item): boolean =>
      rule === current?.finding.rule && level === current.finding.level;
    return (this.groups[0] as Group).items.filter((it) => isAlike(it) && this.isOpen(it));
  }

  decideAlike(decision: Decision): void {
    this.decideAll([...new Set([this.current as Item, ...this.alike])], decision);
    this.advance();
  }

  forgetKept(): void {
    this.reviewFiles.forgetDecisions(this.files);
  }

  private keep(items: readonly Item[]): void {
    const byFile = new Map<FileResult, Map<string, Decision | undefined>>();
    for (const item of items) entry(byFile, item.file, () => new Map()).set(item.finding.id, this.decisions.of(item));
    for (const [file, decisions] of byFile) {
      const failure = this.reviewFiles.keep(file, decisions);
      if (failure) this.warning ??= `Decisions cannot be kept until you write: ${failure}.`;
    }
  }

  get current(): Item | undefined {
    return this.queue[this.position];
  }

  get group(): Group {
    return this.groups[this.row] as Group;
  }

  preview(item: Item): Preview {
    const choice = choiceIn(this.acceptance);
    if (this.shown?.item !== item || this.shown.choice !== choice)
      this.shown = { item, choice, preview: this.reviewFiles.preview(item.file, item.finding.id, choice) };
    return this.shown.preview;
  }

  readonly isOpen = (item: Item): boolean => this.decisions.of(item) === undefined;

  /** After a change of the filter, the grouping or a file. Stays as near as it can to where it was. */
  refresh(): void {
    const { filter, current } = this;
    const selected = this.groups[this.row]?.name;
    this.items = this.files
      .flatMap((file) => file.findings.map((finding) => ({ file, finding })))
      .sort((a, b) => gravestFirst(a.finding, b.finding));
    const matching = this.items.filter(
      ({ finding: { level, transform, rule, path, declined } }) =>
        level === (filter.level ?? level) &&
        transform === (filter.transform ?? transform) &&
        (filter.declined || !declined) &&
        (path.includes(filter.text) || rule.includes(filter.text)),
    );
    const byName = new Map<string, Item[]>();
    for (const item of matching) {
      const name = item.finding[this.groupBy === "file" ? "path" : this.groupBy];
      if (!byName.get(name)?.push(item)) byName.set(name, [item]);
    }
    const groups = [...byName].map(([name, items]) => ({ name, items }));
    const leadOf = ({ items }: Group): ReportedFinding => (items[0] as Item).finding;
    groups.sort((a, b) => gravestFirst(leadOf(a), leadOf(b)) || b.items.length - a.items.length);
    this.groups = [{ name: ALL, items: matching }, ...groups];
    this.row = Math.max(
      0,
      this.groups.findIndex(({ name }) => name === selected),
    );
    this.queue = this.groups.find(({ name }) => name === this.opened)?.items ?? matching;
    const same = current ? this.queue.findIndex((item) => isSame(item, current)) : -1;
    const near = this.queue.findIndex(
      ({ file, finding }) => file.file === current?.file.file && finding.line >= current.finding.line,
    );
    this.position = [same, near, this.queue.findIndex(this.isOpen), 0].find((index) => index >= 0) as number;
    if (this.queue.length === 0) this.view = "overview";
  }

  openGroup(): void {
    if (this.group.items.length === 0) return;
    this.opened = this.group.name;
    this.queue = this.group.items;
    this.show(Math.max(0, this.queue.findIndex(this.isOpen)));
  }

  /** To the next undecided finding, or to the overview if there is none further on. */
  advance(): void {
    if (this.current) this.trail.push(this.current);
    const next = this.queue.findIndex((item, index) => index > this.position && this.isOpen(item));
    if (next >= 0) {
      this.show(next);
      return;
    }
    this.view = "overview";
    this.notice ||= "That was the last one here.";
  }

  /** To the finding that was seen before this one. */
  back(): void {
    const seen = this.trail.pop();
    if (!seen || !this.reveal(seen)) this.step(-1);
  }

  step(by: number): void {
    if (this.queue[this.position + by]) this.show(this.position + by);
    else this.notice = `This is the ${by < 0 ? "first" : "last"} one here.`;
  }

  get canGoBack(): boolean {
    return this.trail.length > 0;
  }

  decide(decision: Decision): void {
    const item = this.current as Item;
    const needs = decision !== "declined" ? this.preview(item).needs : [];
    const needed =
      needs.length > 0
        ? this.items.filter(({ file, finding }) => file === item.file && needs.includes(finding.id))
        : [];
    const changed = this.decisions.make([item, ...needed], decision);
    // A key too many must not pass over a question that has no answer yet.
    if (decision === "accepted" && item.finding.level === "manual") {
      this.notice = "That one has no edit. 1 and y keep it as it is; j moves on.";
      return;
    }
    if (changed.length > 1) this.notice = `Also accepted ${counted(changed.length - 1, "finding")} that it needs.`;

    this.advance();
  }

  decideRestOfFile(decision: Decision): void {
    const item = this.current as Item;
    const rest = this.queue.filter((it, index) => it.file === item.file && index > this.position && this.isOpen(it));
    this.decideAll([item, ...rest], decision);
    this.advance();
  }

  decideAll(items: readonly Item[], decision: Decision): void {
    const changed = this.decisions.make(items, decision);
    const unsure = decision === "accepted" ? changed.filter(({ finding }) => finding.level === "review").length : 0;
    const verb =
      decision === "accepted" ? "Accepted" : decision === "declined" ? "Declined" : `Chose ${choiceIn(decision)} for`;
    const done = `${verb} ${counted(changed.length, "finding")}`;
    this.notice =
      changed.length === 0
        ? "Nothing there is left to decide."
        : `${done}${unsure > 0 ? `, ${unsure} of level review` : ""}. u takes that back.`;
  }

  acceptSafe(): void {
    const safe = (this.groups[0] as Group).items.filter((item) => item.finding.level === "safe" && this.isOpen(item));
    this.decideAll(safe, "accepted");
    if (this.view === "finding" && this.current && !this.isOpen(this.current)) this.advance();
  }

  undo(): void {
    const items = this.decisions.undo();
    this.notice = items.length > 0 ? `Took back ${counted(items.length, "decision")}.` : "Nothing to take back.";
    if (items[0] && (this.view === "finding" || items.length === 1)) this.reveal(items[0]);
  }

  reload(file: FileResult): void {
    const fresh = this.reviewFiles.reload(file);
    const [error] = fresh.errors;
    // A file that is broken for now keeps its findings and decisions, so that it can be opened again.
    if (error && fresh.findings.length === 0) {
      this.notice = `Line ${error.line ?? "?"}: ${error.message}. Press e to fix it.`;
      return;
    }
    this.files = oncePerProject(inOwnFiles(this.files).map((it) => (it.file === file.file ? fresh : it)));
    this.refresh();
    this.keep(this.items.filter((item) => item.file.file === fresh.file && this.decisions.isNew(item)));
    this.scroll = 0;
    this.notice = `Read the file again: ${counted(fresh.findings.length, "finding")}.`;
  }

  results(): FileResult[] {
    return this.reviewFiles.settle(this.files, new Map(this.files.map((it) => [it.file, this.decisions.in(it)])));
  }

  private reveal(item: Item): boolean {
    const index = this.queue.findIndex((it) => isSame(it, item));
    if (index >= 0) this.show(index);
    return index >= 0;
  }

  private show(position: number): void {
    this.view = "finding";
    this.position = position;
    this.scroll = 0;
    this.place = 0;
  }
}
