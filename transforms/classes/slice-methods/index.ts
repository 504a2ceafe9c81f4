import { builtInTransform } from "../../../src/engine/built-in.ts";
import { fromVersion, type Rule, rule } from "../../../src/engine/rules.ts";
import { on } from "../../../src/engine/selectors.ts";
import { attachedHooks } from "../../shared/attached.ts";
import { foreignCalls } from "./callers.ts";
import { dormantSlice, findingFor } from "./methods.ts";
import { PROTOCOLS, type Protocol } from "./protocols.ts";
import page from "./README.md";

const rulesFor = (protocol: Protocol): Rule[] => [
  fromVersion(
    2,
    rule("method", on.classDefining(protocol.slice, protocol.item), (cls) => findingFor(cls, protocol)),
    rule("call", on.module, (module) => foreignCalls(module, protocol)),
    attachedHooks(protocol.slice, protocol.item),
  ),
  fromVersion(
    3,
    rule("dormant", on.classDefining(protocol.slice), (cls) => dormantSlice(cls, protocol)),
  ),
];

export default builtInTransform(page, ...PROTOCOLS.flatMap(rulesFor));
