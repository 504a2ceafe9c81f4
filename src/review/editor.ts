import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import path from "node:path";

type Placer = (file: string, line: number) => string[];

const withColon =
  (...options: string[]): Placer =>
  (file, line) => [...options, `${file}:${line}`];
const withPlus =
  (...options: string[]): Placer =>
  (file, line) => [...options, `+${line}`, file];
const withOption =
  (...options: string[]): Placer =>
  (file, line) => [...options, String(line), file];

/** How each editor is told the line, and a graphical one to wait until the file is closed. */
const EDITORS: readonly (readonly [RegExp, Placer])[] = [
  [/^(code|code-insiders|codium|cursor)$/, withColon("--wait", "--goto")],
  [/^(subl|sublime_text|zed|atom|pulsar)$/, withColon("--wait")],
  [/^notepad$/i, (file) => [file]],
  [/^notepad\+\+$/i, (file, line) => ["-multiInst", `-n${line}`, file]],
  [/^(hx|helix)$/, withColon()],
  [/^(gedit|xed)$/, withPlus("--wait")],
  [/^[gm]vim$/, withPlus("--nofork")],
  [/^kate$/, withOption("--block", "--line")],
  [/^(mate|idea|pycharm|charm)$/, withOption("--wait", "--line")],
];

export function placeArguments(editor: string, file: string, line: number): string[] {
  const program = /^\s*(?:"([^"]*)"|'([^']*)'|((?:\\.|\S)+))/.exec(editor)?.slice(1).find(Boolean) ?? "";
  const name = path.win32.basename(program).replace(/\.(exe|cmd|bat|sh)$/i, "");
  return (EDITORS.find(([pattern]) => pattern.test(name))?.[1] ?? withPlus())(file, line);
}

/** As in git, the variable may hold options, and the file's name is never part of the command. */
function start(editor: string, args: readonly string[]): SpawnSyncReturns<Buffer> {
  if (process.platform !== "win32")
    return spawnSync("sh", ["-c", `${editor} "$@"`, "sh", ...args], { stdio: "inherit" });
  const variables = Object.fromEntries(args.map((it, index) => [`CLASSPORT_EDIT_${index}`, it]));
  const command = [editor, ...Object.keys(variables).map((it) => `"%${it}%"`)].join(" ");
  return spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, ...variables } });
}

/** Waits for the user's editor. Returns what went wrong, if anything. */
export function openEditor(file: string, line: number): string | undefined {
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === "win32" ? "notepad" : "vi");
  const { status, error } = start(editor, placeArguments(editor, file, line));
  if (error || status === 127 || status === 9009)
    return `The editor ${editor} could not be started; set $VISUAL or $EDITOR.`;
  return status === 0 ? undefined : `The editor ended with status ${status}.`;
}
