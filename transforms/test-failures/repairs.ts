// The edit and the message for each kind of repair.

import {
  addMembers,
  builtin,
  type Call,
  type Code,
  code,
  dropImportIfUnused,
  type Edit,
  type Expression,
  type Finding,
  importedFrom,
  insert,
  type Module,
  quoted,
  replace,
  review,
  wrap,
} from "classport";
import { entry, type MarkKind, type Repair, withoutRivals } from "classport/internal";
import { CONVERSIONS } from "../shared/conversions.ts";

function asBytesBuffer({ callee }: Call): Edit {
  if (callee.kind === "attribute") return replace(callee.nameSpan, "BytesIO");
  return [replace(callee, importedFrom("io", "BytesIO")), dropImportIfUnused(callee)];
}

function conversion(module: Module, { kind, span }: Repair): Edit {
  const node = module.expressionSpanning(span);
  if (!node || kind === "buffer") return node && asBytesBuffer(node as Call);
  return CONVERSIONS[kind === "argument" ? "literal" : (kind as MarkKind)]?.(node);
}

function conversions(module: Module, repairs: readonly Repair[]): Finding {
  const bySpan = new Map<string, Repair[]>();
  for (const it of repairs) entry(bySpan, `${it.span.start} ${it.span.end}`, () => []).push(it);
  const chosen = [...bySpan.values()].flatMap(withoutRivals).sort((a, b) => a.span.start - b.span.start);
  const places = chosen.length > 1 ? ` (${chosen.length} places in this file)` : "";
  const message = `The edit treats the strings that meet there as bytes; check that none is needed as text.${places}`;
  return review(
    (chosen[0] as Repair).span,
    message,
    chosen.map((it) => conversion(module, it)),
  );
}

function forwarder({ hook }: Repair): Code {
  const parameters = hook === "__call__" ? "*args, **kwargs" : PARAMETERS[hook as string];
  return code`def ${hook as string}(${["self", parameters].filter(Boolean).join(", ")}):\n\treturn self.__getattr__(${quoted(hook as string)})(${parameters ?? ""})`;
}

const PARAMETERS: Readonly<Record<string, string>> = {
  __getitem__: "key",
  __setitem__: "key, value",
  __delitem__: "key",
  __contains__: "item",
  __exit__: "*error",
  ...Object.fromEntries(["add", "sub", "mul", "mod", "truediv"].map((it) => [`__${it}__`, "other"])),
};

/** The repairs of one group in a file, which are all of one kind or all conversions. */
export function findingFor(module: Module, repairs: readonly Repair[]): Finding {
  const [{ kind, span }] = repairs as [Repair];
  const ofClass = (message: (name: string) => string, members: readonly Code[]): Finding => {
    const cls = module.classOf(module.statementAround(span.start));
    return {
      ...review(
        span,
        message(cls.name),
        members.map((it) => addMembers(cls, it)),
      ),
      rule: "hook",
    };
  };
  switch (kind) {
    case "forwarder":
      return ofClass(
        (name) =>
          `As an old-style class, ${name} got special methods from __getattr__. The edit asks there for those that were missed.`,
        repairs.map(forwarder),
      );
    case "next":
      return ofClass(
        (name) => `Python 2 called the next() of ${name}; check that it gets one.`,
        ["def __next__(self):\n\treturn self.next()"],
      );
    case "order":
      return ofClass(
        (name) =>
          `Python 2 ordered ${name} objects by their addresses, and so does the edit. Check that any fixed order will do.`,
        [code`def __lt__(self, other):\n\treturn ${builtin("id")}(self) < ${builtin("id")}(other)`],
      );
    case "floor":
      return {
        ...review(
          span,
          "This division gave an integer on Python 2. Check that it never gets a float.",
          insert(span.start, "/"),
        ),
        rule: "division",
      };
    case "decode": {
      const edit = wrap(module.expressionSpanning(span) as Expression, "", ".decode()");
      return {
        ...review(span, "These bytes are used as text. Check that they are always bytes, and UTF-8.", edit),
        rule: "decode",
        ports: ["decode"],
      };
    }
    default:
      return { ...conversions(module, repairs), rule: "bytes" };
  }
}
