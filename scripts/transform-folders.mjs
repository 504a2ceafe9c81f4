import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TOP = fileURLToPath(new URL("../transforms", import.meta.url));

/** The folder of each built-in transform, by its name. */
export const FOLDERS = new Map(
  ["classes", "port", "clean-up"].flatMap((stage) =>
    fs
      .readdirSync(path.join(TOP, stage))
      .filter((name) => name !== "shared")
      .map((name) => [name, path.join(TOP, stage, name)]),
  ),
);
