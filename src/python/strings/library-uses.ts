// The places in a module at which the standard library gives or takes bytes.

import { groupedBy } from "../collections.ts";
import { codecOf } from "../flow/calls.ts";
import { fileBehind } from "../flow/containers.ts";
import { type Argument, argumentsWithRoles, libraryCallsOf, packedStrings } from "../flow/library-calls.ts";
import { flowAt, typeOf } from "../flow/queries.ts";
import type { Value } from "../flow/type.ts";
import type { Use } from "../flow/uses.ts";
import { splitDotted } from "../library/changes.ts";
import { isOfBuiltinType } from "../library/methods.ts";
import { type Entry, entriesWhere, isMethodRow, type Role } from "../library/table.ts";
import type { Module } from "../module.ts";
import type { Project } from "../names/project.ts";
import { usesOf } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Expression } from "../syntax/expression.ts";
import { callOf } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { literalsMatching } from "../syntax/walk.ts";
import { consumerOf, nameOfTaker } from "./consumers.ts";
import { callsOfMember } from "./files.ts";
import type { Need } from "./groups.ts";
import { filesAt, stringsAt } from "./makers.ts";

const BYTES_ROLES: readonly Role[] = ["binary", "encoded", "binary file"];

const concernsBytes = ({ returns = "", is = "", stream, takes = {} }: Entry): boolean =>
  /\b(binary|encoded|ascii|fields|buffer)\b/.test(returns + is) ||
  (stream !== undefined && stream !== "text") ||
  Object.values(takes).some((it) => BYTES_ROLES.includes(it));

const concernsBinaryData = ({ returns = "", is = "", takes = {} }: Entry): boolean =>
  /\b(binary|fields)\b/.test(returns + is) ||
  Object.values(takes).some((it) => it === "binary" || it === "binary file");

interface Names {
  readonly functions: readonly string[];
  /** By name, the words of which a project must hold one to have an object with that member. */
  readonly members: ReadonlyMap<string, readonly string[]>;
}

function namesWhere(test: (entry: Entry) => boolean): Names {
  const entries = entriesWhere(test);
  const members = groupedBy(
    entries.filter((it) => isMethodRow(it) && !isOfBuiltinType(it)),
    ({ name }) => name,
  );
  const homesOf = (own: readonly Entry[]): string[] => [
    ...new Set(own.map(({ owner }) => owner.split(".")[0] as string)),
  ];
  return {
    functions: entries.filter((it) => !isMethodRow(it)).map(({ dotted }) => dotted),
    members: new Map([...members].map(([name, own]) => [name, homesOf(own)])),
  };
}

let known: Record<"bytes" | "binary", Names> | undefined;

const namesFor = (data: "bytes" | "binary"): Names => {
  known ??= { bytes: namesWhere(concernsBytes), binary: namesWhere(concernsBinaryData) };
  return known[data];
};

/** These are also methods of dictionaries, strings and files, so their objects are only looked up beside the module that makes them. */
const COMMON_METHODS = ["update", "open", "find", "rfind", "flush", "write", "__call__"];

/** The calls and constants that concern bytes, or only those that concern binary data. */
export function libraryUsesIn(module: Module, data: "bytes" | "binary"): Expression[] {
  const { functions, members } = namesFor(data);
  const mayHave = ([name, homes]: [string, readonly string[]]): boolean =>
    module.mentions(name) &&
    (!COMMON_METHODS.includes(name) || module.mentionsAny(homes.includes("hashlib") ? HASHES : homes));
  const named = [
    ...functions.flatMap((name) => usesOf(module, name)),
    ...[...members].filter(mayHave).flatMap(([name]) => module.attributes(name)),
    ...["encode", "decode"]
      .flatMap((name) => module.attributes(name))
      .filter((it) => data === "bytes" || isBinaryCodec(callOf(it)?.args[0])),
  ];
  const literals = literalsMatching(module, "string", /^[bB]/).filter((it) => it.form === "bytes");
  const uses = named.flatMap((it) =>
    typeOf(it).values.some(({ kind }) => kind === "builtin") ? it : callsOfMember(it),
  );
  // A method that is passed on may be called in another module, whose code is not this one's to edit.
  return [...new Set([...uses, ...(data === "bytes" ? literals : [])])].filter(
    (it) => it.statement.module === module && runsOnlyOn(it) !== 2,
  );
}

const HASHES = ["hashlib", "md5", "sha", "hmac", "digest", "hexdigest"];

const isBinaryCodec = (codec: Expression | undefined): boolean => ["hex", "zlib", "zip"].includes(codecOf(codec) ?? "");

/** The files of a project that may have evidence of binary data. */
export function pathsWithBinaryData(project: Project): string[] {
  const { functions, members } = namesFor("binary");
  const ofFunctions = functions
    .map(splitDotted)
    .flatMap(([home, name]) => project.pathsMentioning(name, [splitDotted(home)[1]]));
  const ofMembers = [...members].flatMap(([name, homes]) =>
    project.pathsMentioning(name, homes.includes("hashlib") ? HASHES : homes),
  );
  return [...new Set([...ofFunctions, ...ofMembers])].sort();
}

/** The strings that an expression makes, at any depth of its result. */
export function stringsMadeBy(node: Expression): Value[] {
  const path: Use["path"] = typeOf(node).mayBe("tuple", "list") ? ["item"] : [];
  return stringsAt({ node, path }).filter((it) => it.at === node && !fileBehind(it));
}

export const filesMadeBy = (node: Expression): Value[] =>
  filesAt(node).filter((it) => it.at === node && it.kind === "builtin");

export interface Taken {
  readonly node: Expression;
  readonly role: Role;
  readonly need: Omit<Need, "kind">;
  readonly cause: Place;
}

const takesAnything = ({ returns, owner }: Entry): boolean =>
  returns === "ascii" || returns === "hashlib.HASH" || owner === "hashlib.HASH" || owner === "str";

/** The arguments of a call that have to be bytes, or a binary file. */
export function takenBy(node: Expression): Taken[] {
  return (node.kind === "call" ? libraryCallsOf(flowAt(node), node) : []).flatMap((call) => {
    const consumer = nameOfTaker(call);

    const given = [...argumentsWithRoles(call), ...packedStrings(flowAt(node), call)].filter(({ role }) =>
      BYTES_ROLES.includes(role),
    );
    // A variable may hold `str` in one run and `bytearray` in the next.
    const isDisputed = (it: Argument): boolean =>
      it.role !== "binary file" && consumerOf({ node: it.node, path: [] })?.kind !== it.role;
    return given
      .filter((it) => !isDisputed(it))
      .map(({ node: argument, role }) => ({
        node: argument,
        role,
        need: {
          consumer,
          takesAnything: takesAnything(call.entry),
          receiver: call.entry.owner === "str" ? undefined : call.receiver,
        },
        cause: placeAt(
          argument,
          `gives ${role === "binary file" ? "the file" : "it"} to ${consumer}, which takes only bytes`,
        ),
      }));
  });
}
