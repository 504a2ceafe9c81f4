import { LEVELS } from "../engine/transform.ts";
import { summaryNamed, wrapped } from "../report/reference.ts";
import { counted, LEVEL_COLOURS, number } from "../report/terminal.ts";
import type { Item } from "./decisions.ts";
import { GROUPINGS, type Review } from "./state.ts";
import { type Piece, padded, type Row, type Style, shortened } from "./styled.ts";

const COLUMNS = [...LEVELS, "accepted", "declined"] as const;
const CELL = 9;
const COLOURS: Record<(typeof COLUMNS)[number], Style> = { ...LEVEL_COLOURS, accepted: "cyan", declined: "plain" };

/** Undecided findings by their level, and the others by their decision. */
export function tally(review: Review, items: readonly Item[]): Record<(typeof COLUMNS)[number], number> {
  const counts = { safe: 0, review: 0, manual: 0, accepted: 0, declined: 0 };
  for (const item of items) {
    const decision = review.decisions.of(item);
    counts[!decision ? item.finding.level : decision === "declined" ? decision : "accepted"]++;
  }
  return counts;
}

function advice(review: Review): string {
  const all = review.groups[0]?.items ?? [];
  const { safe, review: unsure, manual, accepted } = tally(review, all);
  if (all.length === 0) return "No finding matches. c clears the filter.";
  if (safe > 0) return `s accepts the ${counted(safe, "safe finding")}; Enter goes through the findings one by one.`;
  if (unsure > 0) return `Enter goes through the ${counted(unsure + manual, "open finding")}.`;
  const writes = accepted > 0 ? `q writes the ${counted(accepted, "accepted finding")}.` : "q ends the review.";
  return manual > 0 ? `Only manual findings are left; Enter shows them. ${writes}` : `All is decided. ${writes}`;
}

export function overviewRows(review: Review, width: number, height: number): Row[] {
  const nameWidth = Math.max(12, Math.min(width - COLUMNS.length * CELL - 3, review.groupBy === "transform" ? 32 : 70));
  const { name: chosen } = review.group;
  const summary = review.groupBy === "file" ? undefined : summaryNamed(review.transforms, chosen);
  const note = wrapped(summary ? `${chosen}: ${summary}` : advice(review), width).slice(0, 3);
  const tests = review.testStatus ? wrapped(review.testStatus, width).slice(0, 2) : [];
  const room = Math.max(1, height - 2 - tests.length - Math.max(2, note.length));
  const top = Math.max(0, Math.min(review.row - (room >> 1), review.groups.length - room));
  const title = `By ${review.groupBy} (Tab: by ${GROUPINGS[GROUPINGS.indexOf(review.groupBy) + 1] ?? "transform"})`;
  const rows = review.groups.slice(top, top + room).map((group, index): Row => {
    const isChosen = top + index === review.row;
    const counts = tally(review, group.items);
    const name = padded([[shortened(group.name, nameWidth)]], nameWidth)
      .map(([text]) => text)
      .join("");
    const cells = COLUMNS.map(
      (column): Piece => [
        (counts[column] ? number(counts[column]) : "·").padStart(CELL),
        counts[column] ? COLOURS[column] : "dim",
      ],
    );
    return [
      [`${isChosen ? ">" : " "} ${name}`, isChosen ? "selected" : top + index === 0 ? "bold" : "plain"],
      ...cells,
    ];
  });
  const below = review.groups.length - top - room;
  return [
    [
      [
        `  ${title.slice(0, nameWidth).padEnd(nameWidth)}${COLUMNS.map((column) => column.padStart(CELL)).join("")}`,
        "dim",
      ],
    ],
    ...rows,
    [[below > 0 ? `  ↓ ${number(below)} more` : "", "dim"]],
    ...tests.map((line): Row => [[line, "yellow"]]),
    ...note.map((line): Row => [[line]]),
  ];
}
