// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a terminal would obey
const CONTROLS = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]/gu;

/** Text as a terminal may show it: control characters and undecodable bytes become escapes such as `\x1b`. */
export const printable = (text: string): string =>
  text.replace(CONTROLS, (char) => {
    const code = char.charCodeAt(0);
    const isByte = code < 0x100 || (code >= 0xdc00 && code <= 0xdcff);
    return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
  });

/** JSON leaves some of them raw. */
export const toJson = (value: unknown): string =>
  `${JSON.stringify(value, undefined, 2).replace(CONTROLS, (char) =>
    char === "\n" ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  )}\n`;

export const wantsColour = (isTerminal: boolean): boolean =>
  isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Paint = (style: keyof typeof CODES, text: string) => string;

export const painter = (isTerminal: boolean): Paint =>
  wantsColour(isTerminal) ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : (_, text) => text;

export const LEVEL_COLOURS = { safe: "green", review: "yellow", manual: "red" } as const;

export const number = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
