import {
  builtin,
  type Call,
  code,
  descendants,
  dottedName,
  type Edit,
  type Expression,
  insert,
  type Module,
  manual,
  quoted,
  replace,
  review,
  type StringLiteral,
  safe,
  textOf,
  wrap,
} from "classport";
import {
  type Binary,
  constantIndex,
  type Evidence,
  entry,
  evidenceOf,
  inBackticks,
  isOfType,
  isProved,
  isUnderHandlerOf,
  kindOfFile,
  type MarkedNode,
  type MarkKind,
  makersOf,
  markOn,
  marksIn,
  modeOf,
  numbersJoinedBy,
  placeAt,
  placesOfMark,
  STRINGS,
  type Subscript,
  typeOf,
  usageOf,
  type Value,
  type Verdict,
  withoutNone,
  withRelated,
} from "classport/internal";
import { asBytesLiteral } from "../shared/bytes.ts";

// One finding converts all that a file holds of a group of bytes.

function asSlice({ indices: [index], object }: Subscript): Edit {
  const position = constantIndex(index);
  if (!index) return undefined;
  const asBytes = wrap(object.parent as Expression, code`${builtin("bytes")}([`, "])");
  // A slice raises no IndexError, and is empty where it ends at -1 + 1.
  const mayBeNegative = position === undefined && makersOf(typeOf(index)).some(({ kind }) => kind === "unary");
  if ((isUnderHandlerOf(object, "IndexError") || mayBeNegative) && markOn(object, "bytes")) return asBytes;
  if (position !== undefined) return insert(index.outer.end, position === -1 ? ":" : `:${position + 1}`);
  const isRepeatable = !descendants(index).some(({ kind }) => kind === "call" || kind === "unary");
  return isRepeatable ? replace(index.outer, code`${index}:${index} + 1`) : asBytes;
}

function withBinaryMode(call: Call): Edit {
  const [mode] = typeOf(call).values.flatMap((it) => modeOf(it) ?? []);
  if (mode?.kind === "string")
    return replace(mode, textOf(mode).replace(mode.content, `${mode.content.replace(/[tU]/g, "") || "r"}b`));
  const last = call.args.at(-1);
  return last
    ? insert(last.outer.end, code`, ${last.kind === "keyword" ? "mode=" : ""}${quoted("rb")}`)
    : insert(call.end - 1, quoted("rb"));
}

/** `data == ""`, where that can be text or bytes. */
function forEitherType(test: Binary): Edit {
  const { left, operator, right } = test;
  const isString = (it: Value): boolean => isOfType(it, ...STRINGS);
  if (typeOf(left).values.every(isString))
    return replace(test, operator === "==" ? code`not ${left}` : code`${builtin("len")}(${left}) > 0`);
  return replace(test, code`${left} ${operator === "==" ? "in" : "not in"} (${textOf(right)}, b${textOf(right)})`);
}

/** The parent of a marked argument. */
const callAround = (node: Expression): Call => node.parent as Call;

const EDITS: Partial<Record<MarkKind, (node: Expression) => Edit>> = {
  literal: (node) => asBytesLiteral(node as StringLiteral),
  chr: (node) =>
    replace(
      node,
      code`${builtin("bytes")}(${numbersJoinedBy(node) ?? code`[${(node as Call).args[0] as Expression}]`})`,
    ),
  number: (node) => wrap(node, code`${builtin("str")}(`, ").encode()"),
  "binary mode": (node) => withBinaryMode(node as Call),
  "empty bytes": (node) => asBytesLiteral((node as Binary).right as StringLiteral),
  empty: (node) => forEitherType(node as Binary),
  slice: (node) => asSlice(node as Subscript),
  "byte loop": (node) => wrap(node, code`${builtin("map")}(${builtin("bytes")}, ${builtin("zip")}(`, "))"),
  ord: (node) => replace(callAround(node), node),
  "either ord": (node) =>
    dottedName(node) &&
    wrap(
      callAround(node),
      code`${textOf(node)} if ${builtin("isinstance")}(${textOf(node)}, ${builtin("int")}) else `,
      "",
    ),
  // Outside a loop the call stays, so that lazy-builtins can decide whether it needs a list.
  "mapped ord": (node) =>
    usageOf(callAround(node)) === "looped"
      ? replace(callAround(node), node)
      : replace(callAround(node).args[0] as Expression, builtin("int")),
};

const GROUP =
  "These strings meet bytes, which Python 3 neither joins to text nor finds equal to it. The edit makes them bytes; check that none is needed as text.";

const ITEMS = "On Python 3 an item of bytes is a number. Check that this always gets bytes.";

export const GROUP_MARKS = Object.keys(EDITS) as MarkKind[];

export function groupMember(mark: MarkedNode): Verdict {
  const { node, kind, group } = mark;
  const edit = EDITS[kind]?.(node);
  const message = ["literal", "chr", "number", "binary mode", "empty", "empty bytes"].includes(kind) ? GROUP : ITEMS;
  const finding = edit ? review(node, message, edit) : manual(node, `${ITEMS} Call ord() only on text.`);
  return { ...withRelated(finding, ...placesOfMark(mark)), cause: group };
}

/** A method takes only bytes if its object is what it seems: a file, always one that is binary by itself. */
function takesOnlyBytes(receiver: Expression): Evidence {
  const isFixed = (value: Value): boolean =>
    isOfType(value, "file")
      ? kindOfFile(value).endsWith("binary")
      : value.kind === "instance" && value.call !== undefined;
  return evidenceOf(receiver, `${inBackticks(receiver)} always takes bytes`, isFixed, withoutNone(typeOf(receiver)));
}

export function argument(mark: MarkedNode): Verdict {
  const { node, taker, receiver, group } = mark;
  const object = receiver && node.statement.module.expressionSpanning(receiver);
  const evidence = object && takesOnlyBytes(object);
  const edit = asBytesLiteral(node as StringLiteral);
  // A file that the port makes binary takes its literals with it.
  if (evidence && !isProved(evidence))
    return { ...withRelated(review(node, GROUP, edit), ...placesOfMark(mark)), rule: "group", cause: group };
  return safe(node, `${taker} takes only bytes on Python 3.`, edit);
}

/** One finding for all the places at which a group has the same trouble. */
export function oncePerGroup(
  kind: MarkKind,
  message: (node: Expression) => string,
  isWanted = (_: Expression): boolean => true,
): (module: Module) => Verdict {
  return (module) => {
    const byGroup = new Map<string, MarkedNode[]>();
    for (const mark of marksIn(module))
      if (mark.kind === kind && isWanted(mark.node)) entry(byGroup, mark.group, () => []).push(mark);
    return [...byGroup.values()].map(([first, ...others]) => {
      const { node, group } = first as MarkedNode;
      const likewise = others.map((it) => placeAt(it.node, "has the same trouble"));
      const finding = withRelated(manual(node, message(node)), ...placesOfMark(first as MarkedNode), ...likewise);
      return { ...finding, projectCause: `${kind} ${group}` };
    });
  };
}
