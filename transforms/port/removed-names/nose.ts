// nose.tools makes its functions of unittest's assertions as it loads, so it loses the aliases that unittest has lost.

import type { Expression, Module, Span, Verdict } from "classport";
import type { Edit } from "../../../src/engine/edits.ts";
import { removeImport, replace } from "../../../src/engine/edits.ts";
import { boundName, isTakenElsewhere, namesBoundBy } from "../../../src/python/analysis/imports.ts";
import { libraryClass } from "../../../src/python/library/classes.ts";
import { ASSERTIONS } from "../../../src/python/library/traits.ts";
import { isFeatureProbe } from "../../../src/python/names/guards.ts";
import { lookup } from "../../../src/python/names/lookup.ts";
import { meaning } from "../../../src/python/names/values.ts";
import { runsOnlyOn } from "../../../src/python/names/version-tests.ts";
import type { Name } from "../../../src/python/syntax/expression.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import type { Import } from "../../../src/python/syntax/imports.ts";
import { lossOfAssertion } from "./members.ts";

const inNose = (method: string): string => method.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** nose takes only the methods that begin with `assert`, and have no underscore. */
const OLD_METHODS = Object.keys(ASSERTIONS).filter((it) => /^assert[A-Z]/.test(it));

interface OldAssertion {
  readonly module: Module;
  readonly method: string;
}

export const noseAssertions = (module: Module): OldAssertion[] =>
  module.mentions("nose")
    ? OLD_METHODS.filter((it) => module.mentions(inNose(it))).map((method) => ({ module, method }))
    : [];

const wordOf = (node: Expression): Span => (node.kind === "attribute" ? node.nameSpan : node);

export function noseAssertion({ module, method }: OldAssertion): Verdict {
  const [old, name] = [inNose(method), inNose(ASSERTIONS[method] as string)];
  const items = module.imports.filter((it) => it.module === "nose.tools" && runsOnlyOn(it.statement) !== 2);
  const byName = items.filter((it) => it.name === old && !isFeatureProbe(it.statement));
  const isStarred = (node: Name): boolean => items.some((it) => it.name === "*") && lookup(node).length === 0;
  const renamed = byName.filter((it) => !it.alias && !isTakenElsewhere(it));
  const uses = [
    ...module.attributes(old).filter((it) => meaning(it) === `nose.tools.${old}`),
    ...module.names(old).filter(isStarred),
    ...renamed.flatMap(namesBoundBy),
  ];
  const holders = module.scope().bindings(name);
  const isImported = (item: Import): boolean =>
    items.some((it) => it.name === name && !it.alias && it.statement.owner === item.statement.owner);
  const importEdit = (item: Import): Edit => {
    if (!renamed.includes(item)) return replace(item, `${name} as ${boundName(item)}`);
    return isImported(item) ? removeImport(item) : replace(item, name);
  };
  const [at] = [...byName, ...uses];
  const isTaken = uses.length > 0 && holders.some((it) => it.import?.module !== "nose.tools");
  const hasKeywords = uses.some((it) => callOf(it)?.args.some((arg) => arg.kind === "keyword" && arg.name !== "msg"));
  return (
    at && {
      at,
      message: `nose.tools has ${name} in place of ${old}.`,
      edit: !isTaken && [byName.map(importEdit), uses.map((it) => replace(wordOf(it), name))],
      needs: [hasKeywords && "Its parameters may have other names; check the keywords."],
      since: lossOfAssertion(method),
      keepsPython2: libraryClass("unittest.TestCase", 2)?.defines(ASSERTIONS[method] as string),
    }
  );
}
