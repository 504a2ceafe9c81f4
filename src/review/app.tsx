import { type Key as InkKey, render, Text, useInput } from "ink";
import type { ReactElement } from "react";
import type { Transform } from "../engine/transform.ts";
import { wantsColour } from "../report/terminal.ts";
import type { FileResult } from "../run/results.ts";
import type { Workbench } from "../run/workbench.ts";
import { openEditor } from "./editor.ts";
import { type Key, press, type Request } from "./keys.ts";
import { Screen } from "./screen.ts";
import { Review } from "./state.ts";
import { toAnsi } from "./styled.ts";

const ENTER_SCREEN = "\x1b[?1049h\x1b[H";
const LEAVE_SCREEN = "\x1b[?1049l\x1b[?25h";
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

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
  "\r": "enter",
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
};

/** Keys that are typed quickly arrive together. */
function keysOf(input: string, key: InkKey): Key[] {
  if (key.ctrl) return input === "c" ? ["interrupt"] : [];
  const named = Object.entries(NAMED_KEYS).find(([flag]) => key[flag as keyof InkKey]);
  return named ? [named[1]] : [...input].map((character) => CONTROL_KEYS[character] ?? character);
}

function App({ frame, onKeys }: { frame: string; onKeys(keys: Key[]): void }): ReactElement {
  useInput((input, key) => onKeys(keysOf(input, key)));
  return <Text>{frame}</Text>;
}

/** Ink wipes the scrollback when a frame is as tall as the terminal, as after a resize. This one never seems so. */
const endlessOutput = (): NodeJS.WriteStream =>
  new Proxy(process.stdout, {
    get(target, name) {
      if (name === "rows") return 10_000;
      if (name === "columns") return target.columns || 80;
      const value = Reflect.get(target, name);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });

/** Shows the review until a key asks for something that needs the terminal back. */
async function interact(state: Review): Promise<Request> {
  const { stdout } = process;
  const hasColour = wantsColour(true);
  const screen = new Screen(state, hasColour);
  const size = () => ({ width: stdout.columns || 80, height: (stdout.rows || 24) - 1 });
  let request: Request | undefined;
  const onKeys = (keys: Key[]): void => {
    for (const key of keys) request ??= press(state, key, Math.max(1, size().height - 8));
    if (request) ink.unmount();
    else ink.rerender(element());
  };
  const element = (): ReactElement => {
    const frame = screen
      .rows(size())
      .map((row) => toAnsi(row, size().width, hasColour))
      .join("\n");
    return <App frame={frame} onKeys={onKeys} />;
  };
  const onResize = (): void => {
    // The terminal has rewrapped the last frame, so Ink's count of the lines to erase is wrong.
    stdout.write(CLEAR_SCREEN);
    ink.rerender(element());
  };
  const stop = (): void => onKeys(["interrupt"]);
  stdout.write(ENTER_SCREEN);
  const ink = render(element(), { stdout: endlessOutput(), exitOnCtrlC: false, patchConsole: false, maxFps: 1000 });
  stdout.prependListener("resize", onResize);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  try {
    await ink.waitUntilExit();
  } finally {
    stdout.off("resize", onResize);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.off(signal, stop);
    stdout.write(LEAVE_SCREEN);
  }
  return request ?? "abort";
}

/** Returns the results with the decisions applied, or nothing after Ctrl-C. */
export async function review(
  files: readonly FileResult[],
  workbench: Workbench,
  transforms: readonly Transform[],
): Promise<FileResult[] | undefined> {
  const state = new Review(files, workbench, transforms);
  for (;;) {
    const request = await interact(state);
    if (request !== "edit" || !state.current) return request === "write" ? state.results() : undefined;
    const { file, finding } = state.current;
    const failure = openEditor(file.file, finding.line);
    state.reload(file);
    if (failure) state.notice = failure;
  }
}
