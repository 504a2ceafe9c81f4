import { spawnSync } from "node:child_process";

function placeArguments(editor: string, file: string, line: number): string[] {
  if (/\b(code|codium|cursor)\b/.test(editor)) return ["--wait", "--goto", `${file}:${line}`];
  return /\b(subl|zed|hx)\b/.test(editor) ? [`${file}:${line}`] : [`+${line}`, file];
}

/** Waits for the user's editor. Returns what went wrong, if anything. */
export function openEditor(file: string, line: number): string | undefined {
  const editor = process.env.EDITOR || process.env.VISUAL || "vi";
  // As in git, the variable may hold options, and the file's name is never part of the command.
  const { status, error } = spawnSync("sh", ["-c", `${editor} "$@"`, "sh", ...placeArguments(editor, file, line)], {
    stdio: "inherit",
  });
  if (error || status === 127) return `The editor ${editor} could not be started; set $EDITOR.`;
  return status === 0 ? undefined : `The editor ended with status ${status}.`;
}
