function fingerprintOfCodes(codes: Uint8Array | Uint16Array): string {
  let low = 0x811c9dc5 | 0;
  let high = 0x1505;
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at] as number;
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high, 33) ^ code;
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

/** Of the text's UTF-16 code units. Bytes are quicker to read than a string. */
export const fingerprint = (text: string): string =>
  fingerprintOfCodes(
    /[^\0-\xff]/.test(text)
      ? new Uint16Array(text.length).map((_, at) => text.charCodeAt(at))
      : Buffer.from(text, "latin1"),
  );

/** The same in a clone that has other line ends. */
export const fingerprintOfFile = ({ text }: { readonly text: string }): string =>
  fingerprint(text.replaceAll("\r", ""));
