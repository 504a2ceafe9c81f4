import { defineTransform, fromVersion, on, rule, type SourceClass } from "classport";
import { pageOf, type Verdict } from "classport/internal";
import { entityHooks } from "./html-parser.ts";
import { collisions, ignoredMembers, lostMembers, oldSignatures, standardBaseOf } from "./members.ts";
import page from "./README.md";

function findingsFor(cls: SourceClass): Verdict {
  const base = cls.listsAnything ? standardBaseOf(cls) : undefined;
  return (
    base && [
      collisions(cls, base),
      lostMembers(cls, base),
      ignoredMembers(cls, base),
      oldSignatures(cls, base),
      entityHooks(cls, base),
    ]
  );
}

export default defineTransform({ ...pageOf(page), rules: [fromVersion(2, rule(on.class, findingsFor))] });
