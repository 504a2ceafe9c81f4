import type { Rule } from "classport";
import { builtInTransform } from "../../../src/engine/page.ts";
import { rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { foreignCalls } from "./callers.ts";
import { dormantSlice, reportOn } from "./methods.ts";
import { PROTOCOLS, type Protocol } from "./protocols.ts";
import page from "./README.md";

const rulesFor = (protocol: Protocol): Rule[] => [
  rule({
    name: "method",
    select: on.classDefining(protocol.slice, protocol.item),
    matches: "valid on both",
    check: (cls) => reportOn(cls, protocol),
  }),
  rule({
    name: "call",
    select: on.module,
    matches: "valid on both",
    check: (module) => foreignCalls(module, protocol),
  }),
  attachedHooks(protocol.slice, protocol.item),
  rule({
    name: "dormant",
    select: on.classDefining(protocol.slice),
    matches: "Python 3",
    check: (cls) => dormantSlice(cls, protocol),
  }),
];

export default builtInTransform(page, PROTOCOLS.flatMap(rulesFor));
