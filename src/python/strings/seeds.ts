import { methodOfSelf } from "../classes/methods.ts";
import { resolutionOrder } from "../classes/mro.ts";
import { argumentsWithRoles, libraryCallsOf, packedStrings } from "../flow/library-calls.ts";
import { destinationsOf, entriesCalledBy, flowAt, typeOf } from "../flow/queries.ts";
import type { Value } from "../flow/type.ts";
import { follow, type Use } from "../flow/uses.ts";
import { whereReadable } from "../lexer/source-error.ts";
import { renamedForms } from "../library/changes.ts";
import type { LibraryClass } from "../library/classes.ts";
import { isOfBuiltinType, isOwnerOf, methodEntries } from "../library/methods.ts";
import { type Entry, entriesWhere, isMethodRow, type Role } from "../library/table.ts";
import type { Module } from "../module.ts";
import { callsIn } from "../names/footprint.ts";
import { usesOf } from "../names/values.ts";
import { runsOnlyOn } from "../names/version-tests.ts";
import type { Attribute, Call, Expression } from "../syntax/expression.ts";
import { callOf, methodCallOn } from "../syntax/expression-queries.ts";
import { type Place, placeAt } from "../syntax/place.ts";
import { literalsMatching } from "../syntax/walk.ts";
import { consumerOf, decodedBy, nameOfTaker } from "./consumers.ts";
import { callsOfMember } from "./files.ts";
import { DECODING } from "./group.ts";
import { type Groups, marksOfSearch } from "./groups.ts";
import { filesAt, kindOfFile, kindOfString, type StringKind, stringsAt } from "./makers.ts";
import type { Mark, MarkKind } from "./marks.ts";
import { Requirements } from "./requirements.ts";

// The places in a module at which a group of bytes can begin.

const BYTES_ROLES: readonly Role[] = ["binary", "encoded", "binary file"];

const makesBytes = ({ returns = "", is = "" }: Entry): boolean =>
  /\b(binary|encoded|ascii|fields|buffer)\b/.test(returns + is);

const concernsBytes = (entry: Entry): boolean =>
  makesBytes(entry) ||
  (entry.stream !== undefined && entry.stream !== "text") ||
  Object.values(entry.takes ?? {}).some((it) => BYTES_ROLES.includes(it));

let known: readonly string[] | undefined;

/** The functions that take or give bytes, or make an object whose methods do. */
function functionsOfBytes(): readonly string[] {
  if (known) return known;
  const owners = new Set(
    entriesWhere((it) => isMethodRow(it) && !isOfBuiltinType(it) && concernsBytes(it)).map(({ owner }) => owner),
  );
  const makesOwner = ({ returns }: Entry): boolean => !!returns?.match(/[\w.]+/g)?.some((it) => owners.has(it));
  const names = entriesWhere((it) => !isMethodRow(it) && !it.is && (concernsBytes(it) || makesOwner(it))).map(
    ({ dotted }) => dotted,
  );
  known = [...new Set([...names, ...owners, ...[...owners].flatMap(renamedForms)])];
  return known;
}

let knownMembers: readonly Entry[] | undefined;

/** What a class takes from a standard base, and that concerns bytes: `self.wfile`, or the `self.send` of a dispatcher. */
function inheritedMembersIn(module: Module): Attribute[] {
  knownMembers ??= entriesWhere(
    (it) => isMethodRow(it) && !isOfBuiltinType(it) && (concernsBytes(it) || it.is === "socket.socket"),
  );
  const bases = module.classes
    .flatMap((cls) => (cls.listsAnything ? resolutionOrder(cls, 2) : []))
    .filter((it) => it.kind === "library" && !it.dottedName.startsWith("builtins."));
  const names = [...new Set(bases)]
    .flatMap((base) => (knownMembers as Entry[]).filter((it) => isOwnerOf(base as LibraryClass, it)))
    .map(({ name }) => name);
  return [...new Set(names)].flatMap((name) => module.attributes(name)).filter(({ object }) => methodOfSelf(object));
}

/** The calls of a member, or of the methods of what it holds. */
const callsThrough = (member: Attribute): Call[] =>
  callOf(member) ? [callOf(member) as Call] : destinationsOf(member).nodes.flatMap((it) => methodCallOn(it) ?? []);

/** The calls of the library that concern bytes: of functions under any name, and of the methods of what those make. */
function callsAboutBytes(module: Module): Call[] {
  const calls = new Set([
    ...functionsOfBytes()
      .flatMap((name) => usesOf(module, name))
      .flatMap(callsOfMember),
    ...inheritedMembersIn(module).flatMap(callsThrough),
    ...["encode", "decode"].flatMap((name) => module.attributes(name)).flatMap(callsOfMember),
    ...["unicode", "str"]
      .flatMap((name) => module.statementsCalling(name))
      .filter((it) => it.compactText.includes(","))
      .flatMap(callsIn)
      .filter(decodedBy),
  ]);
  for (const call of calls) {
    const isObject =
      typeOf(call).values.some((it) => it.kind === "instance" && it.at === call) || typeOf(call).mayBe("tuple");
    const makesObject = isObject && !entriesCalledBy(call).some(makesBytes);
    for (const { node, path } of makesObject
      ? follow(flowAt(call), [{ node: call, path: typeOf(call).mayBe("tuple") ? ["item"] : [] }]).uses
      : []) {
      const member =
        node.parent?.kind === "attribute" && methodEntries(node.parent.name).length > 0
          ? node.parent
          : callOf(node) && node;
      if (member && path.length === 0)
        for (const it of member === node ? [callOf(node) as Call] : callsOfMember(member)) calls.add(it);
    }
  }
  return [...calls].filter((it) => runsOnlyOn(it) !== 2);
}

/** The strings that a call makes, at any depth of its result. */
function stringsMadeBy(call: Call): Value[] {
  const paths: Use["path"][] = typeOf(call).mayBe("tuple", "list") ? [["item"]] : [[]];
  return paths.flatMap((path) => stringsAt({ node: call, path })).filter(({ at }) => at === call);
}

/** Hashes and base 64 are about as often given text as bytes. */
const takesAnything = ({ returns, owner }: Entry): boolean =>
  returns === "ascii" || returns === "hashlib.HASH" || owner === "hashlib.HASH" || owner === "str";

class Seeds {
  constructor(private readonly groups: Groups) {}

  /** What cannot be text comes first, so that it is known when the places that can adapt are decided. */
  plant(calls: readonly Call[], constants: readonly Expression[], members: readonly Attribute[]): void {
    for (const call of calls) this.takers(call, ["binary", "binary file"]);
    for (const call of calls) this.results(call, "binary");
    for (const constant of constants) this.string(typeOf(constant).values[0] as Value);
    for (const node of [...calls, ...members]) this.files(node);
    for (const call of calls) this.results(call, "encoded");
    for (const call of calls) this.takers(call, ["encoded"]);
    for (const call of calls) this.decoding(call);
  }

  private string(value: Value): void {
    this.groups.collect(placeAt(value.at, "makes bytes"), (group) => this.groups.addString(value, group));
  }

  private markAlone(kind: MarkKind, node: Expression, cause: Place): void {
    this.groups.collect(cause, (group) => this.groups.mark(kind, node, group));
  }

  private results(call: Call, kind: StringKind): void {
    for (const value of stringsMadeBy(call).filter((it) => kindOfString(it) === kind)) {
      const textUse = this.groups.requirements.staysText(value);
      if (textUse)
        this.markAlone(
          "keep text",
          (typeOf(call).mayBe("tuple") && this.groups.requirements.soleReadOf(value)) || call,
          textUse,
        );
      else if (this.groups.requirements.isUndecided(value))
        this.markAlone("native or bytes", call, placeAt(call, "encodes it"));
      else this.string(value);
    }
  }

  private takers(node: Call, roles: readonly Role[]): void {
    for (const call of libraryCallsOf(flowAt(node), node)) {
      const taker = nameOfTaker(call);
      for (const { node: argument, role } of [...argumentsWithRoles(call), ...packedStrings(flowAt(node), call)]) {
        const consumer = consumerOf({ node: argument, path: [] });
        const isDisputed = role !== "binary file" && (!consumer || consumer.kind === "text");
        if (!roles.includes(role) || isDisputed) continue;
        this.groups.collect(
          placeAt(argument, `gives ${role === "binary file" ? "the file" : "it"} to ${taker}, which takes only bytes`),
          (group) => {
            const need = {
              kind: role as "binary",
              taker,
              receiver: call.entry.owner === "str" ? undefined : call.receiver,
              takesAnything: takesAnything(call.entry),
            };
            if (role !== "binary file") this.groups.demand({ node: argument, path: [] }, group, need);
            else
              for (const file of filesAt(argument).filter(
                (it) => it.kind !== "unknown" || call.entry.owner !== "zipfile",
              ))
                this.groups.addFile(file, group);
          },
        );
      }
    }
  }

  private files(call: Call | Attribute): void {
    const { requirements } = this.groups;
    for (const file of filesAt(call).filter((it) => it.at === call && it.kind === "builtin")) {
      const textUse = requirements.textUseOfFile(file);
      const written =
        kindOfFile(file) === "buffer" &&
        (requirements.bytesWrittenTo(file) ?? requirements.usesOfFile(file).binaryUser);
      if (written) this.groups.collect(written, (group) => this.groups.addFile(file, group));
      else if (textUse) this.markAlone("text mode", call, textUse);
      else if (kindOfFile(file) === "pipes" && !requirements.carriesBytes(file))
        this.markAlone("text pipes", call, placeAt(call, "starts the process"));
      else if (kindOfFile(file) === "pipes" || requirements.isBinaryFile(file))
        this.groups.collect(placeAt(call, "makes a binary file"), (group) => this.groups.addFile(file, group));
    }
  }

  private decoding(call: Call): void {
    const node = runsOnlyOn(call) ? undefined : decodedBy(call);
    if (node)
      this.groups.collect(placeAt(node, "decodes it"), (group) =>
        this.groups.demand({ node, path: [] }, group, { kind: "decoded", taker: DECODING }),
      );
  }
}

let knownConstants: readonly string[] | undefined;

/** The literals of bytes, and the library's constants that are bytes. */
function constantsOfBytesIn(module: Module): Expression[] {
  knownConstants ??= entriesWhere((it) => it.is && makesBytes(it) && !isMethodRow(it)).map(({ dotted }) => dotted);
  const literals = literalsMatching(module, "string", /^[bB]/).filter((it) => it.form === "bytes");
  return [...literals, ...knownConstants.flatMap((name) => usesOf(module, name))].filter((it) => runsOnlyOn(it) !== 2);
}

/** The marks of the groups that begin in some modules, in whichever files they lie. */
export function marksBegunIn(modules: readonly Module[]): Mark[] {
  const calls = modules.flatMap((it) => whereReadable(() => callsAboutBytes(it)));
  const constants = modules.flatMap((it) => whereReadable(() => constantsOfBytesIn(it)));
  const members = modules.flatMap((it) => whereReadable(() => inheritedMembersIn(it)));
  return marksOfSearch(new Requirements(), (groups) => new Seeds(groups).plant(calls, constants, members));
}
