import {
  callOf,
  type Finding,
  guardedFor,
  handlesBothVersions,
  receiverOf,
  replace,
  review,
  type SourceClass,
} from "classport";
import { statementOf } from "classport/internal";
import { canGo, encodedText, NEW, OLD, onlyEncodes, removal } from "./methods.ts";

export function* encodedResults(cls: SourceClass, name: string): Iterable<Finding> {
  const method = cls.method(name);
  if (!method || method !== statementOf(cls, name) || guardedFor(method)) return;
  if (name === NEW && onlyEncodes(cls) && canGo(cls, NEW)) {
    if (cls.defines(OLD)) return;
    // In a mixin, `unicode(self)` would become a call of this very method.
    const message = `${cls.name}.${NEW} only encodes ${OLD}, which becomes ${NEW} itself in each class that has one.`;
    yield review(method.nameSpan, message, removal(method));
    return;
  }
  for (const node of cls.module.attributes("encode", method).flatMap((it) => callOf(it) ?? [])) {
    if (node.parent || node.statement.kind !== "return" || node.statement.owner !== method) continue;
    // These codecs gave other text, and not its bytes.
    if (node.args[0]?.kind === "string" && /^(hex|base.?64|rot.?13|string.escape)/i.test(node.args[0].content))
      continue;
    const text = handlesBothVersions(node) ? undefined : encodedText(node);
    const message = `Python 3 refuses bytes from ${cls.name}.${name}. Check that the text needs no escaping in its place.`;
    if (text && receiverOf(text)?.cls.kind !== "source") yield review(node, message, replace(node, text.outer));
  }
}
