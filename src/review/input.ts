import type { Key as InkKey } from "ink";
import type { Key } from "./keys.ts";

const NAMED_KEYS: Partial<Record<keyof InkKey, Key>> = {
  upArrow: "up",
  downArrow: "down",
  leftArrow: "left",
  rightArrow: "right",
  pageUp: "pageUp",
  pageDown: "pageDown",
  home: "home",
  end: "end",
  return: "enter",
  escape: "escape",
  tab: "tab",
  backspace: "backspace",
  delete: "backspace",
};

const CONTROL_KEYS: Record<string, Key> = {
  "\x03": "interrupt",
  "\x1a": "suspend",
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
};

// With these, a terminal marks the start and the end of what is pasted. Ink drops their escape character.
export const MARK_PASTES = "\x1b[?2004h";
export const STOP_MARKING_PASTES = "\x1b[?2004l";
const [PASTE_START, PASTE_END] = ["[200~", "[201~"];

/** Keys that are typed quickly or held down arrive together, but never this many different ones. */
const MOST_KEYS_AT_ONCE = 3;

/** How long the rest of an unmarked paste may take to arrive. */
const PASTE_PAUSE_MS = 50;

/** Tells keys from pasted text. */
export class Input {
  private isPasting = false;
  private pastedAt = 0;

  read(input: string, key: InkKey): { keys: Key[] } | { pasted: string } {
    if (input.includes(PASTE_START)) this.isPasting = true;
    const isUnmarked = new Set(input).size > MOST_KEYS_AT_ONCE || Date.now() - this.pastedAt < PASTE_PAUSE_MS;
    const isInterrupt = key.ctrl && input === "c";
    if ((this.isPasting || isUnmarked) && !isInterrupt) {
      if (input.includes(PASTE_END)) this.isPasting = false;
      else if (!this.isPasting) this.pastedAt = Date.now();
      return { pasted: input.replace(PASTE_START, "").replace(PASTE_END, "") };
    }
    this.isPasting = false;
    if (key.ctrl) return { keys: isInterrupt ? ["interrupt"] : input === "z" ? ["suspend"] : [] };
    const named = Object.entries(NAMED_KEYS).find(([flag]) => key[flag as keyof InkKey]);
    return { keys: named ? [named[1]] : [...input].map((character) => CONTROL_KEYS[character] ?? character) };
  }
}
