import { defineTransform, enclosingClass, rule, type Statement } from "classport";
import { pageOf, type Verdict } from "classport/internal";
import { generatorsIn, stopsInGenerator } from "../shared/generators.ts";
import page from "./README.md";

/** next-method has the generators in the classes of Python 2. */
const findingsFor = (generator: Statement): Verdict =>
  (generator.module.origin === 3 || !enclosingClass(generator)) && stopsInGenerator(generator);

export default defineTransform({ ...pageOf(page), rules: [rule(generatorsIn, findingsFor)] });
