import { LEVELS } from "../engine/transform.ts";
import { causeOf } from "../files/errors.ts";
import { printable } from "../report/terminal.ts";
import { GROUPINGS, type Review } from "./state.ts";

/** What only the terminal's owner can do. */
export type Request = "write" | "test" | "leave" | "discard" | "edit" | "suspend";

/** A character, or the name of another key. */
export type Key = string;

export const HELP: readonly (readonly [string, string])[] = [
  ["y  n", "accept or decline the finding; in the overview, the whole row"],
  ["1 to 9", "show a choice; y and A take it. keep settles the finding for everyone"],
  ["a  d", "accept or decline the rest of the file"],
  ["A  D", "accept or decline all findings that are alike, in every file"],
  ["s", "accept all safe findings that the filter shows"],
  ["u", "take back the last decision"],
  ["j  k", "on to the next undecided finding; back to the last one seen"],
  ["←  →", "previous or next finding, decided or not"],
  ["↑  ↓", "scroll, or choose a row; also PgUp, PgDn, Home, End"],
  ["v", "show the related places; Tab chooses one, and e opens it"],
  ["e", "open your editor at the line, then read the file again"],
  ["x", "explain the transform"],
  ["o  Esc", "to the overview; Tab groups by transform, file or rule"],
  ["l  t  /", "filter by level, by this transform, or by part of a path or name"],
  ["c", "clear the filter"],
  ["r", "show or hide what earlier reviews declined"],
  ["T", "with --test: write what was accepted, run the tests, and come back"],
  ["q", "write what was accepted, remember what was declined, and end"],
  ["Ctrl-C", "end, and write nothing; it asks before it discards decisions"],
  ["Ctrl-Z", "suspend, except on Windows"],
];

function distance(key: Key, page: number): number | undefined {
  return { up: -1, down: 1, pageUp: -page, pageDown: page, home: -1e9, end: 1e9 }[key];
}

function inSearch(review: Review, key: Key): void {
  const { filter } = review;
  if (key === "enter" || key === "escape") review.overlay = undefined;
  if (key === "escape") filter.text = "";
  else if (key === "backspace") filter.text = [...filter.text].slice(0, -1).join("");
  else if ([...key].length === 1) filter.text += key;
  review.refresh();
}

/** The transform that the finding or the chosen row is about. */
export const transformInView = (review: Review): string | undefined =>
  (review.view === "finding" ? review.current : review.row > 0 ? review.group.items[0] : undefined)?.finding.transform;

function changesFilter(review: Review, key: Key): boolean {
  const { filter } = review;
  if (key === "l") filter.level = LEVELS[filter.level ? LEVELS.indexOf(filter.level) + 1 : 0];
  else if (key === "t") filter.transform = filter.transform ? undefined : transformInView(review);
  else if (key === "r") filter.declined = !filter.declined;
  else if (key === "c") Object.assign(filter, { level: undefined, transform: undefined, text: "" });
  else return false;
  review.refresh();
  return true;
}

function inOverview(review: Review, key: Key, page: number): void {
  const by = key === "j" ? 1 : key === "k" ? -1 : distance(key, page);
  if (key === "k" && review.row === 0 && review.canGoBack) review.back();
  else if (by) review.row = Math.max(0, Math.min(review.groups.length - 1, review.row + by));
  else if (key === "enter" || key === "right") review.openGroup();
  else if (key === "tab") {
    review.groupBy = GROUPINGS[GROUPINGS.indexOf(review.groupBy) + 1] ?? "transform";
    review.refresh();
  } else if (["y", "a", "n", "d"].includes(key)) {
    // A `y` too many at the end of a run of findings must not accept everything.
    if (review.row === 0)
      review.notice = "Choose a row first. s accepts all safe findings; Enter opens them one by one.";
    else review.decideAll(review.group.items.filter(review.isOpen), "ya".includes(key) ? "accepted" : "declined");
  }
}

function inFinding(review: Review, key: Key, page: number): void {
  const by = distance(key, page);
  if (by) review.scroll += by;
  else if (key === "y" || key === "n") review.decide(key === "y" ? review.acceptance : "declined");
  else if (key === "a" || key === "d") review.decideRestOfFile(key === "a" ? "accepted" : "declined");
  else if (key === "A" || key === "D") review.decideAlike(key === "A" ? review.acceptance : "declined");
  else if (/^[1-9]$/.test(key)) review.showChoice(Number(key));
  else if (key === "v" && review.related.length > 0) Object.assign(review, { overlay: "related", scroll: 0 });
  else if (key === "j" || key === " ") review.advance();
  else if (key === "k") review.back();
  else if (key === "left" || key === "right") review.step(key === "left" ? -1 : 1);
  else if (key === "o" || key === "escape" || key === "tab") review.view = "overview";
  else if (key === "enter") review.notice = "Enter accepts nothing: y accepts, n declines, j moves on.";
  // Keys that were meant for findings must not land on a row and decide all of it.
  if (review.view === "overview" && key !== "o" && key !== "escape" && key !== "tab") review.row = 0;
}

/** `page` is how many rows PgDn moves. */
export function press(review: Review, key: Key, page: number): Request | undefined {
  // Windows has no job control.
  if (key === "suspend") return process.platform === "win32" ? undefined : key;
  if (key === "interrupt" && (review.overlay === "discard" || review.unwritten === 0)) return "leave";
  review.notice = "";
  if (key === "interrupt") review.overlay = "discard";
  else if (review.overlay === "discard") {
    review.overlay = undefined;
    return key === "d" ? "discard" : key === "k" ? "leave" : undefined;
  } else if (review.overlay === "search") inSearch(review, key);
  else if (review.overlay === "related" && key === "e") return "edit";
  else if (review.overlay === "related" && key === "tab")
    Object.assign(review, { place: (review.place + 1) % review.related.length, scroll: 0 });
  else if (review.overlay) {
    const by = distance(key, page);
    review.scroll = by ? review.scroll + by : 0;
    if (!by) review.overlay = undefined;
  } else if (key === "q") return "write";
  else if (key === "T" && review.testStatus) return "test";
  else if (key === "T") review.notice = "T runs the tests if classport is started with --test COMMAND.";
  else if (key === "e" && review.view === "finding") return "edit";
  else if (key === "?" || key === "/" || (key === "x" && transformInView(review))) {
    review.overlay = key === "?" ? "help" : key === "/" ? "search" : "explanation";
    review.scroll = 0;
  } else if (key === "s") review.acceptSafe();
  else if (key === "u") review.undo();
  else if (!changesFilter(review, key)) (review.view === "overview" ? inOverview : inFinding)(review, key, page);
  return undefined;
}

/** Pasted text is never a command. It can only be something to search for. */
export function paste(review: Review, text: string): void {
  if (review.overlay !== "search") review.notice = "Pasted text is ignored.";
  else for (const character of text.replace(/\s/g, "")) inSearch(review, character);
}

/** A fault in one step becomes a notice, so that the decisions so far can still be written. */
export function guarded<Result>(review: Review, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    review.notice = `That failed: ${printable(causeOf(error))}. o goes to the overview, and q writes your decisions.`;
    return undefined;
  }
}
