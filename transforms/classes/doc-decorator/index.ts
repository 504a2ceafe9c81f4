import { builtInTransform, oncePerFile } from "../../../src/engine/built-in.ts";
import { fromVersion, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { computedDocstrings } from "../../../src/python/syntax/docstrings.ts";
import { noDocstring } from "./computed-docstring.ts";
import { assignmentsAndOldNames } from "./decorators.ts";
import { cutAtIndentation, docstringsRead } from "./indentation.ts";
import page from "./README.md";
import { wrappedClass } from "./wrapped-class.ts";

export default builtInTransform(
  page,
  rule("assignment", on.module, assignmentsAndOldNames),
  rule("computed-docstring", computedDocstrings, noDocstring),
  oncePerFile(rule("indentation", docstringsRead, cutAtIndentation)),
  fromVersion(2, rule("wrapped-class", on.call("functools.wraps"), wrappedClass)),
);
