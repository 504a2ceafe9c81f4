// The one search of a project. It begins where the code shows data that never was text, and its groups span files.

import { groupedBy } from "../collections.ts";
import type { Value } from "../flow/type.ts";
import type { Span } from "../lexer/lines.ts";
import { whereReadable } from "../lexer/source-error.ts";
import type { Module } from "../module.ts";
import type { Expression } from "../syntax/expression.ts";
import { moduleOf, placeAt } from "../syntax/place.ts";
import { evidenceOf } from "./evidence.ts";
import { Groups } from "./groups.ts";
import { libraryUsesIn, pathsWithBinaryData, stringsMadeBy, type Taken, takenBy } from "./library-uses.ts";
import { filesAt, kindOfString } from "./makers.ts";
import { asReason, type Mark, placesOf, prevailing, type Reason } from "./marks.ts";
import { Outcome } from "./sources.ts";

/** A mark as plain data, which outlives its module, and which threads share. */
export interface StoredMark extends Omit<Mark, "node" | "places" | "receiver"> {
  readonly span: Span;
  readonly reasons: readonly Reason[];
  readonly receiver?: Span | undefined;
}

export interface BinaryGroups {
  /** By the paths of their files. */
  readonly marks: Readonly<Record<string, readonly StoredMark[]>>;
  readonly members: Readonly<Record<string, true>>;
}

export function keyOfValue(value: Value): string {
  const { at, field, takenFrom } = value;
  const part = value.kind === "unknown" && value.parameter ? value.parameter.name : field;
  return `${moduleOf(at).path} ${at.start} ${at.end} ${part} ${takenFrom !== undefined}`;
}

/** What cannot be text is collected from both ends: where it is taken apart, and where it is made. */
function collectBinaryData(groups: Groups, nodes: readonly Expression[]): Mark[] {
  const taken = nodes.flatMap((it) => whereReadable(() => takenBy(it))).filter(({ role }) => role !== "encoded");
  const made = nodes
    .flatMap((it) => whereReadable(() => stringsMadeBy(it)))
    .filter((it) => kindOfString(it) === "binary" || it.field !== undefined);
  const begin = ({ node, role, need }: Taken): void => {
    if (role === "binary") groups.demand({ node, path: [] }, { ...need, kind: "binary" });
    // Many functions take a file's name as well.
    else
      for (const file of filesAt(node).filter((it) => it.kind !== "unknown" || !need.consumer?.includes("File")))
        groups.addFile(file);
  };
  return [
    ...taken.flatMap((it) => groups.collect(it.cause, () => begin(it))),
    ...made.flatMap((it) => groups.collect(placeAt(it.at, "makes bytes"), () => groups.addSource(it))),
  ];
}

const spanOnly = ({ start, end }: Span): Span => ({ start, end });

function search(home: Module): BinaryGroups {
  const { project } = home;
  const modules = pathsWithBinaryData(project).flatMap((it) => project.moduleAt(it) ?? []);
  const nodes = modules
    .filter(({ origin }) => origin === 2)
    .flatMap((it) => whereReadable(() => libraryUsesIn(it, "binary")));
  const groups = new Groups(new Outcome(evidenceOf(home), () => false), true);
  const byPath = groupedBy(
    prevailing(groups.revised(collectBinaryData(groups, nodes))),
    ({ node }) => node.statement.module.path,
  );
  const stored = ({ node, places, receiver, ...mark }: Mark): StoredMark => ({
    ...mark,
    span: spanOnly(node),
    reasons: places.map(asReason),
    receiver: receiver && spanOnly(receiver),
  });
  return {
    marks: Object.fromEntries([...byPath].map(([path, marks]) => [path, marks.map(stored)])),
    members: Object.fromEntries([...groups.members].map((it) => [keyOfValue(it), true])),
  };
}

export const binaryGroupsOf = (module: Module): BinaryGroups =>
  module.project.sharedFact("binary groups", () => search(module));

export function storedMarksIn(module: Module): Mark[] {
  return (binaryGroupsOf(module).marks[module.path] ?? []).flatMap(({ span, reasons, receiver, ...mark }) => {
    const node = module.expressionSpanning(span);
    return node
      ? { ...mark, node, places: placesOf(module, reasons), receiver: receiver && module.expressionSpanning(receiver) }
      : [];
  });
}
