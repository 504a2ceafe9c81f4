// Asks the interpreters what changed in their libraries. Give 2.7 first, then each Python 3 in order:
//   node scripts/generate-changes.mjs PYTHON2.7 PYTHON3.6 ... PYTHON3.13
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const inLibrary = (name) => new URL(`../src/python/library/${name}`, import.meta.url);
const renamed = JSON.parse(readFileSync(inLibrary("renamed-modules.json"), "utf8"));
const all = process.argv.slice(2).map((python) => {
  const script = new URL("describe-changes.py", import.meta.url).pathname;
  return JSON.parse(execFileSync(python, ["-S", "-E", "-B", script], { maxBuffer: 1 << 30 }));
});
const [python2] = all;
const targets = [all.find(({ version }) => version === "3.8"), all.at(-1)];
const isPublic = (name) => !name.startsWith("_");
const isSpecial = (name) => /^__\w+__$/.test(name);

/** The first version from which none has something. What the oldest Python 3 here lacks is put down to "3". */
function removedIn(has) {
  const last = all.findLastIndex(has);
  return last === all.length - 1 ? undefined : last === 0 ? "3" : all[last + 1].version;
}

/**
 * `module:NAME VERSION`, or `-` if it is still there; `has:` its names on every target; `lost:` the others; `alias:`
 * those of them that were a second name for something that it still has.
 */
function moduleLines(module) {
  const version = removedIn(({ modules }) => module in modules);
  const lines = [`module:${module} ${version ?? "-"}`];
  const star = python2.modules[module];
  if (star) lines.push(`star:${module} ${(star.all ?? star.names.filter(isPublic)).join()}`);
  if (version || targets.some(({ modules }) => modules[module] === null)) return lines;
  const holds =
    (name) =>
    ({ modules }) =>
      modules[module]?.names.includes(name);
  const names = [...new Set(all.flatMap(({ modules }) => modules[module]?.names ?? []))].filter((it) => !isSpecial(it));
  const lost = names.filter((name) => removedIn(holds(name))).map((name) => `${name}=${removedIn(holds(name))}`);
  const kept = names.filter((name) => isPublic(name) && targets.every(holds(name)));
  const aliases = Object.entries(star?.aliases ?? {})
    .filter(([alias, name]) => removedIn(holds(alias)) && kept.includes(name))
    .map((pair) => pair.join("="));
  const unlessEmpty = (section, items) => (items.length > 0 ? [`${section}:${module} ${items.join()}`] : []);
  return [
    ...lines,
    `has:${module} ${kept.join()}`,
    ...unlessEmpty("lost", lost),
    ...unlessEmpty("alias", aliases.sort()),
  ];
}

/** `class:NAME added removed unused calls`: see ClassChanges in src/python/library/changes.ts. */
function classLine(name, old) {
  const dot = name.lastIndexOf(".");
  const homes = [name, ...(renamed[name.slice(0, dot)] ?? []).map((module) => module + name.slice(dot))];
  const successors = targets.flatMap(({ classes }) => homes.map((it) => classes[it]).find(Boolean) ?? []);
  if (successors.length === 0) return [];
  const namesOf = ({ members, assigned }) => [...members, ...assigned].filter((it) => !isSpecial(it));
  const inAny = (pick) => [...new Set(successors.flatMap(pick))].sort().join();
  const fields = [
    inAny((now) =>
      old.hasSource ? namesOf(now).filter((it) => !namesOf(old).includes(it) && now.read.includes(it)) : [],
    ),
    inAny((now) =>
      (now.hasSource ? namesOf(old) : old.members).filter((it) => !isSpecial(it) && !namesOf(now).includes(it)),
    ),
    inAny((now) => (now.hasSource ? old.read.filter((it) => !isSpecial(it) && !now.read.includes(it)) : [])),
    inAny((now) => now.calls.filter((it) => !old.calls.includes(it) && old.members.includes(it.split("/")[0]))),
  ];
  return fields.some(Boolean) ? `class:${old.home} ${fields.join(" ")}` : [];
}

const modules = [...new Set(all.flatMap((it) => Object.keys(it.modules)))];
const isPlain = (name) => name.split(".").every(isPublic) && !/^(distutils|Tix|turtle|pydoc|exceptions)\b/.test(name);
const classes = Object.entries(python2.classes)
  .filter(([name]) => isPlain(name))
  .flatMap(([name, old]) => classLine(name, old));
const lines = new Map([...modules.flatMap(moduleLines), ...classes].map((line) => [line.split(" ")[0], line]));
writeFileSync(inLibrary("library-changes.txt"), `${[...lines.values()].sort().join("\n")}\n`);
