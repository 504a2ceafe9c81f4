import type { Attribute, Expression, SourceClass, Verdict } from "classport";
import { insert, insertBefore, prepend } from "../../../src/engine/edits.ts";
import { amend } from "../../../src/engine/reports.ts";
import { resolutionOrder } from "../../../src/python/classes/mro.ts";
import { familyOf } from "../../../src/python/classes/subclasses.ts";
import { receiverOf } from "../../../src/python/flow/receivers.ts";
import { callOf } from "../../../src/python/syntax/expression-queries.ts";
import { bodyOf } from "../../../src/python/syntax/functions.ts";
import { placeAt } from "../../../src/python/syntax/place.ts";
import type { StandardBase } from "./members.ts";

const HOOKS = ["handle_entityref", "handle_charref"];
const OPTION = "convert_charrefs";

/** Since 3.5 the parser decodes character references itself, unless it is told not to. */
export function entityHooks(cls: SourceClass, base: StandardBase): Verdict {
  if (base.cls.dottedName !== "HTMLParser.HTMLParser" || cls.bases(2).every((it) => it !== base.cls)) return undefined;
  const family = familyOf(cls);
  if (family.some(({ statement }) => statement.mentions(OPTION))) return undefined;
  const mixedIn = family.flatMap((it) => resolutionOrder(it, 2)).filter((it) => it.kind === "source");
  const [hook] = mixedIn.flatMap((it) => HOOKS.flatMap((name) => it.method(name) ?? []));
  const init = cls.method("__init__");
  const calls = init ? cls.module.attributes("__init__", init).flatMap((it) => callOf(it) ?? []) : [];
  const call = calls.find(({ callee }) => receiverOf((callee as Attribute).object)?.cls === base.cls);
  const at = (init ?? cls.statement).nameSpan;
  if (init && calls.length === 0) {
    const message = `${cls.name}.__init__ does not call HTMLParser's, which on Python 3 sets \`${OPTION}\` and \`scripting\`.`;
    return {
      at,
      message,
      edit: prepend(cls.statement, `${OPTION} = False\nscripting = False`),
      needs: ["False keeps the old behaviour."],
    };
  }
  if (!hook) return undefined;
  const message = `Python 3's HTMLParser decodes character references itself, and calls ${hook.name} only with ${OPTION}=False.`;
  const [first] = bodyOf(cls.statement);
  const edit = init
    ? call?.args.length === 1 && insert((call.args[0] as Expression).outer.end, `, ${OPTION}=False`)
    : first && insertBefore(first, `def __init__(self):\n\tsuper().__init__(${OPTION}=False)`);
  return amend(edit ? { at, message, edit, needs: ["Check the other bases."] } : { at, message }, {
    related: [placeAt(hook, "is no longer called")],
  });
}
