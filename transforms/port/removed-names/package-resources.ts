import type { Call, Edit, Expression, Import, MethodCall, Verdict } from "classport";
import { code, quoted } from "../../../src/engine/code.ts";
import { remove, removeImport, replace } from "../../../src/engine/edits.ts";
import { together } from "../../../src/engine/groups.ts";
import { amend, reportsIn } from "../../../src/engine/reports.ts";
import { isTakenElsewhere, namesBoundBy } from "../../../src/python/analysis/imports.ts";
import type { Row } from "../../../src/python/library/table.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { isInstalled } from "../../../src/python/names/loader.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { filledIn } from "../../shared/patterns.ts";
import { lateImports } from "./late-imports.ts";
import { fromTable, type Successor } from "./successor-forms.ts";

// setuptools came with Python's virtual environments up to 3.11, and its later releases have no pkg_resources.

const MISSING = "pkg_resources is not installed with Python 3.12 and later.";
const UNZIPPED = "The edit uses the standard library; check that the package is not in a zip file.";

const PATH = "<os.path.join>(<os.path.dirname>(<importlib.import_module>($0).__file__), $1)";
const described = (row: Partial<Row>): Successor =>
  fromTable({ owner: "pkg_resources", names: "", name: "", dotted: "", differs: UNZIPPED, ...row });
const ofResource = (pattern: string): Successor => described({ calls: { 2: pattern } });

const isStatement = (call: Call | undefined): call is Call =>
  !!call && !call.parent && call.statement.kind === "expression";

const extendsPath = (call: Call): Edit =>
  replace(call, code`__path__ = __import__(${quoted("pkgutil")}).extend_path(__path__, __name__)`);

const SUCCESSORS: Record<string, Successor> = {
  resource_filename: ofResource(PATH),
  resource_exists: ofResource(`<os.path.exists>(${PATH})`),
  resource_isdir: ofResource(`<os.path.isdir>(${PATH})`),
  resource_listdir: ofResource(`<os.listdir>(${PATH})`),
  resource_string: ofResource("<pkgutil.get_data>($0, $1)"),
  resource_stream: ofResource("<io.BytesIO>(<pkgutil.get_data>($0, $1))"),
  // Python 3.8 and 3.13 have no form of entry_points() in common.
  iter_entry_points: described({
    calls: {
      1: "[point for dist in <importlib.metadata.distributions>() for point in dist.entry_points if point.group == $0]",
    },
  }),
  DistributionNotFound: described({ successor: "importlib.metadata.PackageNotFoundError" }),
  get_distribution: {
    port(node, message) {
      const { args = [], parent } = callOf(node) ?? {};
      const isVersion = args.length === 1 && parent?.kind === "attribute" && parent.name === "version";
      return (
        isVersion && {
          at: node,
          message,
          edit: replace(parent, filledIn("<importlib.metadata.version>($0)", args)),
          needs: [UNZIPPED],
        }
      );
    },
  },
  declare_namespace: {
    port(node, message) {
      const call = callOf(node);
      return (
        isStatement(call) && !call.statement.owner && { at: node, message, edit: extendsPath(call), needs: [UNZIPPED] }
      );
    },
  },
  require: {
    port: (node, message) =>
      isStatement(callOf(node)) && { at: node, message, edit: remove(node.statement), needs: [UNZIPPED] },
  },
};

/** A file's uses are ported only if all can be, as it needs the package otherwise. */
export function packageResources(first: Import): Verdict {
  const { statement } = first;
  const { module } = statement;
  const items = statement.imports.filter((it) => it.module === first.module);
  const { loader } = module.project;
  if (loader?.environment && isInstalled(loader, first.module)) return undefined;
  if (isFeatureProbe(statement) || first !== items[0] || module.project.find(module, first.module)) return undefined;
  const uses = items.flatMap((item) =>
    namesBoundBy(item).map((node): { node: Expression; name: string | undefined } =>
      !item.name && node.parent?.kind === "attribute"
        ? { node: node.parent, name: node.parent.name }
        : { node, name: item.name },
    ),
  );
  const ported = uses.map(({ node, name = "" }) =>
    reportsIn(Object.hasOwn(SUCCESSORS, name) && SUCCESSORS[name]?.port(node, MISSING)),
  );
  if (ported.some(({ length }) => length === 0) || items.some((it) => it.name === "*" || isTakenElsewhere(it)))
    return [
      {
        at: first,
        message: `${MISSING} Use importlib.resources or importlib.metadata, or depend on an older setuptools.`,
      },
      amend(lateImports(items), { rule: "late-import" }),
    ];
  return amend([{ at: first, message: MISSING, edit: items.map(removeImport), needs: [UNZIPPED] }, ported], {
    group: together(MISSING),
  });
}

/** `__import__("pkg_resources").declare_namespace(__name__)`, with no fallback. */
export function declaredNamespace(call: MethodCall): Verdict {
  const { object } = call.callee;
  const isImport = object.kind === "call" && isBuiltin(object.callee, "__import__");
  const [name] = isImport ? object.args : [];
  return (
    name?.kind === "string" &&
    name.content === "pkg_resources" &&
    isStatement(call) &&
    !call.statement.parent && {
      at: call,
      message: MISSING,
      edit: extendsPath(call),
      needs: ["pkgutil makes a namespace too; check that its other distributions do the same."],
    }
  );
}
