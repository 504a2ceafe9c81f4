import type { Expression, SourceClass } from "classport";
import { code } from "../../../src/engine/code.ts";
import { addMembers } from "../../../src/engine/edits.ts";
import { lifted } from "../../../src/engine/lifted.ts";
import type { Report } from "../../../src/engine/reports.ts";
import { placeOf } from "../../../src/python/analysis/members.ts";
import { parameterName } from "../../../src/python/classes/methods.ts";
import { derivesFrom } from "../../../src/python/classes/mro.ts";
import { isBuiltin } from "../../../src/python/names/values.ts";
import { descendants } from "../../../src/python/syntax/expression-queries.ts";
import { soleResult } from "../../../src/python/syntax/functions.ts";
import { inWords } from "../../../src/python/syntax/place.ts";

/** Beside an `__index__`, only a method that does not write the usual digits is missed. */
function ownNotation(cls: SourceClass, names: readonly string[]): Report | undefined {
  const own = names.find((name) => {
    const usual = name === "hex" ? /0x|#x/ : /%o|#o/;
    const isUsual = (node: Expression): boolean =>
      node.kind === "string"
        ? usual.test(node.content)
        : isBuiltin(node, name) || (node.kind === "attribute" && node.name === `__${name}__`);
    const nodes = cls
      .method(`__${name}__`)
      ?.ownStatements.flatMap(({ expressions }) => expressions.flatMap(descendants));
    return nodes && !nodes.some(isUsual);
  });
  if (!own) return undefined;
  const message = `Python 3 ignores ${cls.name}.__${own}__, and formats what __index__ returns.`;
  return {
    at: placeOf(cls, `__${own}__`),
    message: `${message} Call the method by its name where the text must stay the same.`,
  };
}

export function hexAndOct(cls: SourceClass): Report | undefined {
  const names = ["hex", "oct"].filter((name) => cls.defines(`__${name}__`));
  if (cls.defines("__index__")) return cls.defines("__index__", 2) ? ownNotation(cls, names) : undefined;
  const methods = names.map((name) => cls.method(`__${name}__`));
  const numbers = names.map((name, index) => {
    const result = soleResult(methods[index]);
    return result?.kind === "call" && isBuiltin(result.callee, name) ? result.args[0] : undefined;
  });
  const [first, number] = [methods[0], numbers[0]];
  const at = placeOf(cls, `__${names[0]}__`);
  const message = `Python 3 ignores ${cls.name}.${inWords(names.map((name) => `__${name}__`))}, and formats what __index__ returns.`;
  const agree =
    number && numbers.every((other) => other && other.statement.module.textOf(other) === cls.module.textOf(number));
  if (!first || !agree || first.module !== cls.module || derivesFrom(cls, "builtins.int")) {
    return {
      at,
      message: `${message} Define __index__, or call the method by its name where the text must stay the same.`,
    };
  }
  const index = code`def __index__(${parameterName(first, 0) ?? "self"}):\n\treturn ${lifted(number)}`;
  return {
    at,
    message,
    edit: addMembers(cls, index, first),
    needs: ["With that it can also be used as an index, and oct() writes 0o."],
  };
}
