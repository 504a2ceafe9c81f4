export function fingerprint(text: string): string {
  let low = 0x811c9dc5 | 0;
  let high = 0x1505;
  // Bytes are quicker to read than a string.
  const bytes = Buffer.from(text, "utf16le");
  for (let at = 0; at < bytes.length; at += 2) {
    const code = (bytes[at] as number) | ((bytes[at + 1] as number) << 8);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high, 33) ^ code;
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

/** The same in a clone that has other line ends. */
export const fingerprintOfFile = ({ text }: { readonly text: string }): string =>
  fingerprint(text.replaceAll("\r", ""));
