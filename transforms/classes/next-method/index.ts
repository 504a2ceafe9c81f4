import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { enclosingClass } from "../../../src/python/classes/methods.ts";
import { handlesBothVersions } from "../../../src/python/names/guards.ts";
import { isTarget } from "../../../src/python/syntax/expression-queries.ts";
import { generatorsIn, stopsInGenerator } from "../../shared/generators.ts";
import { hasPlainNext, iteratesOverItself } from "../../shared/iterators.ts";
import { besideSuccessor, dormant } from "../../shared/renamed.ts";
import { caller, leftoverCall, ownIterator, probes } from "./callers.ts";
import { attached, definitions } from "./definitions.ts";
import page from "./README.md";

export default builtInTransform(page, [
  rule({
    name: "method",
    select: on.any(on.classDefining("next", "__iter__"), on.classWithSeveralBases),
    matches: "valid on both",
    keepsPython2: true,
    check: besideSuccessor("__next__", definitions),
  }),
  rule({ name: "attached", select: on.module, matches: "valid on both", keepsPython2: true, check: attached }),
  rule({
    name: "call",
    select: on.attribute("next"),
    matches: "valid on both",
    group: "file",
    check: (node, options) => !isTarget(node) && !handlesBothVersions(node) && caller(node, options),
  }),
  rule({
    name: "stop-iteration",
    select: generatorsIn,
    matches: "valid on both",
    keepsPython2: true,
    check: (generator) => enclosingClass(generator) && stopsInGenerator(generator),
  }),
  rule({ name: "lookup", select: on.module, matches: "valid on both", check: probes }),
  rule({
    name: "call",
    select: on.methodCall("next"),
    matches: "Python 3",
    check: ({ callee }, options) =>
      !handlesBothVersions(callee) && (leftoverCall(callee) || ownIterator(callee, options)),
  }),
  dormant("next", "__next__", (cls) => hasPlainNext(cls) && iteratesOverItself(cls)),
]);
