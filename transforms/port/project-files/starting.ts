// What starts Python 2, or stops on Python 3.

import type { Module, Name, Statement, Verdict } from "classport";
import { replace } from "../../../src/engine/edits.ts";
import { formatOf } from "../../../src/files/project-files.ts";
import { says } from "../../../src/project/known-settings.ts";
import { settingsIn } from "../../../src/project/settings.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { outcomeWithoutPython2 } from "../../../src/python/names/version-tests.ts";
import { clausesOf } from "../../../src/python/syntax/functions.ts";
import { removeDead } from "../../shared/dead-code.ts";
import { leftInTox } from "./tox.ts";

const SHEBANG = /^#![ \t]*(?:(\S*\/)env[ \t]+(?:-\S+[ \t]+)*)?(\S*\/)?((?:python|pypy(?=2))(2[\d.]*)?)(?=\s|$)(?=(.*))/;

/** In a package, a module often has the line only by habit. */
const isScript = (module: Module): boolean =>
  !module.path.endsWith(".py") || module.specialStrings("__main__").length > 0 || !module.project.find(module, ".");

export function shebang(module: Module): Verdict {
  const [line, , folder, name, version, options = ""] = (module.isPython && SHEBANG.exec(module.text)) || [];
  if (!line || !name || !(version || (module.origin === 2 && isScript(module)))) return undefined;
  const at = { start: line.length - name.length, end: line.length };
  const message = version ? "This line starts Python 2." : "`python` is Python 2 or missing on many systems.";
  if (/\s-\w*[3Q]/.test(options)) return { at, message: `${message} Python 3 has no option -3 or -Q.` };
  const reason = folder && !/^\/usr\/(local\/)?bin\/$/.test(folder) && "Check that this folder has a python3.";
  return { at, message, edit: replace(at, name.replace(/[\d.]*$/, "3")), needs: [reason] };
}

export function kernel({ statement: { value } }: Name): Verdict {
  if (value?.kind !== "string") return undefined;
  const { content: name } = value;
  const edit = replace(value, '"python3"');
  if (name === "") return { at: value, message: "This notebook says that it is Python 2.", edit, needs: [] };
  if (/^python2[\d.]*$/.test(name))
    return { at: value, message: "This notebook asks for Python 2's kernel.", edit, needs: [] };
  const message = `This notebook's kernel, ${name}, is Python 2.`;
  // Another kernel, such as Spark's, may give the cells more than Python does.
  return /^(conda|python$|py(thon)?2)/i.test(name)
    ? { at: value, message, edit, needs: ["Check that the kernel python3 has its packages."] }
    : { at: value, message: `${message} Pick one for Python 3, and save the notebook.` };
}

const stops = (statement: Statement): boolean =>
  (statement.kind === "raise" && !statement.mentions("SkipTest")) ||
  ["sys.exit", "builtins.exit"].includes(meaning(statement.callee) ?? "");

export function refusal(statement: Statement): Verdict {
  const { kind, value, body, parent } = statement;
  if (parent || !value) return undefined;
  const isRefusal =
    kind === "assert"
      ? outcomeWithoutPython2(value) === false
      : outcomeWithoutPython2(value) === true && body.some(stops);
  if (!isRefusal) return undefined;
  const message = "This refuses to run on Python 3.";
  return kind === "if" && clausesOf(statement).length > 1
    ? { at: statement.header, message: `${message} Take that branch out.` }
    : {
        at: statement.header,
        message,
        edit: removeDead(statement),
        needs: ["Check that the port is ready for the test to go."],
      };
}

const NAMES_PYTHON_2 = /\b(python|pypy|pip)[:@-]?2(\.\d+)*\b|\bpy(thon)?2[4-7]\b/i;

const VERSION_2 = /(?<![\w.:@=-])2\.[4-7](\.\d+)?(?![\w.])/;

const STILL_USED = "This still uses Python 2. Move it to Python 3, or take it out.";

/** What the other rules leave: tox's sections and conditions, a wheel's tag and Pipenv's version. */
function inSettings(module: Module): Verdict {
  const others = settingsIn(module).filter(
    (it) =>
      (says(it, "wheel") && it.key === "python_tag" && /\bpy2/.test(module.textOf(it.lines))) ||
      (says(it, "Pipenv's Python") && it.items[0]?.text.startsWith("2")),
  );
  return [...others.map(({ at }) => at), ...leftInTox(module)].map((at) => ({ at, message: STILL_USED }));
}

/** In YAML a bare version counts on the line of a key that speaks of Python, and in the list below it. */
export function python2InAutomation(module: Module): Verdict {
  if (formatOf(module.path) !== "automation") return inSettings(module);
  let isOfPython = module.path.endsWith(".python-version");
  return module.body.map((statement) => {
    const line = module.textOf(statement);
    if (/^[^"']*:(\s|$)/.test(line)) isOfPython = /python/i.test(line);
    const match = NAMES_PYTHON_2.exec(line) ?? (isOfPython ? VERSION_2.exec(line) : null);
    const start = statement.start + (match?.index ?? 0);
    return match !== null && { at: { start, end: start + match[0].length }, message: STILL_USED };
  });
}
