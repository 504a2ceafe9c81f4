/** Of the text's UTF-16 code units. */
export function fingerprint(text: string): string {
  let low = 0x811c9dc5 | 0;
  let high = 0x1505;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high, 33) ^ code;
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

/** The same in a clone that has other line ends. */
export const fingerprintOfFile = ({ text }: { readonly text: string }): string =>
  fingerprint(text.replaceAll("\r", ""));
