// The packages that only Python 2 can install, or needs.

import type { Import, Module, Verdict } from "classport";
import { isIni, overrides, splitCondition } from "../../../src/project/ini-references.ts";
import { says } from "../../../src/project/known-settings.ts";
import { admits } from "../../../src/project/metadata.ts";
import { pythonRequirementsIn, type Requirement, requirementsIn } from "../../../src/project/packaging.ts";
import type { Item, Setting } from "../../../src/project/settings.ts";
import { lineStart } from "../../../src/python/lexer/lines.ts";
import { layerImportedBy } from "../../clean-up/shared/shims.ts";
import { needsPython2 } from "./tox.ts";
import { removal } from "./versions.ts";

const SUCCESSORS: Record<string, string> = {
  beautifulsoup: "beautifulsoup4, which is imported as bs4",
  cheetah: "CT3",
  distribute: "setuptools",
  elementtree: "xml.etree.ElementTree of the standard library",
  "mysql-python": "mysqlclient",
  pil: "Pillow",
  pycrypto: "pycryptodome",
  pydns: "py3dns",
  pygtk: "PyGObject",
  pyqt4: "PyQt6 or PySide6",
  pysqlite: "sqlite3 of the standard library",
  "python-openid": "python3-openid",
  pyxml: "xml of the standard library, or lxml",
  soappy: "zeep",
  wsgiref: "wsgiref of the standard library",
};

/** They bring a module under the name that it has in Python 3's library. */
const SAME_NAME = [
  "argparse",
  "configparser",
  "enum34",
  "faulthandler",
  "futures",
  "importlib",
  "ipaddress",
  "pathlib",
  "py2-ipaddress",
  "statistics",
  "typing",
  "uuid",
];

/** These have a module of their own, so they stay while the project imports that. */
const OWN_NAME =
  "contextlib2 funcsigs functools32 monotonic ordereddict pathlib2 scandir selectors34 singledispatch subprocess32 unittest2".split(
    " ",
  );

/** The versions of Python that a marker such as `python_version < "3"` lets in. */
function markerOf({ text }: Requirement): string | undefined {
  const [, sign, version] = /;\s*python_(?:full_)?version\s*([<=]=?)\s*\\?["']([\d.*]+)\\?["']\s*$/.exec(text) ?? [];
  return sign && sign + version;
}

/** Whether its marker, or its condition in tox, keeps it from every supported Python. */
function isOnlyForPython2(requirement: Requirement): boolean {
  const [{ condition }, marker] = [requirement, markerOf(requirement)];
  if (condition && needsPython2(condition)) return true;
  return marker !== undefined && admits(marker, ["2.6", "2.7", "2.7.18"]) && !admits(marker, ["3.8", "3.8.18"]);
}

/** An old Python 3 that installs it, and that its file still claims to support. */
function oldPython3Of(module: Module, requirement: Requirement): string | undefined {
  const specifiers = [markerOf(requirement), pythonRequirementsIn(module)[0]?.items[0]?.text];
  return ["3.7", "3.6", "3.5"].find((version) => specifiers.every((it) => it && admits(it, [version])));
}

export const withoutPython3 = (requirement: Requirement): Verdict =>
  Object.hasOwn(SUCCESSORS, requirement.name) &&
  !isOnlyForPython2(requirement) && {
    at: requirement.at,
    message: `${requirement.name} has no release that works on a current Python. Its successor is ${SUCCESSORS[requirement.name]}.`,
  };

function isImported({ project }: Module, name: string): boolean {
  const top = name.startsWith("backports-") ? "backports" : name;
  const words = name === "future" ? ["future", "past"] : [top];
  const needsIt = (item: Import): boolean =>
    name === "future" || name === "six" ? layerImportedBy(item) === name : item.module.split(".")[0] === top;
  const namesIt = (module: Module): boolean => module.imports.some(needsIt);
  return words.some((word) => [...project.mentioning(word)].some(namesIt));
}

/** Whether the tools read what stays of a list as they did before. */
function keepsItsMeaning(module: Module, setting: Setting, going: readonly Requirement[]): boolean {
  if (!isIni(module)) return true;
  const staying = setting.items.filter(({ at }) => !going.some((it) => it.at === at));
  const [first] = setting.items;
  if (says(setting, "needed to run", "needed otherwise", "extra")) {
    // On the key's own line, setuptools takes `;` to part two requirements, unless another line follows.
    const isOnKeysLine = first?.text.includes(";") && lineStart(module.text, first.at.start) === setting.lines.start;
    const isAlone = staying.length === 1 && staying[0] === first;
    return !isOnKeysLine || !(isAlone || setting.items.length === 1);
  }
  // Where no line's condition holds, tox takes the inherited list. An empty list overrides that.
  const counts = ({ text }: Item): boolean => splitCondition(text).condition === undefined;
  const alwaysOverrides = (items: readonly Item[]): boolean => items.length === 0 || items.some(counts);
  const onPython3 = going.filter(({ condition }) => !condition || !needsPython2(condition));
  return (
    !overrides(module, setting) || (alwaysOverrides(staying) ? alwaysOverrides(setting.items) : onPython3.length === 0)
  );
}

export function needlessRequirements(module: Module): Verdict {
  // A tool wrote it, and it lists what other packages need too.
  if (/--hash|^\s*# +via\b|\s# via /m.test(module.text)) return undefined;
  const needless = requirementsIn(module).flatMap((requirement) => {
    const reason = whyNeedless(module, requirement);
    return reason ? { ...requirement, reason } : [];
  });
  return needless.map(({ reason: [message, ...needs], ...requirement }) => {
    const { setting, text, at } = requirement;
    const going = needless.filter((it) => it.setting === setting);
    return removal(keepsItsMeaning(module, setting, going) ? requirement : { text, at }, message, needs);
  });
}

/** The message, and what to check. */
function whyNeedless(module: Module, requirement: Requirement): [string, ...string[]] | false {
  const { name } = requirement;
  if (isOnlyForPython2(requirement)) {
    const old = oldPython3Of(module, requirement);
    return [
      "No supported Python installs these requirements.",
      ...(old ? [`Check that you can drop Python ${old} too.`] : []),
    ];
  }
  // The backport also installs itself as `backports.configparser`.
  if (name === "configparser" && isImported(module, "backports-configparser")) return false;
  if (SAME_NAME.includes(name)) return [`Python 3 has what ${name} brought.`];
  const isForPython2 = ["six", "future", ...OWN_NAME].includes(name) || name.startsWith("backports-");
  return (
    isForPython2 &&
    !isImported(module, name) && [`No module imports ${name} any more.`, "Check that no template or doctest does."]
  );
}
