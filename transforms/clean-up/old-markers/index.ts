import type { Import, Module, Selector, StringLiteral, Verdict } from "classport";
import { erase, removeImport, replace } from "../../../src/engine/edits.ts";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { isTakenElsewhere, namesBoundBy } from "../../../src/python/analysis/imports.ts";
import { nextLineStart } from "../../../src/python/lexer/lines.ts";
import { isSix } from "../../../src/python/names/values.ts";
import { literalsMatching } from "../../../src/python/syntax/walk.ts";
import page from "./README.md";

/** Python 3 always has these. */
const FEATURES =
  "absolute_import division generator_stop generators nested_scopes print_function unicode_literals with_statement".split(
    " ",
  );

function futureImport(item: Import): Verdict {
  const isUsed = (): boolean => namesBoundBy(item).length > 0 || isTakenElsewhere(item);
  const { module } = item.statement;
  // Without the imports above it, a string would become the docstring.
  const firstOther = module.body.find(({ imports }) => imports[0]?.module !== "__future__");
  const shieldsString = firstOther?.isString && firstOther.index > 0 && item === module.imports[0];
  const isIdle = FEATURES.includes(item.name ?? "") && !isUsed() && !shieldsString;
  return isIdle && { at: item, message: "Python 3 always has this feature.", edit: removeImport(item), needs: [] };
}

function unicodePrefixes({ pieces, statement: { module } }: StringLiteral): Verdict {
  return pieces
    .filter(({ prefix }) => /^u$/i.test(prefix))
    .map((piece) => {
      // `""u"a"` must not become a triple quote, nor `if u"a"` one word.
      const touchesQuote = /["']/.test(module.text.charAt(piece.start - 1));
      return {
        at: piece,
        message: "Every string is Unicode on Python 3.",
        edit: replace({ start: piece.start, end: piece.start + 1 }, touchesQuote ? " " : ""),
        needs: [],
      };
    });
}

/** A comment that says nothing else. */
const CODING =
  /^[ \t]*#[ \t!]*(?:-\*-|vim: *set|vim:)?[ \t]*(?:file|en)?(?:en)?coding[:=][ \t]*([-\w.]+)[ \t;]*(?:-\*-|:)?[ \t]*$/i;

function codingComment(module: Module): Verdict {
  const { text } = module;
  const lines = [...text.matchAll(/^.*/gm)].slice(0, 3);
  const declarations = lines.filter(([line]) => /^[ \t]*#.*coding[:=]/.test(line));
  const [declaration] = declarations;
  const codec =
    declaration && declarations.length === 1 && lines.indexOf(declaration) < 2
      ? CODING.exec(declaration[0])?.[1]
      : undefined;
  if (!declaration || !codec) return undefined;
  const isAscii = !/[^\0-\x7f]/.test(text) && /^(ascii|us-ascii|latin|iso|cp125|windows)/i.test(codec);
  if (!/^utf[-_]?8$/i.test(codec) && !isAscii) return undefined;
  const at = { start: declaration.index, end: declaration.index + declaration[0].length };
  const end = nextLineStart(text, at.end);
  // The blank lines and empty comments below it would open the file.
  const rest = at.start === 0 ? (/^(?:#?[ \t]*\r?\n)*/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  return {
    at,
    message: "Python 3 reads this file the same without the comment.",
    edit: erase({ start: at.start, end: end + rest }),
    needs: [],
  };
}

const outsideSix =
  <Node>(selector: Selector<Node>): Selector<Node> =>
  (module) =>
    isSix(module) ? [] : selector(module);

export default builtInTransform(page, [
  rule({ name: "future", select: outsideSix(on.import("__future__")), group: "file", check: futureImport }),
  rule({
    name: "prefix",
    select: outsideSix((module) => literalsMatching(module, "string", /^u["']/i)),
    group: "file",
    check: unicodePrefixes,
  }),
  rule({ name: "coding", select: outsideSix(on.module), check: codingComment }),
]);
