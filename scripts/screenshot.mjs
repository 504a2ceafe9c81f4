// Draws docs/review.svg from what the real review shows in tmux.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const [COLUMNS, ROWS, CELL, LINE, MARGIN] = [84, 24, 8.4, 18, 14];
const [BACKGROUND, TEXT, DIM] = ["#16181d", "#d7dae0", "#7f8795"];
const COLOURS = { 31: "#f47067", 32: "#6bc46d", 33: "#daaa3f", 34: "#6cb6ff", 35: "#dcbdfb", 36: "#56d4dd" };

const environment = { ...process.env, LC_ALL: "C.UTF-8", NO_COLOR: "" };
const tmux = (...args) =>
  execFileSync("tmux", ["-u", "-L", "classport-picture", ...args], { encoding: "utf8", env: environment });

async function screenWith(text) {
  for (let attempt = 0; attempt < 100; attempt++) {
    const screen = tmux("capture-pane", "-p", "-e");
    if (screen.includes(text)) return screen;
    await sleep(100);
  }
  throw new Error(`the review never showed "${text}"`);
}

function styleAfter(style, code) {
  if (code === 0) return {};
  const changes = {
    1: { bold: true },
    2: { dim: true },
    7: { inverse: true },
    22: { bold: false, dim: false },
    27: { inverse: false },
    39: { colour: undefined },
  };
  return { ...style, ...(code in COLOURS ? { colour: COLOURS[code] } : changes[code]) };
}

function shapesOf(screen, top) {
  let style = {};
  return screen.split("\n").flatMap((line, row) => {
    let column = 0;
    // biome-ignore lint/suspicious/noControlCharactersInRegex: this reads the terminal's colour codes
    return line.split(/\x1b\[([\d;]*)m/).flatMap((part, index) => {
      if (index % 2) {
        style = part.split(";").map(Number).reduce(styleAfter, style);
        return [];
      }
      const [x, y, width] = [MARGIN + column * CELL, top + row * LINE, part.length * CELL].map((it) => +it.toFixed(1));
      column += part.length;
      const colour = style.colour ?? (style.dim ? DIM : TEXT);
      const text = part.replaceAll("&", "&amp;").replaceAll("<", "&lt;").trim();
      // Renderers drop leading spaces, so the text starts after them.
      const [left, length] = [x + part.search(/\S|$/) * CELL, part.trim().length * CELL].map((it) => it.toFixed(1));
      return [
        style.inverse && `<rect x="${x}" y="${y}" width="${width}" height="${LINE}" fill="${colour}"/>`,
        part.trim() &&
          `<text x="${left}" y="${y + 14}" textLength="${length}" xml:space="preserve" fill="${style.inverse ? BACKGROUND : colour}"${style.bold ? ' font-weight="bold"' : ""}>${text}</text>`,
      ].filter(Boolean);
    });
  });
}

tmux(
  "new-session",
  "-d",
  "-x",
  COLUMNS,
  "-y",
  ROWS,
  process.execPath,
  fileURLToPath(new URL("demo.mjs", import.meta.url)),
);
try {
  await screenWith("All findings");
  tmux("send-keys", "Enter");
  const screen = await screenWith("floor");
  const [width, height] = [COLUMNS * CELL + 2 * MARGIN, (ROWS - 1) * LINE + 2 * MARGIN];
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">`,
    `<title>The review, showing a choice as a diff</title><rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    ...shapesOf(screen, MARGIN),
    "</svg>\n",
  ];
  writeFileSync(new URL("../docs/review.svg", import.meta.url), svg.join("\n"));
} finally {
  tmux("kill-server");
}
