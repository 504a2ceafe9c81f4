import type { Place } from "../syntax/place.ts";

// One group of strings. Groups that turn out to share a member are merged, as in union-find.

export class Group {
  private mergedInto: Group | undefined;

  constructor(
    private readonly cause: Place,
    /** It has been seen to meet text. Then it takes in no native string that other code may need as text. */
    private meetsText: boolean,
  ) {}

  get isCautious(): boolean {
    return this.root.meetsText;
  }

  get root(): Group {
    let root: Group = this;
    while (root.mergedInto) root = root.mergedInto;
    if (root !== this) this.mergedInto = root;
    return root;
  }

  /** The first place that showed the group to be bytes. */
  get reason(): Place {
    return this.root.cause;
  }

  absorb(other: Group): void {
    if (other.root === this.root) return;
    this.root.meetsText ||= other.root.meetsText;
    other.root.mergedInto = this.root;
  }
}
