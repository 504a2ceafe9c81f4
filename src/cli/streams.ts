import fs from "node:fs";
import { statOf } from "../files/disk.ts";
import { codeOf } from "../files/errors.ts";
import { type Paint, painter } from "../report/terminal.ts";

const pause = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);

const mayBeTerminal = (stats: fs.Stats): boolean =>
  stats.isCharacterDevice() && stats.rdev !== statOf("/dev/null")?.rdev;

/** Node's own streams take longer to set up than a small file takes to migrate. */
class Stream {
  private isClosed = false;
  private knownAsTerminal: boolean | undefined;

  constructor(private readonly descriptor: number) {}

  get isTerminal(): boolean {
    this.knownAsTerminal ??=
      mayBeTerminal(fs.fstatSync(this.descriptor)) &&
      (require("node:tty") as typeof import("node:tty")).isatty(this.descriptor);
    return this.knownAsTerminal;
  }

  get paint(): Paint {
    return painter(this.isTerminal);
  }

  write(content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    for (let at = 0; at < bytes.length && !this.isClosed; ) {
      try {
        at += fs.writeSync(this.descriptor, bytes, at);
      } catch (error) {
        // `classport | head` closes the pipe, and that is no failure.
        if (codeOf(error) === "EPIPE") this.isClosed = true;
        else if (codeOf(error) === "EAGAIN") pause();
        else throw error;
      }
    }
  }
}

export const stdin = new Stream(0);
export const stdout = new Stream(1);
export const stderr = new Stream(2);

export async function readStandardInput(): Promise<Buffer> {
  return Buffer.concat(await process.stdin.toArray());
}
