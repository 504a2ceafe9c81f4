import type { Span } from "../lexer/lines.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Place } from "../syntax/place.ts";
import type { Mark, MarkKind, Reason } from "./marks.ts";

// One group of strings, and what is marked for it. Groups that turn out to share a member are merged, as in union-find.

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

export type Details = Pick<Mark, "taker" | "isBytewise"> & {
  readonly receiver?: Expression | undefined;
  readonly places?: readonly (Place | undefined)[];
};

const spanOnly = ({ start, end }: Span): Span => ({ start, end });

const asReason = ({ module, at, message }: Place): Reason => ({ path: module.path, span: spanOnly(at), message });

/** A mark while the search goes on. */
export type Marked = Details & { readonly kind: MarkKind; readonly node: Expression; readonly group: Group };

export function asMark({ kind, node, group, places = [], receiver, taker, isBytewise }: Marked): Mark {
  const { module, at } = group.reason;
  return {
    kind,
    path: node.statement.module.path,
    span: spanOnly(node),
    group: `${module.path} ${at.start}`,
    reasons: [...places, group.reason].filter((it) => it !== undefined).map(asReason),
    taker,
    isBytewise,
    receiver: receiver && spanOnly(receiver),
  };
}
