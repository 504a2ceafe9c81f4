// Builds classport-*.whl from dist/, the packages that it loads at run time, and the launcher in python/.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const { name, version, description } = read("package.json");
const files = new Map();
const add = (target, content) => files.set(target, Buffer.from(content));

function addFolder(folder, target, isWanted) {
  for (const file of fs.readdirSync(folder, { recursive: true }).sort()) {
    const source = path.join(folder, file);
    const relative = file.replaceAll(path.sep, "/");
    if (isWanted(relative) && fs.statSync(source).isFile()) add(`${target}/${relative}`, fs.readFileSync(source));
  }
}

addFolder("python/classport", name, (file) => file.endsWith(".py"));
// The code cache is Node's.
addFolder("dist", `${name}/js/dist`, (file) => !file.endsWith(".cache") && !file.startsWith("types/"));
add(`${name}/js/package.json`, JSON.stringify({ name, version, type: "commonjs" }));
add(`${name}/js/deno.json`, JSON.stringify({ nodeModulesDir: "manual" }));
for (const [folder, { dev, devOptional, optional }] of Object.entries(read("package-lock.json").packages)) {
  const isWanted = (file) => !file.includes("node_modules/") && !/\.(map|d\.[cm]?ts)$/.test(file);
  if (folder && !dev && !devOptional && !optional) addFolder(folder, `${name}/js/${folder}`, isWanted);
}

const info = `${name}-${version}.dist-info`;
const metadata = [
  "Metadata-Version: 2.1",
  `Name: ${name}`,
  `Version: ${version}`,
  `Summary: ${description}`,
  "Requires-Python: >=3.10",
  "Requires-Dist: deno>=2.5,<3",
  "Description-Content-Type: text/markdown",
];
add(`${info}/METADATA`, `${metadata.join("\n")}\n\n${fs.readFileSync("README.md", "utf8")}`);
add(`${info}/WHEEL`, `Wheel-Version: 1.0\nGenerator: ${name}\nRoot-Is-Purelib: true\nTag: py3-none-any\n`);
add(`${info}/entry_points.txt`, `[console_scripts]\n${name} = ${name}:main\n`);
const record = [...files].map(
  ([file, bytes]) => `${file},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`,
);
add(`${info}/RECORD`, `${record.join("")}${info}/RECORD,,\n`);

const wheel = `${name}-${version}-py3-none-any.whl`;
fs.writeFileSync(wheel, zipSync(Object.fromEntries(files)));
console.log(wheel);
