// The packages that only Python 2 can install, or needs.

import type { Import, Module, Verdict } from "classport";
import type { Report } from "../../../src/engine/reports.ts";
import { admits } from "../../../src/project/metadata.ts";
import { type Requirement, requirementsIn } from "../../../src/project/packaging.ts";
import { layerImportedBy } from "../../clean-up/shared/shims.ts";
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

/** Whether its marker, such as `python_version < "3"`, keeps it from every supported Python. */
function isOnlyForPython2({ text }: Requirement): boolean {
  const [, sign, version] = /;\s*python_(?:full_)?version\s*([<=]=?)\s*\\?["']([\d.*]+)\\?["']\s*$/.exec(text) ?? [];
  return (
    sign !== undefined && admits(sign + version, ["2.6", "2.7", "2.7.18"]) && !admits(sign + version, ["3.8", "3.8.18"])
  );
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

export function needlessRequirements(module: Module): Verdict {
  // A tool wrote it, and it lists what other packages need too.
  if (/--hash|^\s*# +via\b|\s# via /m.test(module.text)) return undefined;
  return requirementsIn(module).map((requirement) => {
    const { name } = requirement;
    const gone = (message: string, ...needs: string[]): Report => removal(requirement, message, needs);
    if (isOnlyForPython2(requirement)) return gone("No supported Python installs these requirements.");
    // The backport also installs itself as `backports.configparser`.
    if (name === "configparser" && isImported(module, "backports-configparser")) return undefined;
    if (SAME_NAME.includes(name)) return gone(`Python 3 has what ${name} brought.`);
    const isForPython2 = ["six", "future", ...OWN_NAME].includes(name) || name.startsWith("backports-");
    return (
      isForPython2 &&
      !isImported(module, name) &&
      gone(`No module imports ${name} any more.`, "Check that no template or doctest does.")
    );
  });
}
