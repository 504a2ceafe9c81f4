import { causeOf } from "../files/errors.ts";
import { explanationLines, wrapped } from "../report/reference.ts";
import { counted, LEVEL_COLOURS, number, printable } from "../report/terminal.ts";
import type { Item } from "./decisions.ts";
import { DiffView } from "./diff-view.ts";
import { HELP, transformInView } from "./keys.ts";
import { overviewRows, tally } from "./overview.ts";
import type { Review } from "./state.ts";
import { fold, type Piece, type Row, rowWidth, shortened, spread } from "./styled.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

const LEVEL_MEANINGS: Row[] = [
  [["safe     ", "green"], ["the code shows that behaviour is kept"]],
  [["review   ", "yellow"], ["right in most code; the message says what to check"]],
  [["manual   ", "red"], ["behaviour changes, and you have to fix it"]],
];

function hints(review: Review): string[] {
  if (review.overlay === "search") return ["Enter keep", "Esc clear"];
  if (review.overlay) return ["↑↓ scroll", "any-other-key close"];
  if (review.view === "overview")
    return ["s accept safe", "Enter open", "y/n whole row", "u undo", "/ filter", "l level", "x explain"];
  if (review.current?.finding.level === "manual")
    return ["e edit", "j next", "n dismiss", "k back", "x explain", "o overview"];
  return ["y accept", "n decline", "a/d file", "j skip", "k back", "e edit", "u undo", "x explain", "o overview"];
}

/** As many hints as fit; help and the way out always do. */
function footer(review: Review, width: number): Row {
  const row = (items: readonly string[]): Row =>
    items.flatMap((hint, index): Piece[] => {
      const [key = "", ...words] = hint.split(" ");
      return [
        [(index > 0 ? "  " : "") + (key.includes("-") ? key.replaceAll("-", " ") : key), "bold"],
        [` ${words.join(" ")}`, "dim"],
      ];
    });
  const shown = hints(review);
  const always = review.overlay ? [] : ["? help", "q write, quit"];
  while (shown.length > 0 && rowWidth(row([...shown, ...always])) > width) shown.pop();
  return row([...shown, ...always]);
}

function statusRow(review: Review): Row {
  const { level, transform, text, declined } = review.filter;
  if (review.overlay === "search") return [["Part of a path or transform: ", "cyan"], [`${text}▏`]];
  if (review.notice) return [[review.notice, "cyan"]];
  const filters = [level, transform, text && `"${text}"`].filter(Boolean);
  const earlier = review.items.filter(({ finding }) => finding.declined).length;
  const failed = review.files.filter(({ errors }) => errors.length > 0).length;
  const notes = [
    filters.length > 0 && `Only ${filters.join(", ")} (c clears).`,
    earlier > 0 && `${number(earlier)} declined earlier (r ${declined ? "hides" : "shows"}).`,
    failed > 0 && review.view === "overview" && `${counted(failed, "file")} could not be read; listed at the end.`,
  ];
  return [[notes.filter(Boolean).join(" "), "dim"]];
}

function headerRow(review: Review, width: number): Row {
  const { accepted, declined, safe, review: unsure, manual } = tally(review, review.items);
  const progress: Row = [
    [`${number(accepted)} accepted · ${number(declined)} declined · ${number(safe + unsure + manual)} open`, "dim"],
  ];
  const files = review.files.filter(({ findings }) => findings.length > 0).length;
  const finding = review.view === "finding" ? review.current?.finding : undefined;
  if (!finding) return spread([["classport", "bold"], [`  ${counted(files, "file")}`]], progress, width);
  const room = width - rowWidth(progress) - 2;
  return spread([[shortened(`${finding.path}:${finding.line}`, room < 24 ? width : room), "bold"]], progress, width);
}

/** Draws a review as rows of text. It keeps the last diff, so that scrolling costs nothing. */
export class Screen {
  private last: { item: Item; key: string; rows: Row[] } | undefined;

  constructor(
    private readonly review: Review,
    private readonly hasColour: boolean,
  ) {}

  rows({ width, height }: Size): Row[] {
    const { review } = this;
    const room = Math.max(1, height - 3);
    const body = this.body({ width, height: room }).slice(0, room);
    const filler = Array.from({ length: room - body.length }, (): Row => []);
    return [headerRow(review, width), ...body, ...filler, statusRow(review), footer(review, width)];
  }

  private body(size: Size): Row[] {
    const { review } = this;
    if (review.overlay === "help") {
      return this.scrolled(
        [[], ...HELP.map(([keys, action]): Row => [[keys.padEnd(9), "bold"], [action]]), [], ...LEVEL_MEANINGS],
        size,
      );
    }
    const transform =
      review.overlay === "explanation" && review.transforms.find(({ name }) => name === transformInView(review));
    if (transform) {
      const lines = explanationLines(transform, Math.min(size.width, 100));
      const example = lines.findIndex((line) => line.startsWith("Example"));
      const style = (line: string, index: number) =>
        index === 0
          ? "bold"
          : example >= 0 && index > example
            ? ({ "+": "green", "-": "red" } as const)[line[0] as "+"]
            : undefined;
      return this.scrolled([[], ...lines.map((line, index): Row => [[line, style(line, index)]])], size);
    }
    return review.view === "finding" && review.current
      ? this.findingRows(review.current, size)
      : overviewRows(review, size.width, size.height);
  }

  private findingRows(item: Item, { width, height }: Size): Row[] {
    const { review } = this;
    const { level, transform, message } = item.finding;
    const decision = review.decisions.of(item);
    const title: Row = [[level, LEVEL_COLOURS[level]], [`  ${transform}`], [decision ? `  [${decision}]` : "", "cyan"]];
    const reason = wrapped(printable(message), Math.min(width, 120)).flatMap((line) => fold([[line]], width));
    const head = [
      spread(title, [[`${number(review.position + 1)} of ${number(review.queue.length)}`, "dim"]], width),
      ...reason.slice(0, Math.max(1, height - 6)),
      [["─".repeat(width), "dim"]] as Row,
    ];
    const size = { width, height: Math.max(2, height - head.length) };
    const key = `${size.width} ${size.height}`;
    if (this.last?.item !== item || this.last.key !== key) this.last = { item, key, rows: this.diffRows(item, size) };
    return [...head, ...this.scrolled(this.last.rows, size)];
  }

  private diffRows(item: Item, { width, height }: Size): Row[] {
    try {
      return new DiffView(this.review.preview(item), item.finding).rows(width, height, this.hasColour);
    } catch (error) {
      return fold([[`This edit cannot be made: ${causeOf(error)}`, "red"]], width);
    }
  }

  private scrolled(rows: readonly Row[], { height }: Size): Row[] {
    const { review } = this;
    const room = rows.length > height ? height - 1 : height;
    review.scroll = Math.max(0, Math.min(review.scroll, rows.length - room));
    const below = rows.length - review.scroll - room;
    const more = [
      review.scroll > 0 && `↑ ${counted(review.scroll, "line")}`,
      below > 0 && `↓ ${counted(below, "more line")}`,
    ].filter(Boolean);
    return [
      ...rows.slice(review.scroll, review.scroll + room),
      ...(more.length > 0 ? [[[more.join("   "), "cyan"]] as Row] : []),
    ];
  }
}
