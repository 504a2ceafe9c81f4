import fs from "node:fs";
import path from "node:path";
import { contentOf, exists, relativePath } from "../files/disk.ts";
import { writeAtomically } from "../files/writing.ts";
import { entry } from "../python/collections.ts";
import { isObjectValue, statePath } from "./format.ts";
import { hashOf } from "./journal.ts";

interface Step<Decision> {
  readonly path: string;
  /** The SHA-256 of the file that was shown. */
  readonly hash: string;
  /** By the finding's id; null takes a decision back. */
  readonly decisions: Record<string, Decision | null>;
}

/** The decisions of a review that has not ended. Each step is a line that is appended, so a kill loses none. */
export class ReviewLog<Decision extends string> {
  private readonly file: string;
  private readonly steps: Map<string, Step<Decision>[]>;

  constructor(private readonly root: string) {
    this.file = statePath(root, "local", "review.jsonl");
    this.steps = this.read();
  }

  decisionsFor(source: string, bytes: Uint8Array | undefined): Map<string, Decision | undefined> {
    const steps = this.steps.get(relativePath(this.root, source)) ?? [];
    const hash = steps.length > 0 && bytes && hashOf(bytes);
    const entries = steps.filter((it) => it.hash === hash).flatMap(({ decisions }) => Object.entries(decisions));
    return new Map(entries.map(([id, decision]) => [id, decision ?? undefined]));
  }

  add(source: string, bytes: Uint8Array, decisions: ReadonlyMap<string, Decision | undefined>): void {
    const folder = path.dirname(this.file);
    fs.mkdirSync(folder, { recursive: true });
    if (!exists(folder, ".gitignore")) fs.writeFileSync(path.join(folder, ".gitignore"), "*\n");
    const entries = [...decisions].map(([id, decision]) => [id, decision ?? null]);
    const step = { path: relativePath(this.root, source), hash: hashOf(bytes), decisions: Object.fromEntries(entries) };
    // The line break comes first, so that a line that was cut short spoils no other.
    fs.appendFileSync(this.file, `\n${JSON.stringify(step)}`);
  }

  forget(sources: readonly string[]): void {
    const steps = this.read();
    if (steps.size === 0) return;
    for (const source of sources) steps.delete(relativePath(this.root, source));
    const lines = [...steps.values()].flat().map((step) => `\n${JSON.stringify(step)}`);
    if (lines.length > 0) writeAtomically(this.file, lines.join(""));
    else fs.rmSync(this.file);
  }

  private read(): Map<string, Step<Decision>[]> {
    const steps = new Map<string, Step<Decision>[]>();
    for (const line of contentOf(this.file).toString().split("\n")) {
      const step = parsed(line);
      if (isObjectValue(step) && isObjectValue(step.decisions))
        entry(steps, String(step.path), () => []).push(step as unknown as Step<Decision>);
    }
    return steps;
  }
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
