import {
  type Attribute,
  type Expression,
  handlesBothVersions,
  isTarget,
  manual,
  meaning,
  plainArguments,
  remove,
  replace,
  review,
  textOf,
} from "classport";
import { type MethodCall, methodCallOn, soleOrigin, type Verdict } from "classport/internal";
import { filledIn } from "../shared/ported.ts";
import { isDefinedInProject } from "./members.ts";

// Methods of the standard library's objects that have no plain successor. Such objects are mostly passed around, so the
// name of the method and the file's imports have to tell.

interface Family {
  readonly owner: string;
  readonly isOwner: (object: Expression) => boolean;
  /** A pattern for each method, in which `$0` is the object. */
  readonly methods: Record<string, string>;
}

const importsOneOf = ({ statement }: Expression, pattern: RegExp): boolean =>
  statement.module.imports.some(({ module, name }) => pattern.test(`${module}.${name ?? ""}`));

function isHeaders(object: Expression): boolean {
  const origin = soleOrigin(object);
  if (origin.kind === "call") return origin.callee.kind === "attribute" && origin.callee.name === "info";
  return origin.kind === "attribute" && (origin.name === "headers" || origin.name === "msg");
}

const FAMILIES: readonly Family[] = [
  {
    owner: "a Request",
    isOwner: (object) => importsOneOf(object, /^urllib(2|\.request)\b/),
    methods: {
      has_data: "$0.data is not None",
      get_data: "$0.data",
      get_type: "$0.type",
      get_host: "$0.host",
      get_selector: "$0.selector",
      get_origin_req_host: "$0.origin_req_host",
      is_unverifiable: "$0.unverifiable",
    },
  },
  {
    owner: "the headers of an HTTP message",
    isOwner: isHeaders,
    methods: {
      getheader: "$0.get($1...)",
      getheaders: "$0.get_all($1, [])",
      getparam: "$0.get_param($1)",
      gettype: "$0.get_content_type()",
      getmaintype: "$0.get_content_maintype()",
      getsubtype: "$0.get_content_subtype()",
    },
  },
  {
    owner: "an HTML parser",
    isOwner: (object) => importsOneOf(object, /^(HTMLParser|html\.parser)\b/),
    methods: { unescape: "<html.unescape>($1)" },
  },
  {
    owner: "a finder of modules",
    isOwner: (object) => importsOneOf(object, /^pkgutil\b/),
    methods: { find_module: "$0.find_spec($1).loader" },
  },
  {
    owner: "an Element",
    // Elements mostly come from another module, and no other standard class has this method.
    isOwner: () => true,
    methods: { getchildren: "<list>($0)" },
  },
];

const CHANGES_LIST = /^(append|extend|insert|remove|pop|sort|reverse)$/;

export const REPLACED_METHODS = FAMILIES.flatMap(({ methods }) => Object.keys(methods));

export function replacedMethod(call: MethodCall): Verdict {
  const { object, name, nameSpan } = call.callee;
  const { owner, isOwner, methods } = FAMILIES.find((it) => Object.hasOwn(it.methods, name)) as Family;
  const pattern = methods[name] as string;
  const args = plainArguments(call);
  if (!args || args.length > 0 !== pattern.includes("$1") || !isOwner(object) || handlesBothVersions(call))
    return undefined;
  if (meaning(object) || isDefinedInProject(call.statement.module, name)) return undefined;
  const message = `Python 3 has no ${name}() on ${owner}. Check that \`${textOf(object)}\` is that.`;
  if (pattern.startsWith("<list>") && CHANGES_LIST.test(methodCallOn(call)?.callee.name ?? ""))
    return manual(nameSpan, `${message} A list of its children is a copy, so change the element itself.`);
  return review(nameSpan, message, replace(call, filledIn(pattern, [object, ...args])));
}

export function unicodeSwitch(node: Attribute): Verdict {
  const { statement, nameSpan } = node;
  if (handlesBothVersions(node) || isDefinedInProject(statement.module, node.name)) return undefined;
  const message = "An expat parser always gives text on Python 3, and has no returns_unicode.";
  const turnsOn =
    isTarget(node) && statement.targets.length === 1 && /^(True|1)$/.test(textOf(statement.value ?? node));
  return turnsOn ? review(nameSpan, message, remove(statement)) : manual(nameSpan, message);
}
