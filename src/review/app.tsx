import { type Key as InkKey, render, Text, useInput } from "ink";
import type { ReactElement } from "react";
import type { Transform } from "../engine/transform.ts";
import { wrapped } from "../report/reference.ts";
import { wantsColour } from "../report/terminal.ts";
import type { FileResult } from "../run/results.ts";
import type { ReviewFiles } from "../run/review-files.ts";
import type { Item } from "./decisions.ts";
import { openEditor } from "./editor.ts";
import { Input, MARK_PASTES, STOP_MARKING_PASTES } from "./input.ts";
import { guarded, paste, press, type Request } from "./keys.ts";
import { Screen } from "./screen.ts";
import { Review } from "./state.ts";
import { type Row, toAnsi } from "./styled.ts";

// It begins by clearing the progress bar's line, so that this stays until there is a frame to show.
const ENTER_SCREEN = `\r\x1b[K\x1b[?1049h\x1b[H${MARK_PASTES}`;

const LEAVE_SCREEN = `${STOP_MARKING_PASTES}\x1b[?1049l\x1b[?25h`;

const CLEAR_SCREEN = "\x1b[2J\x1b[H";

function App({ frame, onInput }: { frame: string; onInput(input: string, key: InkKey): void }): ReactElement {
  useInput(onInput);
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
  const reader = new Input();
  const onInput = (input: string, inkKey: InkKey): void => {
    const read = reader.read(input, inkKey);
    guarded(state, () => {
      if ("pasted" in read) paste(state, read.pasted);
      else for (const key of read.keys) request ??= press(state, key, Math.max(1, size().height - 8));
    });
    if (request) ink.unmount();
    else ink.rerender(element());
  };
  const element = (): ReactElement => {
    const { width } = size();
    const rows = guarded(state, () => screen.rows(size())) ?? wrapped(state.notice, width).map((line): Row => [[line]]);
    const frame = rows.map((row) => toAnsi(row, width, hasColour)).join("\n");
    return <App frame={frame} onInput={onInput} />;
  };
  const onResize = (): void => {
    // The terminal has rewrapped the last frame, so Ink's count of the lines to erase is wrong.
    stdout.write(CLEAR_SCREEN);
    ink.rerender(element());
  };
  const stop = (): void => ink.unmount();
  const first = element();
  stdout.write(ENTER_SCREEN);
  const ink = render(first, { stdout: endlessOutput(), exitOnCtrlC: false, patchConsole: false, maxFps: 1000 });
  stdout.prependListener("resize", onResize);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  try {
    await ink.waitUntilExit();
  } finally {
    stdout.off("resize", onResize);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.off(signal, stop);
    stdout.write(LEAVE_SCREEN);
  }
  return request ?? "leave";
}

function edit(state: Review, { file, finding }: Item): void {
  const place = state.overlay === "related" ? state.related[state.place] : undefined;
  const path = place?.module.path ?? file.file;
  const line = place ? place.module.position(place.at.start).line : (finding.fileLine ?? finding.line);
  const failure = openEditor(path, line);
  state.overlay = undefined;
  for (const each of state.files.filter((it) => it === file || it.file === path)) state.reload(each);
  if (failure) state.notice = failure;
}

export interface Decided {
  readonly results: readonly FileResult[];
  readonly wantsTests: boolean;
}

/** The results with the decisions applied; or, after Ctrl-C, how many decisions are kept for the next review. */
export async function review(
  files: readonly FileResult[],
  reviewFiles: ReviewFiles,
  transforms: readonly Transform[],
): Promise<Decided | number> {
  const state = new Review(files, reviewFiles, transforms);
  for (;;) {
    const request = await interact(state);
    if (request === "write" || request === "test") return { results: state.results(), wantsTests: request === "test" };
    if (request === "leave") return state.unwritten;
    if (request === "discard") {
      state.forgetKept();
      return 0;
    }
    // As the terminal would, it stops the whole job, and goes on from here after `fg`.
    if (request === "suspend") process.kill(0, "SIGTSTP");
    else guarded(state, () => state.current && edit(state, state.current));
  }
}
