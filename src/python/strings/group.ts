import { typeOf } from "../flow/queries.ts";
import type { Span } from "../lexer/lines.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Place } from "../syntax/place.ts";
import { filesAt, kindOfFile } from "./makers.ts";
import type { Mark, MarkKind, Reason } from "./marks.ts";

// One group of strings, and what is marked for it. Groups that turn out to share a member are merged, as in union-find.

export class Group {
  private mergedInto: Group | undefined;
  private holdsBinary = false;

  constructor(
    private readonly cause: Place,
    /** It has been seen to meet text. Then it takes in no native string that other code may need as text. */
    private meetsText: boolean,
  ) {}

  get isCautious(): boolean {
    return this.root.meetsText;
  }

  /** Whether some of it never was text. Otherwise it may be text that was encoded for one use. */
  get hasBinaryData(): boolean {
    return this.root.holdsBinary;
  }

  noteBinaryData(): void {
    this.root.holdsBinary = true;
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

  get id(): string {
    return `${this.reason.module.path} ${this.reason.at.start}`;
  }

  absorb(other: Group): void {
    if (other.root === this.root) return;
    this.root.meetsText ||= other.root.meetsText;
    this.root.holdsBinary ||= other.root.holdsBinary;
    other.root.mergedInto = this.root;
  }
}

export type Details = Pick<Mark, "taker" | "isBytewise"> & {
  readonly receiver?: Expression | undefined;
  readonly places?: readonly (Place | undefined)[];
};

const spanOnly = ({ start, end }: Span): Span => ({ start, end });

export const asReason = ({ module, at, message }: Place): Reason => ({
  path: module.path,
  span: spanOnly(at),
  message,
});

/** A mark while the search goes on. */
export type Marked = Details & { readonly kind: MarkKind; readonly node: Expression; readonly group: Group };

export function asMark({ kind, node, group, places = [], receiver, taker, isBytewise }: Marked): Mark {
  return {
    kind,
    path: node.statement.module.path,
    span: spanOnly(node),
    group: group.id,
    reasons: [...places, group.reason].filter((it) => it !== undefined).map(asReason),
    taker,
    isBytewise,
    receiver: receiver && spanOnly(receiver),
  };
}

const isConvertedFile = (node: Expression): boolean =>
  filesAt(node).some((it) => ["native", "buffer"].includes(kindOfFile(it)));

/** What is left of a mark whose group stays as it is: text is encoded only where something takes it. */
function unconverted(marked: Marked): Marked[] {
  const { kind, taker, receiver, node } = marked;
  if (["meeting", "not text", "tested", "argument"].includes(kind)) return [marked];
  if (kind === "decode if bytes" || (kind === "bytes" && taker === DECODING))
    return [{ ...marked, kind: "decode if bytes" }];
  if (!taker || (receiver && isConvertedFile(receiver))) return [];
  const isAllBytes = kind === "bytes" && typeOf(node).isLikely("bytes");
  return [kind === "bytes" && !isAllBytes ? { ...marked, kind: "encode if text" } : marked];
}

export const DECODING = "Decoding";

/** A group without binary data that meets text may as well be text, so a person chooses, at the place where they meet. */
export function withoutUndecided(marks: readonly Marked[]): Marked[] {
  const meeting = marks.filter(({ kind, group }) => kind === "meeting" && !group.hasBinaryData);
  const undecided = new Set(meeting.map(({ group }) => group.root));
  return marks.flatMap((it) => (undecided.has(it.group.root) ? unconverted(it) : it));
}
