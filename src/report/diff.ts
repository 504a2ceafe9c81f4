import { bytesOfName, relativePath } from "../files/disk.ts";
import type { Change } from "../state/journal.ts";
import { type DiffLine, diffLines, hunksOf } from "./hunks.ts";
import { type Paint, printable } from "./terminal.ts";

// One character stands for one byte here, so that the patch gives back the file's own encoding.
const linesOf = (bytes: Uint8Array | undefined): string[] =>
  Buffer.from(bytes ?? [])
    .toString("latin1")
    .match(/[^\n]*\n|[^\n]+/g) ?? [];

/** A file name as git writes it. */
function label(name: string): string {
  const bytes = bytesOfName(name).toString("latin1");
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return (escaped === bytes ? name : `"${escaped}"`) + (name.includes(" ") ? "\t" : "");
}

function range(hunk: readonly DiffLine[], side: "old" | "new"): string {
  const count = hunk.filter(({ mark }) => mark !== (side === "old" ? "+" : "-")).length;
  return `${(hunk[0] as DiffLine)[side] + (count > 0 ? 1 : 0)},${count}`;
}

/** A patch for `git apply` and `patch -p1`, run in `cwd`. */
export function unifiedDiff({ file, before, after }: Change, cwd: string): Buffer {
  const name = relativePath(cwd, file);
  const parts = [`--- ${before ? label(`a/${name}`) : "/dev/null"}\n+++ ${label(`b/${name}`)}\n`];
  for (const hunk of hunksOf(diffLines(linesOf(before), linesOf(after)), 3)) {
    parts.push(`@@ -${range(hunk, "old")} +${range(hunk, "new")} @@\n`);
    for (const { mark, text } of hunk)
      parts.push(mark, text, text.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
  }
  return Buffer.from(parts.join(""), "latin1");
}

const STYLES = { "+": "green", "-": "red", "@": "cyan" } as const;

/** The same for a person: coloured, and with no control character left. */
export const diffForTerminal = (patch: Buffer, paint: Paint): string =>
  patch
    .toString()
    .split(/\r?\n/)
    .map((line, index) => {
      const style = index < 2 ? "bold" : STYLES[line[0] as "+"];
      return style ? paint(style, printable(line)) : printable(line);
    })
    .join("\n");
