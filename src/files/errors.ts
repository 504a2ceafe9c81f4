/** A mistake in the options, the configuration or `.classport/`. It ends the run with one line. */
export class UsageError extends Error {}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const causeOf = (error: unknown): string =>
  CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
