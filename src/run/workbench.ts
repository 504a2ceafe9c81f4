import type { Found } from "../engine/analyse.ts";
import { apply } from "../engine/apply.ts";
import type { Module } from "../python/types/module.ts";
import { asBuffer, type Source } from "./read-ahead.ts";
import type { FileResult } from "./results.ts";
import type { OpenFile, Session } from "./session.ts";

/** What one finding would do to its file. */
export interface Preview {
  readonly before: Module;
  /** Missing for a manual finding. */
  readonly after: Module | undefined;
  /** The ids of the findings that it cannot do without, whose edits are shown too. */
  readonly needs: readonly string[];
}

export type Decision = "accepted" | "declined";

/** What a review can ask of the files. Nothing is written through it. */
export class Workbench {
  private last: { result: FileResult; file: OpenFile } | undefined;

  constructor(private readonly sessions: ReadonlyMap<string, Session>) {}

  preview(result: FileResult, id: string): Preview {
    if (this.last?.result !== result)
      this.last = { result, file: this.sessionOf(result).open(result, sourceOf(result)) };
    const { module, findings } = this.last.file;
    const group = new Set<Found>(findings.filter((it) => it.id === id && it.level !== "manual"));
    for (const { needs } of group)
      for (const it of needs?.length ? findings : []) if (needs?.includes(it.provides)) group.add(it);
    const outcome = group.size > 0 ? apply(module, [...group].reverse(), this.sessionOf(result).options) : undefined;
    for (const cause of outcome?.faulty.values() ?? []) throw new Error(`the result would not be Python: ${cause}`);
    const after = outcome?.result;
    return { before: module, after, needs: [...group].slice(1).map((it) => it.id) };
  }

  /** Reads a file again, after it has been edited. */
  reload({ file, path, root }: FileResult): FileResult {
    const session = this.sessions.get(root) as Session;
    session.project.forget();
    return session.migrate({ file, path, root }, "review");
  }

  /** The result with the accepted findings applied to the bytes that were shown. */
  settle(result: FileResult, decisions: ReadonlyMap<string, Decision | undefined>): FileResult {
    const accepted = new Set([...decisions].flatMap(([id, decision]) => (decision === "accepted" ? id : [])));
    const { file, path, root } = result;
    const settled =
      accepted.size > 0 ? this.sessionOf(result).migrate({ file, path, root }, accepted, sourceOf(result)) : result;
    for (const finding of settled.findings) finding.declined = decisions.get(finding.id) === "declined";
    return settled;
  }

  private sessionOf({ root }: FileResult): Session {
    return this.sessions.get(root) as Session;
  }
}

const sourceOf = ({ bytes }: FileResult): Source | undefined => bytes && { bytes: asBuffer(bytes) };
