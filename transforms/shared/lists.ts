import type { Call } from "classport";
import { type Form, failsUnlessList, type Laziness, type Verdict, validOnBoth } from "classport/internal";

/** For the finding on a call that gave a list. Unless Python 3 would raise there, the code is valid on both. */
export const forList = (call: Call, laziness: Laziness, form: Form, verdict: Verdict): Verdict =>
  verdict && (failsUnlessList(call, laziness) ? verdict : validOnBoth(form, verdict));
