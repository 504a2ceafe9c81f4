import type { SourceClass, Statement, TransformOptions, Verdict } from "classport";
import { replace, wrap } from "../../../src/engine/edits.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { codecOf } from "../../../src/python/flow/calls.ts";
import { makersOf, nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { isOfType, NOTHING, Type } from "../../../src/python/flow/type.ts";
import { entryOf } from "../../../src/python/library/table.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { kindOfString } from "../../../src/python/strings/makers.ts";
import { markOn } from "../../../src/python/strings/module-marks.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { returnedBy } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import { canGo, encodedText, NEW, OLD, onlyEncodes, removal } from "./methods.ts";

export function* encodedResults(cls: SourceClass, name: string): Iterable<Report> {
  const method = cls.method(name);
  if (!method || method !== statementOf(cls, name)) return;
  if (name === NEW && onlyEncodes(cls) && canGo(cls, NEW)) {
    if (cls.defines(OLD)) return;
    // In a mixin, `unicode(self)` would become a call of this very method.
    const message = `${cls.name}.${NEW} only encodes ${OLD}, which becomes ${NEW} itself in each class that has one.`;
    yield { at: method.nameSpan, message, edit: removal(method), needs: ["Check that no caller needs bytes."] };
    return;
  }
  for (const node of cls.module.attributes("encode", method).flatMap((it) => callOf(it) ?? [])) {
    if (node.parent || node.statement.kind !== "return" || node.statement.owner !== method) continue;
    // These codecs gave other text, and not its bytes.
    if (node.args[0]?.kind === "string" && entryOf(`str.encode(${codecOf(node.args[0])})`)?.calls) continue;
    const text = handlesBothVersions(node) ? undefined : encodedText(node);
    const message = `Python 3 refuses bytes from ${cls.name}.${name}.`;
    if (text && receiverOf(text)?.cls.kind !== "source")
      yield {
        at: node,
        message,
        edit: replace(node, text.outer),
        needs: ["Check that the text needs no escaping in its place."],
      };
  }
}

/** Under its own name, the method may be meant to give bytes. */
function bytesFromAlias(cls: SourceClass, name: string, method: Statement): Verdict {
  const isSpecial = method.name.startsWith("__");
  const result = isSpecial ? undefined : returnedBy(method).find((it) => nearbyTypeOf(it).mayBe("bytes"));
  const message = `Python 3 refuses bytes from ${cls.name}.${name}, and ${method.name} can return them. Give it a method that returns text.`;
  return result && { at: placeOf(cls, name), message, related: [placeAt(result, "returns them")] };
}

/** Bytes that come from a function of the library or of the project. */
export function bytesFromElsewhere(cls: SourceClass, name: string, { all }: TransformOptions): Verdict {
  const method = cls.method(name);
  if (!method) return undefined;
  if (method !== statementOf(cls, name)) return bytesFromAlias(cls, name, method);
  // The method goes, or gives way to the one that it encodes.
  if (name === NEW && (onlyEncodes(cls) || cls.defines(OLD))) return undefined;
  return returnedBy(method).map((node) => {
    const isFormat = node.kind === "binary" && node.operator === "%" && node.left.kind === "string";
    const type = encodedText(node) || isFormat || handlesBothVersions(node) ? NOTHING : nearbyTypeOf(node);
    const bytes = type.values.filter((it) => isOfType(it, "bytes") && !it.tested);
    const [maker] = makersOf(new Type(bytes));
    // text-and-bytes makes text of it where it is made.
    if (!maker || (all && markOn(maker, "keep text"))) return undefined;
    const message = `Python 3 refuses bytes from ${cls.name}.${name}.`;
    const isEncodedText =
      bytes.length === type.withoutNone().values.length && bytes.every((it) => kindOfString(it) === "encoded");
    const finding = isEncodedText
      ? { at: node, message, edit: wrap(node, "", ".decode()"), needs: ["Check that these are UTF-8."] }
      : {
          at: node,
          message: `${message} Return text; if callers want the bytes, return those from __bytes__ and call bytes() on the object.`,
        };
    return { ...finding, related: [maker !== node && placeAt(maker, "makes them")] };
  });
}
