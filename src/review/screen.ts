import { causeOf } from "../files/errors.ts";
import type { Place } from "../python/syntax/place.ts";
import { explanationLines, wrapped } from "../report/reference.ts";
import { counted, LEVEL_COLOURS, number, printable } from "../report/terminal.ts";
import { placeName } from "../report/text.ts";
import { choiceIn } from "../run/file-pass.ts";
import type { RelatedPlace, ReportedFinding } from "../run/results.ts";
import type { Item } from "./decisions.ts";
import { DiffView } from "./diff-view.ts";
import { placeRows } from "./excerpt.ts";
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
  [["manual   ", "red"], ["behaviour changes, and you have to choose or fix it"]],
];

function hints(review: Review): string[] {
  if (review.overlay === "search") return ["Enter keep", "Esc clear"];
  if (review.overlay === "discard")
    return ["d discard them", "k keep them for the next review", "any-other-key go back"];
  if (review.overlay === "related")
    return ["e open it", ...(review.related.length > 1 ? ["Tab next place"] : []), "↑↓ scroll", "any-other-key close"];
  if (review.overlay) return ["↑↓ scroll", "any-other-key close"];
  const always = ["u undo", "x explain", "? help", ...(review.testStatus ? ["T write, test"] : []), "q write, quit"];
  if (review.view === "overview")
    return ["s accept safe", "Enter open", "y/n whole row", "/ filter", "l level", ...always];
  const related = review.related.length > 0 ? ["v related"] : [];
  if (review.current?.finding.level === "manual")
    return [
      ...(review.choice ? ["y take it", "A all alike"] : []),
      "e edit",
      "j next",
      "n/D not now",
      "k back",
      ...related,
      "o overview",
      ...always,
    ];
  return [
    "y accept",
    "n decline",
    "a/d file",
    "A/D all alike",
    "j skip",
    "k back",
    "e edit",
    ...related,
    "o overview",
    ...always,
  ];
}

/** The hints, in as many rows as they need. */
function footer(review: Review, width: number): Row[] {
  const rows: Piece[][] = [[]];
  for (const hint of hints(review)) {
    const [key = "", ...words] = hint.split(" ");
    const pieces: Piece[] = [
      [key.replaceAll("-", " "), "bold"],
      [` ${words.join(" ")}`, "dim"],
    ];
    const last = rows.at(-1) as Piece[];
    if (last.length === 0) last.push(...pieces);
    else if (rowWidth(last) + 2 + rowWidth(pieces) <= width) last.push(["  "], ...pieces);
    else rows.push(pieces);
  }
  return rows;
}

function statusRow(review: Review): Row {
  const { level, transform, text, declined } = review.filter;
  if (review.overlay === "search") return [["Part of a path or rule: ", "cyan"], [`${text}▏`]];
  if (review.overlay === "discard")
    return [[`Nothing is written yet. What about your ${counted(review.unwritten, "decision")}?`, "yellow"]];
  if (review.notice) return [[review.notice, "cyan"]];
  const filters = [level, transform, text && `"${text}"`].filter(Boolean);
  const earlier = review.items.filter(({ finding }) => finding.declined).length;
  const failed = review.files.filter(({ errors }) => errors.length > 0).length;
  const notes = [
    filters.length > 0 && `Only ${filters.join(", ")} (c clears).`,
    earlier > 0 && `${number(earlier)} declined earlier (r ${declined ? "hides" : "shows"}).`,
    failed > 0 && review.view === "overview" && `${counted(failed, "file")} had errors; listed at the end.`,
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
  return spread([[shortened(placeName(finding), room < 24 ? width : room), "bold"]], progress, width);
}

/** The numbered choices: on one row where they fit. The one that is shown has a mark, which needs no colour. */
function choiceRows({ choices }: ReportedFinding, shown: string | undefined, width: number): Row[] {
  const rowsOf = (nameWidth: number): Row[] =>
    choices.map(({ name, summary }, index) => [
      [`${name === shown ? ">" : " "}${index + 1} ${name}`, name === shown ? "selected" : "bold"],
      [`: ${" ".repeat(Math.max(0, nameWidth - name.length))}${printable(summary)}  `, "dim"],
    ]);
  const inOneRow = rowsOf(0).flat();
  return rowWidth(inOneRow) <= width ? [inOneRow] : rowsOf(Math.max(...choices.map(({ name }) => name.length)));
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
    const warning = review.warning ? wrappedRows([[review.warning, "red"]], width) : [];
    const status = statusRow(review);
    // A finding needs every row, so it has none for a status that says nothing.
    const foot = [
      ...warning,
      ...(rowWidth(status) > 0 || review.view === "overview" ? wrappedRows(status, width) : []),
      ...footer(review, width),
    ].slice(0, Math.max(1, height - 4));
    const room = Math.max(1, height - 1 - foot.length);
    const body = this.body({ width, height: room }).slice(0, room);
    const filler = Array.from({ length: room - body.length }, (): Row => []);
    return [headerRow(review, width), ...body, ...filler, ...foot];
  }

  private body(size: Size): Row[] {
    const { review } = this;
    if (review.overlay === "help") {
      return this.scrolled(
        [[], ...HELP.map(([keys, action]): Row => [[keys.padEnd(9), "bold"], [action]]), [], ...LEVEL_MEANINGS],
        size,
      );
    }
    const place = review.overlay === "related" ? review.related[review.place] : undefined;
    if (place)
      return this.scrolled(placeRows(place, this.reportedPlace(place), size.width, 3, Math.max(30, size.height)), size);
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
    // Drawing the diff shows whether the edit can be made, which decides the level.
    review.preview(item);
    const { level, rule, message } = item.finding;
    const decision = review.decisions.of(item);
    const alike = review.alike.length;
    const title: Row = [
      [level, LEVEL_COLOURS[level]],
      [`  ${rule}`],
      [decision ? `  [${choiceIn(decision) ?? decision}]` : "", "cyan"],
    ];
    const reason = wrapped(printable(message), Math.min(width, 120)).flatMap((line) => fold([[line]], width));
    const choices = choiceRows(item.finding, review.choice, width);
    const head = [
      spread(
        title,
        [
          [
            `${alike > 1 ? `${number(alike)} alike · ` : ""}${number(review.position + 1)} of ${number(review.queue.length)}`,
            "dim",
          ],
        ],
        width,
      ),
      ...reason.slice(0, Math.max(1, height - 6 - choices.length)),
      ...choices,
      [["─".repeat(width), "dim"]] as Row,
    ];
    const size = { width, height: Math.max(2, height - head.length) };
    const key = `${size.width} ${size.height} ${review.choice}`;
    if (this.last?.item !== item || this.last.key !== key) this.last = { item, key, rows: this.diffRows(item, size) };
    return [...head, ...this.scrolled(this.last.rows, size)];
  }

  private diffRows(item: Item, { width, height }: Size): Row[] {
    try {
      const preview = this.review.preview(item);
      const view = new DiffView(preview);
      const others = preview.others.flatMap((it): Row[] => [
        [[printable(it.path), "bold"]],
        ...new DiffView(it.preview()).rows(width, 0, this.hasColour),
      ]);
      const { related } = this.review;
      // The related code gets the rows that the edit can spare, and `v` shows more of it.
      const spare = height - others.length - view.rows(width, 0, this.hasColour).length;
      const below = Math.max(0, Math.min(4, Math.floor(spare / Math.max(1, related.length)) - 2));
      const places = related.flatMap((place) => placeRows(place, this.reportedPlace(place), width, 0, below));
      return [...view.rows(width, height - places.length - others.length, this.hasColour), ...others, ...places];
    } catch (error) {
      return fold([[`This edit cannot be made: ${causeOf(error)}`, "red"]], width);
    }
  }

  private reportedPlace(place: Place): RelatedPlace {
    const item = this.review.current as Item;
    return item.finding.related[this.review.preview(item).related.indexOf(place)] as RelatedPlace;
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

/** A row of one piece is a sentence, and is wrapped at words. */
function wrappedRows(row: Row, width: number): Row[] {
  const [only, other] = row;
  return only && !other ? wrapped(only[0], width).map((line) => [[line, only[1]]]) : [row];
}
