import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { computedDocstrings } from "../../../src/python/syntax/docstrings.ts";
import { noDocstring } from "./computed-docstring.ts";
import { assignmentsAndOldNames } from "./decorators.ts";
import { cutAtIndentation, docstringsRead } from "./indentation.ts";
import page from "./README.md";
import { wrappedClass } from "./wrapped-class.ts";

export default builtInTransform(page, [
  rule({ name: "assignment", select: on.module, check: assignmentsAndOldNames }),
  rule({ name: "computed-docstring", select: computedDocstrings, check: noDocstring }),
  rule({ name: "indentation", select: docstringsRead, group: "file", since: "3.13", check: cutAtIndentation }),
  rule({ name: "wrapped-class", select: on.call("functools.wraps"), matches: "valid on both", check: wrappedClass }),
]);
