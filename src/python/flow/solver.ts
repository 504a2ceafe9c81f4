import { NOTHING, type Type, union } from "./type.ts";

/** One question to the flow, with its answer so far. */
export class Question {
  answer: Type = NOTHING;
  state: "new" | "open" | "settled" = "new";
  /** The open questions whose answers were worked out from this one's. */
  readers: Set<Question> | undefined;

  constructor(readonly compute: () => Type) {}
}

/** Deeper than this a question waits its turn, so that no chain of assignments exhausts the stack. */
const DEEPEST = 60;

/** Answers questions that depend on each other, in cycles too. An answer only grows, and is settled when none does. */
export class Solver {
  private current: Question | undefined;
  private depth = 0;
  private readsOpen = false;
  private open: Question[] = [];
  private readonly stale = new Set<Question>();

  answer(question: Question): Type {
    if (question.state === "settled") return question.answer;
    const reader = this.current;
    if (!reader) return this.solve(question);
    if (question.state === "new") this.begin(question);
    if (question.state === "open") {
      question.readers = (question.readers ?? new Set<Question>()).add(reader);
      this.readsOpen = true;
    }
    return question.answer;
  }

  private solve(question: Question): Type {
    let state: Question["state"] = "new";
    try {
      this.begin(question);
      for (const next of this.stale) {
        this.stale.delete(next);
        if (next.state === "open") this.update(next);
      }
      state = "settled";
      return question.answer;
    } finally {
      // After an error the open questions start afresh.
      for (const it of this.open) {
        if (it.state === "open") it.state = state;
        it.readers = undefined;
      }
      [this.open, this.current, this.depth] = [[], undefined, 0];
      this.stale.clear();
    }
  }

  private begin(question: Question): void {
    question.state = "open";
    this.open.push(question);
    if (this.depth < DEEPEST) this.update(question);
    else this.stale.add(question);
  }

  private update(question: Question): void {
    const { current, readsOpen } = this;
    this.current = question;
    this.readsOpen = false;
    this.depth++;
    const answer = union([question.answer, question.compute()]);
    if (!this.readsOpen) question.state = "settled";
    this.depth--;
    this.current = current;
    this.readsOpen = readsOpen;
    const isNewlyDoubted = answer.doubt !== undefined && question.answer.doubt === undefined;
    const hasGrown = isNewlyDoubted || answer.values.length > question.answer.values.length;
    question.answer = answer;
    if (hasGrown) for (const reader of question.readers ?? []) this.stale.add(reader);
  }
}
