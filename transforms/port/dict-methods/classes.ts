import type { Expression, SourceClass, StringLiteral, Verdict } from "classport";
import { builtin, code } from "../../../src/engine/code.ts";
import { addMembers, replace } from "../../../src/engine/edits.ts";
import { placeOf, statementOf } from "../../../src/python/analysis/members.ts";
import { methodOfSelf } from "../../../src/python/classes/methods.ts";
import { definingClass } from "../../../src/python/classes/mro.ts";
import { nearbyTypeOf } from "../../../src/python/flow/queries.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { textOf } from "../../../src/python/syntax/expression-queries.ts";
import { binariesWith } from "../../../src/python/syntax/walk.ts";

/** Each method that dictionaries lost, with the one that its callers now use. */
export const OLD_METHODS: ReadonlyMap<string, string> = new Map([
  ["has_key", "__contains__"],
  ...["keys", "values", "items"].map((name) => [`iter${name}`, name] as [string, string]),
]);

/** A call on an object of unknown type gets the new name, so the project's own mappings must answer to that too. */
export function ownMethods(cls: SourceClass): Verdict {
  return [...OLD_METHODS].map(([old, name]) => {
    const method = cls.method(old);
    const found = definingClass(cls, name, 3);
    if (!method || found?.kind === "source" || method.parameters.length !== (old === "has_key" ? 2 : 1))
      return undefined;
    const message = `Calls of ${old}() on objects of unknown type become ${old === "has_key" ? "`in`" : `${name}()`}`;
    const inherited = definingClass(cls, name, 2);
    // The mixins built the new method on the old one, or the other way round.
    if (inherited?.name === "DictMixin" && name !== "__contains__" && name !== "items") return undefined;
    if (found && inherited?.name !== "DictMixin")
      return {
        at: placeOf(cls, old),
        message: `${message}, which ${cls.name} takes from ${found.name}. If they can get a ${cls.name}, override ${name} too.`,
      };
    const member =
      old === "has_key"
        ? `def __contains__(self, key):\n\treturn self.has_key(key)`
        : code`def ${name}(self):\n\treturn ${builtin("list")}(self.${old}())`;
    const callsBack =
      cls.module.attributes(name, method).some(({ object }) => methodOfSelf(object)) ||
      (old === "has_key" &&
        ["in", "not in"].some((it) => binariesWith(cls.module, it, method).some(({ right }) => methodOfSelf(right))));
    return (
      !callsBack && {
        at: placeOf(cls, old),
        message: `${message}, so ${cls.name} needs that too.`,
        edit: addMembers(cls, member, statementOf(cls, old)),
        needs: ["Check that it suits the class."],
      }
    );
  });
}

export function probe(node: StringLiteral): Verdict {
  const { module, header } = node.statement;
  const isTest = node.parent?.kind === "call" && isBuiltin(node.parent.callee, "hasattr");
  // Strings and lists have `__contains__` too.
  const name = isTest && node.content === "has_key" ? "keys" : (OLD_METHODS.get(node.content) as string);
  // Asking `dict` itself is a test of the version.
  const isOfDict =
    (isTest && nearbyTypeOf(node.parent?.children[1] as Expression).isLikely("dict")) ||
    isBuiltin(node.parent?.children[1], "dict");
  if (isOfDict || module.strings(name, header).length > 0) return undefined;
  return {
    at: node,
    message: `Python 3's dictionaries have no ${node.content}, so this asks for \`${name}\`.`,
    edit: replace(node, textOf(node).replace(node.content, name)),
    needs: ["Check the other objects that it gets."],
  };
}
