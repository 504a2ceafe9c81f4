// Asks the interpreters what changed in their libraries. Give 2.7 first, then each Python 3 in order:
//   node scripts/generate-changes.mjs PYTHON2.7 PYTHON3.6 ... PYTHON3.15
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const inLibrary = (name) => new URL(`../src/python/library/${name}`, import.meta.url);
const renamed = JSON.parse(readFileSync(inLibrary("renamed-modules.json"), "utf8"));
const namesSoFar = {};
const all = process.argv.slice(2).map((python) => {
  const script = new URL("describe-changes.py", import.meta.url).pathname;
  const options = { maxBuffer: 1 << 30, input: JSON.stringify(namesSoFar) };
  const description = JSON.parse(execFileSync(python, ["-S", "-E", "-B", script], options));
  for (const [name, module] of Object.entries(description.modules))
    namesSoFar[name] = [...new Set([...(namesSoFar[name] ?? []), ...(module?.names ?? [])])];
  return description;
});
const [python2] = all;
const targets = all.slice(all.findIndex(({ version }) => version === "3.8"));
const isPublic = (name) => !name.startsWith("_");
const isSpecial = (name) => /^__\w+__$/.test(name);

/** What these modules hold also depends on how an interpreter was built. Python 3 has removed none of it since 3.13. */
const isOfPlatform = (module, name, since) =>
  /^_?(os|posix|socket|errno|signal|termios|tty|fcntl|resource|select|mmap|ssl|stat|time|curses|sqlite3(\.dbapi2)?|readline)$/.test(
    module,
  ) &&
  Number(since.split(".")[1]) > 13 &&
  !name.startsWith("version");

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
  if (version === "3" || targets.at(-1).modules[module] === null) return lines;
  const holds =
    (name) =>
    ({ modules }) =>
      modules[module]?.names.includes(name);
  // A build that cannot load a module says nothing against a name.
  const mayHold = (name) => (it) => it.modules[module] === null || holds(name)(it);
  const names = [...new Set(all.flatMap(({ modules }) => modules[module]?.names ?? []))].filter((it) => !isSpecial(it));
  const lost = names
    .map((name) => [name, removedIn(holds(name))])
    .filter(([name, since]) => since && since !== version && !isOfPlatform(module, name, since))
    .map((pair) => pair.join("="));
  const kept = names.filter((name) => isPublic(name) && targets.every(mayHold(name)));
  const aliases = Object.entries(star?.aliases ?? {})
    .filter(([alias, name]) => removedIn(holds(alias)) && kept.includes(name))
    .map((pair) => pair.join("="));
  const unlessEmpty = (section, items) => (items.length > 0 ? [`${section}:${module} ${items.join()}`] : []);
  return [
    ...lines,
    ...(version ? [] : [`has:${module} ${kept.join()}`]),
    ...unlessEmpty("lost", lost),
    ...unlessEmpty("alias", aliases.sort()),
  ];
}

/** A wrapper of a file has that file's methods through `__getattr__`. */
const isForwarded = (name, { members }) =>
  members.includes("__getattr__") && ["read", "readline", "readlines", "fileno"].includes(name);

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
      (now.hasSource ? namesOf(old) : old.members).filter(
        (it) => !isSpecial(it) && !namesOf(now).includes(it) && !isForwarded(it, now),
      ),
    ),
    inAny((now) => (now.hasSource ? old.read.filter((it) => !isSpecial(it) && !now.read.includes(it)) : [])),
    inAny((now) => now.calls.filter((it) => !old.calls.includes(it) && old.members.includes(it.split("/")[0]))),
  ];
  return fields.some(Boolean) ? `class:${old.home} ${fields.join(" ")}` : [];
}

const modules = [...new Set(all.flatMap((it) => Object.keys(it.modules)))];
const isPlain = (name) => name.split(".").every(isPublic) && !/^(distutils|Tix|turtle|pydoc|exceptions)\b/.test(name);
const lostIn = (line) => line.split(" ")[2];
const classes = Object.entries(python2.classes)
  .filter(([name]) => isPlain(name))
  .flatMap(([name, old]) => classLine(name, old))
  // A class with several names may have become several classes. The one that lost least is its successor.
  .sort((a, b) => lostIn(b).length - lostIn(a).length || b.length - a.length);
const lines = new Map([...modules.flatMap(moduleLines), ...classes].map((line) => [line.split(" ")[0], line]));
writeFileSync(inLibrary("library-changes.txt"), `${[...lines.values()].sort().join("\n")}\n`);
