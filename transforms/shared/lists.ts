import { validOnBoth } from "../../src/engine/forms.ts";
import type { Verdict } from "../../src/engine/rules.ts";
import type { Call } from "../../src/python/syntax/expression.ts";
import type { Form } from "../../src/versions/forms.ts";
import { failsUnlessList, type Laziness } from "./laziness.ts";

/** For the finding on a call that gave a list. Unless Python 3 would raise there, the code is valid on both. */
export const forList = (call: Call, laziness: Laziness, form: Form, verdict: Verdict): Verdict =>
  verdict && (failsUnlessList(call, laziness) ? verdict : validOnBoth(form, verdict));
