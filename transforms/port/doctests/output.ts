import type { Edit, Module, Span } from "classport";
import { insert, replace } from "../../../src/engine/edits.ts";
import { isBuiltinName } from "../../../src/python/library/class-table.ts";

/** How Python 3 shows what Python 2 showed otherwise. Strings are matched whole, so that their text stays. */
const SHOWN =
  /(?<![\w'"])(u?)(?:'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")|\b(\d+)L\b|<type '(\w+)'>|\bset\(\[([^[\]\n]*)\]\)/g;

const TYPE_NAMES: Record<string, string> = { long: "int", unicode: "str", xrange: "range" };

function shown(text: string): string {
  return text.replace(SHOWN, (all, prefix?: string, digits?: string, type?: string, items?: string) => {
    if (items !== undefined) return items ? `{${shown(items)}}` : "set()";
    return prefix ? all.slice(1) : (digits ?? (type ? `<class '${TYPE_NAMES[type] ?? type}'>` : all));
  });
}

/** A traceback now names an exception with its module. */
function qualifiedException(module: Module, span: Span): Edit[] {
  const text = module.textOf(span);
  const match = /^\s*Traceback[\s\S]*?^[ \t]*(?=([A-Z]\w*)(:|$))/m.exec(text);
  const name = match?.[1];
  if (!match || !name || name === "Traceback" || isBuiltinName(name)) return [];
  const homes = [...module.project.mentioning(name)].filter((it) =>
    it
      .scope()
      .bindings(name)
      .some(({ kind }) => kind === "class"),
  );
  const home = homes.length === 1 ? module.project.dottedName(homes[0] as Module) : "__main__";
  return home === "__main__" ? [] : [insert(span.start + match.index + match[0].length, `${home}.`)];
}

/** `source` is the example's code. What one of its strings spells out is printed the same on both versions. */
export function outputEdits(module: Module, span: Span, source: string): Edit[] {
  const literals = source.match(/'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g)?.map((it) => it.slice(1, -1)) ?? [];
  const changes = [...module.textOf(span).matchAll(SHOWN)].flatMap(({ 0: text, 1: prefix, index }) => {
    const start = span.start + index;
    if (/\bprint\b/.test(source) && literals.some((it) => it.includes(text))) return [];
    if (prefix) return replace({ start, end: start + 1 }, "");
    return shown(text) === text ? [] : replace({ start, end: start + text.length }, shown(text));
  });
  return [...changes, ...qualifiedException(module, span)];
}
