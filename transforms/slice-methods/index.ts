import { defineTransform, fromVersion, on, rule } from "classport";
import { pageOf } from "classport/internal";
import { attachedHooks } from "../shared/attached.ts";
import { foreignCalls } from "./callers.ts";
import { dormantSlice, findingFor } from "./methods.ts";
import { PROTOCOLS } from "./protocols.ts";
import page from "./README.md";

export default defineTransform({
  ...pageOf(page),
  rules: PROTOCOLS.flatMap((protocol) => [
    fromVersion(
      2,
      rule(on.classDefining(protocol.slice, protocol.item), (cls) => findingFor(cls, protocol)),
      rule(on.module, (module) => foreignCalls(module, protocol)),
      attachedHooks(protocol.slice, protocol.item),
    ),
    fromVersion(
      3,
      rule(on.classDefining(protocol.slice), (cls) => dormantSlice(cls, protocol)),
    ),
  ]),
});
